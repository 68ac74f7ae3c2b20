package preprocess_test

import (
	"os"
	"strings"

	"github.com/qbfscope/qbfscope/model/qdimacs"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
)

func Example() {
	// ∀1 ∃2,3,4: 2 equals 1, 4 is true, and (2 ∨ 3 ∨ ¬4).
	problem, _ := qdimacs.Read("example", strings.NewReader("p cnf 4 4\na 1 0\ne 2 3 4 0\n1 -2 0\n-1 2 0\n4 0\n2 3 -4 0\n"))
	p := preprocess.New(problem.Formula, preprocess.Only(preprocess.Unit, preprocess.Equality))
	new(engine.Tracer).Finish(p)
	_ = qdimacs.Write(os.Stdout, p.Simplified())
	// Output:
	// p cnf 3 1
	// a 1 0
	// e 3 0
	// 1 3 0
}
