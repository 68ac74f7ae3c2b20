package belief_test

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// The clauses (x1 ∨ x2) and (¬x2 ∨ x3) have four solutions, and x1 holds in three.
func Example() {
	var b model.Builder
	b.Add(1, 2)
	b.Add(-2, 3)
	p := belief.New(b.Build(), belief.BP, belief.ConfigOf(engine.Options{}))
	var tracer engine.Tracer
	var stats engine.Stats

	status := p.Run(&tracer, &stats)
	fmt.Printf("%v: x1 is true with probability %.2f\n", status, p.Bias(1).Plus)

	p.Fix(model.Var(3).Neg())
	p.Run(&tracer, &stats)
	fmt.Printf("given ¬x3: %.2f\n", p.Bias(1).Plus)
	// Output:
	// converged: x1 is true with probability 0.75
	// given ¬x3: 1.00
}
