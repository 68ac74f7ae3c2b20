package bench

import (
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/solvers/engine"
)

func searched(solver, instance string, status Status, conflicts int64) Result {
	return Result{
		Instance: instance, Setup: Setup{Solver: solver, TimeLimit: 10}, Status: status, Answer: "true",
		Stats: &engine.Stats{Decisions: 10 * conflicts, Conflicts: conflicts, Solutions: 1},
	}
}

func TestSearchIsComparedWithinAMethodOnWhatAllSolved(t *testing.T) {
	const mine = "qcdcl --heuristic=mine"
	report := Summarise([]Result{
		searched("qcdcl", "a", Solved, 1), searched(mine, "a", Solved, 49), searched("dpll", "a", Solved, 0),
		searched("qcdcl", "b", Solved, 999), searched(mine, "b", Solved, 1999),
		searched("qcdcl", "c", Solved, 7), searched(mine, "c", Solved, 7),
		searched("qcdcl", "d", Solved, 5), searched(mine, "d", OutOfTime, 1e6),
		searched("qcdcl --heuristic=broken", "a", Failed, 0),
	})
	want := "Search on the 3 instances that all of these solved solver decisions conflicts solutions wins " +
		"qcdcl 10,070 1,007 3 3 " + mine + " 20,550 2,055 3 1 " +
		mine + " does worst on a: 50 conflicts and solutions, against 2 for the best Seconds"
	if text := textOf(report); len(report.Contests) != 1 || !strings.Contains(text, want) {
		t.Errorf("got %d contests in: %s", len(report.Contests), text)
	}
}
