package preprocess

import (
	"math"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// innermostExistential returns the deepest level of an existential literal, or −1.
func (x *prefix) innermostExistential(lits []model.Lit) int32 {
	deepest := int32(-1)
	for _, l := range lits {
		if !x.universal(l) {
			deepest = max(deepest, x.levelOf(l))
		}
	}
	return deepest
}

// reduce drops the universals that are chosen after every existential of c.
func (p *Preprocessor) reduce(c clauseID) {
	if p.dead[c] {
		return
	}
	deepest := p.innermostExistential(p.lits(c))
	p.scratch = p.scratch[:0]
	p.begin(Reduce)
	for _, l := range p.lits(c) {
		if p.levelOf(l) <= deepest {
			p.scratch = append(p.scratch, l)
		} else {
			p.subjects = append(p.subjects, l)
			p.repair(l.Not())
		}
	}
	p.replace(c, p.scratch)
	p.commit()
}

// assignUnit makes the literal of a unit clause true, or false if it is the opponent's.
// One that would shorten a long clause waits for others, so that the clause is copied once.
func (p *Preprocessor) assignUnit(c clauseID) {
	if p.dead[c] {
		return
	}
	l := p.lits(c)[0]
	if !p.universal(l) && p.inLongClause(l.Not()) {
		p.notice(assigningChains, c)
		return
	}
	p.begin(Unit, l)
	p.premises = append(p.premises, c)
	if p.universal(l) {
		p.repair(l.Not())
		p.shorten(c, l)
	} else {
		p.assign(l, math.MaxInt)
	}
	p.commit()
}

func (p *Preprocessor) inLongClause(l model.Lit) bool {
	p.work += int64(p.count[l] / 4)
	return slices.ContainsFunc(p.occurrences(l), func(c clauseID) bool { return p.size(c) > longClause })
}

// assignChain applies the waiting unit c, and all other existential units, in one step.
func (p *Preprocessor) assignChain(c clauseID) {
	if p.dead[c] {
		return
	}
	p.begin(Unit)
	var long []clauseID
	for ; c != noClause && !p.refuted && !p.interrupted(len(p.subjects)); c = p.nextUnit() {
		l := p.lits(c)[0]
		p.subjects, p.premises = append(p.subjects, l), append(p.premises, c)
		long = append(long, p.assign(l, longClause)...)
	}
	p.mark(p.subjects, true)
	for _, c := range long {
		if !p.dead[c] {
			p.scratch = slices.DeleteFunc(append(p.scratch[:0], p.lits(c)...), func(k model.Lit) bool { return p.marked[k.Not()] })
			p.replace(c, p.scratch)
		}
	}
	p.mark(p.subjects, false)
	p.commit()
}

// nextUnit takes a live unit clause from the queues, unless a universal one comes first.
func (p *Preprocessor) nextUnit() clauseID {
	for _, t := range [...]task{assigningUnits, assigningChains} {
		queue := &p.planned[t]
		*queue = append(*queue, p.takeNoticed(t)...)
		for len(*queue) > 0 && !p.universal(p.lits((*queue)[0])[0]) {
			c := (*queue)[0]
			if *queue = (*queue)[1:]; !p.dead[c] {
				return c
			}
		}
	}
	return noClause
}

// assignPure gives a variable that has only one sign the value that its player likes.
func (p *Preprocessor) assignPure(item int32) {
	for _, l := range signs(model.Var(item)) {
		if p.count[l] == 0 || p.count[l.Not()] > 0 {
			continue
		}
		p.begin(Pure, l)
		if p.universal(l) {
			l = l.Not()
		}
		p.assign(l, math.MaxInt)
		p.commit()
	}
}

// assign makes l true for good. It leaves the clauses with ¬l that exceed a length to the caller.
func (p *Preprocessor) assign(l model.Lit, length int) (left []clauseID) {
	p.repair(l)
	for _, c := range p.occurrences(l) {
		p.remove(c)
	}
	for i, c := range p.occurrences(l.Not()) {
		if p.interrupted(i) {
			return nil
		}
		if p.size(c) > length {
			left = append(left, c)
		} else {
			p.shorten(c, l.Not())
		}
	}
	return left
}
