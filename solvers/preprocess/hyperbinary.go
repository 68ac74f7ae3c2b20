package preprocess

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// frugal reports whether a rule is on that extra binary clauses would hinder, or
// that would remove them again. Only resolvents that simplify are kept then.
func (p *Preprocessor) frugal() bool {
	const hindered = 1<<Blocked | 1<<Eliminate | 1<<Asymmetric | 1<<Covered
	return p.rules&hindered != 0 || p.resolvents > p.original.NumClauses()+smallFormula
}

// planProbes returns the literals to assume. A new binary clause can enable a
// resolvent far from its own variables, so a fixed point needs all of them again.
func (p *Preprocessor) planProbes(vars []int32) (lits []int32) {
	if !p.frugal() {
		p.touchAll(1 << probing)
		vars = p.takeNoticed(probing)
	}
	for _, v := range vars {
		lits = append(lits, int32(model.Var(v).Pos()), int32(model.Var(v).Neg()))
	}
	p.work += int64(len(lits))
	return lits
}

// probe finds the hyper-binary resolvents that hold y. With y false, the binary clauses
// falsify other literals; a long clause that has only x left then gives y ∨ x, and
// one that has nothing left gives y. The matrix implies these, whatever the pivots.
func (p *Preprocessor) probe(item int32) {
	y := model.Lit(item)
	p.attach()
	p.work += int64(p.count[y] / 4)
	if len(p.binaries[y]) == 0 || slices.ContainsFunc(p.occurrences(y), func(c clauseID) bool { return p.size(c) == 1 }) {
		return
	}
	defer p.undo(0)
	p.assume(y.Not(), noClause)
	if conflict := p.propagate(noClause); conflict != noClause {
		p.begin(HyperBinary, y)
		p.citeCone(conflict)
		p.derive(y)
		p.commit()
		return
	}
	for _, x := range p.trail[1:] {
		if reason := p.reason[x.Var()]; p.size(reason) > 2 && (!p.frugal() || p.simplifies(y, x)) {
			p.begin(HyperBinary, y, x)
			p.citeCone(reason)
			p.reason[x.Var()] = p.derive(y, x)
			p.resolvents++
			p.commit()
		}
	}
}

// simplifies reports whether another rule would make something of the resolvent y ∨ x.
func (p *Preprocessor) simplifies(y, x model.Lit) bool {
	if p.rules.Has(Reduce) && !p.within([]model.Lit{y, x}, p.innermostExistential([]model.Lit{y, x})) {
		return true
	}
	if p.rules.Has(Subsume) && slices.Contains(p.lits(p.reason[x.Var()]), y) {
		return true
	}
	converse := p.binaries[x.Not()]
	p.work += int64(1 + len(converse)/4)
	return p.rules.Has(Equality) &&
		slices.ContainsFunc(converse, func(w watch) bool { return w.blocker == y.Not() && !p.dead[w.clause] })
}
