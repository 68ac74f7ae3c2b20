package bench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

const (
	cactusHeight  = 16
	shownFailures = 10
)

var curveRoles = []rich.Role{rich.Existential, rich.Universal, rich.True, rich.False, rich.Accent, rich.Plain}

// CurveRole returns the colour for the i-th solver of a plot.
func CurveRole(i int) rich.Role { return curveRoles[i%len(curveRoles)] }

// Lines draws the whole report. Disagreements come last, where they cannot scroll away.
func (r Report) Lines(width int) []rich.Line {
	if len(r.Standings) == 0 {
		return []rich.Line{rich.Text("There are no results.")}
	}
	lines := append([]rich.Line{r.heading(), nil}, r.table()...)
	if slices.ContainsFunc(r.Standings, func(s Standing) bool { return s.Runs < r.Instances }) {
		lines = append(lines, rich.Warning.Of("Not every solver ran on every instance, so the rows are not comparable."))
	}
	if r.Standings[0].Solved > 0 {
		lines = append(lines, nil, rich.Strong.Of("Seconds that each solved instance took, easiest first"))
		lines = append(lines, r.Cactus().Lines(width, cactusHeight)...)
	}
	for i, failure := range r.Failures {
		if i == 0 {
			lines = append(lines, nil)
		}
		if i == shownFailures {
			lines = append(lines, rich.Warning.Of("and "+rich.Count(len(r.Failures)-i, "more error")))
			break
		}
		lines = append(lines, rich.Warning.Printf("error: %s on %s: %s", failure.Solver, failure.Instance, failure.Error))
	}
	for _, answers := range r.Disagreements {
		lines = append(lines, nil, Disagreement(answers...))
	}
	return lines
}

// Disagreement says who gave which answer for one instance.
func Disagreement(answers ...Result) rich.Line {
	var claims []string
	for _, answer := range answers {
		claims = append(claims, answer.Solver+" says "+answer.Answer)
	}
	return rich.False.Printf("!!! DISAGREEMENT on %s: %s", answers[0].Instance, strings.Join(claims, ", "))
}

// Cactus plots, for each setup, the time of its k-th quickest solved run against k.
func (r Report) Cactus() chart.Plot {
	plot := chart.Plot{XLabel: "instances solved", LogY: true}
	for i, s := range r.Standings {
		if s.Solved > 0 {
			plot.Series = append(plot.Series, chart.Series{Name: r.label(s), Role: CurveRole(i), Points: chart.Indexed(s.Times)})
		}
	}
	return plot
}

func (r Report) heading() rich.Line {
	if r.mixesLimits() {
		return rich.Strong.Of(rich.Count(r.Instances, "instance"))
	}
	return rich.Strong.Printf("%s, with %s for each run", rich.Count(r.Instances, "instance"), r.Standings[0].limits())
}

func (r Report) mixesLimits() bool {
	return slices.ContainsFunc(r.Standings, func(s Standing) bool { return s.limits() != r.Standings[0].limits() })
}

func (r Report) label(s Standing) string {
	if r.mixesLimits() {
		return s.Solver + " (" + s.limits() + ")"
	}
	return s.Solver
}

func (s Setup) limits() string {
	if s.WorkLimit > 0 {
		return chart.Short(float64(s.WorkLimit)) + " of work"
	}
	if s.MemoryLimit == 0 {
		return fmt.Sprintf("%g s", s.TimeLimit)
	}
	return fmt.Sprintf("%g s and %v", s.TimeLimit, Bytes(s.MemoryLimit))
}

type column struct {
	title    string
	optional bool // left out when it would be all zeros
	cell     func(Standing) string
}

var columns = []column{
	{"solved", false, func(s Standing) string { return fmt.Sprintf("%d/%d", s.Solved, s.Runs) }},
	{"true", false, func(s Standing) string { return fmt.Sprint(s.True) }},
	{"false", false, func(s Standing) string { return fmt.Sprint(s.False) }},
	{"alone", true, func(s Standing) string { return fmt.Sprint(s.Alone) }},
	{"timeout", true, func(s Standing) string { return fmt.Sprint(s.OutOfTime) }},
	{"memout", true, func(s Standing) string { return fmt.Sprint(s.OutOfMemory) }},
	{"unknown", true, func(s Standing) string { return fmt.Sprint(s.GaveUp) }},
	{"error", true, func(s Standing) string { return fmt.Sprint(s.Failed) }},
	{"total s", false, func(s Standing) string { return fmt.Sprintf("%.2f", s.Seconds) }},
	{"PAR-2", false, func(s Standing) string { return fmt.Sprintf("%.3f", s.PAR2) }},
}

func (r Report) table() []rich.Line {
	rows := make([]rich.Line, 1+len(r.Standings))
	addColumn := func(c column, align func(rich.Line, int) rich.Line, gap int) {
		cells := []rich.Line{rich.Dim.Of(c.title)}
		width := cells[0].Width()
		for _, s := range r.Standings {
			cells = append(cells, rich.Text(c.cell(s)))
			width = max(width, cells[len(cells)-1].Width())
		}
		for i, cell := range cells {
			rows[i] = rich.Concat(rows[i], align(cell, width+gap))
		}
	}
	addColumn(column{title: "solver", cell: r.label}, rich.Line.Fit, 0)
	for _, c := range columns {
		empty := !slices.ContainsFunc(r.Standings, func(s Standing) bool { return c.cell(s) != "0" })
		if !(c.optional && empty) && !(c.title == "alone" && len(r.Standings) == 1) {
			addColumn(c, rich.Line.Right, 2)
		}
	}
	return rows
}

// Line says in short how a job ended.
func (r Result) Line() rich.Line {
	outcome := rich.Warning.Of(string(r.Status))
	if r.Status == Solved {
		outcome = rich.Strong.Of(r.Answer)
	}
	return rich.Concat(outcome.Fit(len(OutOfTime)), rich.Plain.Printf(" %7.2f s  %s  %s", r.Seconds, r.Solver, r.Instance))
}
