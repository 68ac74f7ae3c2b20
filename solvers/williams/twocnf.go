package williams

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/internal/meter"
)

// implications finds the strong components of the implication graph of a 2-CNF, by
// Tarjan's algorithm. Each component is complete before any that leads to it.
type implications struct {
	*matrix
	meter   *meter.Meter
	lits    []vertex // by literal
	visited int32
	pending []model.Lit // visited, and not yet in a component
	calls   []visit
	// exposed holds, for each component from 1 on, a universal literal that it leads to or holds.
	exposed []model.Lit
}

type vertex struct{ number, low, component int32 }

type visit struct {
	lit  model.Lit
	link int32 // the next to follow in the list of ¬lit
}

// solveTwoCNF settles a matrix of binary clauses in linear time, as Aspvall, Plass
// and Tarjan do.
func (x *matrix) solveTwoCNF(step *Step, m *meter.Meter) {
	step.Rule, step.Value = TwoCNF, model.False
	g := implications{matrix: x, meter: m, lits: make([]vertex, len(x.head)), exposed: []model.Lit{0}}
	for l := model.Var(1).Pos(); int(l) < len(g.lits); l++ {
		if !m.Spend(1) || x.count[l] > 0 && g.lits[l].number == 0 && !g.search(l, step) {
			return
		}
	}
	step.Value = model.True
	for _, v := range x.order[:x.firstBlock] {
		if x.count[v.Pos()] > 0 {
			positive, negative := g.lits[v.Pos()].component, g.lits[v.Neg()].component
			value := g.exposed[negative] != 0 || g.exposed[positive] == 0 && positive < negative
			step.winning = append(step.winning, v.Lit(value))
		}
	}
}

// search visits all that root implies, and reports whether it found no flaw.
func (g *implications) search(root model.Lit, step *Step) bool {
	for g.enter(root); len(g.calls) > 0; {
		if !g.meter.Spend(1) {
			return false
		}
		call := &g.calls[len(g.calls)-1]
		from := &g.lits[call.lit]
		if call.link == 0 {
			if l := pop(&g.calls).lit; from.low == from.number && !g.complete(l, step) {
				return false
			}
			continue
		}
		// A link is left only after its target has been visited.
		link := g.links[call.link]
		if g.clauses[link.clause].has(link.lit) {
			target := g.other(link.clause, link.lit)
			if to := g.lits[target]; to.number == 0 {
				g.enter(target)
				continue
			} else if to.component == 0 {
				from.low = min(from.low, to.low)
			}
		}
		call.link = link.next
	}
	return true
}

func (g *implications) enter(l model.Lit) {
	g.visited++
	g.lits[l] = vertex{number: g.visited, low: g.visited}
	g.pending = append(g.pending, l)
	g.calls = append(g.calls, visit{l, g.head[l.Not()]})
}

// complete takes the component of root off the pending literals, and reports
// whether it is free of flaws.
func (g *implications) complete(root model.Lit, step *Step) bool {
	start := len(g.pending) - 1
	for g.pending[start] != root {
		start--
	}
	members, id := g.pending[start:], int32(len(g.exposed))
	g.pending, g.exposed = g.pending[:start], append(g.exposed, 0)
	for _, l := range members {
		g.lits[l].component = id
	}
	var universal, beyond model.Lit
	outermost := root
	for _, l := range members {
		switch {
		case g.universal(l.Var()) && universal != 0:
			return flawed(step, UniversalPath, universal, l)
		case g.universal(l.Var()):
			universal = l
		case g.lits[l.Not()].component == id:
			return flawed(step, SelfDenial, l, l.Not())
		}
		if g.position[l.Var()] < g.position[outermost.Var()] {
			outermost = l
		}
		for i := range g.holding(l.Not(), g.meter) {
			beyond = max(beyond, g.exposed[g.lits[g.other(i, l.Not())].component])
		}
	}
	switch {
	case universal != 0 && beyond != 0:
		return flawed(step, UniversalPath, universal, beyond)
	case universal != 0 && universal != outermost:
		return flawed(step, Foresight, outermost, universal)
	}
	g.exposed[id] = max(universal, beyond)
	return true
}

// flawed records that from implies to, which ∀ can make fail. It returns false.
func flawed(step *Step, flaw Flaw, from, to model.Lit) bool {
	step.Flaw, step.Lits = flaw, append(step.Lits, from, to)
	step.winning = append(step.winning, from, to.Not())
	return false
}
