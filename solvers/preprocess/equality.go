package preprocess

import (
	"cmp"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// findCycles numbers the strongly connected components of the graph of binary
// implications that the given literals reach, and returns a literal from each
// that has a cycle. It is Tarjan's algorithm with an explicit stack.
func (e *Engine) findCycles(starts []int32) (roots []int32) {
	type frame struct {
		lit         model.Lit
		next, index int32
	}
	var path []frame
	var open []model.Lit
	low := make([]int32, len(e.occurs)) // 0 before the visit; minus the component after it
	e.work += int64(len(low) / 16)
	visits := int32(0)
	visit := func(l model.Lit) {
		visits++
		low[l] = visits
		path, open = append(path, frame{l, 0, visits}), append(open, l)
		e.work += int64(len(e.occurrences(l.Not())))
	}
	for _, start := range starts {
		if low[start] == 0 {
			visit(model.Lit(start))
		}
		for turn := 0; len(path) > 0; turn++ {
			if e.interrupted(turn) {
				return nil
			}
			top := &path[len(path)-1]
			if edges := e.occurs[top.lit.Not()]; int(top.next) < len(edges) {
				if c := edges[top.next]; e.size(c) == 2 {
					if implied := e.other(c, top.lit.Not()); low[implied] == 0 {
						visit(implied)
						continue // and come back to this edge
					} else if low[implied] > 0 {
						low[top.lit] = min(low[top.lit], low[implied])
					}
				}
				top.next++
				continue
			}
			if path = path[:len(path)-1]; low[top.lit] == top.index {
				if open[len(open)-1] != top.lit {
					roots = append(roots, int32(top.lit))
				}
				for low[top.lit] > 0 {
					low[open[len(open)-1]], open = -top.index, open[:len(open)-1]
				}
			}
		}
	}
	e.component = low
	return roots
}

// reach returns the literals that root implies, with the clause that leads to each.
// It stays in a component, or with sign 1 among the complements of its literals.
func (e *Engine) reach(root, sign model.Lit) (reached []model.Lit, by []clauseID) {
	reached, by = []model.Lit{root ^ sign}, []clauseID{noClause}
	e.marked[root^sign] = true
	for i := 0; i < len(reached); i++ {
		from := reached[i].Not()
		e.work += int64(e.count[from])
		for _, c := range e.occurrences(from) {
			if e.size(c) != 2 {
				continue
			}
			if l := e.other(c, from); !e.marked[l] && e.component[l^sign] == e.component[root] {
				e.marked[l] = true
				reached, by = append(reached, l), append(by, c)
			}
		}
	}
	e.mark(reached, false)
	return reached, by
}

// equivalents returns the literals on a cycle with root, outermost first, and the
// clauses that show it. Other steps may have run since the components were found.
func (e *Engine) equivalents(root model.Lit) (class []model.Lit, premises []clauseID) {
	implied, forward := e.reach(root, 0)
	excluded, backward := e.reach(root, 1)
	e.mark(excluded, true)
	for _, l := range implied {
		if e.marked[l.Not()] {
			class = append(class, l)
		}
	}
	e.mark(excluded, false)
	slices.SortFunc(class, func(a, b model.Lit) int { return int(cmp.Or(e.levelOf(a)-e.levelOf(b), int32(a-b))) })
	premises = slices.Concat(forward[1:], backward[1:])
	slices.Sort(premises)
	return class, slices.Compact(premises)
}

// equate replaces the literals that are equivalent to one by the outermost of them.
func (e *Engine) equate(item int32) {
	class, premises := e.equivalents(model.Lit(item))
	if len(class) > 1 {
		e.merge(class, premises)
	}
}

// merge replaces literals that the premises make equivalent by the first, which is outermost.
func (e *Engine) merge(class []model.Lit, premises []clauseID) {
	if !class[0].Positive() {
		for i := range class {
			class[i] = class[i].Not()
		}
	}
	kept := class[0]
	e.begin(Equality, class...)
	e.premises = append(e.premises, premises...)
	defer e.commit()
	for i, l := range class[1:] {
		switch {
		case l == class[i].Not():
			e.subjects = append(e.subjects[:0], class[i], l)
		case e.universal(l): // the opponent chooses l no earlier than kept, and makes them differ
			e.subjects = append(e.subjects[:0], kept, l)
			e.repair(kept)
			e.repair(l.Not())
		default:
			continue
		}
		e.derive()
		return
	}
	e.substitute(class[1:], kept)
}

// substitute writes kept for each of the given literals, in every clause.
func (e *Engine) substitute(replaced []model.Lit, kept model.Lit) {
	var clauses []clauseID
	for _, l := range replaced {
		e.repair(l, kept.Not())
		e.repair(l.Not(), kept)
		clauses = append(append(clauses, e.occurrences(l)...), e.occurrences(l.Not())...)
	}
	e.mark(replaced, true)
	defer e.mark(replaced, false)
	for i, c := range clauses {
		if e.interrupted(i) {
			return
		}
		if !e.dead[c] {
			e.substituteIn(c, kept)
		}
	}
}

func (e *Engine) substituteIn(c clauseID, kept model.Lit) {
	var present [2]bool // by sign of kept
	e.scratch = e.scratch[:0]
	for _, l := range e.lits(c) {
		if e.marked[l] {
			l = kept
		} else if e.marked[l.Not()] {
			l = kept.Not()
		}
		if l.Var() != kept.Var() {
			e.scratch = append(e.scratch, l)
		} else if !present[l&1] {
			e.scratch, present[l&1] = append(e.scratch, l), true
		}
	}
	if present[0] && present[1] {
		e.remove(c)
	} else {
		e.replace(c, e.scratch)
	}
}
