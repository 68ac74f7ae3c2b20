package cdcl

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomLiterals(random *rand.Rand, variables, count int) (literals []Lit) {
	for range count {
		literals = append(literals, Lit(random.IntN(2*variables)))
	}
	return literals
}

func satisfies(clauses [][]Lit, holds func(Lit) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause []Lit) bool { return !slices.ContainsFunc(clause, holds) })
}

func TestAgreesWithEnumerationAsClausesArrive(t *testing.T) {
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		variables := 1 + random.IntN(10)
		s := New(variables)
		var clauses [][]Lit
		for range 6 * variables {
			clauses = append(clauses, randomLiterals(random, variables, 1+max(random.IntN(4), random.IntN(4))))
			s.Add(clauses[len(clauses)-1]...)
			assumptions := randomLiterals(random, variables, random.IntN(4))
			question := slices.AppendSeq(slices.Clone(clauses), slices.Chunk(assumptions, 1))
			want := false
			for bits := 0; bits < 1<<variables && !want; bits++ {
				want = satisfies(question, func(l Lit) bool { return Lit(bits>>l.variable()&1) != l%2 })
			}
			got, err := s.Solve(t.Context(), assumptions...)
			if err != nil || got != want || got && !satisfies(question, func(l Lit) bool { return !s.Holds(l.not()) }) {
				t.Fatalf("seed %d: got %v, %v for %v, want %v", seed, got, err, question, want)
			}
		}
	}
}

// A wrong "unsatisfiable" is the fault that would let a losing strategy pass.
func TestFindsPlantedSolutionsWhileForgetting(t *testing.T) {
	const variables = 200
	conflicts := 0
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		s := New(variables)
		s.capacity = 10
		var clauses [][]Lit
		// The opposite assignment is planted too, so that no sign gives the solution away.
		planted := func(l Lit) bool { return l%4 == 0 || l%4 == 3 }
		for len(clauses) < 5*variables {
			if clause := randomLiterals(random, variables, 3); planted(clause[0]) != planted(clause[1]) {
				clauses = append(clauses, clause)
				s.Add(clause...)
			}
		}
		if got, err := s.Solve(t.Context()); !got || err != nil || !satisfies(clauses, s.Holds) {
			t.Fatalf("seed %d: got %v, %v", seed, got, err)
		}
		conflicts += s.conflicts
	}
	if conflicts < 5000 {
		t.Errorf("%d conflicts are too few to exercise restarts and forgetting", conflicts)
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(1).Solve(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
