package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

func (r *Report) structure() []section {
	sections := []section{{title: r.Name, note: string(r.format), draw: r.drawSize}}
	if r.circuit != nil {
		sections[0].draw = r.drawCircuit
		sections = append(sections, section{title: "Clausal form", note: "prenexed, in Tseitin's encoding", draw: r.drawSize})
	}
	if len(r.blocks) > 0 {
		sections = append(sections, section{title: "Prefix", note: rich.Count(len(r.blocks), "block") + ", outermost first", draw: r.drawPrefix})
	}
	if r.shape != nil {
		sections = append(sections, section{title: "Findings", draw: r.drawFindings})
	}
	return sections
}

// labels is the width of the labels in the first sections.
const labels = 12

func (r *Report) drawCircuit(width int) []rich.Line {
	c := r.circuit
	gates, separator := rich.Number(c.Gates()), ": "
	for i, count := range []int{c.And, c.Or, c.Xor, c.Ite, c.Quantifiers} {
		if count > 0 {
			gates += separator + rich.Number(count) + []string{" and", " or", " xor", " ite", " quantifying"}[i]
			separator = ", "
		}
	}
	form := "prenex"
	if c.Quantifiers > 0 {
		form = "not prenex"
	}
	form += ", " + rich.Count(c.Depth, "gate") + " deep, " + rich.Number(c.Shared) + " shared"
	if c.Gates() > 0 {
		form += fmt.Sprintf(", fan-in %.1f on average and up to %s", c.FanIn.Mean(), rich.Number(c.FanIn.Max()))
	}
	return slices.Concat(entry("variables", labels, rich.Text(rich.Number(c.Variables)), width),
		entry("gates", labels, rich.Text(gates), width), entry("circuit", labels, rich.Text(form), width))
}

func (r *Report) drawSize(width int) []rich.Line {
	s := r.shape
	if s == nil {
		return rich.Warning.Of("There is none: " + r.noShape).Wrap(width)
	}
	variables := rich.Fill("{}: {} {}, {} {}", rich.Text(rich.Number(s.Variables)),
		rich.Text(rich.Number(s.Universals)), rich.Quantifier(model.Forall),
		rich.Text(rich.Number(r.existentials())), rich.Quantifier(model.Exists))
	if int(r.highest) > s.Variables {
		variables = rich.Concat(variables, rich.Dim.Of("; numbered up to "+rich.Number(r.highest)))
	}
	if r.domain > 0 {
		variables = rich.Concat(variables, rich.Text("; each with "+rich.Count(r.domain, "value")))
	}
	clauses := rich.Number(s.Clauses)
	for i, count := range []int{s.Variables, r.existentials(), s.Universals} {
		if count > 0 && (i == 0 || count < s.Variables) {
			clauses += fmt.Sprintf([]string{": %.2f per variable", ", %.2f per ∃", ", %.2f per ∀"}[i], float64(s.Clauses)/float64(count))
		}
	}
	literals := rich.Number(s.Literals)
	if r.boolean() && s.Literals > 0 {
		literals += ": " + percent(float64(s.PositiveLiterals)/float64(s.Literals)) + " positive"
	}
	class := rich.Text(strings.Join(r.classNames(), ", "))
	if class == nil {
		class = rich.Dim.Of("none of the special ones")
	}
	return slices.Concat(entry("variables", labels, variables, width), entry(r.noun()+"s", labels, rich.Text(clauses), width),
		entry("literals", labels, rich.Text(literals), width), entry("class", labels, class, width))
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

func (r *Report) drawPrefix(width int) []rich.Line {
	segments := r.segments()
	inks := []ink{blockInks[model.Exists], blockInks[model.Forall]}
	if r.shape.Free > 0 {
		inks = append(inks, freeInk)
	}
	if crowded(segments, width) {
		inks = append(inks, mixedInk)
	}
	var legend, sizes []rich.Line
	for _, i := range inks {
		legend = append(legend, i.role.Of(i.glyph+" "+strings.TrimSpace(i.name)))
	}
	const ends = 12 // segments named at each end
	for i := 0; i < len(segments); i++ {
		if skipped := len(segments) - 2*ends; i == ends && skipped > 3 {
			sizes, i = append(sizes, rich.Dim.Of("… "+rich.Number(skipped)+" more …")), i+skipped
		}
		sizes = append(sizes, segments[i].role.Of(segments[i].name+rich.Number(segments[i].size)))
	}
	listing, key := rich.Join(sizes, rich.Spaces(1)), rich.Join(legend, rich.Spaces(2))
	if listing.Width()+key.Width()+4 <= width {
		return []rich.Line{prefixBar(segments, width), rich.Spread(listing, key, width)}
	}
	return slices.Concat([]rich.Line{prefixBar(segments, width), key.Right(width)}, listing.Wrap(width))
}

func (r *Report) drawFindings(width int) []rich.Line {
	s := r.shape
	var lines []rich.Line
	var absent []string
	digits := len(rich.Number(max(s.Clauses, s.Variables, s.ReducibleLiterals)))
	add := func(label string, count int, detail string) {
		if count == 0 {
			absent = append(absent, label)
			return
		}
		line := rich.Fill("{} {}  {}", rich.Text(label).Fit(len(r.noun())+15), rich.Strong.Of(rich.Number(count)).Right(digits), rich.Dim.Of(detail))
		lines = append(lines, line.Clip(width))
	}
	for _, f := range r.findings {
		detail := strings.Join(f.examples, " ")
		if f.count > len(f.examples) {
			detail += " …"
		}
		if f.key == "empty_clauses" || f.key == "universal_clauses" {
			detail = "so it is false: " + detail
		}
		add(f.label, f.count, detail)
		if f.key == "reducible_clauses" && f.count > 0 {
			add("reducible universals", s.ReducibleLiterals, "literals that reduction removes")
		}
	}
	if r.boolean() {
		add("tautologies", s.Tautologies, "dropped on reading")
		add("AND gates", s.Gates.And, "")
		add("OR gates", s.Gates.Or, "")
		add("XOR gates", s.Gates.Xor, "")
		add("equivalences", s.Gates.Equivalences, "")
	}
	if s.Components == 1 {
		add("connected components", 1, "")
	} else {
		add("connected components", s.Components, "the largest has "+rich.Count(s.LargestComponent, "variable"))
	}
	if len(absent) > 0 {
		lines = append(lines, rich.Dim.Of("No "+strings.Join(absent, ", ")+".").Wrap(width)...)
	}
	return lines
}

// segment is a stretch of the prefix: a block, or the free variables at its start.
type segment struct {
	ink
	size int
}

// ink is how a kind of variable is drawn and named.
type ink struct {
	glyph, name string
	role        rich.Role
}

var (
	blockInks = [...]ink{model.Exists: {"█", "∃", rich.Existential}, model.Forall: {"░", "∀", rich.Universal}}
	freeInk   = ink{"▒", "free ", rich.Warning}
	mixedInk  = ink{"┊", "both", rich.Dim}
)

func (r *Report) segments() []segment {
	segments := []segment{{freeInk, r.shape.Free}}
	for _, b := range r.blocks {
		segments = append(segments, segment{blockInks[b.quantifier], b.size})
	}
	if r.shape.Free > 0 {
		segments[1].size -= r.shape.Free
	}
	return slices.DeleteFunc(segments, func(s segment) bool { return s.size == 0 })
}

// prefixBar draws segments to scale. While they are few, even the smallest gets a cell.
// Otherwise a cell that stands for variables of several kinds has an ink of its own.
func prefixBar(segments []segment, width int) rich.Line {
	total := 0
	for _, s := range segments {
		total += s.size
	}
	var bar rich.Line
	if !crowded(segments, width) {
		before, spare := 0, width-len(segments)
		for _, s := range segments {
			cells := 1 + (2*(before+s.size)*spare+total)/(2*total) - (2*before*spare+total)/(2*total)
			bar, before = append(bar, s.role.Repeat(s.glyph, cells)...), before+s.size
		}
		return bar
	}
	cells, before := make([]ink, width), 0
	for _, s := range segments {
		for x := before * width / total; x*total < (before+s.size)*width; x++ {
			if cells[x] == (ink{}) || cells[x] == s.ink {
				cells[x] = s.ink
			} else {
				cells[x] = mixedInk
			}
		}
		before += s.size
	}
	for _, c := range cells {
		bar = append(bar, c.role.Of(c.glyph)...)
	}
	return bar
}

func crowded(segments []segment, width int) bool { return len(segments) > width/2 }
