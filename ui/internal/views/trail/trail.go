// Package trail is the main view of a search: its trail, its tree and its clauses.
package trail

import (
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views/biases"
	"github.com/qbfscope/qbfscope/ui/internal/views/searching"
)

const biasOption = "biases"

// quickToIndex is the size of formula whose occurrence lists can be built within a frame.
const quickToIndex = 500_000

// quickToSort is the number of constraints that can be gone through in a frame.
const quickToSort = 20_000

// View is the Search tab.
var View = &view.View{
	Name: "Search",
	About: "The trail lists the true literals by decision level: ◆ is decided and → forced. In a clause, ✓ marks a " +
		"true literal and ✗ a false one. In the tree each player needs to win one branch of their own and both of the other's; enter goes to a node's step.",
	Applies: searching.Applies,
	Home:    searching.Applies,
	Explain: explain,
	Layout:  layout,
	Keys:    []view.Key{{Name: "v", Help: "biases", Do: func(s *view.Scene) { s.State.Cycle(biasOption, 2) }}},
}

func layout(s *view.Scene) view.Layout {
	e := searching.Engine(s)
	// Long names need the room that the biases would take.
	roomy := s.Width >= 110 || searching.NameWidth(e.Formula()) <= 5
	withBiases := (roomy && e.Propagator() != nil && !s.Projector) != (s.State.Options[biasOption] == 1)
	var bars view.Layout
	if withBiases {
		bars = biases.Pane(s).Fixed(max(38, s.Width/4))
	}
	if s.Wide() {
		top := view.Beside(trailPane(s, e).Share(2), treePane(s, e).Share(3))
		bottom := view.Beside(clausePane(s, e).Share(1), searching.Analysis(s).Share(1).When(e.Learns()))
		return view.Beside(view.Stack(top, bottom), view.Stack(bars.Share(1).When(withBiases), counters(e).Fixed(9)).Fixed(max(38, s.Width/4)))
	}
	left := clausePane(s, e)
	if s.History.Analysis.Active && len(s.History.Analysis.Steps) > 1 {
		if left = searching.Analysis(s); s.Width < 110 && s.State.Options[biasOption] == 0 {
			bars = view.Layout{}
		}
	}
	bottom := view.Beside(left.Share(1), bars)
	return view.Stack(view.Beside(trailPane(s, e).Share(4), treePane(s, e).Share(5).When(!s.Projector)), bottom)
}

func trailPane(s *view.Scene, e *search.Engine) *view.Pane {
	f, trail := e.Formula(), e.Trail()
	levelWidth, nameWidth := len(fmt.Sprint(e.Level())), searching.NameWidth(f)
	return &view.Pane{
		ID: "trail", Title: fmt.Sprintf("Trail · %s of %s set", rich.Number(len(trail)), rich.Number(f.NumVars())),
		Rows: len(trail), Follow: len(trail) - 1, Empty: "Nothing is assigned.",
		Row: func(place, width int) rich.Line {
			a := e.Assignment(place)
			level, mark, name := rich.Line(nil), rich.Dim.Of("→"), rich.Lit(f, a.Lit)
			if place == e.LevelStart(a.Level) {
				level = rich.Strong.Printf("%d", a.Level)
			}
			if a.Cause == search.Decided || a.Cause == search.SecondBranch {
				mark = rich.Strong.Of("◆")
			}
			if a.Lit.Var() == s.Event.Lit.Var() {
				name = name.As(rich.Accent)
			}
			row := rich.Fill("{} {} {} {} {}", level.Right(levelWidth), mark, rich.Quantifier(f.Quantifier(a.Lit.Var())),
				name.Fit(min(nameWidth, width-levelWidth-12)), searching.Cause(f, a))
			if lits := e.Literals(a.Reason); width-row.Width() > 24 && lits != nil {
				row = rich.Fill("{}  {}", row, rich.Lits(f, lits, rich.Junction(searching.IsCube(a.Reason)), width/4).As(rich.Dim))
			}
			return row
		},
		Var:  func(place int) model.Var { return trail[place].Var() },
		Open: func(s *view.Scene, place int) { searching.OpenConstraint(s, e.Assignment(place).Reason) },
		Find: func(text string, _ int) (int, bool) {
			if l, ok := f.Lookup(text); ok {
				return e.Place(l.Var())
			}
			return 0, false
		},
	}
}

// clausePane lists the input clauses, and after them the learned constraints.
func clausePane(s *view.Scene, e *search.Engine) *view.Pane {
	f, stats := e.Formula(), e.Stats()
	constraint := func(i int) engine.Constraint {
		if i < f.NumClauses() {
			return engine.Constraint{Origin: engine.InputClause, Index: int32(i)}
		}
		return e.Learned(i - f.NumClauses()).Constraint
	}
	nameWidth := 1 + len(fmt.Sprint(max(int64(f.NumClauses()+f.NumTautologies()), stats.LearnedClauses, stats.LearnedCubes)))
	p := &view.Pane{
		ID: "clauses", Title: "Clauses", Rows: f.NumClauses() + e.NumLearned(), Empty: "There are no clauses.",
		Row: func(i, width int) rich.Line {
			return searching.ConstraintRow(s, constraint(i), nameWidth, role(s, e, constraint(i)), width)
		},
		Open: func(s *view.Scene, i int) { searching.OpenConstraint(s, constraint(i)) },
	}
	p.Draw = searching.PrefixLine(f)
	if s.Asking && p.Rows <= quickToSort {
		return openFirst(p, func(i int) bool {
			c := constraint(i)
			settling := model.TruthOf(!searching.IsCube(c))
			return !slices.ContainsFunc(e.Literals(c), func(l model.Lit) bool { return e.Value(l) == settling })
		})
	}
	if i, held := e.LearnedIndex(s.Event.Constraint); held {
		p.Follow = f.NumClauses() + i
	} else if s.Event.Constraint.Origin == engine.InputClause {
		p.Follow = int(s.Event.Constraint.Index)
	} else if l := s.Event.Lit; l != 0 && f.NumLiterals() < quickToIndex && len(f.Occurrences(l.Not())) > 0 {
		p.Follow = int(f.Occurrences(l.Not())[0]) // the first clause that the decision shortens
	}
	return p
}

// openFirst reorders a list, so that a student sees the constraints that still matter.
func openFirst(p *view.Pane, isOpen func(row int) bool) *view.Pane {
	var open, settled []int
	for i := range p.Rows {
		if isOpen(i) {
			open = append(open, i)
		} else {
			settled = append(settled, i)
		}
	}
	order, reordered := append(open, settled...), *p
	reordered.Title += " · open ones first"
	reordered.Row = func(i, width int) rich.Line { return p.Row(order[i], width) }
	reordered.Open = func(s *view.Scene, i int) { p.Open(s, order[i]) }
	return &reordered
}

// role says what part a constraint plays at this step.
func role(s *view.Scene, e *search.Engine, c engine.Constraint) rich.Line {
	if c == s.Event.Constraint {
		if word, ok := map[engine.Kind]string{
			engine.Imply: "unit", engine.Backjump: "unit", engine.Conflict: "conflict", engine.Solution: "solution", engine.Learn: "new",
		}[s.Event.Kind]; ok {
			return rich.Accent.Of("◂ " + word)
		}
	}
	for _, l := range e.Literals(c) {
		if place, assigned := e.Place(l.Var()); assigned && e.Assignment(place).Reason == c {
			return rich.Dim.Of("reason")
		}
	}
	return nil
}

func counters(e *search.Engine) *view.Pane {
	return &view.Pane{Title: "Counters", Draw: func(width, _ int) (lines []rich.Line) {
		stats := e.Stats()
		for _, counter := range []struct {
			name  string
			count int64
		}{
			{"decisions", stats.Decisions}, {"propagations", stats.Propagations}, {"conflicts", stats.Conflicts},
			{"solutions", stats.Solutions}, {"learned clauses", stats.LearnedClauses}, {"learned cubes", stats.LearnedCubes},
			{"restarts", stats.Restarts},
		} {
			lines = append(lines, rich.Spread(rich.Dim.Of(counter.name), rich.Text(rich.Number(counter.count)), width))
		}
		return lines
	}}
}
