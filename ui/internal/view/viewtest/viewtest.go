// Package viewtest draws views in tests.
package viewtest

import (
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// Walk runs a method and visits the scene at step 0 and at every later step, as in
// a window of 80×24, until visit returns false.
func Walk(t *testing.T, problem *model.Problem, options engine.Options, visit func(*view.Scene) bool) {
	t.Helper()
	e, err := solvers.New(problem, options)
	if err != nil {
		t.Fatal(err)
	}
	scene := &view.Scene{
		Problem: problem, Options: options, Engine: e, Event: &engine.Event{Formula: e.Formula()},
		Width: 80, Height: 18, State: &view.State{}, Jobs: view.NewJobs(t.Context(), nil),
	}
	going := visit(scene)
	tracer := engine.Tracer{
		ShouldStop: func() bool { return !going },
		OnEvent: func(event *engine.Event) {
			if going {
				scene.Event, scene.Step = event, scene.Step+1
				going = visit(scene)
			}
		},
	}
	tracer.Finish(e)
}

// Screen returns the panes of v as text. It fails the test if they use a symbol
// that --ascii has no stand-in for.
func Screen(t *testing.T, v *view.View, scene *view.Scene) string {
	t.Helper()
	var screen strings.Builder
	for _, line := range view.Arrange(v, scene).Lines() {
		screen.WriteString(line.String() + "\n")
	}
	for _, r := range screen.String() {
		if r != '?' && r != '\uFFFD' && rich.ASCII(string(r)) == "?" {
			t.Fatalf("%s draws %q, which has no ASCII form", v.Name, r)
		}
	}
	return screen.String()
}
