package preprocess

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// Expansion pays when the other rules then shrink the formula again, or when it removes
// the last few universals; otherwise solvers do better without it. Which it will be
// shows only afterwards, so expansion goes ahead within limits, and may be taken back.
const (
	freeLiterals = 500     // growth by about this much is never held against it
	maxDetour    = 3       // times the least burden so far
	maxGrowth    = 300_000 // literals beyond twice the original's
	maxBatch     = 64      // universals in one turn
)

// checkpoint is the best formula so far. It never changes, so clones share it.
type checkpoint struct {
	matrix
	prefix
	repairs int
	burden  int64
}

// burden estimates how hard a formula is for a solver.
func burden(literals, universals int) int64 {
	return (int64(literals) + freeLiterals) * int64(universals+1)
}

// universals counts those that occur, and returns the level of the innermost, or 0.
func (p *Preprocessor) universals() (count int, innermost int32) {
	for v, level := range p.level {
		if p.quantifierAt(level) == model.Forall && p.uses(model.Var(v)) > 0 {
			count, innermost = count+1, max(innermost, level)
		}
	}
	return count, innermost
}

// planExpansion returns the cheapest universal of the innermost universal block, if it
// is cheap enough, and any others that cost next to nothing. The outermost block is
// never expanded, since the result would not tell which value of the variable wins.
func (p *Preprocessor) planExpansion([]int32) (chosen []int32) {
	universals, level := p.universals()
	if level == 0 {
		return nil
	}
	costs := p.expansionCosts(level)
	if p.abandoned {
		return nil
	}
	slices.SortStableFunc(costs, func(a, b expansionCost) int { return a.literals - b.literals })
	now := burden(p.literals, universals)
	least, grown := now, p.literals+costs[0].literals
	if p.best != nil {
		least = min(now, p.best.burden)
	}
	if burden(grown, universals-1) > maxDetour*least || grown > 2*p.original.NumLiterals()+maxGrowth {
		return nil
	}
	if now == least {
		p.best = &checkpoint{p.matrix.clone(), p.prefix.clone(), len(p.repairs), now}
	}
	chosen = append(chosen, int32(costs[0].universal))
	for _, cost := range costs[1:min(len(costs), maxBatch)] {
		// Each expansion may double the cost of a universal that shares its clauses.
		if cost.literals < p.literals/(4*maxBatch) && !cost.shared {
			chosen = append(chosen, int32(cost.universal))
		}
	}
	return chosen
}

// retreat goes back to the checkpoint if the expansions since then have not paid.
func (p *Preprocessor) retreat() {
	if universals, _ := p.universals(); p.best != nil && p.live > 0 && !p.refuted && burden(p.literals, universals) > p.best.burden {
		p.begin(Expand)
		p.matrix, p.prefix, p.repairs = p.best.matrix, p.best.prefix, p.repairs[:p.best.repairs]
		p.commit()
	}
}

type expansionCost struct {
	universal model.Var
	literals  int  // by which the formula would grow
	shared    bool // an earlier universal is linked to some of the same clauses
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
		cost, shared := 0, false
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
				shared = shared || payer[group[c]] != 0
				payer[group[c]] = u
				cost += weights[group[c]]
			}
			cost -= p.size(c) + 1
		}
		costs = append(costs, expansionCost{u, cost, shared})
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
	if p.uses(u) == 0 {
		return
	}
	p.work += int64(len(p.clauses)+len(p.level)) / 16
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
		p.credit += int64(len(p.scratch) / 4) // copies were simplified before, and earn less
	}
	p.commit()
}
