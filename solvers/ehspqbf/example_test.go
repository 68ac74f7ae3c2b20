package ehspqbf_test

import (
	"fmt"
	"strings"

	"github.com/qbfscope/qbfscope/model/qdimacs"
	"github.com/qbfscope/qbfscope/solvers/ehspqbf"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

func Example() {
	problem, _ := qdimacs.Read("copy", strings.NewReader("p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n"))
	e, _ := ehspqbf.Method.New(problem, engine.Options{})
	result := new(engine.Tracer).Finish(e)
	fmt.Println(result.Value, "after", e.Stats().Rewrites, "rewrite and", e.Stats().Decisions, "decisions")
	// Output: true after 1 rewrite and 0 decisions
}
