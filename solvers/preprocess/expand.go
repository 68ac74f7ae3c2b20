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
func (e *Engine) universals() (count int, innermost int32) {
	for v, level := range e.level {
		if e.quantifierAt(level) == model.Forall && e.uses(model.Var(v)) > 0 {
			count, innermost = count+1, max(innermost, level)
		}
	}
	return count, innermost
}

// planExpansion returns the cheapest universal of the innermost universal block, if it
// is cheap enough, and any others that cost next to nothing. The outermost block is
// never expanded, since the result would not tell which value of the variable wins.
func (e *Engine) planExpansion([]int32) (chosen []int32) {
	universals, level := e.universals()
	if level == 0 {
		return nil
	}
	costs := e.expansionCosts(level)
	if e.abandoned {
		return nil
	}
	slices.SortStableFunc(costs, func(a, b expansionCost) int { return a.literals - b.literals })
	now := burden(e.literals, universals)
	least, grown := now, e.literals+costs[0].literals
	if e.best != nil {
		least = min(now, e.best.burden)
	}
	if burden(grown, universals-1) > maxDetour*least || grown > 2*e.original.NumLiterals()+maxGrowth {
		return nil
	}
	if now == least {
		e.best = &checkpoint{e.matrix.clone(), e.prefix.clone(), len(e.repairs), now}
	}
	chosen = append(chosen, int32(costs[0].universal))
	for _, cost := range costs[1:min(len(costs), maxBatch)] {
		// Each expansion may double the cost of a universal that shares its clauses.
		if cost.literals < e.literals/(4*maxBatch) && !cost.shared {
			chosen = append(chosen, int32(cost.universal))
		}
	}
	return chosen
}

// retreat goes back to the checkpoint if the expansions since then have not paid.
func (e *Engine) retreat() {
	if universals, _ := e.universals(); e.best != nil && e.live > 0 && !e.refuted && burden(e.literals, universals) > e.best.burden {
		e.begin(Expand)
		e.matrix, e.prefix, e.repairs = e.best.matrix, e.best.prefix, e.repairs[:e.best.repairs]
		e.commit()
	}
}

type expansionCost struct {
	universal model.Var
	literals  int  // by which the formula would grow
	shared    bool // an earlier universal is linked to some of the same clauses
}

// expansionCosts prices every universal of a level, in one pass over the formula.
func (e *Engine) expansionCosts(level int32) (costs []expansionCost) {
	e.work += int64(e.literals + len(e.level))
	group := make([]int32, len(e.clauses)) // of clauses linked by inner existentials; 0 before it is known
	weights, payer := []int{0}, []model.Var{0}
	for u := range model.Var(len(e.level)) {
		if e.level[u] != level || e.uses(u) == 0 {
			continue
		}
		if e.stopped() {
			return nil
		}
		cost, shared := 0, false
		for _, c := range slices.Concat(e.occurrences(u.Pos()), e.occurrences(u.Neg())) {
			if group[c] == 0 {
				weight := 0
				clauses, _ := e.linked([]clauseID{c}, level, group, int32(len(weights)))
				for _, d := range clauses {
					weight += e.size(d)
				}
				weights, payer = append(weights, weight), append(payer, 0)
			}
			if payer[group[c]] != u {
				shared = shared || payer[group[c]] != 0
				payer[group[c]] = u
				cost += weights[group[c]]
			}
			cost -= e.size(c) + 1
		}
		costs = append(costs, expansionCost{u, cost, shared})
	}
	return costs
}

// linked extends a list of clauses by all that existentials inside a level link to
// them, gives each the same non-zero group, and returns those existentials too.
func (e *Engine) linked(clauses []clauseID, level int32, group []int32, number int32) ([]clauseID, []model.Lit) {
	var inner []model.Lit
	for _, c := range clauses {
		group[c] = number
	}
	for i := 0; i < len(clauses) && !e.interrupted(i); i++ {
		for _, l := range e.lits(clauses[i]) {
			if l = l.Var().Pos(); e.levelOf(l) <= level || e.marked[l] {
				continue
			}
			e.marked[l], inner = true, append(inner, l)
			for _, sign := range signs(l.Var()) {
				for _, c := range e.occurrences(sign) {
					if group[c] == 0 {
						group[c], clauses = number, append(clauses, c)
					}
				}
			}
		}
	}
	e.mark(inner, false)
	return clauses, inner
}

// expand replaces ∀u ∃Y φ by ∃Y ∃Y' φ[u=0] ∧ φ[u=1, Y'/Y], where Y holds just the
// existentials that are linked to u. The step's subjects are u, then pairs of a
// variable and its copy.
func (e *Engine) expand(item int32) {
	u := model.Var(item)
	if e.uses(u) == 0 {
		return
	}
	e.work += int64(len(e.clauses)+len(e.level)) / 16
	own := slices.Concat(e.occurrences(u.Pos()), e.occurrences(u.Neg()))
	clauses, inner := e.linked(own, e.level[u], make([]int32, len(e.clauses)), 1)
	e.begin(Expand, u.Pos())
	renamed := make([]model.Var, len(e.level))
	for _, l := range inner {
		renamed[l.Var()] = e.copyVariable(l.Var())
		e.subjects = append(e.subjects, l, renamed[l.Var()].Pos())
	}
	e.growTables()
	for i, c := range clauses {
		if e.interrupted(i) {
			return
		}
		if slices.Contains(e.lits(c), u.Pos()) {
			e.shorten(c, u.Pos())
			continue
		}
		e.scratch = appendExcept(e.scratch[:0], e.lits(c), u.Neg())
		for k, l := range e.scratch {
			if twin := renamed[l.Var()]; twin != 0 {
				e.scratch[k] = twin.Lit(l.Positive())
			}
		}
		if len(e.scratch) < e.size(c) {
			e.replace(c, e.scratch)
		} else {
			e.derive(e.scratch...)
		}
		e.credit += int64(len(e.scratch) / 4) // copies were simplified before, and earn less
	}
	e.commit()
}
