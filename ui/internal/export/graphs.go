package export

import (
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/ui/internal/implication"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

const (
	maxImplicationEdges = 600
	maxFactorNodes      = 300
	maxFactorEdges      = 800
)

func implicationGraph(j job) (*diagram, error) {
	s, err := j.search("implication graph")
	if err != nil {
		return nil, err
	}
	g := implication.Of(s, &j.now.History.Analysis)
	if len(g.Nodes) == 0 {
		return nil, fmt.Errorf("there is no implication graph at step %d, where nothing is assigned; choose a later step", j.now.Step)
	}
	d := &diagram{
		arrangement: layered, title: j.title("Implication graph"),
		legend: "Square: ∀. Round: ∃. Thick: a decision. @ gives the level, and then comes the reason.",
	}
	cut := g.Cut >= 0 && s.Learns()
	for i, n := range g.Nodes {
		drawn := assignmentNode(g, n)
		drawn.shaded = drawn.shaded || cut && i >= g.Cut
		d.add(drawn)
		for _, parent := range n.Parents {
			e := edge{from: parent, to: i, role: rich.Dim}
			if cut && parent < g.Cut && i >= g.Cut && g.Nodes[parent].OnCut {
				e.role, e.dashed = rich.Accent, true
			}
			d.edges = append(d.edges, e)
		}
	}
	if cut {
		d.legend += " The analysis has passed the shaded side, and stands at " + rich.Constraint(g.Formula, g.Resolvent, g.Cube, labelLiterals).Clip(4*captionWidth).String() + "."
	}
	if slices.ContainsFunc(d.edges, func(e edge) bool { return e.dashed }) {
		d.legend += " The dashed arrows, which make the cut, come from its variables."
	}
	if g.Partial || len(d.edges) > maxImplicationEdges {
		d.edges = d.edges[max(0, len(d.edges)-maxImplicationEdges):]
		d.note = "The graph is large, so only the nearest causes are drawn."
	}
	return d, nil
}

func assignmentNode(g *implication.Graph, n implication.Node) node {
	f := g.Formula
	if n.Lit == 0 {
		return outcomeNode(g.Cube, n.Reason.Name(f))
	}
	why := map[search.Cause]string{
		search.Decided: "decided", search.SecondBranch: "other branch", search.Pure: "pure", search.Implied: "by " + n.Reason.Name(f),
	}[n.Cause]
	drawn := playerNode(f.Quantifier(n.Lit.Var()), rich.Lit(f, n.Lit), rich.Dim.Printf("@%d %s", n.Level, why))
	drawn.thick = n.Cause == search.Decided || n.Cause == search.SecondBranch
	return drawn
}

func factorGraph(j job) (*diagram, error) {
	f := j.Run.Plan.Problem.Formula
	if f == nil {
		return nil, fmt.Errorf("a factor graph needs clauses, and %s", j.Run.Plan.Problem.NoFormula)
	}
	d := &diagram{
		arrangement: web, title: "Factor graph: " + j.input(),
		legend: "Shaded squares are clauses. A solid edge is a positive literal, and a dashed one a negative literal.",
	}
	places := map[model.Var]int{}
	place := func(v model.Var) int {
		if _, drawn := places[v]; !drawn {
			q := f.Quantifier(v)
			places[v] = d.add(node{label: label(rich.Fill("{} {}", rich.Quantifier(q), rich.Var(f, v))), role: rich.Player(q), round: true, thick: q == model.Forall})
		}
		return places[v]
	}
	for i := range f.NumClauses() {
		clause := f.Clause(i)
		if len(d.nodes)+1+len(clause) > maxFactorNodes || len(d.edges)+len(clause) > maxFactorEdges {
			d.note = fmt.Sprintf("Only the first %d of %s are drawn.", i, rich.Count(f.NumClauses(), "clause"))
			return d, nil
		}
		factor := d.add(node{label: label(rich.Plain.Printf("c%d", f.ClauseNumber(i))), role: rich.Dim, shaded: true})
		for _, l := range clause {
			d.edges = append(d.edges, edge{from: place(l.Var()), to: factor, role: rich.Dim, dashed: !l.Positive()})
		}
	}
	for v := model.Var(1); int(v) <= f.NumVars() && len(d.nodes) < maxFactorNodes; v++ {
		place(v)
	}
	if len(places) < f.NumVars() {
		d.note = "Of the variables that are in no clause, " + rich.Number(f.NumVars()-len(places)) + " are left out."
	}
	return d, nil
}
