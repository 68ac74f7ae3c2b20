package decimation_test

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/decimation"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// In ∀u1 ∃x2. (u1 ∨ x2) ∧ (u1 ∨ ¬x2) every solution has u1, so BPDU tries ¬u1.
func Example() {
	var b model.Builder
	b.Quantify(model.Forall, 1)
	b.Quantify(model.Exists, 2)
	b.Add(1, 2)
	b.Add(1, -2)
	f := b.Build()
	e, err := decimation.BPDU.New(&model.Problem{Formula: f}, engine.Options{})
	if err != nil {
		panic(err)
	}
	result := new(engine.Tracer).Finish(e)
	fmt.Println(result.Value, f.LitName(result.Witness[0]))
	// Output: false ¬u1
}
