package formula

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

const gatesPane = "gates"

func showsCircuit(s *view.Scene) bool {
	return s.Problem.Circuit != nil && (s.State.Options[formOption] == 0 || s.Problem.Formula == nil)
}

func switchForm(s *view.Scene) {
	if s.Problem.Circuit != nil {
		s.State.Cycle(formOption, 2)
		refilter(s, 0, "")
	}
}

// circuit is a circuit with the indices for going up it and for searching it.
type circuit struct {
	*model.Circuit
	prefix []model.Block // the quantifiers that it starts with, which do not count as gates
	body   model.Lit
	gates  []model.Var   // from the body down
	users  [][]model.Var // by node: the gates that have it as an input, or bind it
	byName map[string]model.Var
	// clausal gives the variables their players and values. It has no formula unless the
	// circuit is prenex, since a variable may otherwise have several copies there.
	clausal subject
}

func circuitOf(s *view.Scene) (circuit, bool) {
	problem := s.Problem
	c, ok := view.Later(s, "formula.circuit", fmt.Sprintf("%p", problem.Circuit),
		func(context.Context) circuit { return indexCircuit(problem) })
	if c.clausal.Formula != nil {
		c.clausal = c.clausal.at(s)
	}
	return c, ok
}

func indexCircuit(problem *model.Problem) circuit {
	c := circuit{Circuit: problem.Circuit, byName: map[string]model.Var{}, clausal: subject{Formula: problem.Formula}}
	c.users = make([][]model.Var, c.NumNodes()+1)
	use := func(n, gate model.Var) {
		if users := c.users[n]; len(users) == 0 || users[len(users)-1] != gate {
			c.users[n] = append(users, gate)
		}
	}
	c.prefix, c.body = c.Prefix()
	for n := model.Var(c.NumNodes()); n > 0; n-- {
		c.byName[c.Name(n)] = n
		if c.Op(n) == model.OpVar || n > c.body.Var() {
			continue
		}
		c.gates = append(c.gates, n)
		if len(c.Bound(n)) > 0 {
			c.clausal = subject{}
		}
		for _, v := range c.Bound(n) {
			use(v, n)
		}
		for _, input := range c.Inputs(n) {
			use(input.Var(), n)
		}
	}
	return c
}

func circuitLayout(s *view.Scene) view.Layout {
	c, ok := circuitOf(s)
	if !ok {
		return waiting("Circuit").Share(1)
	}
	title := rich.Count(len(c.gates), "gate")
	if s.Problem.Formula != nil {
		title += " · v for the clauses"
	}
	list := c.nodesPane(gatesPane, title, c.gates)
	list.Draw = func(width, _ int) []rich.Line {
		output := rich.Concat(rich.Dim.Of("output "), c.edge(c.body))
		if len(c.prefix) == 0 {
			return []rich.Line{output}
		}
		return []rich.Line{c.drawPrefix(width), output}
	}
	root := c.body
	if row, chosen := s.State.Selected(gatesPane); chosen && row < len(c.gates) {
		root = c.gates[row].Pos()
	}
	return view.Beside(list.Share(3), c.treePane(root).Share(2))
}

// drawPrefix names the variables of each block if they all fit a width, and otherwise counts them.
func (c circuit) drawPrefix(width int) (line rich.Line) {
	for i, block := range c.prefix {
		if i > 0 {
			line = append(line, rich.Spaces(1)...)
		}
		separator := block.Quantifier.String()
		for _, v := range block.Vars {
			line, separator = append(line, rich.Player(block.Quantifier).Of(separator+c.Name(v))...), ","
			if line.Width() > width {
				return rich.BlockSizes(c.prefix, width)
			}
		}
	}
	return line
}

func (c circuit) nodesPane(id, title string, nodes []model.Var) *view.Pane {
	return &view.Pane{
		ID: id, Title: title, Rows: len(nodes), Empty: "None.",
		Row:  func(row, width int) rich.Line { return c.definition(nodes[row], width) },
		Open: func(s *view.Scene, row int) { openNode(s, nodes[row]) },
	}
}

// openNode shows the gates that use a node and, if it is a gate, what is below it.
func openNode(s *view.Scene, n model.Var) {
	s.State.Push(func(s *view.Scene) view.Layout {
		c, ok := circuitOf(s)
		if !ok {
			return waiting("Circuit").Share(1)
		}
		users := c.nodesPane("users", c.Name(n)+" is used by "+rich.Count(len(c.users[n]), "gate"), c.users[n])
		if c.Op(n) == model.OpVar {
			return users.Share(1)
		}
		inputs := &view.Pane{
			ID: "inputs", Title: c.Name(n) + " has " + rich.Count(len(c.Inputs(n)), "input"), Rows: len(c.Inputs(n)),
			Draw: func(width, _ int) []rich.Line { return []rich.Line{c.definition(n, width)} },
			Row: func(row, width int) rich.Line {
				return rich.Fill("  {}", c.definition(c.Inputs(n)[row].Var(), width-2))
			},
			Open: func(s *view.Scene, row int) { openNode(s, c.Inputs(n)[row].Var()) },
		}
		return view.Beside(view.Stack(inputs.Share(3), users.Share(2)).Share(3), c.treePane(n.Pos()).Share(2))
	})
}

// searchCircuit opens the node with a name or a number.
func searchCircuit(s *view.Scene, text string) string {
	c, ok := circuitOf(s)
	if !ok {
		return stillIndexing
	}
	n := c.find(strings.TrimLeft(text, "-−¬!~"))
	if n == 0 {
		return fmt.Sprintf("No variable or gate is called %s.", text)
	}
	openNode(s, n)
	return ""
}

// find returns the node with a name or else a number, or 0.
func (c circuit) find(word string) model.Var {
	number, err := strconv.ParseInt(word, 10, 32)
	if n := c.byName[word]; n != 0 || err != nil || number == 0 {
		return n
	}
	for n := model.Var(1); int(n) <= c.NumNodes(); n++ {
		if int64(c.Number(n)) == number {
			return n
		}
	}
	return 0
}

// edge names a node, after ¬ if the edge is negated.
func (c circuit) edge(l model.Lit) rich.Line {
	name := c.Name(l.Var())
	if !l.Positive() {
		name = "¬" + name
	}
	if c.Op(l.Var()) != model.OpVar || c.clausal.Formula == nil {
		return rich.Text(name)
	}
	positive, known := c.clausal.Literal(c.Number(l.Var()))
	if !known {
		return rich.Text(name)
	}
	switch c.clausal.value(positive.Var().Lit(l.Positive())) {
	case model.True:
		return rich.True.Of("✓" + name)
	case model.False:
		return rich.Concat(rich.False.Of("✗"), rich.Dim.Of(name))
	}
	return rich.Player(c.clausal.Quantifier(positive.Var())).Of(name)
}

// operator returns the symbol of a gate, with the variables that it binds.
func (c circuit) operator(n model.Var, width int) rich.Line {
	if q, ok := c.Op(n).Quantifier(); ok {
		bound, line := c.Bound(n), rich.Quantifier(q)
		for i, v := range bound {
			if i > 0 && line.Width()+len(c.Name(v))+6 > width {
				return rich.Concat(line, rich.Dim.Of(" +"+rich.Number(len(bound)-i)))
			}
			line = append(line, rich.Player(q).Of(" "+c.Name(v))...)
		}
		return line
	}
	if len(c.Inputs(n)) == 0 {
		return rich.Strong.Of([...]string{model.OpAnd: "⊤", model.OpOr: "⊥"}[c.Op(n)])
	}
	return rich.Strong.Of([...]string{model.OpAnd: "∧", model.OpOr: "∨", model.OpXor: "⊕", model.OpIte: "if"}[c.Op(n)])
}

// definition spells out as much of a node as fills a width.
func (c circuit) definition(n model.Var, width int) rich.Line {
	if c.Op(n) == model.OpVar {
		return c.edge(n.Pos())
	}
	var inputs []rich.Line
	for _, input := range c.Inputs(n)[:min(len(c.Inputs(n)), width/4+3)] {
		inputs = append(inputs, c.edge(input))
	}
	body := c.operator(n, width/2)
	switch {
	case c.Op(n) == model.OpIte:
		body = rich.Fill("if {} then {} else {}", inputs...)
	case len(c.Bound(n)) > 0:
		body = rich.Fill("{}: {}", body, inputs[0])
	case len(inputs) > 0:
		body = rich.Join(inputs, rich.Dim.Of(" "+body.String()+" "))
	}
	return rich.Concat(rich.Dim.Of(c.Name(n)+" = "), body).Clip(width)
}
