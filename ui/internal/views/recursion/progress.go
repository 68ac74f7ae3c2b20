package recursion

import (
	"fmt"
	"math"
	"strings"

	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/williams"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

func (r run) leavesPane() *view.Pane {
	return &view.Pane{ID: "leaves", Title: "Leaves against the worst cases · logarithmic scale", Draw: func(width, _ int) []rich.Line {
		bound, known := r.Bound()
		if !known {
			return []rich.Line{rich.Dim.Of("No call has been made yet.")}
		}
		leaves := r.Stats().Leaves
		sofar := math.Log2(float64(leaves))
		scale := max(bound.Paper, bound.BruteForce, sofar, 1) + 1
		bar := func(name, number string, log float64, role rich.Role) rich.Line {
			return rich.Concat(rich.Text(name).Fit(27), role.Of(number).Right(11), rich.Spaces(1),
				chart.Bar(max(log+1, 0)/scale, width-39, role))
		}
		brute := "every assignment, 2ⁿ"
		if !r.boolean() {
			brute = "every assignment, dⁿ"
		}
		return []rich.Line{
			bar("so far", rich.Number(leaves), sofar, rich.Accent),
			bar("bound "+r.boundName(bound), power(bound.Paper), bound.Paper, rich.Plain),
			bar(brute, power(bound.BruteForce), bound.BruteForce, rich.Dim),
		}
	}}
}

func (r run) boundName(bound williams.Bound) string {
	if r.Algorithm() == williams.ThreeCNFSearch {
		return "of the recurrence"
	}
	if r.NumConstraints() == 0 {
		return "of the paper"
	}
	return fmt.Sprintf("%.3fᵐ, m = %s", math.Exp2(bound.Paper/float64(r.NumConstraints())), rich.Number(r.NumConstraints()))
}

// power writes the number with a given logarithm to base 2, however large.
func power(log2 float64) string {
	if log2 < 26 {
		return rich.Number(int(math.Round(math.Exp2(log2))))
	}
	exponent, fraction := math.Modf(log2 * math.Log10(2))
	return fmt.Sprintf("%.1fe%.0f", math.Floor(10*math.Pow(10, fraction))/10, exponent)
}

func (r run) tablePane(status williams.TableStatus) *view.Pane {
	pane := &view.Pane{
		ID: "table", Title: fmt.Sprintf("Table · %s stored · %s", rich.Number(status.Entries), rich.Count(status.Hits, "hit")),
		Rows: status.Entries, Follow: status.Entries - 1,
		Empty: fmt.Sprintf("With δ = %g it takes subproblems of at most %s.", status.Delta, rich.Count(status.Threshold, r.noun())),
	}
	if status.Full {
		pane.Title = "Full " + strings.ToLower(pane.Title)
	}
	kind := r.scene.Event.Kind
	used := kind == engine.Recall || kind == engine.Store
	if used {
		pane.Follow = r.step.Entry
	}
	pane.Row = func(i, width int) rich.Line {
		entry, pointer := r.Entry(i), rich.Spaces(2)
		if used && i == r.step.Entry {
			pointer = rich.Accent.Of("● ")
		}
		hits := mark(entry.Value)
		if entry.Hits > 0 {
			hits = rich.Concat(rich.Dim.Of(rich.Count(entry.Hits, "hit")+" "), hits)
		}
		return rich.Spread(rich.Concat(pointer, r.subproblem(entry, max(1, (width-22)/5))), hits, width)
	}
	return pane
}

// subproblem writes (C, i), with at most limit members of C.
func (r run) subproblem(entry williams.Entry, limit int) rich.Line {
	var labels []string
	for _, i := range entry.Constraints[:min(limit, len(entry.Constraints))] {
		labels = append(labels, r.label(i))
	}
	if rest := len(entry.Constraints) - len(labels); rest > 0 {
		labels = append(labels, "+"+rich.Number(rest))
	}
	return rich.Concat(rich.Text("({"+strings.Join(labels, " ")+"}, "), r.variable(entry.Next), rich.Text(")"))
}

func (r run) countsPane() *view.Pane {
	stats := r.Stats()
	count := func(name string, n int64) rich.Line {
		return rich.Concat(rich.Text(name).Fit(28), rich.Text(rich.Number(n)).Right(14))
	}
	lines := []rich.Line{
		count("branchings", stats.Decisions), count("values set by rules", stats.Propagations),
		count("true leaves", stats.Solutions), count("false leaves", stats.Conflicts),
	}
	switch status, _ := r.Table(); r.Algorithm() {
	case williams.DynamicProgramme:
		lines = append(lines, count("leaves from the table", status.Hits),
			count("bytes in the table", status.Bytes), count("bytes allowed", status.Limit))
	case williams.ThreeCNFSearch:
		lines = append(lines, count("substitutions", stats.Rewrites))
	case williams.Pi2Search:
		lines = append(lines, count("SAT calls", stats.SATCalls))
	}
	return &view.Pane{ID: "counts", Title: "Counts", Draw: func(int, int) []rich.Line { return lines }}
}

// caseName drops what tells the cases of two algorithms apart in a trace.
func caseName(rule williams.Rule) string { return strings.TrimPrefix(string(rule), "∀∃ ") }

var ruleSummaries = map[williams.Rule]string{
	williams.Contradiction:  "a clause is empty: false",
	williams.Truth:          "no clause is left: true",
	williams.Monotone:       "one value is best in any case",
	williams.Stage1:         "many clauses left: just branch",
	williams.Table:          "few left, seen before: look up",
	williams.Stage2:         "few left, new: branch and store",
	williams.Unit:           "a lone literal must hold",
	williams.TwoCNF:         "no 3-clause: solve in linear time",
	williams.RuleA:          "(a ∨ ¬b)(¬a ∨ b): a ≡ b",
	williams.RuleB:          "(a ∨ b)(¬a ∨ b): b holds",
	williams.RuleC:          "a → b → c → a: a ≡ b ≡ c",
	williams.Case1:          "both signs are in 3-clauses",
	williams.Case21:         "one is; the other forces two",
	williams.Case22:         "one is; the other forces one",
	williams.Case31:         "neither is; each forces two",
	williams.Case32:         "neither is; each forces one",
	williams.TrivialFalsity: "a clause is all ∀: false",
	williams.Pi2Case1:       "(∀ ∨ ∀ ∨ ∃): three branches",
	williams.Pi2Case2:       "(∀ ∨ ∃): two branches",
	williams.Pi2Case3:       "(∀ ∨ ∃ ∨ ∃): two branches",
	williams.Pi2Case4:       "no ∀ is left: call SAT",
}

var rulesInOrder = [...][]williams.Rule{
	williams.DynamicProgramme: {
		williams.Contradiction, williams.Truth, williams.Monotone, williams.Stage1, williams.Table, williams.Stage2,
	},
	williams.ThreeCNFSearch: {
		williams.Contradiction, williams.Truth, williams.Unit, williams.Monotone, williams.TwoCNF,
		williams.RuleA, williams.RuleB, williams.RuleC,
		williams.Case1, williams.Case21, williams.Case22, williams.Case31, williams.Case32,
	},
	williams.Pi2Search: {
		williams.Contradiction, williams.Truth, williams.TrivialFalsity, williams.Unit, williams.Monotone,
		williams.Pi2Case1, williams.Pi2Case2, williams.Pi2Case3, williams.Pi2Case4,
	},
}

func (r run) rulesPane() *view.Pane {
	var lines []rich.Line
	for _, rule := range rulesInOrder[r.Algorithm()] {
		name := rich.Text("  " + caseName(rule))
		if rule == r.step.Rule {
			name = rich.Accent.Of("● " + caseName(rule))
		}
		lines = append(lines, rich.Concat(name.Fit(18), rich.Dim.Of(ruleSummaries[rule])))
	}
	return view.List("rules", "Rules and cases", lines)
}
