package decimation

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

const (
	// pollEvery is how many clauses are handled between two looks at the tracer.
	pollEvery = 1 << 12
	// stretchWork is roughly a millisecond's worth of clause visits.
	stretchWork = 1 << 16
	// longClause is the length from which clauses are counted together.
	longClause = 6
)

// remainder is what an assignment to some universals leaves of a formula.
type remainder struct {
	formula    *model.Formula
	universals []model.Var
	values     []model.Truth // by variable

	indexed   bool      // whether the fields below are set up
	holders   [][]int32 // by universal literal: the clauses that hold it; shared by clones
	clauses   []clauseState
	satisfied int
	lengths   [longClause + 1]int // the open clauses, by the literals that they have left
	visits    int64               // work not yet counted in the statistics
}

// clauseState counts a clause's true literals, and those that are not false.
type clauseState struct{ satisfiers, length int32 }

func newRemainder(f *model.Formula) remainder {
	r := remainder{formula: f, values: make([]model.Truth, f.NumVars()+1)}
	for _, block := range f.Blocks() {
		if block.Quantifier == model.Forall {
			r.universals = append(r.universals, block.Vars...)
		}
	}
	return r
}

// index sets up the counts the first time, and reports false if t stopped that.
func (r *remainder) index(t *engine.Tracer) bool {
	if r.indexed {
		return true
	}
	r.holders, r.clauses = make([][]int32, 2*len(r.values)), make([]clauseState, r.formula.NumClauses())
	for i := range r.clauses {
		if i%pollEvery == pollEvery-1 && t.Stopped() {
			return false
		}
		clause := r.formula.Clause(i)
		for _, l := range clause {
			if r.formula.Universal(l.Var()) {
				r.holders[l] = append(r.holders[l], int32(i))
			}
		}
		r.clauses[i].length = int32(len(clause))
		r.lengths[min(len(clause), longClause)]++
	}
	r.indexed, r.visits = true, r.visits+int64(len(r.clauses))
	return true
}

func (r *remainder) value(l model.Lit) model.Truth {
	if l.Positive() {
		return r.values[l.Var()]
	}
	return -r.values[l.Var()]
}

// openHolders counts the open clauses that hold l.
func (r *remainder) openHolders(l model.Lit) (count int) {
	for _, i := range r.holders[l] {
		if r.clauses[i].satisfiers == 0 {
			count++
		}
	}
	r.visits += int64(len(r.holders[l]) + 1)
	return count
}

// assign makes l true, whether its variable was open or had either value.
func (r *remainder) assign(l model.Lit) {
	switch r.value(l) {
	case model.Unknown:
		r.adjust(l, clauseState{satisfiers: 1})
		r.adjust(l.Not(), clauseState{length: -1})
	case model.False:
		r.adjust(l, clauseState{satisfiers: 1, length: 1})
		r.adjust(l.Not(), clauseState{satisfiers: -1, length: -1})
	}
	r.values[l.Var()] = model.TruthOf(l.Positive())
}

// adjust changes the counts of each clause that holds l.
func (r *remainder) adjust(l model.Lit, by clauseState) {
	for _, i := range r.holders[l] {
		c := &r.clauses[i]
		r.count(*c, -1)
		c.satisfiers, c.length = c.satisfiers+by.satisfiers, c.length+by.length
		r.count(*c, 1)
	}
	r.visits += int64(len(r.holders[l]) + 1)
}

func (r *remainder) count(c clauseState, by int) {
	if c.satisfiers > 0 {
		r.satisfied += by
	} else {
		r.lengths[min(c.length, longClause)] += by
	}
}

// roundFor starts the record of making l true.
func (r *remainder) roundFor(l model.Lit, rule string) Round {
	return Round{Lit: l, Rule: rule, Satisfied: r.openHolders(l), Shortened: r.openHolders(l.Not())}
}
