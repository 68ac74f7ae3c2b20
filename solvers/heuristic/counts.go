package heuristic

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// newCounts ranks each variable once, by the clauses that hold its commoner literal.
// That is what the original VSIDS comes to in a search that learns no clauses.
func newCounts(f *model.Formula, _ engine.Options) Heuristic {
	counts := make([]int32, 2*f.NumVars()+2)
	for i := range f.NumClauses() {
		for _, l := range f.Clause(i) {
			counts[l]++
		}
	}
	r := make(ranking, f.NumVars()+1)
	for v := model.Var(1); int(v) < len(r); v++ {
		commoner := v.Lit(counts[v.Pos()] >= counts[v.Neg()])
		r[v] = Candidate{playersChoice(f, commoner), float64(counts[commoner])}
	}
	return r
}
