// Package turns is the view of auto: which methods it has picked, and how the work is shared.
package turns

import (
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/auto"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// View is the Turns tab.
var View = &view.View{
	Name: "Turns",
	About: "The methods that auto has picked for this shape of formula. The one that is furthest behind its " +
		"share of the work goes next, and the first answer ends the run. ▶ marks whose turn it is.",
	Applies: func(s *view.Scene) bool {
		_, isAuto := s.Engine.(*auto.Engine)
		return isAuto
	},
	Home: func(s *view.Scene) bool {
		e, isAuto := s.Engine.(*auto.Engine)
		return isAuto && (s.Event.Kind == engine.Start || e.Races() || handsOver(s, e))
	},
	Explain: explain,
	Layout:  layout,
}

func current(e *auto.Engine) auto.Entry {
	for _, entry := range e.Entries() {
		if entry.Current {
			return entry
		}
	}
	return auto.Entry{}
}

// handsOver tells auto's own changes of phase from those of its methods.
func handsOver(s *view.Scene, e *auto.Engine) bool {
	return s.Event.Kind == engine.Phase && s.Event.Rule == current(e).Name
}

func explain(s *view.Scene) rich.Line {
	e, isAuto := s.Engine.(*auto.Engine)
	if !isAuto {
		return nil
	}
	entries, entry := e.Entries(), current(e)
	name := rich.Strong.Of(entry.Name)
	switch {
	case s.Event.Kind == engine.Start && len(entries) == 1:
		return rich.Plain.Printf("%s For that shape auto has only %s.", e.Shape(), entries[0].Name)
	case s.Event.Kind == engine.Start:
		return rich.Plain.Printf("%s For that shape auto has picked %d methods, and the first to answer wins.", e.Shape(), len(entries))
	case s.Event.Kind == engine.Phase && e.Races():
		return rich.Text("The methods now race on several cores, where their steps cannot be followed. Set jobs to 1 to step through them.")
	case !handsOver(s, e):
		return nil
	case entry.Work > 0:
		return rich.Fill("{} goes on from where it stopped, since it is now furthest behind its share of the work.", name)
	case strings.Contains(entry.Name, "+"):
		return rich.Fill("{} gets its first turn, on the {} that preprocessing has left.", name, rich.Text(rich.Count(entry.Formula.NumClauses(), "clause")))
	}
	return rich.Fill("{} gets its first turn, on the problem as it was given.", name)
}

func layout(s *view.Scene) view.Layout {
	e, isAuto := s.Engine.(*auto.Engine)
	if !isAuto {
		return (&view.Pane{ID: "none", Title: "Turns", Empty: "Only auto lets methods take turns."}).Share(1)
	}
	entries, most := e.Entries(), int64(1)
	for _, entry := range entries {
		most = max(most, entry.Work)
	}
	const fixed = 58 // the width of all columns but the bar
	row := func(name, share, clauses, state, work, bar rich.Line) rich.Line {
		return rich.Fill("{}{}{}  {}{} {}", name.Fit(20), share.Right(6), clauses.Right(11), state.Fit(11), work.Right(7), bar)
	}
	return (&view.Pane{
		ID: "turns", Title: "Turns", Rows: len(entries),
		Draw: func(int, int) []rich.Line {
			heading := row(rich.Text("  method"), rich.Text("share"), rich.Text("clauses"), rich.Text("state"), rich.Text("work"), nil)
			return []rich.Line{rich.Text(e.Shape()), nil, heading.As(rich.Dim)}
		},
		Row: func(i, width int) rich.Line {
			entry := entries[i]
			name, role := "  "+entry.Name, rich.Plain
			if entry.Current {
				name, role = "▶ "+entry.Name, rich.Accent
			}
			var clauses rich.Line
			if entry.Formula != nil {
				clauses = rich.Text(rich.Number(entry.Formula.NumClauses()))
			}
			return row(role.Of(name), rich.Text(rich.Number(entry.Share)), clauses, state(entry),
				rich.Text(chart.Short(float64(entry.Work))), chart.Bar(float64(entry.Work)/float64(most), max(0, width-fixed), role))
		},
	}).Share(1)
}

func state(entry auto.Entry) rich.Line {
	switch {
	case entry.Ended && entry.Outcome.Value != model.Unknown:
		return rich.Fill("says {}", rich.Truth(entry.Outcome.Value))
	case entry.Ended:
		return rich.Dim.Of("finished")
	case entry.Current:
		return rich.Text("at work")
	case entry.Work > 0:
		return rich.Text("waiting")
	}
	return rich.Dim.Of("not begun")
}
