package decimation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/decimation"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

func (r run) roundsPane() *view.Pane {
	rounds := r.Rounds()
	pane := &view.Pane{
		ID: "rounds", Title: fmt.Sprintf("Rounds · %s of %s fixed", rich.Number(len(rounds)), rich.Count(len(r.Universals()), "universal")),
		Rows: len(rounds), Follow: len(rounds) - 1, Empty: "No universal is fixed yet.",
		Var: func(i int) model.Var { return rounds[i].Lit.Var() },
	}
	if len(r.Universals()) == 0 {
		pane.Empty = "The formula has no universals, so there is nothing to fix."
	}
	pane.Draw = func(width, _ int) []rich.Line {
		dim := rich.Dim.Of
		return []rich.Line{r.roundRow(width, dim("#"), dim("fixed"), func(int) rich.Line { return dim("against bias") }, dim("by"), dim("open"))}
	}
	pane.Row = func(i, width int) rich.Line {
		round, number := rounds[i], rich.Dim.Of(rich.Number(i+1))
		if round.Lit == r.set {
			number = rich.Accent.Of("▸" + rich.Number(i+1))
		}
		bias := func(width int) rich.Line {
			role := rich.True
			if round.Lit.Positive() {
				role = rich.False
			}
			return rich.Concat(rich.Plain.Printf("%.2f ", round.Bias), chart.Bar(round.Bias, width-len("0.00 "), role))
		}
		return r.roundRow(width, number, rich.Lit(r.formula, round.Lit), bias, chooser(round, width >= 60), rich.Text(rich.Number(round.Open)))
	}
	return pane
}

// roundRow puts the cells of a round, or of the heading, in their columns.
func (r run) roundRow(width int, number, lit rich.Line, bias func(width int) rich.Line, by, open rich.Line) rich.Line {
	numberWidth, openWidth := 1+len(rich.Number(len(r.Universals()))), max(5, 1+len(rich.Number(r.formula.NumClauses())))
	byWidth := len("greedy")
	if width >= 60 {
		byWidth = len("BP, 300 sweeps !")
	}
	room := width - numberWidth - byWidth - openWidth - 3
	litWidth := min(room/2-2, 16)
	return rich.Concat(rich.Join([]rich.Line{
		number.Right(numberWidth), lit.Fit(litWidth), bias(room - litWidth).Fit(room - litWidth), by.Fit(byWidth),
	}, rich.Spaces(1)), open.Right(openWidth))
}

// chooser names the rule that chose a round's universal.
func chooser(round decimation.Round, withSweeps bool) rich.Line {
	if round.Sweeps == 0 {
		return rich.Dim.Of(round.Rule)
	}
	line := rich.Text(strings.ToUpper(round.Rule))
	if round.Rule == belief.SP.String() {
		line = line.As(rich.Strong)
	}
	if withSweeps {
		line = rich.Concat(line, rich.Dim.Of(", "+rich.Count(round.Sweeps, "sweep")))
	}
	if round.Status != belief.Converged {
		line = rich.Concat(line, rich.Warning.Of(" ⚠"))
	}
	return line
}

// walkPane charts the local search above the list of finished tries.
func (r run) walkPane() *view.Pane {
	walk, _ := r.Walk()
	history, calls := walk.Open, r.Calls()
	return &view.Pane{
		ID: "tries", Title: "Local search · open clauses",
		Rows: len(calls), Follow: len(calls) - 1, Empty: "No assignment has gone to SAT yet.",
		Draw: func(width, height int) []rich.Line {
			if len(history) == 0 {
				return nil
			}
			open := make([]float64, len(history))
			for i, count := range history {
				open[i] = float64(count)
			}
			plot := chart.Plot{Series: []chart.Series{{Role: rich.Accent, Points: chart.Indexed(open)}}, XLabel: "flips"}
			plot.Span = []chart.Point{{X: float64(max(len(open), 20)), Y: slices.Max(open)}}
			return plot.Lines(width, height*3/5)
		},
		Row: func(i, width int) rich.Line {
			try := rich.Fill("{}  {} open", rich.Dim.Printf("try %d of %d", i+1, r.Tries()), rich.Text(rich.Number(calls[i].Open)))
			return rich.Spread(try, answerOf(calls[i]), width)
		},
	}
}

func answerOf(call decimation.Call) rich.Line {
	return [...]rich.Line{rich.False.Of("✗ unsatisfiable"), rich.Accent.Of("… asking"), rich.True.Of("✓ satisfiable")}[call.Answer+1]
}

// callPane says what the SAT call does and does not prove.
func (r run) callPane() *view.Pane {
	pane := &view.Pane{ID: "call", Title: "SAT call · still to come"}
	text := rich.Dim.Of("Once the values of the universals are settled, a SAT solver gets the open clauses. Unsatisfiable proves the formula false; satisfiable proves nothing.")
	if calls := r.Calls(); len(calls) > 0 {
		last := calls[len(calls)-1]
		pane.Title = "SAT call · " + rich.Count(last.Open, "clause")
		if r.Tries() > 1 {
			pane.Title = fmt.Sprintf("SAT call %d · %s", len(calls), rich.Count(last.Open, "clause"))
		}
		text = rich.Fill("{}. {}", answerOf(last), rich.Text(r.upshot(last.Answer)))
	}
	pane.Draw = func(width, _ int) []rich.Line { return text.Wrap(width) }
	return pane
}

// upshot says what an answer means for the formula.
func (r run) upshot(answer model.Truth) string {
	blocks := r.formula.Blocks()
	switch {
	case answer == model.Unknown:
		return "Unsatisfiable will prove the formula false; satisfiable will prove nothing."
	case len(r.Universals()) == 0 && answer == model.True:
		return "Without universals the formula is then true, but this method only ever reports false or unknown."
	case len(r.Universals()) == 0:
		return "Without universals, that is the same as false."
	case answer == model.True:
		return fmt.Sprintf("That proves nothing: it covers one of the 2^%d assignments of the universals, and any other might refute the formula.", len(r.Universals()))
	case blocks[0].Quantifier == model.Forall && len(blocks) <= 2:
		return "That proves the formula false, and the values of the universals are the witness: a move that the existentials cannot answer."
	}
	return "That proves the formula false: the existentials lose even when they see all universals first, and the real order helps them less."
}
