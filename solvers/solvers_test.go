package solvers

import (
	"testing"

	"github.com/qbfscope/qbfscope/samples"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
)

func TestOnePreprocessorWithTheRulesAskedFor(t *testing.T) {
	problem, err := samples.Load("toy")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		solver, list string
		want         preprocess.Rules
	}{
		{"qcdcl", "", preprocess.None},
		{"qcdcl", "none", preprocess.None},
		{"qcdcl", "unit", preprocess.Only(preprocess.Unit)},
		{"qcdcl", "-hbr", preprocess.All &^ preprocess.Only(preprocess.HyperBinary)},
		{"ehspqbf", "-hbr", preprocess.Only(preprocess.Unit, preprocess.Reduce, preprocess.Equality)},
		{"auto", "unit", preprocess.None}, // it has yet to give its own a turn
	} {
		e, err := New(problem, engine.Options{Solver: c.solver, Preprocess: c.list})
		if err != nil {
			t.Fatal(err)
		}
		got := preprocess.None
		if front, found := engine.Find[*preprocess.Engine](e); found {
			got = front.Rules()
		}
		if got != c.want {
			t.Errorf("%s with %q starts with the rules %v, want %v", c.solver, c.list, got, c.want)
		}
	}
}
