package search

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// chooseInitialCube picks true literals that together satisfy every input clause.
// It avoids universal ones, which make the cube weak.
func (s *Engine) chooseInitialCube() {
	a := &s.analysis
	a.cube = a.cube[:0]
	for i := range s.formula.NumClauses() {
		s.cover(s.formula.Clause(i))
	}
	a.unmarkAll()
	if len(a.cube) <= readable {
		slices.SortFunc(a.cube, s.inPrefixOrder)
	}
}

// cover makes sure that the cube holds a literal of a satisfied clause.
func (s *Engine) cover(clause []model.Lit) {
	a := &s.analysis
	s.stats.Work++
	var best model.Lit
	for _, l := range clause {
		if s.values[l] != model.True {
			continue
		}
		if a.marks[l.Var()] == inCube {
			return
		}
		if best == 0 || s.coversBetter(l.Var(), best.Var()) {
			best = l
		}
	}
	a.mark(best.Var(), inCube)
	a.cube = append(a.cube, best)
}

// coversBetter prefers inner existentials, which reduction removes, and then early
// universals. The earliest true universal of a clause without a true existential is
// never pure, so analysis can resolve on it or assert it.
func (s *Engine) coversBetter(v, w model.Var) bool {
	switch rv, rw := s.ranks[v], s.ranks[w]; {
	case rv.player() != rw.player():
		return rv.player() == model.Exists
	case rv.player() == model.Exists && rv != rw:
		return rv > rw
	}
	return s.origins[v].place < s.origins[w].place
}
