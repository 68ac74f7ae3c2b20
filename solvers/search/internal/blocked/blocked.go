// Package blocked finds out which clauses the cube of a solution need not satisfy.
//
// A clause is blocked on an existential literal l if each clause that holds ¬l clashes
// with it on some variable that does not lie inside l. The existential player can ignore
// such a clause and mend it afterwards, by making l true where nothing outside l
// satisfies it: that harms no other clause.
//
// A [Decomposition] sorts the clauses into three kinds. Dropped ones are blocked in the
// formula itself, one after another. Roots are set aside until all others, the guarded
// ones, become blocked in turn. In a circuit the roots state the output and the guarded
// clauses define the gates. A cube is as good as a solution if it satisfies the roots
// and every guarded clause whose blocking literal it makes false, because mending the
// rest then leaves the cube's own literals alone.
package blocked

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// Elimination is a clause, by index, with a literal that it is blocked on.
type Elimination struct {
	Clause int32
	Lit    model.Lit
}

// Decomposition is immutable. Cubes from two different ones must not be mixed.
type Decomposition struct {
	Roots []int32
	// Guarded is in order of elimination, so gates come before their inputs.
	Guarded []Elimination
	// Work is the effort that it took, in clause visits.
	Work int64

	formula *model.Formula
	dropped []Elimination
	needed  []int32 // the guarded clauses, grouped by the opposite of their blocking literal
	starts  []int32 // by literal: where its group begins
}

// Decompose looks for few roots, with effort linear in the size of f. It polls stopped.
// When stopped or out of budget it returns a valid decomposition with more roots.
func Decompose(f *model.Formula, stopped func() bool) *Decomposition {
	b := &budget{limit: 40_000_000 + 100*int64(f.NumLiterals()), stopped: stopped}
	e := newEliminator(f, b)
	e.run()
	d := &Decomposition{formula: f, dropped: e.order}
	e.order, e.guarding = nil, true
	for i, guess := range guesses {
		if i > 0 && b.spent > b.limit/2 {
			break
		}
		p := peeler{eliminator: e.clone(), toBeat: f.NumClauses() + 1}
		if i > 0 {
			p.toBeat = len(d.Roots)
		}
		if p.peel(guess); len(p.roots) < p.toBeat {
			d.Roots, d.Guarded = p.roots, p.order
		}
	}
	d.Work = b.spent / 4
	d.group()
	return d
}

func (d *Decomposition) group() {
	d.starts = make([]int32, 2*d.formula.NumVars()+3)
	for _, g := range d.Guarded {
		d.starts[g.Lit.Not()]++
	}
	for l := 1; l < len(d.starts); l++ {
		d.starts[l] += d.starts[l-1]
	}
	d.needed = make([]int32, len(d.Guarded))
	for _, g := range slices.Backward(d.Guarded) {
		d.starts[g.Lit.Not()]--
		d.needed[d.starts[g.Lit.Not()]] = g.Clause
	}
}

// NeededBy returns the guarded clauses that a cube must satisfy if it holds l.
func (d *Decomposition) NeededBy(l model.Lit) []int32 { return d.needed[d.starts[l]:d.starts[l+1]] }

// Mend turns a move in an outermost existential block that wins by such cubes into one
// that wins the formula.
func (d *Decomposition) Mend(move []model.Lit) {
	f := d.formula
	holds := make([]bool, 2*f.NumVars()+2)
	for _, l := range move {
		holds[l] = true
	}
	for _, c := range slices.Backward(slices.Concat(d.dropped, d.Guarded)) {
		if f.Depth(c.Lit.Var()) == 0 && !slices.ContainsFunc(f.Clause(int(c.Clause)), func(l model.Lit) bool { return holds[l] }) {
			holds[c.Lit], holds[c.Lit.Not()] = true, false
		}
	}
	for i, l := range move {
		move[i] = l.Var().Lit(holds[l.Var().Pos()])
	}
}

// budget counts the literals looked at.
type budget struct {
	spent, limit, nextPoll int64
	stopped                func() bool
}

// spend reports whether any budget is left after work.
func (b *budget) spend(work int) bool {
	if b.spent += int64(work); b.spent > b.nextPoll {
		b.nextPoll = b.spent + 1<<17
		if b.stopped() {
			b.limit = 0
		}
	}
	return b.spent < b.limit
}
