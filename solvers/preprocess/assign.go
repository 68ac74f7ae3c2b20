package preprocess

import "github.com/qbfscope/qbfscope/model"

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
func (p *Preprocessor) assignUnit(c clauseID) {
	if p.dead[c] {
		return
	}
	l := p.lits(c)[0]
	p.begin(Unit, l)
	p.premises = append(p.premises, c)
	if p.universal(l) {
		p.repair(l.Not())
		p.shorten(c, l)
	} else {
		p.assign(l)
	}
	p.commit()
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
		p.assign(l)
		p.commit()
	}
}

// assign makes l true for good.
func (p *Preprocessor) assign(l model.Lit) {
	p.repair(l)
	for _, c := range p.occurrences(l) {
		p.remove(c)
	}
	for i, c := range p.occurrences(l.Not()) {
		if p.interrupted(i) {
			return
		}
		p.shorten(c, l.Not())
	}
}
