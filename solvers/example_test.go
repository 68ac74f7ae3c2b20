package solvers_test

import (
	"context"
	"fmt"
	"log"

	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/solvers"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

func ExampleSolve() {
	problem, err := input.Typed("copy", "forall x exists y: x <-> y")
	if err != nil {
		log.Fatal(err)
	}
	result, _, err := solvers.Solve(context.Background(), problem, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Value)
	// Output: true
}

// A tracer sees the steps that the explorer shows.
func ExampleNew() {
	problem, err := input.Parse("guess", "c 1 y\nc 2 x\np cnf 2 2\ne 1 0\na 2 0\n1 -2 0\n-1 2 0\n")
	if err != nil {
		log.Fatal(err)
	}
	e, err := solvers.New(problem, engine.Options{Solver: "dpll", Heuristic: "order"})
	if err != nil {
		log.Fatal(err)
	}
	tracer := engine.Tracer{OnEvent: func(event *engine.Event) { fmt.Println(event.Kind) }}
	fmt.Println(tracer.Finish(e).Value)
	// Output:
	// imply
	// conflict
	// verdict
	// false
}
