package preprocess

import (
	"cmp"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// other returns the literal of the binary clause c that is not l.
func (m *matrix) other(c clauseID, l model.Lit) model.Lit {
	lits := m.lits(c)
	return lits[0] ^ lits[1] ^ l
}

// findCycles numbers the strongly connected components of the graph of binary
// implications that the given literals reach, and returns a literal from each
// that has a cycle. It is Tarjan's algorithm with an explicit stack.
func (p *Preprocessor) findCycles(starts []int32) (roots []int32) {
	type frame struct {
		lit         model.Lit
		next, index int32
	}
	var path []frame
	var open []model.Lit
	low := make([]int32, len(p.occurs)) // 0 before the visit; minus the component after it
	p.work += int64(len(low) / 16)
	visits := int32(0)
	visit := func(l model.Lit) {
		visits++
		low[l] = visits
		path, open = append(path, frame{l, 0, visits}), append(open, l)
		p.work += int64(len(p.occurrences(l.Not())))
	}
	for _, start := range starts {
		if low[start] == 0 {
			visit(model.Lit(start))
		}
		for turn := 0; len(path) > 0; turn++ {
			if p.interrupted(turn) {
				return nil
			}
			top := &path[len(path)-1]
			if edges := p.occurs[top.lit.Not()]; int(top.next) < len(edges) {
				if c := edges[top.next]; p.size(c) == 2 {
					if implied := p.other(c, top.lit.Not()); low[implied] == 0 {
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
	p.component = low
	return roots
}

// reach returns the literals that root implies, with the clause that leads to each.
// It stays in a component, or with sign 1 among the complements of its literals.
func (p *Preprocessor) reach(root, sign model.Lit) (reached []model.Lit, by []clauseID) {
	reached, by = []model.Lit{root ^ sign}, []clauseID{noClause}
	p.marked[root^sign] = true
	for i := 0; i < len(reached); i++ {
		from := reached[i].Not()
		p.work += int64(p.count[from])
		for _, c := range p.occurrences(from) {
			if p.size(c) != 2 {
				continue
			}
			if l := p.other(c, from); !p.marked[l] && p.component[l^sign] == p.component[root] {
				p.marked[l] = true
				reached, by = append(reached, l), append(by, c)
			}
		}
	}
	p.mark(reached, false)
	return reached, by
}

// equivalents returns the literals on a cycle with root, outermost first, and the
// clauses that show it. Other steps may have run since the components were found.
func (p *Preprocessor) equivalents(root model.Lit) (class []model.Lit, premises []clauseID) {
	implied, forward := p.reach(root, 0)
	excluded, backward := p.reach(root, 1)
	p.mark(excluded, true)
	for _, l := range implied {
		if p.marked[l.Not()] {
			class = append(class, l)
		}
	}
	p.mark(excluded, false)
	slices.SortFunc(class, func(a, b model.Lit) int { return int(cmp.Or(p.levelOf(a)-p.levelOf(b), int32(a-b))) })
	premises = slices.Concat(forward[1:], backward[1:])
	slices.Sort(premises)
	return class, slices.Compact(premises)
}

// equate replaces the literals that are equivalent to one by the outermost of them.
func (p *Preprocessor) equate(item int32) {
	class, premises := p.equivalents(model.Lit(item))
	if len(class) > 1 {
		p.merge(class, premises)
	}
}

// merge replaces literals that the premises make equivalent by the first, which is outermost.
func (p *Preprocessor) merge(class []model.Lit, premises []clauseID) {
	if !class[0].Positive() {
		for i := range class {
			class[i] = class[i].Not()
		}
	}
	kept := class[0]
	p.begin(Equality, class...)
	p.premises = append(p.premises, premises...)
	defer p.commit()
	for i, l := range class[1:] {
		switch {
		case l == class[i].Not():
			p.subjects = append(p.subjects[:0], class[i], l)
		case p.universal(l): // the opponent chooses l no earlier than kept, and makes them differ
			p.subjects = append(p.subjects[:0], kept, l)
			p.repair(kept)
			p.repair(l.Not())
		default:
			continue
		}
		p.derive()
		return
	}
	p.substitute(class[1:], kept)
}

// substitute writes kept for each of the given literals, in every clause.
func (p *Preprocessor) substitute(replaced []model.Lit, kept model.Lit) {
	var clauses []clauseID
	for _, l := range replaced {
		p.repair(l, kept.Not())
		p.repair(l.Not(), kept)
		clauses = append(append(clauses, p.occurrences(l)...), p.occurrences(l.Not())...)
	}
	p.mark(replaced, true)
	defer p.mark(replaced, false)
	for i, c := range clauses {
		if p.interrupted(i) {
			return
		}
		if !p.dead[c] {
			p.substituteIn(c, kept)
		}
	}
}

func (p *Preprocessor) substituteIn(c clauseID, kept model.Lit) {
	var present [2]bool // by sign of kept
	p.scratch = p.scratch[:0]
	for _, l := range p.lits(c) {
		if p.marked[l] {
			l = kept
		} else if p.marked[l.Not()] {
			l = kept.Not()
		}
		if l.Var() != kept.Var() {
			p.scratch = append(p.scratch, l)
		} else if !present[l&1] {
			p.scratch, present[l&1] = append(p.scratch, l), true
		}
	}
	if present[0] && present[1] {
		p.remove(c)
	} else {
		p.replace(c, p.scratch)
	}
}
