package biases

import (
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/ui/internal/biasplot"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

const (
	// trailBudget bounds variables × sweeps for showing every variable's past.
	trailBudget = 1 << 18
	trailWidth  = 24
	gap         = 2
)

// Pane returns the compact form of the view, for other views to embed: the bars of
// the engine's own rule, or else of BP, over a line that charts their convergence.
// The scene must have a formula.
func Pane(s *view.Scene) *view.Pane {
	b := newBoard(s, ownAlone)
	c := b.columns[0]
	pane, table := b.pane(b.order(byPrefix, false), nil)
	pane.Title = "Biases · " + c.title()
	pane.Draw = func(width, height int) []rich.Line {
		lines := []rich.Line{table(width).heading()}
		if c.propagator != nil && height >= 6 {
			const label = "change per sweep "
			lines = append([]rich.Line{rich.Concat(rich.Dim.Of(label), biasplot.ConvergenceSpark(c.propagator, width-len(label)))}, lines...)
		}
		return lines
	}
	return pane
}

func (b *board) listPane(by sorting) *view.Pane {
	var trails [][]belief.Bias
	if b.scene.Wide() && len(b.columns) == 1 {
		trails = b.trails()
	}
	pane, table := b.pane(b.order(by, true), trails)
	if pane.Title = "Biases"; len(b.columns) == 1 {
		pane.Title += " · " + b.columns[0].title()
	}
	if by != byPrefix {
		pane.Title = b.columns[0].name() + " biases · " + by.String()
	}
	pane.Draw = func(width, height int) (lines []rich.Line) {
		t := table(width)
		if len(b.columns) > 1 {
			lines = append(lines, t.across(nil, func(i int) rich.Line { return rich.Strong.Of(b.columns[i].title()) }))
		}
		if b.formula.NumVars() >= biasplot.ManyVariables && height >= 9 {
			lines = append(lines, t.histograms(max(2, min(height/4, 8)))...)
		}
		return append(lines, t.heading())
	}
	return pane
}

// hasTrails reports whether the past of every variable is cheap enough to show.
func (b *board) hasTrails() bool {
	p := b.columns[0].propagator
	return p != nil && b.formula.NumVars()*min(max(p.Sweeps(), 256), p.Config().MaxSweeps) <= trailBudget
}

// trails returns the biases of the first column by sweep and variable, or nil.
func (b *board) trails() [][]belief.Bias {
	if !b.hasTrails() {
		return nil
	}
	return b.history(b.columns[0], "biases trails", "", func() []model.Var {
		vars := make([]model.Var, b.formula.NumVars()+1)
		for v := range vars {
			vars[v] = model.Var(v)
		}
		return vars
	})
}

// pane returns a list of the given rows, and the table that lays it out in a width.
func (b *board) pane(o order, trails [][]belief.Bias) (*view.Pane, func(width int) table) {
	tableFor := func(width int) table { return b.table(width, trails) }
	varAt := func(i int) model.Var { return max(o.rows[i], 0) }
	pane := &view.Pane{
		ID: "biases", Rows: len(o.rows), Var: varAt, Empty: "The formula has no variables.",
		Row: func(i, width int) rich.Line {
			if depth, ok := isHeading(o.rows[i]); ok {
				return biasplot.BlockHeading(b.formula, depth, width)
			}
			return tableFor(width).row(o.rows[i])
		},
		Open: func(s *view.Scene, i int) {
			if v := varAt(i); v != 0 {
				s.State.Push(details(b.formula.Number(v)))
			}
		},
		Find: func(text string, from int) (int, bool) { return b.find(o, text, from) },
	}
	if v := b.subject(); v != 0 {
		pane.Follow = int(o.rowOf[v])
	}
	return pane, tableFor
}

// subject returns the variable that the current step is about, or 0.
func (b *board) subject() model.Var {
	if event := b.scene.Event; event.Formula == b.formula && int(event.Lit.Var()) <= b.formula.NumVars() {
		return event.Lit.Var()
	}
	return 0
}

func (b *board) find(o order, text string, from int) (row int, ok bool) {
	if l, named := b.formula.Lookup(text); named {
		return int(o.rowOf[l.Var()]), true
	}
	for i := range o.rows {
		if row = (from + i) % len(o.rows); o.rows[row] > 0 && strings.Contains(b.formula.GivenName(o.rows[row]), text) {
			return row, true
		}
	}
	return 0, false
}

// table is the columns of the list, fitted to a width.
type table struct {
	*board
	label  int // cells for quantifier, name and value
	gauges []biasplot.Gauge
	trail  int // cells for the past, or 0
	frames [][]belief.Bias
}

func (b *board) table(width int, frames [][]belief.Bias) table {
	t := table{board: b, label: min(b.longestName(), width/4) + len("A  =1 "), frames: frames}
	if width >= 90 && len(b.columns) == 1 && b.hasTrails() && b.scene.Wide() {
		t.trail = trailWidth
		width -= trailWidth + gap
	}
	for _, c := range b.columns {
		t.gauges = append(t.gauges, biasplot.NewGauge((width-t.label+gap)/len(b.columns)-gap, c.kind == belief.SP))
	}
	return t
}

func (b *board) longestName() int {
	return view.Memo(b.scene, "biases names", b.id, func() int { return biasplot.NameWidth(b.formula) })
}

// across puts a label and a cell for each column in their places.
func (t table) across(label rich.Line, cell func(i int) rich.Line) rich.Line {
	cells := make([]rich.Line, len(t.gauges))
	for i, gauge := range t.gauges {
		cells[i] = cell(i).Fit(gauge.Width())
	}
	return rich.Concat(label.Fit(t.label), rich.Join(cells, rich.Spaces(gap)))
}

func (t table) heading() rich.Line {
	line := t.across(nil, func(i int) rich.Line { return t.gauges[i].Heading() })
	if t.trail > 0 {
		line = rich.Concat(line, rich.Spaces(gap), rich.Dim.Of("P(T) sweep by sweep"))
	}
	return line
}

func (t table) histograms(height int) []rich.Line {
	drawn := make([][]rich.Line, len(t.columns))
	for i, c := range t.columns {
		if drawn[i] = make([]rich.Line, height); c.ready() {
			drawn[i] = t.gauges[i].Histogram(&t.survey(c).histogram, height)
		}
	}
	lines := make([]rich.Line, height)
	for y := range lines {
		var label rich.Line
		if y == 0 {
			label = rich.Dim.Of("how many")
		}
		lines[y] = t.across(label, func(i int) rich.Line { return drawn[i][y] })
	}
	return lines
}

func (t table) row(v model.Var) rich.Line {
	name, value := rich.Var(t.formula, v), valueMark(t.value(v.Pos()))
	if v == t.subject() {
		name, value = name.As(rich.Accent), rich.Concat(value.Fit(2), rich.Accent.Of("◂"))
	}
	label := rich.Concat(rich.Quantifier(t.formula.Quantifier(v)), rich.Spaces(1), name.Fit(t.label-len("A  =1 ")), rich.Spaces(1), value)
	fixed := model.Unknown
	if t.own != nil {
		fixed = t.own.Value(v.Pos())
	}
	line := t.across(label, func(i int) rich.Line {
		switch c := t.columns[i]; {
		case fixed != model.Unknown:
			return t.gauges[i].Note("fixed", fixed)
		case !c.ready():
			return t.gauges[i].Note("", model.Unknown)
		default:
			return t.gauges[i].Bias(c.bias(v))
		}
	})
	if t.trail > 0 && fixed == model.Unknown {
		line = rich.Concat(line, rich.Spaces(gap), t.trailOf(v))
	}
	return line
}

// trailOf charts P(T) over the latest sweeps, each in the colour of its lean.
func (t table) trailOf(v model.Var) (line rich.Line) {
	for _, frame := range t.frames[max(0, len(t.frames)-t.trail):] {
		line = append(line, chart.Spark([]float64{frame[v].Plus}, -0.001, 1, roleOf(frame[v].Lean()))...)
	}
	return line
}

// faintLean is too small to have a direction.
const faintLean = 0.05

func roleOf(lean float64) rich.Role {
	switch {
	case lean > faintLean:
		return rich.True
	case lean < -faintLean:
		return rich.False
	}
	return rich.Dim
}

func valueMark(value model.Truth) rich.Line {
	return [...]rich.Line{rich.False.Of("=0"), nil, rich.True.Of("=1")}[value+1]
}
