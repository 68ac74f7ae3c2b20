// Package trail is the main view of a search: its trail, its tree and its clauses.
package trail

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views/biases"
	"github.com/qbfscope/qbfscope/ui/internal/views/searching"
)

const biasOption = "biases"

// View is the Search tab.
var View = &view.View{
	Name: "Search",
	About: "The trail lists the true literals by decision level: ◆ is decided and → forced. In a clause, ✓ marks a " +
		"true literal and ✗ a false one. In the tree each player needs to win one branch of their own and both of the " +
		"other's: ✓ is won by ∃, ✗ by ∀, and ↷ was jumped over. Enter goes to a node's step.",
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
	toggled := s.State.Options[biasOption] == 1
	withBiases := (roomy && e.Propagator() != nil && !s.Projector) != toggled
	sideWidth := max(38, s.Width/4)
	trail, tree := trailPane(s, e), treePane(s, e)
	if s.Wide() {
		top := view.Beside(trail.Share(2), tree.Share(3))
		bottom := view.Beside(clausePane(s, e).Share(1), searching.Analysis(s).Share(1).When(e.Learns()))
		return view.Beside(view.Stack(top, bottom), view.Stack(biasPane(s, withBiases).Share(1).When(withBiases), counters(e).Fixed(9)).Fixed(sideWidth))
	}
	lower := clausePane(s, e)
	if s.History.Analysis.Active && len(s.History.Analysis.Steps) > 1 {
		lower, withBiases = searching.Analysis(s), withBiases && (s.Width >= 110 || toggled)
	} else if width := s.Width * 4 / 7; !withBiases && wantsFullHeight(e.Formula(), width, s.Height) {
		return view.Beside(view.Stack(trail.Share(1), tree.Share(1).When(!s.Projector)), lower.Fixed(width))
	}
	top := view.Beside(trail.Share(4), tree.Share(5).When(!s.Projector))
	return view.Stack(top, view.Beside(lower.Share(1), biasPane(s, withBiases).Fixed(sideWidth).When(withBiases)))
}

// biasPane spares the work of a pane that is not wanted.
func biasPane(s *view.Scene, wanted bool) *view.Pane {
	if !wanted {
		return nil
	}
	return biases.Pane(s)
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
