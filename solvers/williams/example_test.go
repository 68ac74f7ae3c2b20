package williams_test

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/williams"
)

// Whatever ∀ picks for u1, ∃ copies it into x2.
func Example() {
	var b model.Builder
	b.Quantify(model.Forall, 1)
	b.Quantify(model.Exists, 2)
	b.Add(1, -2)
	b.Add(-1, 2)
	solver, _ := williams.DP.New(&model.Problem{Formula: b.Build()}, engine.Options{})
	result := new(engine.Tracer).Finish(solver)
	fmt.Println(result.Value, "after", solver.Stats().Leaves, "leaves")
	// Output: true after 2 leaves
}
