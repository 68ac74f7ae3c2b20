package preprocess

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// watch is a clause in the list of one of its two watched literals.
type watch struct {
	clause  clauseID
	blocker model.Lit // while it is true the clause needs no visit; the other literal of a binary clause
}

// propagator does unit propagation under assumptions. It ignores the prefix, so
// what it finds follows from the matrix alone. Nothing is assigned between items.
type propagator struct {
	binaries, watches [][]watch // by literal
	attached          clauseID  // the clauses before this one are in those lists

	holds                []bool     // by literal
	reason               []clauseID // by variable
	trail                []model.Lit
	binaryHead, longHead int
}

func (g propagator) clone() propagator {
	g.binaries, g.watches = cloneLists(g.binaries), cloneLists(g.watches)
	g.holds, g.reason, g.trail = slices.Clone(g.holds), slices.Clone(g.reason), nil
	return g
}

func (g *propagator) unwatchAll() {
	for l := range g.watches {
		g.binaries[l], g.watches[l] = g.binaries[l][:0], g.watches[l][:0]
	}
	g.attached = 0
}

// attach brings the watch lists up to date. Nothing may be assigned.
func (p *Preprocessor) attach() {
	if lits := len(p.occurs); len(p.holds) < lits {
		p.binaries, p.watches = grown(p.binaries, lits), grown(p.watches, lits)
		p.holds, p.reason = grown(p.holds, lits), grown(p.reason, lits/2)
	}
	for ; int(p.attached) < len(p.clauses) && !p.interrupted(int(p.attached)); p.attached++ {
		c, lists := p.attached, p.watches
		if p.dead[c] || p.size(c) < 2 {
			continue
		}
		if p.size(c) == 2 {
			lists = p.binaries
		}
		a, b := p.lits(c)[0], p.lits(c)[1]
		lists[a], lists[b] = append(lists[a], watch{c, b}), append(lists[b], watch{c, a})
		p.clauses[c].watched = a ^ b
		p.work += 2
	}
}

func (g *propagator) assume(l model.Lit, reason clauseID) {
	g.holds[l], g.reason[l.Var()] = true, reason
	g.trail = append(g.trail, l)
}

// undo takes back all but the first so many assignments.
func (g *propagator) undo(keep int) {
	for _, l := range g.trail[keep:] {
		g.holds[l] = false
	}
	g.trail, g.binaryHead, g.longHead = g.trail[:keep], keep, keep
}

// maxTrail ends a propagation early, so that no one item uses up a budget.
const maxTrail = 2000

// propagate returns a clause that has become false, or noClause. It does without
// one clause, and uses a long clause only when the binary ones yield nothing more.
func (p *Preprocessor) propagate(without clauseID) (conflict clauseID) {
	conflict = noClause
	for conflict == noClause && p.longHead < len(p.trail) && len(p.trail) < maxTrail {
		if p.binaryHead < len(p.trail) {
			p.binaryHead++
			conflict = p.visitBinaries(p.trail[p.binaryHead-1].Not(), without)
		} else {
			p.longHead++
			conflict = p.visitWatches(p.trail[p.longHead-1].Not(), without)
		}
	}
	return conflict
}

func (p *Preprocessor) visitBinaries(falsified model.Lit, without clauseID) (conflict clauseID) {
	list := p.binaries[falsified]
	p.work += int64(1 + len(list)/4)
	for i := 0; i < len(list); i++ {
		switch w := list[i]; {
		case p.holds[w.blocker] || w.clause == without:
		case p.dead[w.clause]:
			list[i] = list[len(list)-1]
			list = list[:len(list)-1]
			p.binaries[falsified] = list
			i--
		case p.holds[w.blocker.Not()]:
			return w.clause
		default:
			p.assume(w.blocker, w.clause)
		}
	}
	return noClause
}

func (p *Preprocessor) visitWatches(falsified model.Lit, without clauseID) (conflict clauseID) {
	conflict = noClause
	list, kept := p.watches[falsified], 0
	p.work += int64(len(list) / 4)
	for _, w := range list {
		if !p.holds[w.blocker] && w.clause != without && conflict == noClause {
			if p.dead[w.clause] {
				continue
			}
			w.blocker = p.clauses[w.clause].watched ^ falsified
			switch {
			case p.holds[w.blocker]:
			case p.rewatch(w, falsified):
				continue
			case p.holds[w.blocker.Not()]:
				conflict = w.clause
			default:
				p.assume(w.blocker, w.clause)
			}
		}
		list[kept] = w
		kept++
	}
	p.watches[falsified] = list[:kept]
	return conflict
}

// rewatch moves a watch, whose blocker is the other watched literal, to a literal that is not false.
func (p *Preprocessor) rewatch(w watch, falsified model.Lit) bool {
	for i, l := range p.lits(w.clause) {
		if !p.holds[l.Not()] && l != w.blocker {
			p.work += int64(1 + i/8)
			p.clauses[w.clause].watched ^= falsified ^ l
			p.watches[l] = append(p.watches[l], w)
			return true
		}
	}
	p.work += int64(1 + p.size(w.clause)/8)
	return false
}

// citeCone makes c a premise, after the clauses that falsified its literals.
func (p *Preprocessor) citeCone(c clauseID) {
	first := len(p.premises)
	p.premises = append(p.premises, c)
	for i := first; i < len(p.premises); i++ {
		for _, l := range p.lits(p.premises[i]) {
			if reason := p.reason[l.Var()]; p.holds[l.Not()] && !p.marked[l] && reason != noClause {
				p.marked[l] = true
				p.premises = append(p.premises, reason)
			}
		}
	}
	for _, premise := range p.premises[first:] {
		p.mark(p.lits(premise), false)
		p.work += int64(p.size(premise))
	}
	slices.Reverse(p.premises[first:])
}
