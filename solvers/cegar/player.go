package cegar

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/sat"
)

// player chooses the moves of one block, with a SAT solver whose solutions are the
// moves not yet known to lose. The solver's first variables are those of the block.
// Others, the inputs, stand for parts in outer blocks and are set by assumptions.
type player struct {
	*game
	level  int
	solver *sat.Solver

	names   map[part]model.Lit // the solver's literal for a part; see literal and holds
	inputs  []namedPart
	sorted  bool
	meaning map[model.Var]part // the inverse of inputs

	copies       map[branch]copyOfBlock // of an existential player
	lines        []line
	conjunctions map[string]model.Lit // of the last universal player; see circuit
	patience     patience
	moves        int64
	refinements  int64
}

type namedPart struct {
	part  part
	level int32
	name  model.Lit
}

func newPlayer(g *game, level int) *player {
	return &player{
		game: g, level: level, solver: sat.New(),
		names: map[part]model.Lit{}, meaning: map[model.Var]part{}, copies: map[branch]copyOfBlock{},
		conjunctions: map[string]model.Lit{},
	}
}

func (p *player) universal() bool { return p.blocks[p.level].Quantifier == model.Forall }

// literal translates a literal of this block or an outer one for the solver.
func (p *player) literal(l model.Lit) model.Lit {
	if p.levelOf(l) == p.level {
		return model.Var(p.position[l.Var()] + 1).Lit(l.Positive())
	}
	return p.input(part(l.Var().Pos())).Var().Lit(l.Positive())
}

func (p *player) input(outer part) model.Lit {
	name, known := p.names[outer]
	if !known {
		name = p.solver.NewVar().Pos()
		p.names[outer], p.meaning[name.Var()] = name, outer
		p.inputs, p.sorted = append(p.inputs, namedPart{outer, p.spans[outer].level, name}), false
	}
	return name
}

// choose looks for a move in the position that the outer blocks have left, and
// makes it. It returns False if there is none, and Unknown if the budget ran out.
func (p *player) choose(values assignment, stopped func() bool) model.Truth {
	if !p.sorted {
		// Outer moves change least often, and a failure is best blamed on them.
		slices.SortStableFunc(p.inputs, func(a, b namedPart) int { return int(a.level - b.level) })
		p.sorted = true
	}
	for _, in := range p.inputs {
		if stopped() {
			return model.Unknown
		}
		if lits := p.all(in.part); values.satisfies(lits) {
			p.solver.Assume(in.name)
		} else if len(lits) == 1 {
			p.solver.Assume(in.name.Not())
		}
	}
	p.solver.SetBudget(stretch + 4*int64(len(p.inputs)))
	answer := p.solver.Solve()
	if answer == model.True {
		p.moves++
		for i, v := range p.blocks[p.level].Vars {
			values.set(v.Lit(p.solver.Value(model.Var(i + 1).Pos())))
		}
	}
	return answer
}

// blame returns parts in outer blocks that hold, and leave the player no move.
func (p *player) blame() []part {
	why := p.solver.Why(nil)
	parts := make([]part, len(why))
	for i, l := range why {
		// Only inputs that stand for a literal are ever assumed false.
		if parts[i] = p.meaning[l.Var()]; !l.Positive() {
			parts[i] = part(model.Lit(parts[i]).Not())
		}
	}
	slices.Sort(parts)
	return parts
}

// require gives an existential player a clause over this block and outer ones.
func (p *player) require(clause []model.Lit) {
	for _, l := range slices.Backward(clause) {
		p.solver.Add(p.literal(l))
	}
	p.solver.Add(0)
}

// breakOneOf makes a universal player leave at least one of the parts false.
func (p *player) breakOneOf(parts []part, stopped func() bool) {
	clause := make([]model.Lit, len(parts))
	for i, needed := range parts {
		if stopped() {
			return
		}
		clause[i] = p.holds(needed).Not()
	}
	p.solver.AddClause(clause...)
}

// holds returns a literal of the solver that is true whenever the part is.
func (p *player) holds(whole part) model.Lit {
	s := p.spans[whole]
	switch {
	case s.end-s.start == 1:
		return p.literal(model.Lit(whole))
	case int(s.level) < p.level:
		return p.input(whole)
	}
	name, known := p.names[whole]
	if !known {
		name = p.solver.NewVar().Pos()
		p.names[whole] = name
		for _, l := range p.own(whole) {
			p.solver.AddClause(p.literal(l).Not(), name)
		}
		if s.outer != emptyPart {
			p.solver.AddClause(p.holds(s.outer).Not(), name)
		}
	}
	return name
}
