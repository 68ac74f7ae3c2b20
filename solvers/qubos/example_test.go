package qubos_test

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/qubos"
)

func Example() {
	problem, _ := input.Typed("example", "exists y forall x: x <-> y")
	solver, _ := qubos.Method.New(problem, engine.Options{})
	tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
		if event.Kind == engine.Rewrite {
			fmt.Println(event.Rule)
		}
	}}
	fmt.Println(tracer.Finish(solver).Value)
	// Output:
	// clausal shortcut
	// complement
	// vacuous
	// false
}
