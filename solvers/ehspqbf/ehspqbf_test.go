package ehspqbf_test

import (
	"fmt"
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/ehspqbf"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/internal/qbftest"
)

func TestMatchesBruteForceByThePapersSteps(t *testing.T) {
	rewrites, decisions := map[string]bool{}, 0
	tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
		switch event.Kind {
		case engine.Rewrite:
			rewrites[event.Rule] = true
		case engine.Decide:
			decisions++
		}
	}}
	for seed := range uint64(1500) {
		f := qbftest.Random(seed, 12)
		e, err := ehspqbf.Method.New(&model.Problem{Formula: f}, engine.Options{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		qbftest.CheckWitnessed(t, f, tracer.Finish(e))
	}
	if got := fmt.Sprint(rewrites); got != "map[eqr:true hbr:true reduce:true unit:true]" || decisions == 0 {
		t.Errorf("applied %s, and made %d decisions", got, decisions)
	}
}
