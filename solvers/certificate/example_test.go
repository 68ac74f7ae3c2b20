package certificate_test

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/solvers/certificate"
)

func Example() {
	problem, _ := input.Parse("copycat", "p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0\n")
	proof := strings.NewReader("p qrp 2 2\n1 1 2 0 0\n2 -1 -2 0 0\n3 0 1 2 0\nr SAT\n")
	report, err := certificate.Extract(context.Background(), problem.Formula, "proof", proof, os.Stdout)
	fmt.Println(report.Value, err)
	// Output:
	// aag 1 1 0 1 0
	// 2
	// 2
	// i0 1
	// o0 2
	// c
	// Skolem functions: the formula is true. Each symbol is the number of a variable.
	// true <nil>
}
