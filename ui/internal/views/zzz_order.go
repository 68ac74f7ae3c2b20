package views

import (
	"slices"

	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views/graph"
	"github.com/qbfscope/qbfscope/ui/internal/views/learned"
	"github.com/qbfscope/qbfscope/ui/internal/views/runs"
	"github.com/qbfscope/qbfscope/ui/internal/views/trail"
	"github.com/qbfscope/qbfscope/ui/internal/views/why"
)

func init() {
	All = append(All, trail.View, learned.View, graph.View, why.View, runs.View, runs.CompareView)
	rank := map[string]int{"Biases": -4, "Search": -3, "Learned": -2, "Graph": -1, "Formula": 1, "Inspect": 2, "Why": 3, "Runs": 4, "Compare": 5}
	slices.SortStableFunc(All, func(a, b *view.View) int { return rank[a.Name] - rank[b.Name] })
}
