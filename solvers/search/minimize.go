package search

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// minimizeDepth bounds the chains of reasons that minimize follows.
const minimizeDepth = 200

// minimize drops the primary literals, other than latest, that could be resolved away
// without bringing in any new literal.
func (s *Engine) minimize(latest model.Lit) {
	a := &s.analysis
	for _, l := range a.lits {
		if l != latest && s.ranks[l.Var()].player() == a.owner {
			s.isRedundant(l.Var(), 0)
		}
	}
	before := len(a.lits)
	for i := before - 1; i >= 0; i-- {
		if l := a.lits[i]; a.marks[l.Var()] == redundant {
			s.exclude(l)
		}
	}
	a.unmarkAll()
	if len(a.lits) < before {
		s.emitAnalysis(engine.Event{Kind: engine.Reduce, Rule: RuleMinimize, Value: float64(before - len(a.lits))})
		s.reduce()
	}
}

// isRedundant reports whether the reason for a primary variable consists of literals
// that are in the resolvent or redundant themselves.
func (s *Engine) isRedundant(v model.Var, depth int) bool {
	a := &s.analysis
	if a.marks[v] != unmarked {
		return a.marks[v] == redundant
	}
	origin := s.origins[v]
	if origin.reason < firstRef || depth > minimizeDepth || origin.level > 0 && a.perLevel[origin.level] == 0 {
		return false
	}
	s.stats.Work++
	for _, l := range s.store.literals(origin.reason) {
		primary := s.ranks[l.Var()].player() == a.owner
		if l.Var() == v || a.holds(l) && !a.holds(l.Not()) || primary && s.isRedundant(l.Var(), depth+1) {
			continue
		}
		a.mark(v, essential)
		return false
	}
	a.mark(v, redundant)
	return true
}
