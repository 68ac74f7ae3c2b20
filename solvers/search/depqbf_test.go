package search

import (
	"context"
	"flag"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/internal/qbftest"
)

var differential = flag.Uint64("differential", 60, "how many formulas to compare with DepQBF")

// depqbf returns DepQBF's verdict, which is unknown if it takes too long.
func depqbf(f *model.Formula) model.Truth {
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
	defer cancel()
	command := exec.CommandContext(ctx, "depqbf")
	command.Stdin = strings.NewReader(qbftest.Text(f))
	output, _ := command.Output() // Its exit status is never zero.
	return map[string]model.Truth{"SAT\n": model.True, "UNSAT\n": model.False}[string(output)]
}

// mutated returns f with a few literals negated or left out.
func mutated(f *model.Formula, seed uint64) *model.Formula {
	random := rand.New(rand.NewPCG(seed, 3))
	return rewritten(f, func(clause []model.Lit) [][]model.Lit {
		switch clause = slices.Clone(clause); random.IntN(60) {
		case 0:
			clause[0] = clause[0].Not()
		case 1:
			clause = clause[1:]
		}
		return [][]model.Lit{clause}
	})
}

// restricted returns f with the given literals true.
func restricted(f *model.Formula, move []model.Lit) *model.Formula {
	return rewritten(f, func(clause []model.Lit) [][]model.Lit {
		if slices.ContainsFunc(clause, func(l model.Lit) bool { return slices.Contains(move, l) }) {
			return nil
		}
		return [][]model.Lit{slices.DeleteFunc(slices.Clone(clause), func(l model.Lit) bool { return slices.Contains(move, l.Not()) })}
	})
}

func TestVerdictsAndWitnessesAgreeWithDepQBF(t *testing.T) {
	if _, err := exec.LookPath("depqbf"); err != nil {
		t.Skip("depqbf is not installed")
	}
	verdicts := map[model.Truth]int{}
	for seed := range *differential {
		f := layered(seed, 30+int(seed%41))
		if seed%3 == 0 {
			f = mutated(f, seed)
		}
		want := depqbf(f)
		if verdicts[want]++; want == model.Unknown {
			continue
		}
		varied := randomOptions(seed).With(keepLearned.Name, "50")
		varied.Heuristic = []string{"vsids", "bph", "order"}[seed/3%3]
		for _, options := range []engine.Options{{}, varied} {
			got := new(engine.Tracer).Finish(start(t, QCDCL, f, options))
			if got.Value != want || got.Witness != nil && depqbf(restricted(f, got.Witness)) == -want {
				t.Fatalf("seed %d, %+v: got %+v, but DepQBF says %v of\n%s", seed, options, got, want, qbftest.Text(f))
			}
		}
	}
	if t.Log(verdicts); verdicts[model.True] == 0 || verdicts[model.False] == 0 {
		t.Fatal("the formulas were not a mix of true and false ones")
	}
}
