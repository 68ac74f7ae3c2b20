package gen

import "github.com/qbfscope/qbfscope/model"

var mixed = Family{
	Name:    "mixed",
	Summary: "random clauses of 2 to K literals, on which preprocessing has work to do",
	Details: "Every length is equally likely. A clause has two existentials, and each further literal is\n" +
		"of either kind with probability one half. The innermost block is existential.",
	Format: model.QDIMACS,
	Random: true,
	Parameters: []Parameter{
		{"blocks", "number of quantifier blocks", 3, 2, maxVariables},
		{"k", "most literals in a clause", 5, 2, maxWidth},
		{"universals", "variables in each universal block", 20, 1, maxVariables},
		{"existentials", "variables in each existential block", 20, 1, maxVariables},
		clauseCount(80),
	},
	check: func(v Values) error { return shapeOf(v, v["blocks"]).fits(v["k"]-2, v["k"]) },
	write: func(d *draft) {
		d.randomFormula(shapeOf(d.values, d.values["blocks"]), func() (universals, existentials int) {
			further := d.random.IntN(d.values["k"] - 1)
			for range further {
				universals += d.random.IntN(2)
			}
			return universals, 2 + further - universals
		})
	},
}
