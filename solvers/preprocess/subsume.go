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

func (p *Preprocessor) rarestVariable(c clauseID) (rarest model.Var) {
	for _, l := range p.lits(c) {
		if rarest == 0 || p.uses(l.Var()) < p.uses(rarest) {
			rarest = l.Var()
		}
	}
	return rarest
}

func (p *Preprocessor) settle(c clauseID) {
	p.longestSettled = max(p.longestSettled, p.size(c))
	home := p.rarestVariable(c)
	p.homes[home] = append(p.homes[home], resident{p.clauses[c].signature, c})
}

// subsume compares a new clause with the others, both ways. Subsumption and
// strengthening leave the matrix the same Boolean function, so the prefix is irrelevant.
func (p *Preprocessor) subsume(c clauseID) {
	if p.dead[c] {
		return
	}
	p.mark(p.lits(c), true)
	if !p.subsumeForward(c) {
		p.settle(c)
		if p.size(c) < p.longestSettled { // those that have yet to settle will find c themselves
			p.subsumeBackward(c)
		}
	}
	p.mark(p.lits(c), false)
}

// subsumeForward looks for an older clause that disposes of the marked clause c.
func (p *Preprocessor) subsumeForward(c clauseID) bool {
	outside := ^p.clauses[c].signature
	for _, l := range p.lits(c) {
		residents := p.homes[l.Var()]
		p.work += int64(1 + len(residents)/4)
		for i := 0; i < min(len(residents), maxScan); i++ {
			switch d := residents[i].clause; {
			case residents[i].signature&outside != 0:
			case p.dead[d]:
				residents[i] = residents[len(residents)-1]
				residents = residents[:len(residents)-1]
				p.homes[l.Var()] = residents
				i--
			case p.size(d) <= p.size(c):
				if clash, ok := p.overlap(d, p.size(d)); ok && p.absorb(c, d, clash.Not()) {
					return true
				}
			}
		}
	}
	return false
}

// subsumeBackward disposes of the clauses that the marked clause c subsumes or shortens.
func (p *Preprocessor) subsumeBackward(c clauseID) {
	rarest, signature := p.rarestVariable(c), p.clauses[c].signature
	if p.uses(rarest) > maxScan && p.size(c) > 2 {
		return
	}
	for _, l := range signs(rarest) {
		p.work += int64(p.count[l] / 2)
		for _, d := range p.occurrences(l) {
			if signature&^p.clauses[d].signature != 0 || d == c || p.size(d) < p.size(c) || p.size(d) > longClause || p.refuted {
				continue
			}
			if clash, ok := p.overlap(d, p.size(c)); ok {
				p.absorb(d, c, clash)
			}
		}
	}
}

// overlap reports whether d shares so many variables with the marked clause, all
// but at most one with the same sign. That one is returned as d has it, or else 0.
func (p *Preprocessor) overlap(d clauseID, shared int) (clash model.Lit, ok bool) {
	p.work += int64(1 + p.size(d)/4)
	spare := p.size(d) - shared
	for _, l := range p.lits(d) {
		switch {
		case p.marked[l]:
		case !p.marked[l.Not()]:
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
func (p *Preprocessor) absorb(longer, shorter clauseID, clash model.Lit) bool {
	switch clashes := clash.Var() != 0; {
	case !clashes && p.rules.Has(Subsume):
		p.begin(Subsume)
		p.remove(longer)
	case clashes && p.rules.Has(Strengthen) && p.size(longer) <= longClause:
		p.begin(Strengthen, clash)
		p.shorten(longer, clash)
	default:
		return false
	}
	p.premises = append(p.premises, shorter)
	p.commit()
	return true
}
