package qubos

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// randomCircuit returns a circuit with shared gates of every kind, in both polarities,
// and with variables that are free, unused, or bound more than once.
func randomCircuit(seed uint64) *model.Circuit {
	random := rand.New(rand.NewPCG(seed, 3))
	var b model.CircuitBuilder
	var vars []model.Var
	var edges []model.Lit
	for i := range 2 + random.IntN(6) {
		edges = append(edges, b.Var(fmt.Sprint("v", i)))
		vars = append(vars, edges[i].Var())
	}
	pick := func() model.Lit {
		from := edges[:len(vars)]
		if random.IntN(3) > 0 {
			from = edges[max(0, len(edges)-4):]
		}
		return from[random.IntN(len(from))] ^ model.Lit(random.IntN(2))
	}
	for range 1 + random.IntN(16) {
		inputs := []model.Lit{pick(), pick(), pick()}
		width := min(2+random.IntN(2), random.IntN(40))
		switch random.IntN(9) {
		case 0, 1:
			edges = append(edges, b.And(inputs[:width]...))
		case 2, 3:
			edges = append(edges, b.Or(inputs[:width]...))
		case 4, 5:
			edges = append(edges, b.Xor(inputs[0], inputs[1]))
		case 6:
			edges = append(edges, b.Ite(inputs[0], inputs[1], inputs[2]))
		default:
			bound := []model.Var{vars[random.IntN(len(vars))], vars[random.IntN(len(vars))]}
			edges = append(edges, b.Quantify(model.Quantifier(random.IntN(2)), bound[:1+random.IntN(2)], inputs[0]))
		}
	}
	output := b.Xor(edges[len(edges)-1], pick())
	for _, i := range random.Perm(len(vars))[random.IntN(2):] {
		output = b.Quantify(model.Quantifier(random.IntN(2)), vars[i:i+1], output)
	}
	return b.Build(output)
}

// evaluate finds the value of a small circuit from the truth table of every node.
func evaluate(c *model.Circuit) model.Truth {
	bits, rows := map[model.Var]int{}, 1
	for n := model.Var(1); int(n) <= c.NumNodes(); n++ {
		if c.Op(n) == model.OpVar {
			bits[n], rows = rows, 2*rows
		}
	}
	tables := make([][]bool, c.NumNodes()+1)
	for n := model.Var(1); int(n) <= c.NumNodes(); n++ {
		tables[n] = make([]bool, rows)
		for row := range rows {
			var in []bool
			for _, input := range c.Inputs(n) {
				in = append(in, tables[input.Var()][row] == input.Positive())
			}
			tables[n][row] = gateValue(c.Op(n), in, row&bits[n] != 0)
		}
		for _, v := range c.Bound(n) {
			for row, table := range slices.Repeat(tables[n:n+1], rows) {
				if c.Op(n) == model.OpExists {
					table[row] = table[row] || table[row^bits[v]]
				} else {
					table[row] = table[row] && table[row^bits[v]]
				}
			}
		}
	}
	return model.TruthOf(slices.Contains(tables[c.Output().Var()], c.Output().Positive()))
}

func gateValue(op model.Op, in []bool, variable bool) bool {
	switch op {
	case model.OpVar:
		return variable
	case model.OpOr:
		return slices.Contains(in, true)
	case model.OpXor:
		return in[0] != in[1]
	case model.OpIte:
		return in[0] && in[1] || !in[0] && in[2]
	}
	return !slices.Contains(in, false)
}
