// Package formula is the explorer's view of the problem itself: its clauses, its
// variables and the factor graph that joins them, or its circuit.
//
// A frame reads only the rows that show. Whatever takes a pass over the formula,
// such as a filter or the index of occurrences, is a background job.
package formula

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// View is the Formula tab.
var View = &view.View{
	Name: "Formula",
	About: "The clauses, with true literals marked ✓ and false ones ✗, and the variables, with their positive and " +
		"negative occurrences. Enter leads from a clause to its variables, and from a variable to its factor graph and " +
		"its clauses. Search for a variable, for a clause such as c12, or for several literals or parts of names to filter.",
	Layout: layout,
	Search: search,
	Keys: []view.Key{
		{Name: "f", Help: "filter", Do: nextKind, Offered: showsClauses},
		{Name: "s", Help: "sort", Do: func(s *view.Scene) { s.State.Cycle(orderOption, 2) }, Offered: showsClauses},
		{Name: "backspace", Help: "clear filter", Do: func(s *view.Scene) { refilter(s, 0, "") }, Offered: filtered},
		{Name: "v", Help: "circuit, clauses", Do: switchForm, Offered: func(s *view.Scene) bool { return s.Problem.Circuit != nil }},
	},
}

const (
	stillIndexing = "The problem is still being indexed."

	formOption  = "form"
	kindOption  = "kind"
	orderOption = "order"

	clausesPane   = "clauses"
	variablesPane = "variables"
)

func showsClauses(s *view.Scene) bool { return !showsCircuit(s) }

func filtered(s *view.Scene) bool { return s.State.Filter != "" || s.State.Options[kindOption] != 0 }

func layout(s *view.Scene) view.Layout {
	if showsCircuit(s) {
		return circuitLayout(s)
	}
	x, ok := subjectOf(s)
	if !ok {
		return waiting("Constraints").Share(1)
	}
	clauses := x.clausesPane(s)
	if s.Projector {
		return clauses.Share(1)
	}
	variables, ready := x.selectVariables(s)
	list := x.variablesPane(s, variables, ready)
	if !s.Wide() || len(variables) == 0 {
		return view.Beside(clauses.Share(1), list.Fixed(max(26, s.Width/4)).When(s.Width >= 70))
	}
	row, chosen := s.State.Selected(variablesPane)
	centre := variables[min(row, len(variables)-1)]
	if !chosen && s.Event.Formula == x.Formula && s.Event.Lit != 0 {
		centre = s.Event.Lit.Var()
	}
	return view.Beside(clauses.Share(1), view.Stack(list.Share(2), x.graphPane(centre, -1).Share(3)))
}

func (x subject) clausesPane(s *view.Scene) *view.Pane {
	selected, ready := x.selectClauses(s)
	pane := &view.Pane{
		ID: clausesPane, Title: x.clausesTitle(s, selected, ready), Rows: selected.size(),
		Draw: func(width, _ int) []rich.Line { return []rich.Line{x.prefix(width)} },
		Row:  func(row, width int) rich.Line { return x.row(selected.clause(row), width) },
		Open: func(s *view.Scene, row int) { x.openClause(s, selected.clause(row)) },
	}
	switch {
	case !ready:
		pane.Empty = "Filtering…"
	case selected.all:
		pane.Empty = fmt.Sprintf("There is no %s, so the formula is true.", x.noun())
	default:
		pane.Empty = fmt.Sprintf("No %s matches. Backspace clears the filter.", x.noun())
	}
	if about := s.Event.Constraint; s.Event.Formula == x.Formula && about.Origin == engine.InputClause {
		pane.Follow = selected.row(int(about.Index))
	}
	return pane
}

func (x subject) clausesTitle(s *view.Scene, selected selection, ready bool) string {
	title := rich.Count(x.NumClauses(), x.noun())
	if !selected.all && ready {
		title = rich.Number(selected.size()) + " of " + title
	}
	if name := x.chosenKind(s).name; name != "" {
		title += " · " + name
	}
	if s.State.Filter != "" {
		title += " · with " + s.State.Filter
	}
	switch {
	case x.csp != nil:
		title += fmt.Sprintf(" · values 0 to %d", x.csp.Domain-1)
	case x.Formula == s.Problem.Formula && s.Problem.Circuit != nil:
		title += " · v for the circuit"
	case x.Formula != s.Problem.Formula:
		title += " · as rewritten"
	case x.NumTautologies() > 0 && selected.all:
		title += " · and " + rich.Number(x.NumTautologies()) + " tautological"
	}
	return title
}

// prefix names the variables of each block if they all fit a width, and otherwise counts them.
func (x subject) prefix(width int) rich.Line {
	if named := rich.Prefix(x.Formula, width); named != nil {
		return named
	}
	return rich.BlockSizes(x.Blocks(), width)
}

func (x subject) variablesPane(s *view.Scene, variables []model.Var, ready bool) *view.Pane {
	pane := &view.Pane{
		ID: variablesPane, Title: "Variables" + [...]string{"", " by degree"}[s.State.Options[orderOption]],
		Rows: len(variables), Empty: "None.",
		Row: func(row, width int) rich.Line {
			v := variables[row]
			if width < 60 {
				return rich.Spread(x.named(v), x.counts(v), width)
			}
			return rich.Spread(x.named(v), rich.Concat(rich.Dim.Of(x.place(v)), x.counts(v).Right(16)), width)
		},
		Open: func(s *view.Scene, row int) { x.openVariable(s, variables[row]) },
		Var:  func(row int) model.Var { return x.steerable(variables[row]) },
	}
	if !ready {
		pane.Empty = "Indexing…"
	}
	return pane
}

func nextKind(s *view.Scene) {
	x, ok := subjectOf(s)
	if !ok || showsCircuit(s) {
		return
	}
	next := (s.State.Options[kindOption] + 1) % len(kinds)
	if !kinds[next].suits(x) {
		next++
	}
	refilter(s, next, s.State.Filter)
}

// refilter returns to the top of the list of clauses, with other filters.
func refilter(s *view.Scene, kind int, search string) {
	*s.State = view.State{Options: s.State.Options, Filter: search}
	s.State.Set(kindOption, kind)
}

// search opens a variable, goes to a clause, or else filters.
func search(s *view.Scene, text string) string {
	text = strings.TrimSpace(text)
	if showsCircuit(s) {
		return searchCircuit(s, text)
	}
	x, ok := subjectOf(s)
	if !ok {
		return stillIndexing
	}
	if l, found := x.Lookup(text); found && l.Positive() {
		x.openVariable(s, l.Var())
		return ""
	}
	if number, err := strconv.Atoi(strings.TrimLeft(text, "c#")); err == nil && strings.ContainsAny(text, "c#") {
		return x.goToClause(s, number)
	}
	if _, found := x.Lookup(strings.TrimPrefix(text, "+")); !found && strings.Trim(text, "+-0123456789") == "" && text != "" {
		return fmt.Sprintf("No variable has the number %s.", strings.TrimLeft(text, "+-"))
	}
	refilter(s, s.State.Options[kindOption], text)
	return ""
}

func (x subject) goToClause(s *view.Scene, number int) string {
	clause, found := x.ClauseAt(number)
	switch last := x.NumClauses() + x.NumTautologies(); {
	case number < 1 || number > last:
		return fmt.Sprintf("There is no c%d: the formula has %s.", number, rich.Count(last, x.noun()))
	case !found:
		return fmt.Sprintf("c%d holds a variable and its negation, so it was dropped.", number)
	}
	refilter(s, 0, "")
	s.State.Select(clausesPane, clause)
	return ""
}
