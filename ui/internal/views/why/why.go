// Package why is the view that explains a decision: what could have been chosen, what
// the other heuristics would choose, and what message passing says by now.
// All of it is worked out on copies, so looking never changes the run.
package why

import (
	"context"
	"fmt"
	"math"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/ui/internal/breakpoint"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views/searching"
)

// View is the Why tab.
var View = &view.View{
	Name: "Why",
	About: "At a decision: the variables that the prefix allowed, with their scores, and what each heuristic would " +
		"have picked. Enter, T or F forks a run with that choice instead. v reruns BP or SP under the assignment " +
		"before the decision, beside the biases at the root and the exact marginals, all as the probability of true.",
	Applies: searching.Applies,
	Layout:  layout,
	Keys:    []view.Key{{Name: "v", Help: "rerun BP, SP", Do: func(s *view.Scene) { s.State.Cycle(rerunOption, 3) }}},
}

func layout(s *view.Scene) view.Layout {
	e := searching.Engine(s)
	var position *heuristic.Snapshot
	if s.Event.Kind == engine.Decide {
		position = view.Memo(s, "why position", fmt.Sprint(s.Step), e.Position)
	}
	rerunning := s.State.Options[rerunOption] > 0
	var rerun view.Layout
	if rerunning {
		rerun = rerunPane(s, e, position).Share(1)
	}
	if position == nil {
		idle := &view.Pane{Title: "Why this decision?", Empty: "This step is no decision. d goes to the next one, D to the one before."}
		if rerunning {
			return view.Stack(idle.Fixed(3), rerun)
		}
		return idle.Share(1)
	}
	return view.Stack(view.Beside(candidatePane(s, e).Share(1), opinionPane(s, e, position).Share(1)), rerun)
}

// instead returns the command that forks the run with another decision.
func instead(f *model.Formula, l model.Lit) string { return "instead " + breakpoint.Spell(f, l) }

func candidatePane(s *view.Scene, e *search.Engine) *view.Pane {
	f := e.Formula()
	candidates := view.Memo(s, "why candidates", fmt.Sprint(s.Step), e.Candidates)
	p := &view.Pane{ID: "candidates", Rows: len(candidates), Empty: "The scores are not available."}
	p.Title = fmt.Sprintf("Eligible · %s %v · %s score", rich.Number(len(candidates)), f.Quantifier(s.Event.Lit.Var()), e.Heuristic())
	if len(candidates) == 0 {
		return p
	}
	best, worst := candidates[0].Score, math.Min(0, candidates[len(candidates)-1].Score)
	nameWidth := searching.NameWidth(f)
	p.Row = func(i, width int) rich.Line {
		candidate, mark, role := candidates[i], rich.Spaces(1), rich.Dim
		if candidate.Lit.Var() == s.Event.Lit.Var() {
			mark, role = rich.Accent.Of("◆"), rich.Accent
		}
		name := rich.Lit(f, candidate.Lit).Fit(min(nameWidth, width/2))
		bar := chart.Bar((candidate.Score-worst)/(best-worst), min(40, width-name.Width()-12), role)
		return rich.Fill("{} {} {} {}", mark, name, rich.Text(score(candidate.Score)).Right(8), bar)
	}
	p.Var = func(i int) model.Var { return candidates[i].Lit.Var() }
	p.Open = func(s *view.Scene, i int) { s.Do(instead(f, candidates[i].Lit)) }
	return p
}

func score(value float64) string {
	if value != math.Trunc(value) && math.Abs(value) >= 0.001 && math.Abs(value) < 100 {
		return fmt.Sprintf("%.3f", value)
	}
	return chart.Short(value)
}

func opinionPane(s *view.Scene, e *search.Engine, position *heuristic.Snapshot) *view.Pane {
	f := e.Formula()
	panel := view.Memo(s, "why panel", fmt.Sprintf("%p %v", f, s.Options.Parameters), func() *heuristic.Panel { return heuristic.NewPanel(s.Options) })
	opinions, _ := view.Later(s, "why opinions", fmt.Sprint(s.Step), func(ctx context.Context) []heuristic.Opinion {
		opinions, _ := panel.Ask(ctx, position) // It fails only when it is no longer wanted.
		return opinions
	})
	return &view.Pane{
		ID: "opinions", Title: "Each heuristic would pick", Rows: len(opinions), Empty: "Asking them…",
		Row: func(i, width int) rich.Line {
			opinion := opinions[i]
			note := rich.Dim.Of("= same")
			switch {
			case opinion.Abstention != "":
				note = rich.Dim.Of("as vsids: " + string(opinion.Abstention))
			case opinion.Lit == s.Event.Lit.Not():
				note = rich.Warning.Of("≠ other value")
			case opinion.Lit != s.Event.Lit:
				note = rich.Warning.Of("≠ other variable")
			}
			name := rich.Lit(f, opinion.Lit).Fit(min(searching.NameWidth(f), width/3))
			return rich.Fill("{} {} {}", rich.Text(opinion.Heuristic).Fit(6), name, note)
		},
		Var:  func(i int) model.Var { return opinions[i].Lit.Var() },
		Open: func(s *view.Scene, i int) { s.Do(instead(f, opinions[i].Lit)) },
	}
}
