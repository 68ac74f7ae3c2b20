package sat_test

import (
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/sat"
)

func Example() {
	x, y := model.Var(1), model.Var(2)
	s := sat.New()
	s.AddClause(x.Pos(), y.Pos())
	s.AddClause(x.Neg(), y.Pos())
	fmt.Println(s.Solve(), s.Value(y.Pos()))
	s.Assume(y.Neg(), x.Pos())
	fmt.Println(s.Solve(), slices.Equal(s.Why(nil), []model.Lit{y.Neg()}))
	// Output:
	// true true
	// false true
}
