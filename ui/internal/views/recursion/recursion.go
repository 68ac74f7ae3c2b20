// Package recursion shows Williams's algorithms: the tree of calls, what is left of
// the clauses, the table, and the leaves against the worst cases.
package recursion

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/williams"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// View is the tab for Williams's algorithms.
var View = &view.View{
	Name: "Recursion",
	About: "Each call shows the values that led to it, and the case that split it or the rule that settled it. " +
		"✓ is true, ✗ false, ◂ the current call; + marks a call whose subtree is no longer kept, and ● what the step uses.",
	Applies: func(s *view.Scene) bool {
		_, ok := engine.Find[*williams.Engine](s.Engine)
		return ok
	},
	Home:    atWork,
	Explain: explain,
	Layout:  layout,
}

func atWork(s *view.Scene) bool {
	_, ok := engine.Active(s.Engine).(*williams.Engine)
	return ok
}

// run is a solver at the scene's step, with ways to write its variables and clauses.
type run struct {
	*williams.Engine
	scene *view.Scene
	step  williams.Step
}

func runOf(s *view.Scene) run {
	solver, _ := engine.Find[*williams.Engine](s.Engine)
	r := run{Engine: solver, scene: s}
	if s.Event.Kind != engine.Verdict {
		r.step = solver.Step()
	}
	return r
}

func layout(s *view.Scene) view.Layout {
	r := runOf(s)
	tree, clauses, leaves := r.treePane(), r.clausePane(), r.leavesPane().Fixed(5)
	var table view.Layout
	if status, ok := r.Table(); ok {
		table = r.tablePane(status).Share(1)
	}
	switch {
	case s.Projector:
		return view.Beside(tree.Share(1), clauses.Share(1))
	case s.Wide():
		rules := r.rulesPane()
		return view.Stack(
			view.Beside(tree.Share(1), clauses.Share(1), view.Stack(rules.Fixed(rules.Rows+2), table, r.countsPane().Share(1))),
			leaves)
	}
	return view.Stack(view.Beside(tree.Share(1), view.Stack(clauses.Share(1), table)), leaves)
}

func (r run) boolean() bool { return r.Formula() != nil }

func (r run) noun() string {
	if r.boolean() {
		return "clause"
	}
	return "constraint"
}

func (r run) variable(v model.Var) rich.Line { return rich.Player(r.Quantifier(v)).Of(r.Name(v)) }
func (r run) player(v model.Var) rich.Line   { return rich.Quantifier(r.Quantifier(v)) }

// move writes values as x=1, u=0.
func (r run) move(move williams.Move) rich.Line {
	var parts []rich.Line
	for _, pair := range move.Pairs() {
		parts = append(parts, rich.Concat(r.variable(pair.Var), rich.Plain.Printf("=%d", pair.Value)))
	}
	return rich.Join(parts, rich.Text(", "))
}

func (r run) label(i int) string {
	if r.boolean() {
		i = r.Formula().ClauseNumber(i) - 1
	}
	return "c" + strconv.Itoa(i+1)
}

// forbidden writes a forbidden combination as the clause that rules it out.
func (r run) forbidden(pairs []model.Pair, limit int) rich.Line {
	if len(pairs) == 0 {
		return rich.False.Of("⊥")
	}
	var parts []rich.Line
	for _, pair := range pairs[:min(len(pairs), limit)] {
		if r.boolean() {
			parts = append(parts, rich.Lit(r.Formula(), pair.Var.Lit(pair.Value == 0)))
		} else {
			parts = append(parts, rich.Concat(r.variable(pair.Var), rich.Plain.Printf("≠%d", pair.Value)))
		}
	}
	if len(pairs) > limit {
		parts = append(parts, rich.Dim.Of("…"))
	}
	return rich.Join(parts, rich.Dim.Of(" ∨ "))
}

func mark(value model.Truth) rich.Line {
	return [...]rich.Line{rich.False.Of("✗"), rich.Text(" "), rich.True.Of("✓")}[value+1]
}

func (r run) treePane() *view.Pane {
	nodes, current := r.Tree()
	return &view.Pane{
		ID: "tree", Title: "Calls · depth " + rich.Number(nodes[current].Depth), Rows: len(nodes), Follow: current,
		Row: func(i, width int) rich.Line {
			// The indentation slides, so that the calls in sight keep room for their text.
			anchor := current
			if selected, ok := r.scene.State.Selected("tree"); ok {
				anchor = min(selected, len(nodes)-1)
			}
			hidden := max(0, nodes[anchor].Depth-width/6)
			indent := rich.Border.Repeat("│", min(nodes[i].Depth-hidden, width/3))
			if hidden > 0 {
				indent = rich.Concat(rich.Dim.Printf("%*d ", len(strconv.Itoa(nodes[anchor].Depth+9)), nodes[i].Depth), indent)
			}
			return rich.Spread(rich.Concat(indent, r.call(nodes[i], width)), outcome(nodes[i], i == current), width)
		},
		Var: func(i int) model.Var { return nodes[i].Move[0].Var },
	}
}

func (r run) call(node williams.Node, width int) rich.Line {
	line := r.move(node.Move)
	if node.Depth == 0 {
		line = rich.Strong.Of("input")
	}
	switch {
	case node.Var != 0:
		line = rich.Fill("{}  {}{} {}", line, r.player(node.Var), r.variable(node.Var), rich.Dim.Of(caseName(node.Rule)))
	case node.Rule != "":
		line = rich.Fill("{}  {}", line, rich.Dim.Of(caseName(node.Rule)))
	}
	if width >= 56 && node.Rule != "" && node.Open > 0 {
		line = append(line, rich.Dim.Of(" · "+rich.Count(node.Open, r.noun()))...)
	}
	return line
}

func outcome(node williams.Node, current bool) rich.Line {
	line := mark(node.Value)
	if node.Folded {
		line = rich.Concat(rich.Dim.Of("+"+rich.Number(node.Leaves)+" "), line)
	}
	if current {
		return rich.Concat(rich.Accent.Of("◂ "), line)
	}
	return line
}

func (r run) clausePane() *view.Pane {
	title := "Clauses"
	if !r.boolean() {
		title = "Constraints"
	}
	digits := len(r.label(max(r.NumConstraints()-1, 0)))
	pane := &view.Pane{
		ID: "clauses", Title: fmt.Sprintf("%s · %s of %s left", title, rich.Number(r.Remaining()), rich.Number(r.NumConstraints())),
		Empty: "None is left.",
	}
	rows, at := r.clauseRows()
	pane.Rows = rows
	pane.Row = func(row, width int) rich.Line {
		i := at(row)
		label := rich.Dim.Of(r.label(i)).Fit(digits + 1)
		pairs, open := r.Constraint(i)
		text := rich.Dim.Of("satisfied")
		if open {
			text = r.forbidden(pairs, width/4)
		}
		if row >= len(r.step.Premises) {
			return rich.Concat(rich.Spaces(2), label, text)
		}
		if before := r.step.Premises[row].Lits(); len(before) > 0 && r.step.Value == model.Unknown {
			if was := rich.Clause(r.Formula(), before, 3); was.String() != text.String() {
				text = rich.Fill("{} ⇒ {}", was, text)
			}
		}
		return rich.Concat(rich.Accent.Of("● "), label, text)
	}
	return pane
}

// sortedLimit is the most clauses that a frame looks through for the open ones.
const sortedLimit = 5000

// clauseRows lists the premises of the step, and then the other open clauses. Of a
// large input it lists all, since it cannot look through them for each frame.
func (r run) clauseRows() (rows int, at func(row int) int) {
	var listed []int
	for _, premise := range r.step.Premises {
		listed = append(listed, premise.Index)
	}
	premises := len(listed)
	if r.NumConstraints() > sortedLimit {
		return premises + r.NumConstraints(), func(row int) int {
			if row < premises {
				return listed[row]
			}
			return row - premises
		}
	}
	for i := range r.NumConstraints() {
		if _, open := r.Constraint(i); open && !slices.Contains(listed[:premises], i) {
			listed = append(listed, i)
		}
	}
	return len(listed), func(row int) int { return listed[row] }
}
