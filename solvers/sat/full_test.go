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
	for _, method := range []string{"cegar", "greedy", "qubos", "williams-pi2"} {
		failures := 0
		for seed := range uint64(1500) {
			f := qbftest.Random(seed, 12)
			sat.LimitArena(t, 1+int(seed%60))
			result, _, err := solvers.Solve(context.Background(), &model.Problem{Formula: f}, engine.Options{Solver: method})
			switch {
			case err != nil && result.Err == nil: // the method does not take this prefix
			case result.Err == nil:
				qbftest.CheckResult(t, f, result, false)
			case errors.Is(result.Err, sat.ErrFull) && result.Value == model.Unknown:
				failures++
			default:
				t.Fatalf("%s, seed %d: %+v", method, seed, result)
			}
		}
		if failures == 0 {
			t.Errorf("%s never filled its solver", method)
		}
	}
}
