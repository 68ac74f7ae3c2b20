package search

import (
	"errors"

	"github.com/qbfscope/qbfscope/model"
)

// rank is the place of a variable's block in the prefix, counted so that existential
// blocks are even and universal ones odd.
type rank int32

func (r rank) player() model.Quantifier { return model.Quantifier(r & 1) }

// pollEvery is how many clauses a long pass handles between looks at the tracer.
const pollEvery = 1 << 14

var errTooLarge = errors.New("its clauses and cubes have outgrown the 8 GB that it can address")

// setUp builds the search's own copy of the formula. It returns false if it was stopped.
func (s *Engine) setUp() bool {
	f := s.formula
	s.ranks = make([]rank, f.NumVars()+1)
	for depth, block := range f.Blocks() {
		for _, v := range block.Vars {
			s.ranks[v] = rank(depth) + rank(f.Blocks()[0].Quantifier)
		}
	}
	s.assignment = newAssignment(f.NumVars())
	words := int64(firstRef) + headerSize*int64(f.NumClauses()) + int64(f.NumLiterals())
	if words > maxWords {
		s.fail(errTooLarge)
		return true
	}
	s.store.arena = make([]model.Lit, firstRef, words+words/8)
	occurrences := make([]int32, 2*f.NumVars()+2)
	for i := range f.NumClauses() {
		if i%pollEvery == 0 && s.tracer.Stopped() {
			return false
		}
		s.addInputClause(i)
		for _, l := range f.Clause(i) {
			occurrences[l]++
		}
	}
	s.store.inputEnd = ref(len(s.store.arena))
	s.stats.Work += int64(f.NumClauses())
	s.brancher.setUp(f, s.ranks, occurrences)
	s.proof.open(s.tracer)
	return s.watchAll()
}

func (s *Engine) addInputClause(i int) {
	clause := s.formula.Clause(i)
	c := s.store.add(clause, model.Exists, i)
	var pair pairing
	for _, l := range clause {
		if pair.offer(l, s.ranks[l.Var()], model.Exists) {
			s.store.setWatched(c, pair.primary, pair.partner)
			return
		}
	}
	s.units = append(s.units, c)
}
