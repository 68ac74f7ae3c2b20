package preprocess

import "github.com/qbfscope/qbfscope/model"

// unblock removes the clauses that are blocked on an existential variable, or the
// blocked literals of a universal one.
//
// A clause is blocked on l if every clause with ¬l clashes with it on another
// variable that is chosen no later than l. Whenever the clause depends on l, those
// clauses are therefore satisfied already, and l's player may treat l as pure.
func (p *Preprocessor) unblock(item int32) {
	rule := Blocked
	if p.universal(model.Var(item).Pos()) {
		rule = BlockedLiteral
	}
	for _, l := range signs(model.Var(item)) {
		if !p.rules.Has(rule) || p.count[l.Not()] > maxScan {
			continue
		}
		for i, c := range p.occurrences(l) {
			if p.refuted || p.interrupted(i) {
				return
			}
			if p.size(c) > longClause || !p.blockedOn(c, l) {
				continue
			}
			p.begin(rule, l)
			p.premises = append(p.premises, p.occurrences(l.Not())...)
			if rule == Blocked {
				p.repair(l, p.scratch...)
				p.remove(c)
			} else {
				p.repair(l.Not(), p.scratch...)
				p.shorten(c, l)
			}
			p.commit()
		}
	}
}

// blockedOn reports whether c is blocked on l, and leaves its clashing literals in scratch.
func (p *Preprocessor) blockedOn(c clauseID, l model.Lit) bool {
	p.scratch = p.scratch[:0]
	partners := p.occurrences(l.Not())
	p.work += int64(1 + p.size(c)/2)
	for _, k := range p.lits(c) {
		p.marked[k.Not()] = k != l && p.levelOf(k) <= p.levelOf(l)
	}
	blocked := true
	for i, d := range partners {
		clash := p.firstMarked(d)
		if blocked = clash != 0; !blocked {
			partners[0], partners[i] = d, partners[0] // it is likely to stop the next clause too
			break
		}
		p.scratch = append(p.scratch, clash.Not())
	}
	for _, k := range p.lits(c) {
		p.marked[k.Not()] = false
	}
	return blocked
}

func (p *Preprocessor) firstMarked(c clauseID) model.Lit {
	size := min(p.size(c), longClause)
	p.work += int64(1 + size/8)
	for _, l := range p.lits(c)[:size] {
		if p.marked[l] {
			return l
		}
	}
	return 0
}
