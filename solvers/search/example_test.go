package search_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/search"
)

// sample returns ∃x1 ∀u2 ∃x3 (x1 ∨ x3) (x1 ∨ ¬x3) (¬x1 ∨ u2 ∨ ¬x3) (¬u2 ∨ x3).
func sample() *model.Problem {
	var b model.Builder
	b.Quantify(model.Exists, 1)
	b.Quantify(model.Forall, 2)
	b.Quantify(model.Exists, 3)
	b.Add(1, 3)
	b.Add(1, -3)
	b.Add(-1, 2, -3)
	b.Add(-2, 3)
	return &model.Problem{Formula: b.Build()}
}

var blackboard = engine.Options{Heuristic: "order"}.With(search.Textbook.Name, "on")

func Example() {
	problem := sample()
	run, err := search.QCDCL.New(problem, blackboard)
	if err != nil {
		log.Fatal(err)
	}
	tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
		f, words := problem.Formula, []string{event.Kind.String()}
		switch event.Kind {
		case engine.Decide, engine.Imply:
			words = append(words, f.LitName(event.Lit))
		case engine.Conflict, engine.Learn:
			words = append(words, event.Constraint.Name(f))
		case engine.Solution, engine.Resolve, engine.Reduce:
			for _, l := range event.Lits {
				words = append(words, f.LitName(l))
			}
		}
		fmt.Println(strings.Join(words, " "))
	}}
	fmt.Println(tracer.Finish(run).Reason)
	// Output:
	// decide ¬x1
	// imply x3
	// conflict c2
	// resolve x1
	// learn L1
	// backjump
	// imply x1
	// decide ¬u2
	// imply ¬x3
	// solution x1 ¬u2 ¬x3
	// reduce x1 ¬u2
	// learn K1
	// backjump
	// imply u2
	// imply x3
	// solution x1 u2 x3
	// reduce x1 u2
	// resolve x1
	// reduce
	// verdict
	// Term resolution and existential reduction derived the empty cube.
}

func ExampleProve() {
	run, err := search.Prove(sample(), blackboard, os.Stdout)
	if err != nil {
		log.Fatal(err)
	}
	new(engine.Tracer).Finish(run)
	// Output:
	// p qrp 3 4
	// e 1 0
	// a 2 0
	// e 3 0
	// 1 1 3 0 0
	// 2 1 -3 0 0
	// 3 -1 2 -3 0 0
	// 4 -2 3 0 0
	// 5 1 0 2 1 0
	// 6 1 -2 -3 0 0
	// 7 1 -2 0 6 0
	// 8 1 2 3 0 0
	// 9 1 2 0 8 0
	// 10 1 0 9 7 0
	// 11 0 10 0
	// r SAT
}
