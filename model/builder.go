package model

import "slices"

// Builder collects a formula in file numbers, from 1 to 2³¹−1, and normalises it.
// The zero value is ready to use.
type Builder struct {
	blocks   []Block // holds file numbers until Build
	literals []Lit   // likewise, signed
	ends     []uint32
	names    map[int32]string
	gates    []int32
}

// Quantify binds variables inside all that were bound before. A variable that is
// already bound keeps its first place.
func (b *Builder) Quantify(q Quantifier, numbers ...int32) {
	if len(b.blocks) == 0 || b.blocks[len(b.blocks)-1].Quantifier != q {
		b.blocks = append(b.blocks, Block{Quantifier: q})
	}
	last := &b.blocks[len(b.blocks)-1]
	for _, number := range numbers {
		last.Vars = append(last.Vars, Var(number))
	}
}

// Add appends a clause of non-zero DIMACS literals.
func (b *Builder) Add(clause ...int32) {
	if b.ends == nil {
		b.ends = []uint32{0}
	}
	for _, literal := range clause {
		b.literals = append(b.literals, Lit(literal))
	}
	b.ends = append(b.ends, uint32(len(b.literals)))
}

// SetName names a variable. A name for a number that never occurs is ignored.
func (b *Builder) SetName(number int32, name string) {
	if b.names == nil {
		b.names = map[int32]string{}
	}
	b.names[number] = Printable(name)
}

// MarkGate records that a variable stands for a gate.
func (b *Builder) MarkGate(number int32) { b.gates = append(b.gates, number) }

// CopyNames takes over the given names and gate marks of f, for a formula derived from it.
func (b *Builder) CopyNames(f *Formula) {
	for v := Var(1); int(v) <= f.NumVars(); v++ {
		if name := f.GivenName(v); name != "" {
			b.SetName(f.Number(v), name)
		}
		if f.IsGate(v) {
			b.MarkGate(f.Number(v))
		}
	}
}

// Build returns the formula and empties the builder, whose memory it reuses.
func (b *Builder) Build() *Formula {
	f := &Formula{}
	var variable func(int32) Var
	f.numbers, variable = b.renumber()
	b.buildPrefix(f, variable)
	b.buildClauses(f, variable)
	b.buildNames(f)
	*b = Builder{}
	return f
}

// eachNumber visits every variable number, with repeats.
func (b *Builder) eachNumber(visit func(int32)) {
	for _, block := range b.blocks {
		for _, number := range block.Vars {
			visit(int32(number))
		}
	}
	for _, literal := range b.literals {
		visit(int32(max(literal, -literal)))
	}
}

// renumber uses a table when that is no larger than the formula, and a map otherwise.
func (b *Builder) renumber() (numbers []int32, variable func(int32) Var) {
	highest, mentions := int32(0), 0
	b.eachNumber(func(number int32) { highest, mentions = max(highest, number), mentions+1 })
	numbers = []int32{0}
	if int(highest) <= mentions+1024 {
		table := make([]Var, highest+1)
		b.eachNumber(func(number int32) { table[number] = 1 })
		for number, used := range table {
			if used != 0 {
				table[number] = Var(len(numbers))
				numbers = append(numbers, int32(number))
			}
		}
		if len(numbers) == len(table) {
			return numbers, func(number int32) Var { return Var(number) }
		}
		return numbers, func(number int32) Var { return table[number] }
	}
	sparse := map[int32]Var{}
	b.eachNumber(func(number int32) { sparse[number] = 0 })
	for number := range sparse {
		numbers = append(numbers, number)
	}
	slices.Sort(numbers)
	for v, number := range numbers {
		sparse[number] = Var(v)
	}
	return numbers, func(number int32) Var { return sparse[number] }
}

func (b *Builder) buildPrefix(f *Formula, variable func(int32) Var) {
	bound := make([]bool, len(f.numbers))
	for i, block := range b.blocks {
		kept := block.Vars[:0]
		for _, number := range block.Vars {
			if v := variable(int32(number)); !bound[v] {
				bound[v] = true
				kept = append(kept, v)
			}
		}
		b.blocks[i].Vars = kept
	}
	var free []Var
	for v := 1; v < len(bound); v++ {
		if !bound[v] {
			free = append(free, Var(v))
		}
	}
	f.free = len(free)
	for _, block := range slices.Insert(b.blocks, 0, Block{Exists, free}) {
		switch last := len(f.blocks) - 1; {
		case len(block.Vars) == 0:
		case last >= 0 && f.blocks[last].Quantifier == block.Quantifier:
			f.blocks[last].Vars = append(f.blocks[last].Vars, block.Vars...)
		default:
			f.blocks = append(f.blocks, block)
		}
	}
	f.depth = make([]int32, len(f.numbers))
	for depth, block := range f.blocks {
		for _, v := range block.Vars {
			f.depth[v] = int32(depth)
		}
	}
}

// buildClauses rewrites the clauses in place, dropping repeats and tautologies.
func (b *Builder) buildClauses(f *Formula, variable func(int32) Var) {
	if b.ends == nil {
		b.ends = []uint32{0}
	}
	seen := make([]bool, 2*len(f.numbers))
	f.literals, f.starts = b.literals[:0], b.ends[:1]
	from := uint32(0)
	for _, to := range b.ends[1:] {
		start, tautology := len(f.literals), false
		for _, signed := range b.literals[from:to] {
			l := variable(int32(max(signed, -signed))).Lit(signed > 0)
			if !seen[l] {
				seen[l], tautology = true, tautology || seen[l.Not()]
				f.literals = append(f.literals, l)
			}
		}
		for _, l := range f.literals[start:] {
			seen[l] = false
		}
		if from = to; tautology {
			f.literals = f.literals[:start]
			f.tautologies = append(f.tautologies, int32(f.NumClauses()))
		} else {
			f.starts = append(f.starts, uint32(len(f.literals)))
		}
	}
}

func (b *Builder) buildNames(f *Formula) {
	if len(b.names) > 0 {
		f.names.given = make([]string, len(f.numbers))
	}
	for number, name := range b.names {
		if l, ok := f.Literal(number); ok {
			f.names.given[l.Var()] = name
		}
	}
	if len(b.gates) > 0 {
		f.names.gates = make([]bool, len(f.numbers))
	}
	for _, number := range b.gates {
		if l, ok := f.Literal(number); ok {
			f.names.gates[l.Var()] = true
		}
	}
}
