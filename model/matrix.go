package model

import "slices"

// matrix is a circuit without quantifiers in which equal gates are one node, and
// no gate has a constant input or fewer than two inputs.
type matrix struct {
	Circuit       // only its ops, ends and edges
	origins []Var // by node: the source node that it copies, or 0
	byHash  map[uint64]Var
	kept    []Lit
}

// The first node is the empty conjunction.
const (
	alwaysTrue  = Lit(2)
	alwaysFalse = Lit(3)
)

func newMatrix() *matrix {
	return &matrix{
		Circuit: Circuit{ops: []Op{0, OpAnd}, ends: []uint32{0, 0}},
		origins: []Var{0, 0},
		byHash:  map[uint64]Var{},
	}
}

func (m *matrix) variable(origin Var) Lit { return m.add(origin, OpVar, nil) }

func (m *matrix) add(origin Var, op Op, inputs []Lit) Lit {
	m.edges = append(m.edges, inputs...)
	m.ops, m.ends, m.origins = append(m.ops, op), append(m.ends, uint32(len(m.edges))), append(m.origins, origin)
	return Var(m.NumNodes()).Pos()
}

func isConstant(l Lit) bool { return l.Var() == alwaysTrue.Var() }

// gate returns an edge with the value of op on the inputs.
func (m *matrix) gate(origin Var, op Op, in ...Lit) Lit {
	switch {
	case op == OpAnd:
		return m.junction(origin, op, alwaysTrue, in)
	case op == OpOr:
		return m.junction(origin, op, alwaysFalse, in)
	case !slices.ContainsFunc(in, isConstant):
		return m.shared(origin, op, in)
	case op == OpXor && isConstant(in[0]):
		return in[1] ^ in[0] ^ alwaysFalse
	case op == OpXor:
		return in[0] ^ in[1] ^ alwaysFalse
	case in[1] == alwaysTrue:
		return m.gate(origin, OpOr, in[0], in[2])
	case in[2] == alwaysTrue:
		return m.gate(origin, OpOr, in[0].Not(), in[1])
	}
	return m.gate(origin, OpOr, m.gate(0, OpAnd, in[0], in[1]), m.gate(0, OpAnd, in[0].Not(), in[2]))
}

func (m *matrix) junction(origin Var, op Op, neutral Lit, inputs []Lit) Lit {
	m.kept = m.kept[:0]
	for _, input := range inputs {
		if input == neutral.Not() {
			return input
		}
		if input != neutral {
			m.kept = append(m.kept, input)
		}
	}
	switch len(m.kept) {
	case 0:
		return neutral
	case 1:
		return m.kept[0]
	}
	return m.shared(origin, op, m.kept)
}

// shared finds an equal gate or adds one. A clash of hashes costs only a duplicate.
func (m *matrix) shared(origin Var, op Op, inputs []Lit) Lit {
	hash := uint64(op)
	for _, input := range inputs {
		hash = (hash<<23 | hash>>41 + uint64(input)) * hashMultiplier
	}
	if n := m.byHash[hash]; n != 0 && m.ops[n] == op && slices.Equal(m.Inputs(n), inputs) {
		return n.Pos()
	}
	gate := m.add(origin, op, inputs)
	m.byHash[hash] = gate.Var()
	return gate
}
