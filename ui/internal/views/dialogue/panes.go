package dialogue

import (
	"slices"
	"sort"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/cegar"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

func (r run) dialoguePane() *view.Pane {
	pane := &view.Pane{ID: "dialogue", Title: "Dialogue", Empty: "Nobody has moved yet.", Rows: r.NumTurns(), Follow: r.NumTurns() - 1}
	if pane.Rows == 0 {
		return pane
	}
	round := rich.Number(r.Turn(pane.Rows - 1).Round)
	pane.Title += " · round " + round
	speakerWidth := r.speaker(len(r.formula.Blocks()) - 1).Width()
	pane.Row = func(i, width int) rich.Line {
		turn := r.Turn(i)
		var number rich.Line
		if i == 0 || r.Turn(i-1).Round != turn.Round {
			number = rich.Dim.Of(rich.Number(turn.Round))
		}
		role := rich.Plain
		if i == pane.Rows-1 {
			role = rich.Accent
		}
		head := rich.Fill("{} {} {} ", number.Right(len(round)), r.speaker(turn.Level).Fit(speakerWidth), role.Of(verbs[turn.Kind]).Fit(8))
		return rich.Concat(head, fitted(width-head.Width(), func(limit int) rich.Line { return r.content(turn, limit) }))
	}
	pane.Open = func(s *view.Scene, i int) {
		turn := r.Turn(i)
		heading := rich.Fill("{} {} ", r.speaker(turn.Level), rich.Text(verbs[turn.Kind]))
		text := rich.Concat(heading, r.content(turn, len(turn.Terms)))
		s.State.Push(func(s *view.Scene) view.Layout {
			return view.List("turn", "Round "+rich.Number(turn.Round), text.Wrap(s.Width-4)).Share(1)
		})
	}
	return pane
}

var verbs = map[cegar.TurnKind]string{
	cegar.Proposal: "proposes", cegar.Answer: "replies", cegar.Stuck: "is stuck", cegar.Improvement: "improves", cegar.Refinement: "learns",
}

// fitted returns the line with the highest limit on its terms that fits a width.
func fitted(width int, line func(limit int) rich.Line) rich.Line {
	const most = 24
	if whole := line(most); whole.Width() <= width {
		return whole
	}
	return line(1 + sort.Search(most-2, func(i int) bool { return line(i+2).Width() > width }))
}

// content is what a turn says after its verb, with at most limit terms spelled out.
func (r run) content(turn cegar.Turn, limit int) rich.Line {
	switch {
	case turn.Kind == cegar.Proposal, turn.Kind == cegar.Answer:
		return r.terms(turn, " ", limit)
	case turn.Kind == cegar.Stuck && turn.Size == 0 && turn.Level == 0:
		return rich.Dim.Of("for good")
	case turn.Kind == cegar.Stuck && turn.Size == 0:
		return rich.Dim.Of("whatever came before")
	case turn.Kind == cegar.Stuck:
		return rich.Concat(rich.Dim.Of("given "), r.terms(turn, " ∧ ", limit))
	case turn.Kind == cegar.Improvement && turn.Size == 0:
		return rich.Dim.Of("to need nothing")
	case turn.Kind == cegar.Improvement:
		return rich.Concat(rich.Dim.Of("to need "), r.terms(turn, " ∧ ", limit))
	case r.quantifier(turn.Level) == model.Exists && turn.Copied > 0:
		return rich.Concat(r.terms(turn, " ∨ ", limit), rich.Dim.Of(" + "+rich.Number(turn.Copied)+" copied"))
	case r.quantifier(turn.Level) == model.Exists:
		return r.terms(turn, " ∨ ", limit)
	case turn.Size == 0:
		return rich.Dim.Of("that every move loses")
	case turn.Gates:
		return rich.Concat(rich.Dim.Of("to avoid "), r.terms(turn, " ∧ ", limit), rich.Dim.Of(" + gates"))
	}
	return rich.Concat(rich.Dim.Of("to avoid "), r.terms(turn, " ∧ ", limit))
}

func (r run) terms(turn cegar.Turn, separator string, limit int) rich.Line {
	var parts []rich.Line
	for _, term := range turn.Terms[:min(limit, len(turn.Terms))] {
		text := rich.Clause(r.formula, term, max(2, limit))
		if len(term) > 1 {
			text = rich.Fill("({})", text)
		}
		parts = append(parts, text)
	}
	if rest := turn.Size - len(parts); rest > 0 && separator == " " {
		parts = append(parts, rich.Dim.Of("and "+rich.Number(rest)+" more"))
	} else if rest > 0 {
		parts = append(parts, rich.Dim.Of(rich.Number(rest)+" more"))
	}
	return rich.Join(parts, rich.Dim.Of(separator))
}

func (r run) clausesPane() *view.Pane {
	f := r.formula
	pane := &view.Pane{ID: "clauses", Title: "Clauses · who satisfies each", Empty: "There are no clauses.", Rows: f.NumClauses()}
	pane.Row = func(i, width int) rich.Line {
		const longest = 10_000 // literals that are worth reading for one mark
		name := rich.Dim.Printf("c%d", f.ClauseNumber(i)).Fit(len(rich.Dim.Printf("c%d", f.ClauseNumber(pane.Rows-1)).String()))
		mark := rich.Dim.Of("…")
		if len(f.Clause(i)) <= longest {
			mark = r.mark(f.Clause(i))
		}
		head := rich.Fill("{} {} ", name, mark)
		return rich.Concat(head, rich.MarkedLits(f, f.Clause(i), " ", r.value, width-head.Width()))
	}
	return pane
}

// mark says which player satisfies a clause.
func (r run) mark(clause []model.Lit) rich.Line {
	for _, q := range []model.Quantifier{model.Exists, model.Forall} {
		if slices.ContainsFunc(clause, func(l model.Lit) bool { return r.value(l) == model.True && r.formula.Quantifier(l.Var()) == q }) {
			return rich.Quantifier(q)
		}
	}
	return rich.Dim.Of("·")
}

func (r run) blocksPane() *view.Pane {
	blocks := r.formula.Blocks()
	row := func(width int, cells ...rich.Line) rich.Line {
		line := cells[0].Fit(max(5, width-23))
		for i, cell := range cells[1:] {
			line = rich.Concat(line, cell.Right([]int{7, 8, 8}[i]))
		}
		return line
	}
	return &view.Pane{
		ID: "blocks", Title: "Players", Rows: len(blocks), Follow: max(0, r.moved-1),
		Draw: func(width, _ int) []rich.Line {
			return []rich.Line{row(width, nil, rich.Text("moves"), rich.Text("learned"), rich.Text("copies")).As(rich.Dim)}
		},
		Row: func(level, width int) rich.Line {
			standing, name := r.Standing(level), r.speaker(level)
			if width > 36 {
				name = rich.Concat(name, rich.Dim.Of(" "+rich.Count(len(blocks[level].Vars), "variable")))
			}
			return row(width, name, count(standing.Moves), count(standing.Refinements), count(int64(standing.Expansions)))
		},
	}
}

func count(n int64) rich.Line {
	if n >= 100_000 {
		return rich.Text(chart.Short(float64(n)))
	}
	return rich.Text(rich.Number(n))
}

// positionPane lists the variables in the order of the prefix, with value and bias.
func (r run) positionPane() *view.Pane {
	blocks := r.formula.Blocks()
	variable := func(i int) model.Var {
		level := 0
		for ; i >= len(blocks[level].Vars); level++ {
			i -= len(blocks[level].Vars)
		}
		return blocks[level].Vars[i]
	}
	pane := &view.Pane{ID: "position", Title: "Position", Rows: r.formula.NumVars(), Var: variable}
	biased := r.Guidance(0) == cegar.ByBias
	if biased {
		pane.Title += " · BP bias, false ◂▸ true"
	}
	pane.Row = func(i, width int) rich.Line {
		v := variable(i)
		value := rich.Dim.Of("open")
		if truth := r.value(v.Pos()); truth != model.Unknown {
			value = rich.Truth(truth)
		}
		line := rich.Fill("{} {} ", rich.Fill("{} {}", r.speaker(r.formula.Depth(v)), rich.Var(r.formula, v)).Fit(width-24), value.Fit(5))
		if biased {
			line = rich.Concat(line, chart.Diverging(r.Propagator().Bias(v).Lean(), 8))
		}
		return line
	}
	return pane
}

func (r run) sizesPane() *view.Pane {
	return &view.Pane{ID: "sizes", Title: "Size of the latest refinements · a shorter one rules out more", Draw: func(width, height int) []rich.Line {
		var sizes []float64
		for i := range r.NumTurns() {
			if turn := r.Turn(i); turn.Kind == cegar.Refinement {
				sizes = append(sizes, float64(turn.Size))
			}
		}
		if len(sizes) == 0 {
			return []rich.Line{rich.Dim.Of("Nothing has been learned yet.")}
		}
		const axis = 6
		sizes = sizes[max(0, len(sizes)-max(1, width-axis)):]
		top := max(1, slices.Max(sizes))
		lines := chart.Columns(sizes, 0, top, height, rich.Accent)
		for i := range lines {
			label := map[int]string{len(lines) - 1: "0 ", 0: rich.Number(int(top)) + " "}[i]
			lines[i] = rich.Concat(rich.Dim.Of(label).Right(axis), lines[i])
		}
		return lines
	}}
}
