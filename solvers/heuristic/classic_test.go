package heuristic_test

import (
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/search"
)

func TestCountsGoesByTheCommonerLiteral(t *testing.T) {
	for q, want := range map[model.Quantifier]string{model.Exists: "¬x2", model.Forall: "u2"} {
		var b model.Builder
		b.Quantify(q, 1, 2)
		b.Quantify(model.Exists, 3, 4)
		for _, clause := range [][]int32{{1, 3, 4}, {1, -3, 4}, {-1, 3, 4}, {-1, 3, -4}, {-2, 3, 4}, {-2, -3, 4}, {-2, 3, -4}} {
			b.Add(clause...)
		}
		if q == model.Exists { // one block, in which 3 and 4 would be commoner still
			b.Add(-2, 1)
			b.Add(-2, -1)
			b.Add(-2, -3, -4)
		}
		f := b.Build()
		atFirstDecision(t, f, "counts", func(_ *search.Engine, event *engine.Event) {
			if got := f.LitName(event.Lit); got != want {
				t.Errorf("counts chose %s, want %s", got, want)
			}
		})
	}
}
