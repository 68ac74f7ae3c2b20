package preprocess

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

const (
	maxSlack         = 16   // clauses that one elimination may add
	maxResolvent     = 50   // literals in a resolvent
	literalsPerSlack = 6    // added literals that count as one added clause
	maxPairs         = 4000 // of clauses to resolve
)

// definition splits the clauses of a variable. The defining clauses with out fix
// the variable as a function of variables chosen no later: out is true just when one
// of them needs it. That function can be put in its place in any block.
type definition struct {
	out      model.Lit
	defining [2][]clauseID // with out, and with ¬out if the clauses form a gate
	rest     [2][]clauseID
}

// eliminate replaces the clauses of an existential by their resolvents, if those are few.
func (p *Preprocessor) eliminate(item int32) {
	v := model.Var(item)
	if p.uses(v) == 0 || p.universal(v.Pos()) || int(p.count[v.Pos()])*int(p.count[v.Neg()]) > maxPairs {
		return
	}
	if p.inLongClause(v.Pos()) || p.inLongClause(v.Neg()) {
		return
	}
	d, ok := p.define(v)
	if !ok {
		return
	}
	if needed := p.slackNeeded(d); needed > p.slack {
		if needed <= maxSlack {
			p.postponed = append(p.postponed, v)
		}
		return
	}
	p.begin(Eliminate, v.Pos())
	if len(d.defining[1]) > 0 {
		p.premises = append(append(p.premises, d.defining[0]...), d.defining[1]...)
	}
	for _, c := range d.defining[0] {
		p.scratch = appendExcept(p.scratch[:0], p.lits(c), d.out)
		p.repair(d.out, p.scratch...)
	}
	p.repair(d.out.Not())
	p.eachResolvent(d, func(lits []model.Lit) bool { p.derive(lits...); return true })
	for _, l := range signs(v) {
		for _, c := range p.occurrences(l) {
			p.remove(c)
		}
	}
	p.commit()
}

// slackNeeded returns the clauses that eliminating would add, counting many added
// literals as clauses too, or else some number above maxSlack.
func (p *Preprocessor) slackNeeded(d definition) int {
	clauses, literals := 0, 0
	for _, l := range signs(d.out.Var()) {
		for _, c := range p.occurrences(l) {
			clauses, literals = clauses-1, literals-p.size(c)
		}
	}
	if !p.eachResolvent(d, func(lits []model.Lit) bool {
		clauses, literals = clauses+1, literals+len(lits)
		return clauses <= maxSlack && len(lits) <= maxResolvent
	}) {
		return maxSlack + 1
	}
	return max(clauses, literals/literalsPerSlack)
}

// define finds a gate for v, or else a sign of v whose clauses hold no later variable.
func (p *Preprocessor) define(v model.Var) (definition, bool) {
	if d, ok := p.findGate(v); ok {
		for side, l := range [2]model.Lit{d.out, d.out.Not()} {
			for _, c := range p.occurrences(l) {
				if !slices.Contains(d.defining[side], c) {
					d.rest[side] = append(d.rest[side], c)
				}
			}
		}
		return d, true
	}
	reachesInside := func(c clauseID) bool { p.work++; return !p.within(p.lits(c), p.level[v]) }
	for _, out := range signs(v) {
		if !slices.ContainsFunc(p.occurrences(out), reachesInside) {
			return definition{out, [2][]clauseID{p.occurrences(out), nil}, [2][]clauseID{nil, p.occurrences(out.Not())}}, true
		}
	}
	return definition{}, false
}

// eachResolvent visits the resolvents of defining clauses with the others, except
// tautologies, and reports whether visit accepted them all.
func (p *Preprocessor) eachResolvent(d definition, visit func([]model.Lit) bool) bool {
	for side, pivot := range [2]model.Lit{d.out, d.out.Not()} {
		for _, c := range d.defining[side] {
			p.scratch = appendExcept(p.scratch[:0], p.lits(c), pivot)
			p.mark(p.scratch, true)
			own, accepted := len(p.scratch), true
			for _, partner := range d.rest[1-side] {
				if p.scratch = p.scratch[:own]; p.resolveWith(partner, pivot.Not()) && !visit(p.scratch) {
					accepted = false
					break
				}
			}
			if p.mark(p.lits(c), false); !accepted {
				return false
			}
		}
	}
	return true
}

// resolveWith adds the literals of c but the pivot to the marked ones in scratch,
// and reports false for a tautology.
func (p *Preprocessor) resolveWith(c clauseID, pivot model.Lit) bool {
	p.work += int64(1 + p.size(c)/4)
	for _, l := range p.lits(c) {
		if p.marked[l.Not()] {
			return false
		}
		if l != pivot && !p.marked[l] {
			p.scratch = append(p.scratch, l)
		}
	}
	return true
}
