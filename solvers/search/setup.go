package search

import (
	"errors"
	"time"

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
	s.watches.lists = make([]span, len(s.values))
	balance := make([]int32, len(s.ranks)) // positive occurrences less negative ones
	for i := range f.NumClauses() {
		if i%pollEvery == 0 && s.tracer.Stopped() {
			return false
		}
		s.addInputClause(i)
		for _, l := range f.Clause(i) {
			balance[l.Var()] += 1 - 2*int32(l&1)
		}
	}
	s.store.inputEnd = ref(len(s.store.arena))
	s.stats.Work += int64(f.NumClauses())
	s.brancher.setUp(f, s.ranks, balance)
	s.rationPurity()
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

// awaitOccurrences has the formula index its occurrences, and returns false if the run
// is stopped first. On a huge formula that takes too long to go without polling.
func (s *Engine) awaitOccurrences() bool {
	if s.indexed || s.formula.NumClauses() < pollEvery {
		return true
	}
	done := make(chan struct{})
	go func(f *model.Formula) {
		f.Occurrences(0)
		close(done)
	}(s.formula)
	for !s.indexed && !s.tracer.Stopped() {
		select {
		case <-done:
			s.indexed = true
		case <-time.After(time.Millisecond):
		}
	}
	if !s.indexed {
		s.abandon()
	}
	return s.indexed
}
