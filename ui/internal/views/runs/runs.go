// Package runs holds the views over whole runs: their list with timeline and
// breakpoints, and two of them side by side.
package runs

import (
	"context"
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
	Layout: func(s *view.Scene) view.Layout {
		line := &view.Pane{Title: "Timeline", Draw: func(width, height int) []rich.Line { return timeline.Lines(s.Debugger.Current.Run, width, height) }}
		return view.Stack(forkPane(s).Share(3), line.Fixed(max(7, s.Height*2/5)).When(s.Height >= 12), breakpointPane(s).Share(2).When(s.Height >= 16))
	},
	Keys: []view.Key{{Name: "backspace", Help: "delete breakpoint", Do: func(s *view.Scene) {
		if row, ok := s.State.Selected("breakpoints"); ok && row < len(s.Debugger.Breakpoints) {
			s.Do(fmt.Sprint("delete ", s.Debugger.Breakpoints[row].Number))
		}
	}}},
}

// stages are the numbers of steps for which a run is followed in the background, so
// that a long one shows something early and stops using the processor in the end.
var stages = []int64{100_000, 3_000_000, 50_000_000}

// profile returns the best outline of a run that is ready, or nil.
func profile(s *view.Scene, fork *debugger.Fork) (best *compare.Profile) {
	version := ""
	if len(fork.Plan.Commands()) > 0 {
		version = fmt.Sprint(fork.Timeline.Frontier()) // it goes only as far as the program has answered
	}
	for _, limit := range stages {
		slot := fmt.Sprint(view.Lasting, "profile ", fork.Number, " ", limit)
		plan := view.Memo(s, slot+" plan", version, fork.Plan.Quiet)
		p, _ := view.Later(s, slot, version, func(ctx context.Context) *compare.Profile {
			p, _ := compare.Record(ctx, plan, limit) // The plan has started before.
			return p
		})
		if p == nil {
			break
		}
		if best = p; p.Steps < limit {
			break
		}
	}
	return best
}

func forkPane(s *view.Scene) *view.Pane {
	d := s.Debugger
	return &view.Pane{
		ID: "forks", Title: "Runs", Rows: len(d.Forks), Follow: d.Current.Number - 1,
		Draw: func(width, _ int) []rich.Line {
			var headings []rich.Line
			for _, heading := range compare.CostHeadings {
				headings = append(headings, rich.Dim.Of(heading))
			}
			return []rich.Line{columns(headings).Right(width)}
		},
		Row: func(i, width int) rich.Line {
			fork := d.Forks[i]
			name := rich.Plain.Printf("  %d %s", fork.Number, label(fork))
			if fork == d.Current {
				name = rich.Accent.Printf("● %d %s", fork.Number, label(fork))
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
func label(fork *debugger.Fork) string {
	changes := fork.Plan.Interventions
	if fork.Parent == 0 || len(changes) == 0 {
		return compare.Label(fork.Plan)
	}
	last := changes[len(changes)-1]
	return fmt.Sprintf("↳%d %s @%d", fork.Parent, last.Describe(fork.Plan.Problem.Formula), last.After)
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
			s.Do(fmt.Sprint(map[bool]string{true: "enable ", false: "disable "}[breakpoints[i].Disabled], breakpoints[i].Number))
		},
	}
}
