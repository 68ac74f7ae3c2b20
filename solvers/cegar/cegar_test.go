package cegar

import (
	"testing"

	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/internal/qbftest"
)

// variant turns the method's switches on and off by the bits of n.
func variant(n uint64) engine.Options {
	options := engine.Options{Seed: n}
	for bit, setting := range []engine.Setting[bool]{guideSetting, improveSetting, expandSetting} {
		if n>>bit&1 == 1 {
			options = options.With(setting.Name, "off")
		}
	}
	return options
}

func TestMatchesBruteForce(t *testing.T) {
	for seed := range uint64(6000) {
		f := qbftest.Random(seed, 14)
		qbftest.CheckResult(t, f, new(engine.Tracer).Finish(New(f, variant(seed))), true)
	}
}

func TestKeepsTheContract(t *testing.T) {
	for seed := range uint64(100) {
		f := qbftest.Random(seed, 60)
		qbftest.CheckContract(t, func() engine.Engine { return New(f, variant(seed)) })
	}
}
