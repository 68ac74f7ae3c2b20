// Package learned is the view of the clauses and cubes that a search has learned.
package learned

import (
	"fmt"

	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views/searching"
)

// View is the Learned tab.
var View = &view.View{
	Name: "Learned",
	About: "L1, L2… are learned clauses and K1, K2… learned cubes, in order of arrival; uses counts the analyses " +
		"that drew on each. Enter opens the derivation. In a derivation the pivot, and literals about to be " +
		"reduced, are in [brackets].",
	Applies: func(s *view.Scene) bool { return searching.Applies(s) && searching.Engine(s).Learns() },
	Layout: func(s *view.Scene) view.Layout {
		e := searching.Engine(s)
		if s.Wide() {
			return view.Beside(view.Stack(list(s, e).Share(1), lengths(e).Fixed(12)), searching.Analysis(s).Share(1))
		}
		return view.Stack(list(s, e).Share(4), searching.Analysis(s).Share(5))
	},
}

func list(s *view.Scene, e *search.Engine) *view.Pane {
	stats := e.Stats()
	title := fmt.Sprintf("Learned · %s, %s", rich.Count(stats.LearnedClauses, "clause"), rich.Count(stats.LearnedCubes, "cube"))
	if gone := stats.LearnedClauses + stats.LearnedCubes - int64(e.NumLearned()); gone > 0 {
		title += " · " + rich.Number(gone) + " deleted"
	}
	nameWidth := 1 + len(fmt.Sprint(max(stats.LearnedClauses, stats.LearnedCubes)))
	p := &view.Pane{
		ID: "learned", Title: title, Rows: e.NumLearned(), Follow: e.NumLearned() - 1,
		Empty: "Nothing is learned yet. Press l to go to the first learned clause or cube.",
		Row: func(i, width int) rich.Line {
			learned := e.Learned(i)
			return rich.Spread(searching.ConstraintRow(s, learned.Constraint, nameWidth, width), rich.Plain.Printf("%5d %5d", len(learned.Lits), learned.Uses), width)
		},
		Open: func(s *view.Scene, i int) { searching.OpenConstraint(s, e.Learned(i).Constraint) },
	}
	if s.Event.Kind == engine.Verdict {
		p.Empty = "The run has ended with nothing learned."
	}
	if p.Rows > 0 {
		p.Draw = func(width, _ int) []rich.Line { return []rich.Line{rich.Dim.Of("length  uses").Right(width)} }
	}
	if i, held := e.LearnedIndex(s.Event.Constraint); held && s.Event.Kind == engine.Imply {
		p.Follow = i
	}
	return p
}

// lengths plots the most recent constraints, so that its cost does not grow with the run.
func lengths(e *search.Engine) *view.Pane {
	return &view.Pane{Title: "Length of the latest clauses and cubes", Draw: func(width, height int) []rich.Line {
		series := []chart.Series{{Name: "clauses", Role: rich.Existential}, {Name: "cubes", Role: rich.Universal}}
		for i := max(0, e.NumLearned()-width); i < e.NumLearned(); i++ {
			learned := e.Learned(i)
			into := &series[0]
			if searching.IsCube(learned.Constraint) {
				into = &series[1]
			}
			into.Points = append(into.Points, chart.Point{X: float64(i + 1), Y: float64(len(learned.Lits))})
		}
		return chart.Plot{Series: series, XLabel: "held constraint", Scatter: true, Span: []chart.Point{{X: float64(e.NumLearned())}}}.Lines(width, height)
	}}
}
