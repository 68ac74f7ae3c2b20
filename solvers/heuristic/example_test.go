package heuristic_test

import (
	"fmt"
	"log"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
	"github.com/qbfscope/qbfscope/solvers/search"
)

// frequent prefers the variable that occurs most often, and tries it true.
type frequent struct{}

func (frequent) Rate(p heuristic.Position) ([]heuristic.Candidate, error) {
	f, candidates := p.Formula(), p.Eligible()
	for i, candidate := range candidates {
		v := candidate.Lit.Var()
		count := len(f.Occurrences(v.Pos())) + len(f.Occurrences(v.Neg()))
		candidates[i] = heuristic.Candidate{Lit: v.Pos(), Score: float64(count)}
	}
	return candidates, nil
}

func init() {
	heuristic.Register(heuristic.Entry{
		Name:    "example",
		Summary: "the variable that occurs most often, true first",
		New:     func(*model.Formula, engine.Options) heuristic.Heuristic { return frequent{} },
	})
}

// A heuristic is one method and one entry in the table.
func Example() {
	var b model.Builder
	b.Quantify(model.Forall, 1, 2)
	b.Quantify(model.Exists, 3)
	b.Add(2, 3)
	b.Add(-2, -3)
	b.Add(1, -2, 3)
	f := b.Build()

	run, err := search.DPLL.New(&model.Problem{Formula: f}, engine.Options{Heuristic: "example"})
	if err != nil {
		log.Fatal(err)
	}
	tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
		if event.Kind == engine.Decide {
			fmt.Println(event.Rule, "decides", f.LitName(event.Lit), "with score", event.Value)
		}
	}}
	fmt.Println(tracer.Finish(run).Value)
	// Output:
	// example decides u2 with score 3
	// false
}
