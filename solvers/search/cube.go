package search

import (
	"slices"
	"sync/atomic"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/search/internal/blocked"
)

// gates is what the search knows about the circuit behind the clauses.
type gates struct {
	*blocked.Decomposition // nil until the first cube that relies on it
	// found is shared by all clones, so that a replay need not look for it again.
	found *atomic.Pointer[blocked.Decomposition]
}

// usesGates reports whether the coming cube may leave out gates. Finding them is put
// off until the search has done enough work to make it worth the trouble.
func (s *Engine) usesGates() bool {
	const maxLiterals, headStart = 3_000_000, 400_000
	literals := int64(s.formula.NumLiterals())
	if !s.settings.gateCubes || literals > maxLiterals || s.stats.Work+headStart < 20*literals || !s.awaitOccurrences() {
		return false
	}
	if g := &s.gates; g.Decomposition == nil {
		if g.Decomposition = g.found.Load(); g.Decomposition == nil {
			g.Decomposition = blocked.Decompose(s.formula, s.tracer.Stopped)
		}
		if !s.tracer.Stopped() {
			g.found.Store(g.Decomposition)
		}
		s.stats.Work += g.Work
	}
	return true
}

// chooseInitialCube picks cheap true literals that together satisfy every input clause,
// or every one that matters. It returns the rule for the Solution event.
func (s *Engine) chooseInitialCube() (rule string) {
	a := &s.analysis
	a.cube = a.cube[:0]
	s.priceLiterals()
	if s.usesGates() {
		s.priceGates()
		s.coverFromRoots()
		rule = RuleGates
	} else {
		for i := range s.formula.NumClauses() {
			s.cover(s.formula.Clause(i))
		}
	}
	a.unmarkAll()
	if len(a.cube) <= readable {
		slices.SortFunc(a.cube, s.inPrefixOrder)
	}
	return rule
}

// The prices of literals in a cube. A pure universal has no reason to resolve with, and
// is never needed: each of its clauses was satisfied before it was assigned.
const (
	outerExistentialPrice = 0.01
	highestPrice          = 1e30
	prohibitivePrice      = 1e35
)

// priceLiterals says how much each true literal would weaken a cube. Universals cost
// most, and more the later they came. Existentials cost less the further in they lie,
// since reduction is then likelier to remove them.
func (s *Engine) priceLiterals() {
	prices, innermost := s.analysis.prices, rank(len(s.formula.Blocks())-1)
	for _, l := range s.trail {
		switch v := l.Var(); {
		case s.ranks[v].player() == model.Exists:
			prices[v] = outerExistentialPrice * float32(max(0, innermost-s.ranks[v])) / float32(innermost+1)
		case s.origins[v].reason == byPurity:
			prices[v] = prohibitivePrice
		default:
			prices[v] = float32(1 + s.origins[v].level)
		}
	}
}

// priceGates adds to the price of each gate that of the inputs which justify its value.
func (s *Engine) priceGates() {
	prices := s.analysis.prices
	for _, guarded := range slices.Backward(s.gates.Guarded) {
		if s.values[guarded.Lit] != model.False {
			continue
		}
		cheapest := float32(highestPrice)
		for _, l := range s.formula.Clause(int(guarded.Clause)) {
			if s.values[l] == model.True && prices[l.Var()] < cheapest {
				cheapest = prices[l.Var()]
			}
		}
		gate := guarded.Lit.Var()
		prices[gate] = min(highestPrice, prices[gate]+cheapest)
	}
	s.stats.Work += int64(len(s.gates.Guarded) / 2)
}

// coverFromRoots covers the roots, and the definition of each gate that this brings in.
func (s *Engine) coverFromRoots() {
	a, justified := &s.analysis, 0
	for _, root := range s.gates.Roots {
		s.cover(s.formula.Clause(int(root)))
		for ; justified < len(a.cube); justified++ {
			for _, i := range s.gates.NeededBy(a.cube[justified]) {
				s.cover(s.formula.Clause(int(i)))
			}
		}
	}
}

// cover makes sure that the cube holds a literal of a satisfied clause.
func (s *Engine) cover(clause []model.Lit) {
	a := &s.analysis
	s.stats.Work++
	var cheapest model.Lit
	for _, l := range clause {
		if s.values[l] != model.True {
			continue
		}
		if a.marks[l.Var()] == inCube {
			return
		}
		if cheapest == 0 || a.prices[l.Var()] < a.prices[cheapest.Var()] {
			cheapest = l
		}
	}
	a.mark(cheapest.Var(), inCube)
	a.cube = append(a.cube, cheapest)
}
