package cegar_test

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/solvers/cegar"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

func Example() {
	problem, _ := input.Parse("copy", "c 1 x\nc 2 y\np cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n")
	tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
		if len(event.Lits) > 0 {
			fmt.Println(event.Kind, problem.Formula.LitName(event.Lits[0]))
		}
	}}
	solver, _ := cegar.Method.New(problem, engine.Options{}.With("guide-moves", "off"))
	fmt.Println(tracer.Finish(solver).Value)
	// Output:
	// move ¬x
	// reply ¬y
	// refine ¬x
	// move x
	// reply y
	// refine x
	// true
}
