package preprocess

import "github.com/qbfscope/qbfscope/model"

// maxScan is the longest occurrence list that is searched for the sake of one clause.
const maxScan = 2000

// resident is a clause in the list of its home variable. Any clause that it
// subsumes holds that variable, so one list for each clause is enough.
type resident struct {
	signature uint64
	clause    clauseID
}

func (e *Engine) rarestVariable(c clauseID) (rarest model.Var) {
	for _, l := range e.lits(c) {
		if rarest == 0 || e.uses(l.Var()) < e.uses(rarest) {
			rarest = l.Var()
		}
	}
	return rarest
}

func (e *Engine) settle(c clauseID) {
	e.longestSettled = max(e.longestSettled, e.size(c))
	home := e.rarestVariable(c)
	e.homes[home] = append(e.homes[home], resident{e.clauses[c].signature, c})
}

// subsume compares a new clause with the others, both ways. Subsumption and
// strengthening leave the matrix the same Boolean function, so the prefix is irrelevant.
func (e *Engine) subsume(c clauseID) {
	if e.dead[c] {
		return
	}
	e.mark(e.lits(c), true)
	if !e.subsumeForward(c) {
		e.settle(c)
		if e.size(c) < e.longestSettled { // those that have yet to settle will find c themselves
			e.subsumeBackward(c)
		}
	}
	e.mark(e.lits(c), false)
}

// subsumeForward looks for an older clause that disposes of the marked clause c.
func (e *Engine) subsumeForward(c clauseID) bool {
	outside := ^e.clauses[c].signature
	for _, l := range e.lits(c) {
		residents := e.homes[l.Var()]
		e.work += int64(1 + len(residents)/4)
		for i := 0; i < min(len(residents), maxScan); i++ {
			switch d := residents[i].clause; {
			case residents[i].signature&outside != 0:
			case e.dead[d]:
				residents[i] = residents[len(residents)-1]
				residents = residents[:len(residents)-1]
				e.homes[l.Var()] = residents
				i--
			case e.size(d) <= e.size(c):
				if clash, ok := e.overlap(d, e.size(d)); ok && e.absorb(c, d, clash.Not()) {
					return true
				}
			}
		}
	}
	return false
}

// subsumeBackward disposes of the clauses that the marked clause c subsumes or shortens.
func (e *Engine) subsumeBackward(c clauseID) {
	rarest, signature := e.rarestVariable(c), e.clauses[c].signature
	if e.uses(rarest) > maxScan && e.size(c) > 2 {
		return
	}
	for _, l := range signs(rarest) {
		e.work += int64(e.count[l] / 2)
		for _, d := range e.occurrences(l) {
			if signature&^e.clauses[d].signature != 0 || d == c || e.size(d) < e.size(c) || e.size(d) > longClause || e.refuted {
				continue
			}
			if clash, ok := e.overlap(d, e.size(c)); ok {
				e.absorb(d, c, clash)
			}
		}
	}
}

// overlap reports whether d shares so many variables with the marked clause, all
// but at most one with the same sign. That one is returned as d has it, or else 0.
func (e *Engine) overlap(d clauseID, shared int) (clash model.Lit, ok bool) {
	e.work += int64(1 + e.size(d)/4)
	spare := e.size(d) - shared
	for _, l := range e.lits(d) {
		switch {
		case e.marked[l]:
		case !e.marked[l.Not()]:
			if spare--; spare < 0 {
				return 0, false
			}
		case clash != 0:
			return 0, false
		default:
			clash = l
		}
	}
	return clash, true
}

// absorb removes the longer clause, or just its clashing literal, if the rules allow.
func (e *Engine) absorb(longer, shorter clauseID, clash model.Lit) bool {
	switch clashes := clash.Var() != 0; {
	case !clashes && e.rules.Has(Subsume):
		e.begin(Subsume)
		e.remove(longer)
	case clashes && e.rules.Has(Strengthen) && e.size(longer) <= longClause:
		e.begin(Strengthen, clash)
		e.shorten(longer, clash)
	default:
		return false
	}
	e.premises = append(e.premises, shorter)
	e.commit()
	return true
}
