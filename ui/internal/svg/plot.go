package svg

import (
	"fmt"
	"math"
	"strings"

	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/paint"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

// The size of a plot, and the room for its labels.
const (
	plotWidth, axesHeight   = 720, 340
	leftMargin, rightMargin = 84, 30
	axesWidth               = plotWidth - leftMargin - rightMargin
	mostMarkedPoints        = 60 // on a joined curve
	mostIntervals           = 6  // between the ticks of an axis
)

// Each series has a mark and a dash of its own, so that they differ without colour.
var (
	marks = []string{
		"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0", "m-3 -3h6v6h-6z", "m0 -4.5l4 7h-8z", "m0 -4.5l4.5 4.5l-4.5 4.5l-4.5 -4.5z", "m0 4.5l4 -7h-8z",
	}
	dashes = []string{"none", "8 4", "2 3", "8 3 2 3"}
)

// Labels are the words of a plot that a terminal has no room for.
type Labels struct {
	Title   string
	Remarks []rich.Line // below the title
	Y       string
}

// axes places the values of a plot on a canvas.
type axes struct {
	*Canvas
	plot      chart.Plot
	low, high chart.Point
	top       float64
}

// Plot returns a plot as a file, with ticks, a grid and a legend.
func Plot(plot chart.Plot, labels Labels) string {
	a := axes{Canvas: &Canvas{}, plot: plot}
	a.low, a.high = plot.Bounds()
	a.top = a.Heading(plotWidth, labels.Title, labels.Remarks...)
	a.grid()
	bottom := a.top + axesHeight
	a.Text(leftMargin+axesWidth/2, bottom+40, Middle, rich.Text(plot.XLabel))
	a.printf(`<g transform="translate(20 %.1f) rotate(-90)">`, a.top+axesHeight/2)
	a.Text(0, 0, Middle, rich.Text(labels.Y))
	a.printf("</g>")
	for i, series := range plot.Series {
		var points []chart.Point
		for _, point := range series.Points {
			points = append(points, a.place(point))
		}
		a.curve(i, points)
	}
	return a.Document(labels.Title, plotWidth, a.legend(bottom+50)+12)
}

func (a axes) place(point chart.Point) chart.Point {
	share := a.plot.Locate(point, a.low, a.high)
	return chart.Point{X: leftMargin + share.X*axesWidth, Y: a.top + (1-share.Y)*axesHeight}
}

func (a axes) grid() {
	bottom := a.top + axesHeight
	for _, value := range evenTicks(a.low.X, a.high.X) {
		x := a.place(chart.Point{X: value}).X
		a.Line(x, bottom, x, bottom+5, rich.Dim)
		a.Text(x, bottom+17, Middle, rich.Dim.Of(chart.Short(value)))
	}
	ticks := evenTicks(a.low.Y, a.high.Y)
	if a.plot.LogY {
		ticks = logTicks(a.low.Y, a.high.Y)
	}
	for _, value := range ticks {
		y := a.place(chart.Point{Y: value}).Y
		a.fill(leftMargin, y-0.5, axesWidth, 1, paint.Ink(rich.Border), 0.4)
		a.Text(leftMargin-8, y, End, rich.Dim.Of(chart.Short(value)))
	}
	a.Line(leftMargin, a.top, leftMargin, bottom, rich.Dim)
	a.Line(leftMargin, bottom, leftMargin+axesWidth, bottom, rich.Dim)
}

// curve draws points of the canvas in the manner of series i.
func (a axes) curve(i int, points []chart.Point) {
	var joined, marked strings.Builder
	for _, point := range points {
		fmt.Fprintf(&joined, "%.1f,%.1f ", point.X, point.Y)
		fmt.Fprintf(&marked, "M%.1f %.1f%s", point.X, point.Y, marks[i%len(marks)])
	}
	ink := paint.Ink(a.plot.Series[i].Role)
	if !a.plot.Scatter {
		a.printf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="2" stroke-dasharray="%s"/>`, joined.String(), ink, dashes[i%len(dashes)])
	}
	if len(points) > 0 && (a.plot.Scatter || len(points) <= mostMarkedPoints) {
		a.printf(`<path d="%s" fill="%s"/>`, marked.String(), ink)
	}
}

// legend lists the named series from the height y on, and returns where it ends.
func (a axes) legend(y float64) float64 {
	const sampleWidth, gap = 32, 8
	x := float64(plotWidth)
	for i, series := range a.plot.Series {
		if series.Name == "" {
			continue
		}
		name := rich.Text(series.Name).Clip(64)
		width := sampleWidth + 3*gap + float64(name.Width())*LetterWidth
		if x+width > plotWidth {
			x, y = leftMargin, y+LineHeight
		}
		a.curve(i, []chart.Point{{X: x, Y: y}, {X: x + sampleWidth, Y: y}})
		a.Text(x+sampleWidth+gap, y, Start, name)
		x += width
	}
	return y + LineHeight/2
}

// evenTicks returns the multiples in a range of 1, 2 or 5 times a power of ten.
func evenTicks(low, high float64) (ticks []float64) {
	const slack = 1e-9
	power := math.Pow(10, math.Floor(math.Log10((high-low)/mostIntervals)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if (high-low)/(factor*power) <= mostIntervals {
			step = factor * power
		}
	}
	first := math.Ceil(low/step - slack)
	for i := range mostIntervals + 1 {
		if multiple := first + float64(i); multiple <= high/step+slack {
			ticks = append(ticks, multiple*step)
		}
	}
	return ticks
}

// logTicks returns powers of ten, unless the range holds fewer than two.
func logTicks(low, high float64) (ticks []float64) {
	const slack = 1e-9
	first, last := int(math.Ceil(math.Log10(low)-slack)), int(math.Floor(math.Log10(high)+slack))
	if last <= first {
		return evenTicks(low, high)
	}
	for exponent := last; exponent >= first; exponent -= 1 + (last-first)/(mostIntervals+2) {
		ticks = append(ticks, math.Pow10(exponent))
	}
	return ticks
}
