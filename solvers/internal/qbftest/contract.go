package qbftest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// CheckResult fails the test if a result contradicts brute force, lacks a reason,
// or has a witness that is not a winning move for the whole outermost block.
// Unknown passes only if the method is incomplete.
func CheckResult(t testing.TB, f *model.Formula, result engine.Result, complete bool) {
	t.Helper()
	truth := Evaluate(f)
	if result.Err != nil || result.Reason == "" || result.Value != truth && (complete || result.Value != model.Unknown) {
		t.Fatalf("got %+v, but the formula is %v:\n%s", result, truth, Text(f))
	}
	if len(result.Witness) == 0 {
		return
	}
	outermost := f.Blocks()[0]
	var assigned []model.Var
	for _, l := range result.Witness {
		assigned = append(assigned, l.Var())
	}
	slices.Sort(assigned)
	if !slices.Equal(assigned, slices.Sorted(slices.Values(outermost.Vars))) ||
		result.Value != model.TruthOf(outermost.Quantifier == model.Exists) ||
		Evaluate(f, result.Witness...) != result.Value {
		t.Fatalf("%v is no witness that the formula is %v:\n%s", result.Witness, result.Value, Text(f))
	}
}

// CheckContract fails the test unless the engines that start makes behave alike with
// and without a listener, and every clone goes on exactly as its original does.
func CheckContract(t testing.TB, start func() engine.Engine) {
	t.Helper()
	silent := start()
	want := new(engine.Tracer).Finish(silent)

	var events []string
	recorder := engine.Tracer{OnEvent: func(event *engine.Event) {
		copied := *event
		copied.Formula = nil
		events = append(events, fmt.Sprint(copied))
	}}
	original := start()
	clones := map[int]engine.Engine{}
	for stretch := 0; ; stretch++ {
		if cloner, ok := original.(engine.Cloner); ok && stretch&(stretch-1) == 0 {
			if clone := cloner.Clone(); clone != nil {
				clones[len(events)] = clone
			}
		}
		if recorder.Advance(original) {
			break
		}
	}
	got := recorder.Conclude(original)
	if got.Value != want.Value || !slices.Equal(got.Witness, want.Witness) || original.Stats() != silent.Stats() {
		t.Fatalf("listening changed the run: %+v %+v, against %+v %+v", got, original.Stats(), want, silent.Stats())
	}
	all := events
	for step, clone := range clones {
		events = nil
		recorder.Finish(clone)
		if !slices.Equal(events, all[step:]) || clone.Stats() != original.Stats() {
			t.Fatalf("the clone taken at step %d went its own way", step)
		}
	}
}
