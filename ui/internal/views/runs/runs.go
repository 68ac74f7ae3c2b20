// Package runs holds the views over whole runs: their list with timeline and
// breakpoints, and two of them side by side.
package runs

import (
	"cmp"
	"fmt"

	"github.com/qbfscope/qbfscope/ui/internal/compare"
	"github.com/qbfscope/qbfscope/ui/internal/debugger"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/timeline"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// View is the Runs tab.
var View = &view.View{
	Name: "Runs",
	About: "The timeline covers the steps visited so far, and ▲ is the current one. Each fork or change of method " +
		"adds a run, whose cost is worked out in the background; ≥ marks one that has not ended yet. " +
		"Enter switches to a run, or disables and enables a breakpoint.",
	Layout: layout,
	Keys: []view.Key{{Name: "backspace", Help: "delete breakpoint", Do: func(s *view.Scene) {
		if row, ok := s.State.Selected("breakpoints"); ok && row < len(s.Debugger.Breakpoints) {
			s.Do(fmt.Sprint("delete ", s.Debugger.Breakpoints[row].Number))
		}
	}}},
}

// layout gives the lists the rows that they need, within reason. What is left goes to the
// timeline, which t also shows, and then to the advice in an empty list of breakpoints.
func layout(s *view.Scene) view.Layout {
	const frame, reasonable = 2, 8
	forks, breakpoints := forkPane(s), breakpointPane(s)
	line := &view.Pane{Title: "Timeline", Draw: func(width, height int) []rich.Line { return timeline.Lines(s.Debugger.Current.Run, width, height) }}
	below := 0
	if breakpoints.Rows > 0 && s.Height >= 8 {
		below = min(breakpoints.Rows+frame, max(1+frame, s.Height/3))
	}
	spare := s.Height - below - timeline.StripHeight - frame
	above := 1 + forks.Rows + frame
	if spare < min(above, 1+reasonable+frame) {
		return view.Stack(forks.Share(1), breakpoints.Fixed(below).When(below > 0))
	}
	if above = min(above, spare); below == 0 && spare-above >= 1+frame {
		below = 1 + frame
	}
	return view.Stack(forks.Fixed(above), line.Share(1), breakpoints.Fixed(below).When(below > 0))
}

func forkPane(s *view.Scene) *view.Pane {
	d, title := s.Debugger, "Runs"
	if p := profile(s, d.Current); p != nil && p.Stalled() {
		title += " · " + stalledHint(d, d.Current)
	}
	return &view.Pane{
		ID: "forks", Title: title, Rows: len(d.Forks), Follow: d.Current.Number - 1,
		Draw: func(width, _ int) []rich.Line {
			var headings []rich.Line
			for _, heading := range compare.CostHeadings {
				headings = append(headings, rich.Dim.Of(heading))
			}
			return []rich.Line{columns(headings).Right(width)}
		},
		Row: func(i, width int) rich.Line {
			fork := d.Forks[i]
			name := rich.Plain.Printf("  %d %s", fork.Number, label(d, fork))
			if fork == d.Current {
				name = rich.Accent.Printf("● %d %s", fork.Number, label(d, fork))
			}
			p := profile(s, fork)
			if p == nil {
				return rich.Spread(name, rich.Dim.Of("working out its cost…"), width)
			}
			return rich.Spread(name, columns(p.Costs()), width)
		},
		Open: func(s *view.Scene, i int) { s.Do(fmt.Sprint("fork ", i+1)) },
	}
}

func columns(cells []rich.Line) rich.Line {
	line := cells[0]
	for _, cell := range cells[1:] {
		line = rich.Concat(line, cell.Right(compare.CostWidth))
	}
	return line
}

// label names a fork by how it departs from its parent.
func label(d *debugger.Debugger, fork *debugger.Fork) string {
	changes := fork.Plan.Interventions
	if fork.Parent == 0 || len(changes) == 0 {
		return compare.Label(fork.Plan, d.Forks[0].Plan)
	}
	last := changes[len(changes)-1]
	return fmt.Sprintf("↳%d %s @%d", fork.Parent, cmp.Or(last.Heuristic, last.Describe(fork.Plan.Problem.Formula)), last.After)
}

func breakpointPane(s *view.Scene) *view.Pane {
	breakpoints := s.Debugger.Breakpoints
	return &view.Pane{
		ID: "breakpoints", Title: "Breakpoints", Rows: len(breakpoints), Follow: len(breakpoints) - 1,
		Empty: "None. Try :break conflict, or press b on a variable; ? lists the conditions.",
		Row: func(i, _ int) rich.Line {
			if b := breakpoints[i]; b.Disabled {
				return rich.Dim.Printf("○ %d %s (disabled)", b.Number, b.Text)
			}
			return rich.Fill("{} {}", rich.False.Of("●"), rich.Plain.Printf("%d %s", breakpoints[i].Number, breakpoints[i].Text))
		},
		Open: func(s *view.Scene, i int) {
			verb := "disable "
			if breakpoints[i].Disabled {
				verb = "enable "
			}
			s.Do(fmt.Sprint(verb, breakpoints[i].Number))
		},
	}
}
