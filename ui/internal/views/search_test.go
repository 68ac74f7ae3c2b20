package views

import (
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/view/viewtest"
)

// Deciding ¬a, ¬b and ¬c forces d, e and f into a conflict that b has no part in.
// Universal u comes last, so it is reduced away.
const backjumping = `c 1 a
c 2 b
c 3 c
c 4 d
c 5 e
c 6 f
c 7 u
p cnf 7 5
e 1 2 3 4 5 6 0
a 7 0
3 4 0
-4 1 5 0
-4 6 7 0
-5 -6 0
-2 -3 -5 0
`

// atFirst visits the first step of a kind in a textbook search of that formula.
func atFirst(t *testing.T, solver string, kind engine.Kind, visit func(*view.Scene)) {
	t.Helper()
	problem, err := input.Parse("f", backjumping)
	if err != nil {
		t.Fatal(err)
	}
	found := false
	viewtest.Walk(t, problem, engine.Options{Solver: solver, Heuristic: "order"}.With("textbook", "on"), func(s *view.Scene) bool {
		if found = s.Event.Kind == kind; found {
			visit(s)
		}
		return !found
	})
	if !found {
		t.Fatalf("no step is a %v", kind)
	}
}

func expectShown(t *testing.T, name string, s *view.Scene, texts ...string) {
	t.Helper()
	v, _ := Find(name)
	screen := viewtest.Screen(t, v, s) + Sentence(s).String()
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			t.Fatalf("%q is not in\n%s", text, screen)
		}
	}
}

func TestTheTreeShowsWhatABackjumpPassesOver(t *testing.T) {
	atFirst(t, "qcdcl", engine.Backjump, func(s *view.Scene) {
		expectShown(t, "search", s, "╰ ∃ ¬a ", "├ ∃ ¬b  ↷ jumped over", "│ ╰ ∃ ¬c  ✗ ∀ wins", "│   ╰ ✗ conflict c4", "╰ ↶ to level 1: ¬d by L1",
			"Jump back from level 3 to level 1, the earliest at which L1 forces ¬d")
	})
}

func TestTheTreeShowsBothBranchesOfABacktrack(t *testing.T) {
	atFirst(t, "dpll", engine.Backtrack, func(s *view.Scene) {
		expectShown(t, "search", s, "├ ∃ ¬c  ✗ ∀ wins", "╰ ∃ c ", "other branch", "∃ has lost with ¬c")
	})
}

func TestTheCutCrossesTheLanesOfTheLearnedClause(t *testing.T) {
	atFirst(t, "qcdcl", engine.Learn, func(s *view.Scene) {
		expectShown(t, "graph", s, "✂ ∃ ¬a @1", "  ∃ ¬c @3", "✂ ∃ d @3", "│ │   ╰──▸● ", "│ │╌╌╌╌╌╌╌│╌╌╌╌╌╌╌╌╌╌╌╌╌╌ cut: a ∨ ¬d", "✗   conflict")
	})
}

func TestALearnedClauseOpensToItsDerivationLater(t *testing.T) {
	atFirst(t, "qcdcl", engine.Solution, func(s *view.Scene) {
		v, _ := Find("learned")
		s.State.Select("learned", 0)
		view.Arrange(v, s).Open()
		expectShown(t, "learned", s, "Derivation of L1", "with c3   ¬d ∨ [f] ∨ u", "drop      u", "learn L1    a ∨ ¬d")
	})
}
