package compare

import (
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/run"
)

// CostWidth is the width of a column of costs.
const CostWidth = 10

// CostHeadings names the figures of [Profile.Costs].
var CostHeadings = []string{"result", "steps", "decisions", "conflicts", "solutions"}

// Costs returns what a run has cost, each at most [CostWidth] wide. Those of a run
// that has not ended are marked as lower bounds.
func (p *Profile) Costs() []rich.Line {
	costs, bound := []rich.Line{rich.Dim.Of("…")}, "≥"
	if p.Ended() {
		costs[0], bound = rich.Truth(p.Result.Value), ""
	} else if p.Result != nil && !p.Stalled() {
		costs[0] = rich.Warning.Of("error")
	}
	for _, n := range []int64{p.Steps, p.Stats.Decisions, p.Stats.Conflicts, p.Stats.Solutions} {
		text := rich.Number(n)
		if n >= 1e6 {
			text = chart.Short(float64(n))
		}
		costs = append(costs, rich.Text(bound+text))
	}
	return costs
}

// CostTable sets the costs of two runs side by side.
func CostTable(names []string, a, b *Profile) []rich.Line {
	row := func(heading string, left, right rich.Line) rich.Line {
		return rich.Concat(rich.Dim.Of(heading).Fit(CostWidth), left.Right(CostWidth), right.Right(CostWidth))
	}
	lines := []rich.Line{row("", rich.Strong.Of(names[0]), rich.Strong.Of(names[1]))}
	for i, heading := range CostHeadings {
		lines = append(lines, row(heading, a.Costs()[i], b.Costs()[i]))
	}
	return lines
}

// Report is a comparison to print.
type Report struct {
	Plans    [2]run.Plan
	Profiles [2]*Profile
}

// Lines returns the comparison as text.
func (r Report) Lines(width int) []rich.Line {
	names, a, b := []string{"run 1", "run 2"}, r.Profiles[0], r.Profiles[1]
	var lines []rich.Line
	for i, name := range names {
		lines = append(lines, rich.Fill("{}  {}", rich.Strong.Of(name), rich.Text(Label(r.Plans[i], r.Plans[0]))))
	}
	lines = append(lines, rich.Dim.Of("both   "+strings.Join(settings(inEffect(r.Plans[0].Options, r.Plans[:]...)), " · ")))
	lines = append(append(append(lines, nil), CostTable(names, a, b)...), nil)
	if index, differ := Diverge(a, b); differ {
		lines = append(lines, rich.Plain.Printf("They first differ at decision %d:", index+1))
		for i, p := range r.Profiles {
			d := p.Decisions[index]
			lines = append(lines, rich.Fill("  {} decides {} {}", rich.Text(names[i]), rich.Player(d.Quantifier).Of(d.Name),
				rich.Plain.Printf("at level %d, step %d", d.Level, d.Step)))
		}
	} else if shared := min(len(a.Decisions), len(b.Decisions)); shared > 0 {
		lines = append(lines, rich.Text("They do not differ in the "+rich.Count(shared, "decision")+" compared."))
	} else {
		lines = append(lines, rich.Text("They do not differ in a decision, since at least one of them decides no literal."))
	}
	if a.Stats.Decisions+b.Stats.Decisions == 0 { // the plot would have no width
		return lines
	}
	lines = append(lines, nil, rich.Strong.Of(Measures[0].Title))
	return append(lines, Measures[0].Plot(names, a, b).Lines(width, 12)...)
}

// Summary is a comparison as JSON.
type Summary struct {
	Runs       []RunSummary `json:"runs"`
	Divergence *Divergence  `json:"divergence"` // null if no decision differs
}

// RunSummary is one run of a [Summary].
type RunSummary struct {
	engine.Options
	Result string       `json:"result"`
	Steps  int64        `json:"steps"`
	Stats  engine.Stats `json:"stats"`
	Curve  []Sample     `json:"curve"`
}

// Divergence is the first decision that differs, counted from 1, in each of the runs.
type Divergence struct {
	Decision int      `json:"decision"`
	Steps    [2]int64 `json:"steps"`
	Literals [2]int32 `json:"literals"`
}

// Summary returns the comparison for JSON.
func (r Report) Summary() (summary Summary) {
	for i, p := range r.Profiles {
		value := model.Unknown
		if p.Ended() {
			value = p.Result.Value
		}
		options := inEffect(r.Plans[i].Options, r.Plans[i])
		options.Heuristic = r.Plans[i].Heuristic()
		summary.Runs = append(summary.Runs, RunSummary{options, value.String(), p.Steps, p.Stats, p.Curve})
	}
	if index, differ := Diverge(r.Profiles[0], r.Profiles[1]); differ {
		a, b := r.Profiles[0].Decisions[index], r.Profiles[1].Decisions[index]
		summary.Divergence = &Divergence{index + 1, [2]int64{a.Step, b.Step}, [2]int32{a.Literal, b.Literal}}
	}
	return summary
}
