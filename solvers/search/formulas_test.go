package search

import (
	"math/rand/v2"

	"github.com/qbfscope/qbfscope/model"
)

// sketch is a formula under construction, whose variables are numbered in prefix order.
type sketch struct {
	model.Builder
	random *rand.Rand
	pools  [2][]int32 // the variables of each quantifier
}

func (s *sketch) fresh(q model.Quantifier) int32 {
	v := int32(1 + len(s.pools[0]) + len(s.pools[1]))
	s.Quantify(q, v)
	s.pools[q] = append(s.pools[q], v)
	return v
}

func (s *sketch) signed(v int32) int32 { return v * int32(1-2*s.random.IntN(2)) }

func (s *sketch) pick(q model.Quantifier) int32 {
	if len(s.pools[q]) == 0 {
		q = q.Opponent()
	}
	return s.signed(s.pools[q][s.random.IntN(len(s.pools[q]))])
}

func (s *sketch) pickAny() int32 {
	return s.signed(1 + s.random.Int32N(int32(len(s.pools[0])+len(s.pools[1]))))
}

// gate defines a new existential from earlier variables, now and then only by half or wrongly.
func (s *sketch) gate() {
	a, b, c := s.pickAny(), s.pickAny(), s.pickAny()
	g := s.signed(s.fresh(model.Exists))
	clauses := [][][]int32{
		{{-g, a}, {-g, b}, {g, -a, -b}},
		{{-g, a}, {-g, b}, {-g, c}, {g, -a, -b, -c}},
		{{-g, a, b}, {-g, -a, -b}, {g, -a, b}, {g, a, -b}},
		{{-g, -c, a}, {-g, c, b}, {g, -c, -a}, {g, c, -b}},
	}[s.random.IntN(4)]
	for _, clause := range clauses {
		switch s.random.IntN(40) {
		case 0, 1, 2, 3:
		case 4:
			s.Add(append(clause[1:], s.signed(g))...)
		default:
			s.Add(clause...)
		}
	}
}

// layered returns a formula of 2 to 6 blocks that takes some search to decide: random
// clauses with both kinds of variable, and for odd seeds a circuit beneath them.
func layered(seed uint64, variables int) *model.Formula {
	s := &sketch{random: rand.New(rand.NewPCG(seed, 2))}
	blocks, circuit := 2+s.random.IntN(5), seed%2 == 1
	for i := range variables {
		q := model.Quantifier((blocks - 1 - i*blocks/variables) & 1)
		if circuit && q == model.Exists && i > 2 && s.random.IntN(4) > 0 {
			s.gate()
		} else {
			s.fresh(q)
		}
	}
	density := 1.5 + 3*s.random.Float64()
	if circuit {
		density /= 6
	}
	for range 1 + int(density*float64(len(s.pools[model.Exists]))) {
		s.Add(s.pick(model.Forall), s.pick(model.Exists), s.pick(model.Exists), s.pick(model.Exists))
	}
	return s.Build()
}

// rewritten returns f with each clause replaced by any number of others.
func rewritten(f *model.Formula, replace func(clause []model.Lit) [][]model.Lit) *model.Formula {
	var b model.Builder
	for _, block := range f.Blocks() {
		for _, v := range block.Vars {
			b.Quantify(block.Quantifier, f.Number(v))
		}
	}
	for i := range f.NumClauses() {
		for _, clause := range replace(f.Clause(i)) {
			var numbers []int32
			for _, l := range clause {
				numbers = append(numbers, f.Dimacs(l))
			}
			b.Add(numbers...)
		}
	}
	return b.Build()
}

// withClause returns f, which must have a clause, with one more.
func withClause(f *model.Formula, extra []model.Lit) *model.Formula {
	more := [][]model.Lit{extra}
	return rewritten(f, func(clause []model.Lit) (clauses [][]model.Lit) {
		clauses, more = append(more, clause), nil
		return clauses
	})
}
