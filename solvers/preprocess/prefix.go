package preprocess

import (
	"math"
	"slices"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
)

// prefix places each variable in a block.
type prefix struct {
	level     []int32          // by variable
	outermost model.Quantifier // of level 0; the quantifiers alternate from there
	copies    []variableCopy   // of the variables after the original ones
	timesCopy []int32          // by original variable: how many copies it has
}

// variableCopy is a variable that expansion made.
type variableCopy struct {
	of      model.Var // a variable of the original formula
	ordinal int32     // among the copies of that variable, from 1
	number  int32     // in a file
}

func newPrefix(f *model.Formula) prefix {
	x := prefix{level: make([]int32, f.NumVars()+1), timesCopy: make([]int32, f.NumVars()+1)}
	for depth, block := range f.Blocks() {
		if depth == 0 {
			x.outermost = block.Quantifier
		}
		for _, v := range block.Vars {
			x.level[v] = int32(depth)
		}
	}
	return x
}

func (x prefix) clone() prefix {
	x.level, x.copies, x.timesCopy = slices.Clone(x.level), slices.Clone(x.copies), slices.Clone(x.timesCopy)
	return x
}

func (x *prefix) levelOf(l model.Lit) int32 { return x.level[l.Var()] }

func (x *prefix) quantifierAt(level int32) model.Quantifier {
	return x.outermost ^ model.Quantifier(level&1)
}

func (x *prefix) universal(l model.Lit) bool { return x.quantifierAt(x.levelOf(l)) == model.Forall }

// within reports whether no literal is quantified inside a level.
func (x *prefix) within(lits []model.Lit, level int32) bool {
	for _, l := range lits {
		if x.levelOf(l) > level {
			return false
		}
	}
	return true
}

// mergeBlocks closes the gaps that emptied blocks leave, and reports whether there were any.
func (p *Preprocessor) mergeBlocks() bool {
	p.work += int64(len(p.level) / 4)
	used := make([]bool, len(p.original.Blocks()))
	for v, level := range p.level {
		used[level] = used[level] || p.uses(model.Var(v)) > 0
	}
	merged := make([]int32, len(used))
	current, changed := int32(0), false
	for level := range int32(len(used)) {
		if used[level] && (level-current)&1 != 0 {
			current++
		}
		// An unused variable keeps its quantifier too.
		merged[level] = current + (level-current)&1
		changed = changed || used[level] && current != level
	}
	if changed {
		for v, level := range p.level {
			p.level[v] = merged[level]
		}
	}
	return changed
}

// copyVariable returns a fresh variable in the block of v. The caller grows the tables.
func (p *Preprocessor) copyVariable(v model.Var) model.Var {
	f := p.original
	number := f.Number(model.Var(f.NumVars()))
	if len(p.copies) > 0 {
		number = p.copies[len(p.copies)-1].number
	}
	for taken := true; taken; _, taken = f.Literal(number) {
		number = number%math.MaxInt32 + 1
	}
	root := v
	if made, ok := p.asCopy(v); ok {
		root = made.of
	}
	p.timesCopy[root]++
	p.copies = append(p.copies, variableCopy{root, p.timesCopy[root], number})
	p.level = append(p.level, p.level[v])
	return model.Var(len(p.level) - 1)
}

func (p *Preprocessor) asCopy(v model.Var) (made variableCopy, ok bool) {
	if i := int(v) - p.original.NumVars() - 1; i >= 0 {
		return p.copies[i], true
	}
	return made, false
}

func (p *Preprocessor) number(v model.Var) int32 {
	if made, ok := p.asCopy(v); ok {
		return made.number
	}
	return p.original.Number(v)
}

// Name is [model.Formula.Name] for the variables of steps, among which are copies.
// The copies of a variable named y are y', y'2, y'3 and so on.
func (p *Preprocessor) Name(v model.Var) string {
	made, ok := p.asCopy(v)
	switch {
	case !ok:
		return p.original.Name(v)
	case p.original.GivenName(made.of) == "":
		return "x" + strconv.Itoa(int(made.number))
	case made.ordinal == 1:
		return p.original.Name(made.of) + "'"
	}
	return p.original.Name(made.of) + "'" + strconv.Itoa(int(made.ordinal))
}

// Quantifier is [model.Formula.Quantifier] for the variables of steps.
func (p *Preprocessor) Quantifier(v model.Var) model.Quantifier {
	if _, ok := p.asCopy(v); ok {
		return model.Exists
	}
	return p.original.Quantifier(v)
}

// Blocks returns the prefix of the variables that still occur.
func (p *Preprocessor) Blocks() []model.Block {
	if !p.ready() {
		return p.original.Blocks()
	}
	byLevel := make([][]model.Var, len(p.original.Blocks()))
	for v, level := range p.level {
		if p.uses(model.Var(v)) > 0 {
			byLevel[level] = append(byLevel[level], model.Var(v))
		}
	}
	var blocks []model.Block
	for level, vars := range byLevel {
		switch q, last := p.quantifierAt(int32(level)), len(blocks)-1; {
		case len(vars) == 0:
		case last >= 0 && blocks[last].Quantifier == q:
			blocks[last].Vars = append(blocks[last].Vars, vars...)
		default:
			blocks = append(blocks, model.Block{Quantifier: q, Vars: vars})
		}
	}
	return blocks
}

// build returns the live clauses as a formula.
func (p *Preprocessor) build() *model.Formula {
	var b model.Builder
	if p.refuted {
		b.Add()
		return b.Build()
	}
	b.CopyNames(p.original)
	for _, block := range p.Blocks() {
		for _, v := range block.Vars {
			b.Quantify(block.Quantifier, p.number(v))
			made, ok := p.asCopy(v)
			if ok && p.original.GivenName(made.of) != "" {
				b.SetName(made.number, p.Name(v))
			}
			if ok && p.original.IsGate(made.of) {
				b.MarkGate(made.number)
			}
		}
	}
	var dimacs []int32
	for c := range clauseID(len(p.clauses)) {
		if p.interrupted(int(c)) {
			return nil
		}
		if p.dead[c] {
			continue
		}
		dimacs = dimacs[:0]
		for _, l := range p.lits(c) {
			dimacs = append(dimacs, p.number(l.Var())*(1-2*int32(l&1)))
		}
		b.Add(dimacs...)
	}
	p.work += int64(p.literals)
	return b.Build()
}
