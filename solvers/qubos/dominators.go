package qubos

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/internal/meter"
)

// ownedVariables reports, for each variable, whether exactly one quantifier binds it
// and lies on every path from the output to it. Such a variable needs no renaming.
func ownedVariables(c *model.Circuit, m *meter.Meter) []bool {
	tree := make(dominators, c.NumNodes()+1)
	binder, binders := make([]model.Var, len(tree)), make([]int32, len(tree))
	owned := make([]bool, len(tree))
	for n := model.Var(c.NumNodes()); n > 0 && m.Spend(1+4*len(c.Inputs(n))); n-- {
		tree.attach(n)
		for _, input := range c.Inputs(n) {
			below := &tree[input.Var()]
			if below.parent == 0 {
				below.parent = n
			} else {
				below.parent = tree.meet(below.parent, n)
			}
		}
		if _, ok := c.Op(n).Quantifier(); ok {
			for _, v := range c.Bound(n) {
				binder[v], binders[v] = n, binders[v]+1
			}
		}
	}
	for v := 1; v < len(tree) && m.Spend(1); v++ {
		owned[v] = binders[v] == 1 && (tree[v].parent == 0 || tree.meet(model.Var(v), binder[v]) == binder[v])
	}
	return owned
}

// dominators is the tree in which a node's parent is the last node on all paths to
// it. Skew-binary jump pointers find a common ancestor in logarithmic time.
type dominators []struct {
	parent, jump model.Var
	depth        int32
}

// attach completes n, whose parent is final.
func (t dominators) attach(n model.Var) {
	parent := t[t[n].parent]
	t[n].depth, t[n].jump = parent.depth+1, t[n].parent
	if far := t[parent.jump]; parent.depth-far.depth == far.depth-t[far.jump].depth {
		t[n].jump = far.jump
	}
}

// meet returns the lowest common ancestor.
func (t dominators) meet(x, y model.Var) model.Var {
	if t[x].depth < t[y].depth {
		x, y = y, x
	}
	for t[x].depth > t[y].depth {
		if jump := t[x].jump; t[jump].depth >= t[y].depth {
			x = jump
		} else {
			x = t[x].parent
		}
	}
	for x != y {
		if t[x].jump != t[y].jump {
			x, y = t[x].jump, t[y].jump
		} else {
			x, y = t[x].parent, t[y].parent
		}
	}
	return x
}
