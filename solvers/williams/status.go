package williams

import (
	"math"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
)

// Algorithm says which algorithm runs.
func (s *Engine) Algorithm() Algorithm { return s.algorithm }

// Step describes the latest step.
func (s *Engine) Step() Step { return s.step }

// Tree returns the calls so far in preorder, with old ones folded once there are
// many, and the index of the current one. The slice must not be changed.
func (s *Engine) Tree() (nodes []Node, current int) { return s.tree, s.top().node }

// Name returns the name to show for a variable.
func (s *Engine) Name(v model.Var) string {
	if f := s.problem.Formula; f != nil {
		return f.Name(v)
	}
	return [...]string{"x", "u"}[s.Quantifier(v)] + strconv.Itoa(int(s.problem.CSP.Numbers[v]))
}

// Quantifier returns the quantifier of a variable.
func (s *Engine) Quantifier(v model.Var) model.Quantifier {
	if f := s.problem.Formula; f != nil {
		return f.Quantifier(v)
	}
	return s.prefix.quantifier[v]
}

// Constraints returns the number of clauses or constraints in the input.
func (s *Engine) Constraints() int {
	if f := s.problem.Formula; f != nil {
		return f.NumClauses()
	}
	return len(s.problem.CSP.Nogoods)
}

// Remaining returns how many of them are not yet satisfied.
func (s *Engine) Remaining() int {
	if s.current == nil {
		return s.Constraints()
	}
	return s.current.remaining()
}

// Constraint returns what is left of clause or constraint i, as the combination of
// values that it forbids, unless it is satisfied.
func (s *Engine) Constraint(i int) (pairs []model.Pair, open bool) {
	switch {
	case s.current != nil:
		return s.current.constraint(i)
	case s.problem.Formula == nil:
		return s.problem.CSP.Nogoods[i], true
	}
	for _, l := range s.problem.Formula.Clause(i) {
		pairs = append(pairs, pairOf(l.Not()))
	}
	return pairs, true
}

func (s *Engine) blocks() []model.Block {
	if f := s.problem.Formula; f != nil {
		return f.Blocks()
	}
	return s.problem.CSP.Prefix
}

func (s *Engine) domain() int {
	if s.problem.Formula != nil {
		return 2
	}
	return s.problem.CSP.Domain
}

// Bound holds two worst cases for the number of leaves, as logarithms to base 2.
type Bound struct {
	Paper      float64 // the paper's, without its polynomial factor
	BruteForce float64 // one leaf for each assignment
}

// Bound returns the worst cases for the input. They are known from the first step on.
func (s *Engine) Bound() (bound Bound, known bool) { return s.bound, s.current != nil }

func (s *Engine) worstCase(m *meter) Bound {
	n, perVariable := float64(len(s.prefix.order)), math.Log2(float64(s.domain()))
	bound := Bound{BruteForce: n * perVariable}
	switch current := s.current.(type) {
	case *subset:
		delta := s.table.delta
		bound.Paper = float64(s.Constraints()) * max(delta*perVariable, entropy(max(delta, 0.5)))
	case *threeCNF:
		// (φ²/2)ⁿ (2/φ)ᵗ solves the paper's recurrence for t ternary clauses, and gives its table 2.
		bound.Paper = n*math.Log2(math.Phi*math.Phi/2) + float64(current.sizes[3])*math.Log2(2/math.Phi)
	case *pi2:
		clauses, variables := current.twoUniversal(m)
		bound.Paper = float64(variables)*math.Log2(1.840) + float64(s.Constraints()-clauses)*math.Log2(1.415)
	}
	return bound
}

func entropy(p float64) float64 {
	if p == 1 {
		return 0
	}
	return -p*math.Log2(p) - (1-p)*math.Log2(1-p)
}
