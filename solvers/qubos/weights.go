package qubos

import (
	"context"
	"math"

	"github.com/qbfscope/qbfscope/model"
)

// Weights says how much of a formula its quantifiers cover. Both arrays are indexed
// by [model.Quantifier].
type Weights struct {
	// Average is the mean of |ψ|/|φ| over the subformulas ψ that start with a block
	// of that kind, in the negation normal form φ written out as a tree.
	Average [2]float64
	// Variables counts the variables of those blocks. With none, there is no average.
	Variables [2]int
}

// WellStructured reports whether one kind weighs under 5%, which suits Qubos.
func (w Weights) WellStructured() bool {
	return w.Variables[0] > 0 && w.Average[0] < 0.05 || w.Variables[1] > 0 && w.Average[1] < 0.05
}

// Weigh returns the weights of a problem, in about linear time. It fails for a
// constraint problem, for a circuit of many million gates, and if ctx ends.
func Weigh(ctx context.Context, problem *model.Problem) (weights Weights, ok bool) {
	if problem.Circuit == nil {
		if problem.Formula == nil {
			return Weights{}, false
		}
		return clausalWeights(problem.Formula), true
	}
	f := newFormula(problem, 2*defaultSizeLimit)
	f.meter.Stop = func() bool { return ctx.Err() != nil }
	f.load()
	_, weights = f.measure(f.root)
	return weights, !f.meter.Halted
}

func clausalWeights(f *model.Formula) (w Weights) {
	size := max(f.NumClauses()-1, 0)
	for i := range f.NumClauses() {
		size += max(2*len(f.Clause(i))-1, 1)
		for _, l := range f.Clause(i) {
			size += int(l & 1)
		}
	}
	whole := float64(max(size, 1) + len(f.Blocks()))
	var blocks [2]float64
	for depth, b := range f.Blocks() {
		blocks[b.Quantifier]++
		w.Average[b.Quantifier] += (whole - float64(depth)) / whole
		w.Variables[b.Quantifier] += len(b.Vars)
	}
	for q := range blocks {
		w.Average[q] /= max(blocks[q], 1)
	}
	return w
}

// extent describes a subformula written out as a tree.
type extent struct {
	size           huge
	blocks, scopes [2]huge // by quantifier: how many blocks it has, and their total size
}

// measure returns the number of symbols under root, with shared parts counted once,
// and the weights.
func (a *arena) measure(root ref) (size int, w Weights) {
	if a.op(root) <= Literal {
		return int(a.nodes[root].size), w
	}
	var extents []extent // a node's image is its index here
	a.walk([]ref{root}, func(n ref) bool { return a.op(n) > Literal }, func(n ref) {
		var e extent
		own := max(len(a.kids(n))-1, 1)
		for _, kid := range a.kids(n) {
			if kid = a.resolve(kid); a.op(kid) <= Literal {
				own += int(a.nodes[kid].size)
				continue
			}
			below := &extents[a.nodes[kid].image]
			e.size.add(below.size)
			for q := range e.blocks {
				e.blocks[q].add(below.blocks[q])
				e.scopes[q].add(below.scopes[q])
			}
		}
		e.size.add(huge{digits: float64(own)})
		if q, ok := a.op(n).Quantifier(); ok {
			e.blocks[q].add(huge{digits: 1})
			e.scopes[q].add(e.size)
			w.Variables[q] += int(a.nodes[n].count) - 1
		}
		size, a.nodes[n].image, extents = size+own, ref(len(extents)), append(extents, e)
	})
	for q := range w.Average {
		if w.Variables[q] > 0 && !a.meter.Halted {
			e := extents[len(extents)-1]
			ratio := e.scopes[q].digits / e.blocks[q].digits / e.size.digits
			w.Average[q] = math.Ldexp(ratio, e.scopes[q].shift-e.blocks[q].shift-e.size.shift)
		}
	}
	return size, w
}

// huge is digits × 2^shift. With sharing, a tree can be too large for a float64.
type huge struct {
	digits float64
	shift  int
}

func (x *huge) add(y huge) {
	const step = 128
	if x.shift < y.shift {
		*x, y = y, *x
	}
	if x.shift != y.shift {
		y.digits = math.Ldexp(y.digits, y.shift-x.shift)
	}
	if x.digits += y.digits; x.digits > 1<<(2*step) {
		x.digits, x.shift = x.digits/(1<<step), x.shift+step
	}
}
