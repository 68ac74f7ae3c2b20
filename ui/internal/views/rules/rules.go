// Package rules is the view of preprocessing: each application of a rule with its
// premises and result, the formula that is left, and what the rules have achieved.
package rules

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// View is the Rules tab.
var View = &view.View{
	Name: "Rules",
	About: "Each step applies one rule that keeps the formula's value. c7 is what is left of the file's seventh clause, " +
		"d7 the seventh derived one. [x] marks the variable that the step is about, + a clause that it made, ● the rule in use.",
	Applies: func(s *view.Scene) bool {
		_, found := engine.Find[*preprocess.Engine](s.Engine)
		return found
	},
	Home: func(s *view.Scene) bool {
		_, active := engine.Active(s.Engine).(*preprocess.Engine)
		return active || handingOver(s) != nil
	},
	Explain: explain,
	Layout:  layout,
	Keys: []view.Key{
		{Name: "v", Help: "size measure", Do: func(s *view.Scene) { s.State.Cycle(measureOption, len(measures)) }},
	},
}

// handingOver returns the pipeline whose preprocessing ends with this step, or nil.
func handingOver(s *view.Scene) *preprocess.Pipeline {
	if pipeline, found := engine.Find[*preprocess.Pipeline](s.Engine); found && pipeline.HandingOver() {
		return pipeline
	}
	return nil
}

// run is a preprocessor at the step on show.
type run struct {
	*preprocess.Engine
	step     preprocess.Step
	stepping bool // the current event is that step
}

func runOf(s *view.Scene) (r run, found bool) {
	if r.Engine, found = engine.Find[*preprocess.Engine](s.Engine); !found {
		return r, false
	}
	if r.stepping = s.Event.Kind == engine.Rewrite && engine.Active(s.Engine) == engine.Engine(r.Engine); r.stepping {
		r.step = r.Step()
	}
	return r, true
}

func layout(s *view.Scene) view.Layout {
	r, found := runOf(s)
	if !found {
		return (&view.Pane{ID: "none", Title: "Rules", Empty: "No preprocessing is under way at this step."}).Share(1)
	}
	step, formula, size := r.stepPane(), r.formulaPane(), r.sizePane(s)
	switch rules := r.rulesPane(); {
	case s.Projector:
		return view.Beside(step.Share(1), formula.Share(1))
	case s.Wide():
		return view.Stack(
			view.Beside(step.Share(1), formula.Share(1)),
			view.Beside(rules.Share(1), size.Share(1)).Fixed(max(12, min(rules.Rows+2, s.Height/2))),
		)
	default:
		return view.Beside(
			view.Stack(step.Share(4), formula.Share(5)),
			view.Stack(rules.Fixed(max(3, min(rules.Rows+2, s.Height-sizeTableHeight-2))), size.Share(1)).Fixed(29),
		)
	}
}

// The names of rich.Lit and its kin come from a formula, which lacks the copies that
// expansion makes. These ask the preprocessor.

func (r run) universal(l model.Lit) bool { return r.Quantifier(l.Var()) == model.Forall }

func (r run) variable(l model.Lit) rich.Line { return r.lit(l.Var().Pos()) }

func (r run) lit(l model.Lit) rich.Line {
	name := r.Name(l.Var())
	if !l.Positive() {
		name = "¬" + name
	}
	return rich.Player(r.Quantifier(l.Var())).Of(name)
}

// list joins at most limit parts, made by part, and counts the rest.
func list(n, limit int, separator string, part func(i int) rich.Line) rich.Line {
	var parts []rich.Line
	for i := range min(n, limit) {
		parts = append(parts, part(i))
	}
	if n > limit {
		parts = append(parts, rich.Dim.Of(rich.Number(n-limit)+" more"))
	}
	return rich.Join(parts, rich.Dim.Of(separator))
}

func (r run) lits(lits []model.Lit, limit int, separator string) rich.Line {
	return list(len(lits), limit, separator, func(i int) rich.Line { return r.lit(lits[i]) })
}

// clause writes a clause for a row of the given width, with the marked variables in brackets.
func (r run) clause(lits []model.Lit, width int, marked []model.Lit) rich.Line {
	if len(lits) == 0 {
		return rich.False.Of("⊥")
	}
	return list(len(lits), 1+width/4, " ∨ ", func(i int) rich.Line {
		if slices.ContainsFunc(marked, func(l model.Lit) bool { return l.Var() == lits[i].Var() }) {
			return rich.Accent.Of("[" + r.lit(lits[i]).String() + "]")
		}
		return r.lit(lits[i])
	})
}

// pivots returns the literals that the step is about.
func (r run) pivots() []model.Lit {
	const most = 16
	switch r.step.Rule {
	case preprocess.Covered, preprocess.Expand:
		return r.step.Subjects[:min(1, len(r.step.Subjects))]
	case preprocess.Equality:
		return r.step.Subjects[1:min(most, len(r.step.Subjects))]
	}
	return r.step.Subjects[:min(most, len(r.step.Subjects))]
}
