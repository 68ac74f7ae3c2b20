package preprocess

import "github.com/qbfscope/qbfscope/model"

// unblock removes the clauses that are blocked on an existential variable, or the
// blocked literals of a universal one.
//
// A clause is blocked on l if every clause with ¬l clashes with it on another
// variable that is chosen no later than l. Whenever the clause depends on l, those
// clauses are therefore satisfied already, and l's player may treat l as pure.
func (e *Engine) unblock(item int32) {
	rule := Blocked
	if e.universal(model.Var(item).Pos()) {
		rule = BlockedLiteral
	}
	for _, l := range signs(model.Var(item)) {
		if !e.rules.Has(rule) || e.count[l.Not()] > maxScan {
			continue
		}
		for i, c := range e.occurrences(l) {
			if e.refuted || e.interrupted(i) {
				return
			}
			if e.size(c) > longClause || !e.blockedOn(c, l) {
				continue
			}
			e.begin(rule, l)
			e.premises = append(e.premises, e.occurrences(l.Not())...)
			if rule == Blocked {
				e.repair(l, e.scratch...)
				e.remove(c)
			} else {
				e.repair(l.Not(), e.scratch...)
				e.shorten(c, l)
			}
			e.commit()
		}
	}
}

// blockedOn reports whether c is blocked on l, and leaves its clashing literals in scratch.
func (e *Engine) blockedOn(c clauseID, l model.Lit) bool {
	e.scratch = e.scratch[:0]
	partners := e.occurrences(l.Not())
	e.work += int64(1 + e.size(c)/2)
	for _, k := range e.lits(c) {
		e.marked[k.Not()] = k != l && e.levelOf(k) <= e.levelOf(l)
	}
	blocked := true
	for i, d := range partners {
		clash := e.firstMarked(d)
		if blocked = clash != 0; !blocked {
			partners[0], partners[i] = d, partners[0] // it is likely to stop the next clause too
			break
		}
		e.scratch = append(e.scratch, clash.Not())
	}
	for _, k := range e.lits(c) {
		e.marked[k.Not()] = false
	}
	return blocked
}

func (e *Engine) firstMarked(c clauseID) model.Lit {
	size := min(e.size(c), longClause)
	e.work += int64(1 + size/8)
	for _, l := range e.lits(c)[:size] {
		if e.marked[l] {
			return l
		}
	}
	return 0
}
