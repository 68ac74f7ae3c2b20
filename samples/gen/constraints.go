package gen

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/qcsp"
)

var constraintProblem = Family{
	Name:    "qcsp",
	Summary: "random quantified constraint problem, for williams-dp",
	Details: "Each constraint forbids one combination of values for L universals and K existentials,\n" +
		"drawn from all blocks of their kind. The innermost block is existential.",
	Format: model.QCSP,
	Random: true,
	Parameters: []Parameter{
		{"domain", "values of each variable", 3, 1, qcsp.MaxDomain},
		{"blocks", "number of quantifier blocks", 2, 1, maxVariables},
		{"l", "universals in each constraint", 1, 0, maxWidth},
		{"k", "existentials in each constraint", 2, 1, maxWidth},
		{"universals", "variables in each universal block", 4, 1, maxVariables},
		{"existentials", "variables in each existential block", 4, 1, maxVariables},
		{"constraints", "number of constraints", 60, 0, maxClauses},
	},
	check: func(v Values) error { return shapeOf(v, v["blocks"]).fits(v["l"], v["k"]) },
	write: writeConstraintProblem,
}

func writeConstraintProblem(d *draft) {
	s := shapeOf(d.values, d.values["blocks"])
	variables, blocks := s.number()
	fmt.Fprintf(d, "c %s\np qcsp %d %d %d\n", d.command, variables.count, d.values["domain"], d.values["constraints"])
	for block, g := range variables.groups {
		d.quantifyGroup(s.quantifier(block), g)
	}
	var drawn []int
	for range d.values["constraints"] {
		drawn = d.draw(d.draw(drawn[:0], blocks[model.Forall], d.values["l"]), blocks[model.Exists], d.values["k"])
		for _, literal := range drawn {
			fmt.Fprintf(d, "%d=%d ", max(literal, -literal), d.random.IntN(d.values["domain"]))
		}
		if _, err := d.WriteString("0\n"); err != nil {
			return
		}
	}
}
