package auto_test

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/solvers/auto"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

func Example() {
	problem, _ := input.Parse("copy", "p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n")
	e, _ := auto.Method.New(problem, engine.Options{})
	result := new(engine.Tracer).Finish(e)
	fmt.Println(result.Value, "by", result.Method)
	// Output: true by qcdcl
}
