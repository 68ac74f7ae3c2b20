package preprocess

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

const (
	maxCovered  = 200 // literals in a clause with its covered literals
	maxPartners = 100 // clauses to resolve with on one of them
)

// cover assumes that c is false and propagates over the other clauses. The false
// literals form a longer clause that may stand for c, and that is more often redundant.
func (p *Preprocessor) cover(c clauseID) {
	if p.dead[c] || p.size(c) < 2 || p.size(c) > maxCovered {
		return
	}
	p.attach()
	defer p.undo(0)
	conflict, needless := p.falsify(c)
	switch {
	case conflict != noClause && p.rules.Has(Asymmetric):
		p.begin(Asymmetric)
		p.citeCone(conflict)
		p.remove(c)
		p.commit()
	case needless != 0 && p.rules.Has(Asymmetric):
		p.begin(Asymmetric, needless)
		p.citeCone(p.reason[needless.Var()])
		p.shorten(c, needless)
		p.commit()
	case conflict == noClause && p.rules.Has(Covered):
		repairsBefore := len(p.repairs)
		if !p.removeCovered(c) {
			p.repairs = p.repairs[:repairsBefore]
		}
	}
}

// falsify makes the literals of c false, one by one. It returns a clause that this
// contradicts, and a literal that the earlier ones had made false already.
func (p *Preprocessor) falsify(c clauseID) (conflict clauseID, needless model.Lit) {
	for _, l := range p.lits(c) {
		if p.holds[l.Not()] {
			needless = l
		} else if conflict = p.deny(l, c); conflict != noClause {
			return conflict, needless
		}
	}
	return noClause, needless
}

// deny makes l false without using c, and returns a clause that contradicts this, or noClause.
func (p *Preprocessor) deny(l model.Lit, c clauseID) (conflict clauseID) {
	if p.holds[l] {
		return p.reason[l.Var()]
	}
	if !p.holds[l.Not()] {
		p.assume(l.Not(), noClause)
	}
	return p.propagate(c)
}

// removeCovered extends the falsified clause c by covered literals, and removes it
// if it becomes blocked or contradictory. The step's subjects are the last pivot
// and the literals that were added.
func (p *Preprocessor) removeCovered(c clauseID) bool {
	p.begin(Covered, 0)
	for i := 0; i < p.size(c)+len(p.subjects)-1 && len(p.subjects) < maxCovered; i++ {
		var l model.Lit
		if i < p.size(c) {
			l = p.lits(c)[i]
		} else {
			l = p.subjects[1+i-p.size(c)]
		}
		if p.universal(l) || p.count[l.Not()] > maxPartners {
			continue
		}
		first := len(p.subjects)
		redundant := p.addCovered(l)
		if redundant {
			p.repair(l, p.scratch...)
		}
		if redundant || len(p.subjects) > first {
			p.premises = append(p.premises, p.occurrences(l.Not())...)
		}
		for _, k := range p.subjects[first:] {
			p.repair(l, append(p.scratch, k.Not())...)
		}
		for _, k := range p.subjects[first:] {
			if conflict := p.deny(k, c); conflict != noClause {
				p.citeCone(conflict)
				redundant = true
				break
			}
		}
		if redundant {
			p.subjects[0] = l
			p.remove(c)
			p.commit()
			return true
		}
	}
	return false
}

// addCovered appends to the subjects the open literals, chosen no later than l, that
// all unsatisfied clauses with ¬l share: if one of those is true, l can be made true.
// It reports whether there is no such clause. The literals whose falsity satisfies
// the other clauses are left in scratch.
func (p *Preprocessor) addCovered(l model.Lit) (blocked bool) {
	p.scratch = p.scratch[:0]
	first, level := len(p.subjects), p.levelOf(l)
	blocked = true
	for _, d := range p.occurrences(l.Not()) {
		lits := p.lits(d)[:min(p.size(d), maxCovered)] // a part of the clause errs on the safe side
		p.work += int64(1 + len(lits)/2)
		if i := slices.IndexFunc(lits, func(k model.Lit) bool { return p.holds[k] && k != l.Not() && p.levelOf(k) <= level }); i >= 0 {
			p.scratch = append(p.scratch, lits[i].Not())
			continue
		}
		if blocked {
			blocked = false
			for _, k := range lits {
				if p.levelOf(k) <= level && !p.holds[k] && !p.holds[k.Not()] {
					p.subjects = append(p.subjects, k)
				}
			}
		} else {
			p.mark(lits, true)
			shared := slices.DeleteFunc(p.subjects[first:], func(k model.Lit) bool { return !p.marked[k] })
			p.subjects = p.subjects[:first+len(shared)]
			p.mark(lits, false)
		}
		if len(p.subjects) == first {
			break
		}
	}
	return blocked
}
