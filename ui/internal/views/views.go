// Package views holds the table of the explorer's views. Each has a package below this one.
package views

import (
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views/biases"
	"github.com/qbfscope/qbfscope/ui/internal/views/decimation"
	"github.com/qbfscope/qbfscope/ui/internal/views/dialogue"
	"github.com/qbfscope/qbfscope/ui/internal/views/expansion"
	"github.com/qbfscope/qbfscope/ui/internal/views/formula"
	"github.com/qbfscope/qbfscope/ui/internal/views/graph"
	"github.com/qbfscope/qbfscope/ui/internal/views/inspect"
	"github.com/qbfscope/qbfscope/ui/internal/views/learned"
	"github.com/qbfscope/qbfscope/ui/internal/views/recursion"
	"github.com/qbfscope/qbfscope/ui/internal/views/rules"
	"github.com/qbfscope/qbfscope/ui/internal/views/runs"
	"github.com/qbfscope/qbfscope/ui/internal/views/trail"
	"github.com/qbfscope/qbfscope/ui/internal/views/turns"
	"github.com/qbfscope/qbfscope/ui/internal/views/why"
)

// All lists the views in the order of their tabs.
var All = []*view.View{
	biases.View,
	trail.View,
	learned.View,
	graph.View,
	decimation.View,
	expansion.View,
	recursion.View,
	rules.View,
	dialogue.View,
	turns.View,
	formula.View,
	inspect.View,
	why.View,
	runs.View,
	runs.CompareView,
}
