package sat_test

import (
	"context"
	"errors"
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/internal/qbftest"
	"github.com/qbfscope/qbfscope/solvers/sat"
)

// The arena fills at every stage in turn: while loading, learning and refining.
func TestAFullSolverEndsTheRunWithoutAWrongAnswer(t *testing.T) {
	for _, name := range []string{"cegar", "greedy", "qubos", "williams-pi2"} {
		method, err := solvers.Method(name)
		if err != nil {
			t.Fatal(err)
		}
		failures := 0
		for seed := range uint64(1500) {
			problem := &model.Problem{Formula: qbftest.Random(seed, 12)}
			if solvers.Accepts(method, problem) != nil {
				continue
			}
			sat.LimitArena(t, 1+int(seed%60))
			result, _, err := solvers.Solve(context.Background(), problem, engine.Options{Solver: name})
			switch {
			case err == nil:
				qbftest.CheckResult(t, problem.Formula, result, false)
			case errors.Is(result.Err, sat.ErrFull) && result.Value == model.Unknown:
				failures++
			default:
				t.Fatalf("%s, seed %d: %+v, %v", name, seed, result, err)
			}
		}
		if failures == 0 {
			t.Errorf("%s never filled its solver", name)
		}
	}
}
