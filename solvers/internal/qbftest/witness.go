package qbftest

import (
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// CheckWitnessed is [CheckResult] for a complete method that gives a witness whenever
// the outermost player wins.
func CheckWitnessed(t testing.TB, f *model.Formula, result engine.Result) {
	t.Helper()
	CheckResult(t, f, result, true)
	if blocks := f.Blocks(); len(blocks) > 0 && len(result.Witness) == 0 && result.Value == model.TruthOf(blocks[0].Quantifier == model.Exists) {
		t.Fatalf("%+v lacks a witness for\n%s", result, Text(f))
	}
}
