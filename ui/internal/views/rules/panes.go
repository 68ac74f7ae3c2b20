package rules

import (
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

func capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// nameWidth leaves room for the name of any clause.
func (r run) nameWidth() int { return len(rich.Number(r.Formula().NumClauses())) + 3 }

// section is a run of rows in the step's pane.
type section struct {
	rows int
	at   func(i int) (label rich.Line, clause preprocess.Clause)
}

func (r run) sections() []section {
	step := r.step
	plain := func(label rich.Line, clauses preprocess.Clauses) section {
		return section{clauses.Len(), func(i int) (rich.Line, preprocess.Clause) { return label, clauses.At(i) }}
	}
	changes := section{2 * step.Before.Len(), func(i int) (rich.Line, preprocess.Clause) {
		if i%2 == 0 {
			return rich.Warning.Of("change"), step.Before.At(i / 2)
		}
		return rich.True.Of("    to"), step.After.At(i / 2)
	}}
	return []section{
		plain(rich.Dim.Of("given"), step.Premises), plain(rich.True.Of("add"), step.Added),
		changes, plain(rich.False.Of("drop"), step.Removed),
	}
}

func (r run) stepPane() *view.Pane {
	if !r.stepping {
		return &view.Pane{ID: "step", Title: "Step", Empty: r.standing()}
	}
	sections := r.sections()
	pane := &view.Pane{ID: "step", Title: capitalised(r.step.Rule.Title()), Follow: r.step.Premises.Len()}
	pane.Empty = "The formula is again as it was before those expansions." // no other step lists nothing
	for _, s := range sections {
		pane.Rows += s.rows
	}
	find := func(i int) (rich.Line, preprocess.Clause) {
		k := 0
		for ; i >= sections[k].rows; k++ {
			i -= sections[k].rows
		}
		return sections[k].at(i)
	}
	pane.Row = func(i, width int) rich.Line {
		label, c := find(i)
		return rich.Concat(label.Fit(7), r.clauseRow(c, width, r.pivots()))
	}
	pane.Open = func(s *view.Scene, i int) {
		_, c := find(i)
		r.open(s, c)
	}
	return pane
}

// standing describes a preprocessor that is not in the middle of a step.
func (r run) standing() string {
	switch steps := r.Stats().Rewrites; {
	case r.Simplified() == nil:
		return "Each step will show a rule here: the clauses that justify it, and those that it drops, changes and adds."
	case steps == 0:
		return "Preprocessing has ended: none of its rules applies to this formula."
	default:
		return "Preprocessing has ended after " + rich.Count(steps, "step") + ". Step back to see them."
	}
}

func (r run) clauseRow(c preprocess.Clause, width int, marked []model.Lit) rich.Line {
	name := rich.Dim.Of(c.Name + " ")
	return rich.Concat(name, rich.Spaces(r.nameWidth()-name.Width()), r.clause(c.Lits, width, marked))
}

// open shows a clause in full, as it is at this step.
func (r run) open(s *view.Scene, c preprocess.Clause) {
	text := r.clause(c.Lits, 4*len(c.Lits), nil)
	title := c.Name + " at step " + rich.Number(s.Step)
	s.State.Push(func(s *view.Scene) view.Layout { return view.List("clause", title, text.Wrap(s.Width-4)).Share(1) })
}

// maxPrefix is the most variables whose prefix is worked out for every frame.
const maxPrefix = 20_000

func (r run) formulaPane() *view.Pane {
	clauses := r.Size().Clauses
	fresh := clauses - r.step.After.Len() - r.step.Added.Len() // those that the step made come last
	pane := &view.Pane{
		ID: "formula", Title: "Formula · " + rich.Count(clauses, "clause"), Rows: clauses,
		Empty: "No clause is left, so the formula is true.",
		Row: func(i, width int) rich.Line {
			mark := rich.Spaces(2)
			if i >= fresh {
				mark = rich.Accent.Of("+ ")
			}
			return rich.Concat(mark, r.clauseRow(r.Clause(i), width, nil))
		},
		Open: func(s *view.Scene, i int) { r.open(s, r.Clause(i)) },
	}
	if fresh < clauses {
		pane.Follow = fresh
	}
	if r.Formula().NumVars() <= maxPrefix && r.Size().Variables > 0 {
		pane.Draw = func(width, _ int) []rich.Line { return []rich.Line{r.prefix(width)} }
	}
	return pane
}

// prefix names the variables of each block if they fit, and otherwise counts them.
func (r run) prefix(width int) rich.Line {
	blocks := r.Blocks()
	write := func(vars func([]model.Var) rich.Line) rich.Line {
		return list(len(blocks), width, " ", func(i int) rich.Line {
			return rich.Concat(rich.Quantifier(blocks[i].Quantifier), vars(blocks[i].Vars))
		})
	}
	if r.Size().Variables < width {
		named := write(func(vars []model.Var) rich.Line {
			return list(len(vars), width, ",", func(i int) rich.Line { return r.lit(vars[i].Pos()) })
		})
		if named.Width() <= width {
			return named
		}
	}
	return write(func(vars []model.Var) rich.Line { return rich.Text(rich.Number(len(vars))) })
}

func (r run) rulesPane() *view.Pane {
	rules := r.Rules().List()
	pane := &view.Pane{ID: "rules", Title: "Applied", Rows: len(rules), Empty: "No rule is switched on."}
	for i, rule := range rules {
		if r.stepping && rule == r.step.Rule {
			pane.Follow = i
		}
	}
	pane.Row = func(i, width int) rich.Line {
		const nameWidth, countWidth = 17, 8
		rule, mark, role := rules[i], "  ", rich.Plain
		if r.stepping && rule == r.step.Rule {
			mark, role = "● ", rich.Accent
		} else if r.Applied(rule) == 0 {
			role = rich.Dim
		}
		row := rich.Concat(role.Of(mark+rule.String()).Fit(nameWidth), role.Of(rich.Number(r.Applied(rule))).Right(countWidth))
		if width > 2*(nameWidth+countWidth) {
			row = rich.Concat(row, rich.Dim.Of("  "+rule.Summary()))
		}
		return row
	}
	pane.Open = func(s *view.Scene, i int) {
		text := rich.Plain.Printf("%s. Its name for --preprocess is %s.", capitalised(rules[i].Summary()), rules[i])
		s.State.Push(func(s *view.Scene) view.Layout {
			return view.List("rule", capitalised(rules[i].Title()), text.Wrap(s.Width-4)).Share(1)
		})
	}
	return pane
}

const measureOption = "measure"

var measures = [...]struct {
	name string
	of   func(preprocess.Size) int
}{
	{"literals", func(s preprocess.Size) int { return s.Literals }},
	{"clauses", func(s preprocess.Size) int { return s.Clauses }},
	{"variables", func(s preprocess.Size) int { return s.Variables }},
}

// sizeTableHeight is a row for each measure, and one for a sparkline.
const sizeTableHeight = len(measures) + 1

// widened repeats each of a few values, so that a short run fills more of a width.
func widened(values []float64, width int) (wide []float64) {
	for _, value := range values {
		wide = append(wide, slices.Repeat([]float64{value}, max(1, min(4, width/len(values))))...)
	}
	return wide
}

func (r run) sizePane(s *view.Scene) *view.Pane {
	measure := measures[s.State.Options[measureOption]]
	f, now := r.Formula(), r.Size()
	first := preprocess.Size{Variables: f.NumVars(), Clauses: f.NumClauses(), Literals: f.NumLiterals()}
	values, highest := []float64{}, 1.0
	for _, size := range r.History() {
		values = append(values, float64(measure.of(size)))
		highest = max(highest, float64(measure.of(size)))
	}
	return &view.Pane{ID: "size", Title: "Size · " + measure.name + " by step", Draw: func(width, height int) (lines []rich.Line) {
		for _, m := range measures {
			change := rich.Fill("{} → {}", rich.Dim.Of(chart.Short(float64(m.of(first)))), rich.Text(chart.Short(float64(m.of(now)))))
			lines = append(lines, rich.Spread(rich.Text(m.name), change, min(width, 30)))
		}
		return append(lines, chart.Columns(widened(chart.Resample(values, width), width), 0, highest, max(1, height-len(lines)), rich.Accent)...)
	}}
}
