package preprocess

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// expansion holds what limits the growth of the formula.
type expansion struct {
	smallest int // the fewest literals that the formula had before an expansion
}

// planExpansion returns the universal of the innermost universal block that is
// cheapest to expand, if it is cheap enough. The outermost block is never expanded,
// since the result would not tell which value of the variable wins.
func (p *Preprocessor) planExpansion([]int32) []int32 {
	level := int32(0)
	for v, depth := range p.level {
		if l := model.Var(v).Pos(); depth > level && p.universal(l) && p.uses(l.Var()) > 0 {
			level = depth
		}
	}
	if level == 0 {
		return nil
	}
	if p.smallest == 0 || p.literals < p.smallest {
		p.smallest = p.literals
	}
	costs := p.expansionCosts(level)
	if len(costs) == 0 {
		return nil
	}
	cheapest := slices.MinFunc(costs, func(a, b expansionCost) int { return a.literals - b.literals })
	if cheapest.literals > knob("COST", 20000) || p.literals+cheapest.literals > knob("GROW", 2)*p.smallest+knob("ROOM", 20000) {
		return nil
	}
	return []int32{int32(cheapest.universal)}
}

type expansionCost struct {
	universal model.Var
	literals  int // by which the formula would grow
}

// expansionCosts prices every universal of a level, in one pass over the formula.
func (p *Preprocessor) expansionCosts(level int32) (costs []expansionCost) {
	p.work += int64(p.literals + len(p.level))
	group := make([]int32, len(p.clauses)) // of clauses linked by inner existentials; 0 before it is known
	weights, payer := []int{0}, []model.Var{0}
	for u := range model.Var(len(p.level)) {
		if p.level[u] != level || p.uses(u) == 0 {
			continue
		}
		if p.stopped() {
			return nil
		}
		cost := 0
		for _, c := range slices.Concat(p.occurrences(u.Pos()), p.occurrences(u.Neg())) {
			if group[c] == 0 {
				weight := 0
				clauses, _ := p.linked([]clauseID{c}, level, group, int32(len(weights)))
				for _, d := range clauses {
					weight += p.size(d)
				}
				weights, payer = append(weights, weight), append(payer, 0)
			}
			if payer[group[c]] != u {
				payer[group[c]] = u
				cost += weights[group[c]]
			}
			cost -= p.size(c) + 1
		}
		costs = append(costs, expansionCost{u, cost})
	}
	return costs
}

// linked extends a list of clauses by all that existentials inside a level link to
// them, gives each the same non-zero group, and returns those existentials too.
func (p *Preprocessor) linked(clauses []clauseID, level int32, group []int32, number int32) ([]clauseID, []model.Lit) {
	var inner []model.Lit
	for _, c := range clauses {
		group[c] = number
	}
	for i := 0; i < len(clauses) && !p.interrupted(i); i++ {
		for _, l := range p.lits(clauses[i]) {
			if l = l.Var().Pos(); p.levelOf(l) <= level || p.marked[l] {
				continue
			}
			p.marked[l], inner = true, append(inner, l)
			for _, sign := range signs(l.Var()) {
				for _, c := range p.occurrences(sign) {
					if group[c] == 0 {
						group[c], clauses = number, append(clauses, c)
					}
				}
			}
		}
	}
	p.mark(inner, false)
	return clauses, inner
}

// expand replaces ∀u ∃Y φ by ∃Y ∃Y' φ[u=0] ∧ φ[u=1, Y'/Y], where Y holds just the
// existentials that are linked to u. The step's subjects are u, then pairs of a
// variable and its copy.
func (p *Preprocessor) expand(item int32) {
	u := model.Var(item)
	own := slices.Concat(p.occurrences(u.Pos()), p.occurrences(u.Neg()))
	clauses, inner := p.linked(own, p.level[u], make([]int32, len(p.clauses)), 1)
	p.begin(Expand, u.Pos())
	renamed := make([]model.Var, len(p.level))
	for _, l := range inner {
		renamed[l.Var()] = p.copyVariable(l.Var())
		p.subjects = append(p.subjects, l, renamed[l.Var()].Pos())
	}
	p.growTables()
	for i, c := range clauses {
		if p.interrupted(i) {
			return
		}
		if slices.Contains(p.lits(c), u.Pos()) {
			p.shorten(c, u.Pos())
			continue
		}
		p.scratch = appendExcept(p.scratch[:0], p.lits(c), u.Neg())
		for k, l := range p.scratch {
			if twin := renamed[l.Var()]; twin != 0 {
				p.scratch[k] = twin.Lit(l.Positive())
			}
		}
		if len(p.scratch) < p.size(c) {
			p.replace(c, p.scratch)
		} else {
			p.derive(p.scratch...)
		}
		p.credit += int64(len(p.scratch) / knob("CREDIT", 4))
	}
	p.commit()
}
