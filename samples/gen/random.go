package gen

import (
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// These keep every count within 32 bits.
const (
	maxVariables = 10_000_000
	maxClauses   = 1_000_000_000
	maxWidth     = 30
)

func clauseCount(initial int) Parameter {
	return Parameter{"clauses", "number of clauses", initial, 0, maxClauses}
}

var lk = Family{
	Name:    "lk",
	Summary: "random ∀∃ formula whose clauses have L universals and K existentials",
	Details: "The variables of a clause are distinct, and each is negated with probability one half.",
	Format:  model.QDIMACS,
	Random:  true,
	Parameters: []Parameter{
		{"l", "universals in each clause", 1, 0, maxWidth},
		{"k", "existentials in each clause", 3, 1, maxWidth},
		{"universals", "number of universal variables", 50, 1, maxVariables},
		{"existentials", "number of existential variables", 50, 1, maxVariables},
		clauseCount(240),
	},
	check: func(v Values) error { return shapeOf(v, 2).fits(v["l"], v["k"]) },
	write: func(d *draft) {
		d.randomFormula(shapeOf(d.values, 2), func() (int, int) { return d.values["l"], d.values["k"] })
	},
}

var modelA = Family{
	Name:    "model-a",
	Summary: "Gent and Walsh's model A: random clauses with at least two existentials",
	Details: "A clause is drawn uniformly from those with K distinct variables, of which at least two\n" +
		"are existential. The innermost block is existential.",
	Format: model.QDIMACS,
	Random: true,
	Parameters: []Parameter{
		{"blocks", "number of quantifier blocks", 2, 1, maxVariables},
		{"k", "literals in each clause", 3, 2, maxWidth},
		{"universals", "variables in each universal block", 25, 1, maxVariables},
		{"existentials", "variables in each existential block", 25, 1, maxVariables},
		clauseCount(50),
	},
	check: func(v Values) error {
		s := shapeOf(v, v["blocks"])
		if all := s.total(model.Forall) + s.total(model.Exists); all < int64(v["k"]) {
			return fmt.Errorf("each clause takes %d of the variables, but the formula has only %d", v["k"], all)
		}
		return s.fits(0, 2)
	},
	write: writeModelA,
}

var modelB = Family{
	Name:    "model-b",
	Summary: "model B: any number of blocks, with L universals and K existentials a clause",
	Details: "The variables of a clause are drawn from all blocks of their kind. The innermost block\n" +
		"is existential. With two blocks this is the lk family.",
	Format: model.QDIMACS,
	Random: true,
	Parameters: []Parameter{
		{"blocks", "number of quantifier blocks", 4, 1, maxVariables},
		{"l", "universals in each clause", 1, 0, maxWidth},
		{"k", "existentials in each clause", 4, 1, maxWidth},
		{"universals", "variables in each universal block", 20, 1, maxVariables},
		{"existentials", "variables in each existential block", 20, 1, maxVariables},
		clauseCount(360),
	},
	check: func(v Values) error { return shapeOf(v, v["blocks"]).fits(v["l"], v["k"]) },
	write: func(d *draft) {
		d.randomFormula(shapeOf(d.values, d.values["blocks"]), func() (int, int) { return d.values["l"], d.values["k"] })
	},
}

var kSAT = Family{
	Name:    "ksat",
	Summary: "random K-SAT, without quantifiers",
	Details: "The output is plain DIMACS. For K = 3, most formulas are satisfiable below about 4.27\n" +
		"clauses a variable, and survey propagation is non-trivial above about 3.9.",
	Format: model.QDIMACS,
	Random: true,
	Parameters: []Parameter{
		{"k", "literals in each clause", 3, 1, maxWidth},
		{"variables", "number of variables", 100, 1, maxVariables},
		clauseCount(420),
	},
	check: func(v Values) error { return shape{blocks: 1, size: [2]int{v["variables"]}}.fits(0, v["k"]) },
	write: func(d *draft) {
		d.randomFormula(shape{blocks: 1, size: [2]int{d.values["variables"]}, free: true}, func() (int, int) { return 0, d.values["k"] })
	},
}

// shape is an alternating prefix whose innermost block is existential.
type shape struct {
	blocks int
	size   [2]int // of each block, by quantifier
	free   bool   // the prefix is not written
}

func shapeOf(v Values, blocks int) shape {
	return shape{blocks: blocks, size: [2]int{model.Exists: v["existentials"], model.Forall: v["universals"]}}
}

func (s shape) quantifier(block int) model.Quantifier {
	return model.Quantifier((s.blocks - 1 - block) % 2)
}

// total counts the variables under a quantifier.
func (s shape) total(q model.Quantifier) int64 {
	return int64((s.blocks+1-int(q))/2) * int64(s.size[q])
}

// number gives numbers to the variables, and sorts the blocks by quantifier.
func (s shape) number() (variables numbering, blocks [2][]group) {
	for block := range s.blocks {
		q := s.quantifier(block)
		blocks[q] = append(blocks[q], variables.group("", s.size[q]))
	}
	return variables, blocks
}

// fits says why clauses of that many universals and existentials cannot be drawn.
func (s shape) fits(universals, existentials int) error {
	switch all := s.total(model.Forall) + s.total(model.Exists); {
	case all > 2*maxVariables:
		return fmt.Errorf("the blocks would hold %d variables, and the limit is %d", all, 2*maxVariables)
	case int64(universals) > s.total(model.Forall):
		return fmt.Errorf("each clause takes %d of the universals, but the formula has only %d", universals, s.total(model.Forall))
	case int64(existentials) > s.total(model.Exists):
		return fmt.Errorf("each clause takes %d of the existentials, but the formula has only %d", existentials, s.total(model.Exists))
	}
	return nil
}

// randomFormula writes clauses for which mix says how many variables of each kind they take.
func (d *draft) randomFormula(s shape, mix func() (universals, existentials int)) {
	variables, blocks := s.number()
	d.header(variables, d.values["clauses"])
	for block, g := range variables.groups {
		if !s.free {
			d.quantifyGroup(s.quantifier(block), g)
		}
	}
	var clause []int
	for range d.values["clauses"] {
		universals, existentials := mix()
		clause = d.draw(clause[:0], blocks[model.Forall], universals)
		clause = d.draw(clause, blocks[model.Exists], existentials)
		d.clause(clause...)
		if _, err := d.Write(nil); err != nil {
			return // nobody reads on, and there may be a billion clauses to go
		}
	}
}

// draw appends count literals of distinct variables from groups of equal size.
func (d *draft) draw(clause []int, groups []group, count int) []int {
	for goal := len(clause) + count; len(clause) < goal; {
		g := groups[d.random.IntN(len(groups))]
		v := g.first + d.random.IntN(g.size)
		if !slices.Contains(clause, v) && !slices.Contains(clause, -v) {
			clause = append(clause, v*(1-2*d.random.IntN(2)))
		}
	}
	return clause
}

// writeModelA first draws how many existentials a clause has, since drawing whole
// clauses until one fits could take for ever when existentials are rare.
func writeModelA(d *draft) {
	s, width := shapeOf(d.values, d.values["blocks"]), d.values["k"]
	atMost := make([]float64, width+1) // by number of existentials: the clauses with no more
	for existentials := 2; existentials <= width; existentials++ {
		clauses := choose(s.total(model.Exists), existentials) * choose(s.total(model.Forall), width-existentials)
		atMost[existentials] = atMost[existentials-1] + float64(clauses) // the conversion forbids a fused multiply-add
	}
	d.randomFormula(s, func() (int, int) {
		point := d.random.Float64() * atMost[width]
		existentials := slices.IndexFunc(atMost, func(clauses float64) bool { return clauses > point })
		return width - existentials, existentials
	})
}

func choose(n int64, k int) float64 {
	ways := 1.0
	for i := range int64(k) {
		ways = ways * float64(max(n-i, 0)) / float64(i+1)
	}
	return ways
}
