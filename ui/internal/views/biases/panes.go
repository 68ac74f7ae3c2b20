package biases

import (
	"fmt"
	"math"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/ui/internal/biasplot"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

func (c column) convergencePane() *view.Pane {
	return &view.Pane{ID: "convergence " + c.name(), Title: c.name() + " largest change (log)", Draw: func(width, height int) []rich.Line {
		if c.propagator == nil {
			return nil
		}
		return biasplot.Convergence(c.propagator).Lines(width, height)
	}}
}

func (b *board) verdictPane(c column) *view.Pane {
	pane := &view.Pane{ID: "verdict " + c.name(), Title: "Verdict of " + c.name()}
	if c.aside {
		pane.Title = c.name() + ", only for comparison"
		if b.own == nil {
			pane.Title = c.name() + " on the whole formula"
		}
	} else if c.exact {
		pane.Title = "BP against counting"
	}
	pane.Draw = func(width, _ int) []rich.Line {
		switch p := c.propagator; {
		case c.exact:
			return b.accuracy(c).Wrap(width)
		case p == nil:
			return rich.Dim.Of("Sweeping in the background…").Wrap(width)
		case p.Sweeps() == 0:
			return rich.Text("No sweep yet. The messages start at random.").Wrap(width)
		default:
			change := rich.Dim.Of("Δ " + biasplot.Figure(p.Changes()[p.Sweeps()-1]))
			return append([]rich.Line{rich.Spread(biasplot.Badge(p.Status()), change, width)}, biasplot.Meaning(p).Wrap(width)...)
		}
	}
	return pane
}

// accuracy compares the first column with the exact one.
func (b *board) accuracy(exact column) rich.Line {
	switch {
	case exact.refusal != nil:
		return rich.Warning.Of("Not counted: " + exact.refusal.Error() + ".")
	case !exact.ready() || !b.columns[0].ready():
		return rich.Dim.Of("Counting in the background…")
	}
	type miss struct {
		v   model.Var
		off float64
	}
	worst := view.Memo(b.scene, "biases accuracy", b.columns[0].version(), func() (worst miss) {
		for v := model.Var(1); int(v) <= b.formula.NumVars(); v++ {
			if off := math.Abs(exact.bias(v).Plus - b.columns[0].bias(v).Plus); off > worst.off {
				worst = miss{v, off}
			}
		}
		return worst
	})
	counted := rich.Text("The clauses have " + rich.Count(int64(exact.marginals.Solutions), "solution") + ".")
	if worst.off < 0.0005 {
		return rich.Fill("{} BP agrees with the count to three decimals.", counted)
	}
	return rich.Fill("{} BP is furthest off for {}, by {}. Once converged it is exact if the factor graph has no cycle.",
		counted, rich.Var(b.formula, worst.v), rich.Strong.Printf("%.3f", worst.off))
}

// mostCurves is as many as the eye can follow.
const mostCurves = 12

// overviewPane shows many variables at once: as curves while they are few, else as a map.
func (b *board) overviewPane() *view.Pane {
	if b.formula.NumVars() < biasplot.ManyVariables && b.hasTrails() {
		pane := &view.Pane{ID: "overview", Title: "P(T) of every variable", Draw: b.drawCurves}
		if b.formula.NumVars() > mostCurves {
			pane.Title = fmt.Sprintf("P(T) of the %d most biased variables", mostCurves)
		}
		return pane
	}
	return &view.Pane{ID: "overview", Title: "All variables, in prefix order", Draw: b.drawMap}
}

func (b *board) drawCurves(width, height int) []rich.Line {
	c, frames := b.columns[0], b.trails()
	plot := chart.Plot{XLabel: "sweep", Span: sweepAxes(c)}
	for _, v := range b.order(byStrengthOverall, false).rows {
		if len(plot.Series) == mostCurves || c.propagator.Value(v.Pos()) != model.Unknown {
			continue
		}
		curve := chart.Series{Role: roleOf(c.bias(v).Lean())}
		for sweep, frame := range frames {
			curve.Points = append(curve.Points, chart.Point{X: float64(sweep + 1), Y: frame[v].Plus})
		}
		plot.Series = append(plot.Series, curve)
	}
	return plot.Lines(width, height)
}

func sweepAxes(c column) []chart.Point {
	return []chart.Point{{X: 1, Y: 0}, {X: float64(biasplot.Horizon(c.propagator.Sweeps())), Y: 1}}
}

// drawMap gives each variable a cell, or else samples them evenly.
func (b *board) drawMap(width, height int) []rich.Line {
	survey, vars := b.survey(b.columns[0]), b.order(byPrefix, false).rows
	legend := rich.Fill("{} true  {} false  {} even", rich.True.Of("▲▴"), rich.False.Of("▼▾"), rich.Dim.Of("·"))
	rows, pitch := max(height-1, 1), 1
	if len(vars) <= width/2*rows {
		pitch = 2
	}
	columns := max(width/pitch, 1)
	stride := max(1, (len(vars)+columns*rows-1)/(columns*rows))
	if stride > 1 {
		legend = rich.Concat(legend, rich.Dim.Of("   one variable in "+rich.Number(stride)))
	}
	grid := rich.NewGrid(width, rows)
	for cell := 0; cell*stride < len(vars); cell++ {
		lean := float64(survey.leans[vars[cell*stride]])
		grid.Set(cell%columns*pitch, cell/columns, heatGlyph(lean), roleOf(lean))
	}
	return append(grid.Lines(), legend)
}

func heatGlyph(lean float64) rune {
	switch {
	case lean > 0.5:
		return '▲'
	case lean > faintLean:
		return '▴'
	case lean < -0.5:
		return '▼'
	case lean < -faintLean:
		return '▾'
	}
	return '·'
}
