package belief

import (
	"math"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// outcome sums up a sweep, or any part of one.
type outcome struct {
	change float64 // the largest, before damping
	forced bool    // a literal became certain, which may force more however small the change
}

// A sweep updates a batch of consecutive clauses at a time, from the products as they
// stood before it, so that the processor can overlap their divisions. A batch is a
// small share of the graph, and in a blackboard formula a single clause.
const (
	leastBatches = 32
	batchClauses = 64
)

// sweep updates every message once, unless t stops it.
func (p *Propagator) sweep(t *engine.Tracer) (result outcome, finished bool) {
	if len(p.lits) >= parallelEdges {
		return p.sweepInParallel(t)
	}
	size := max(1, min(len(p.clauses)/leastBatches, batchClauses))
	var batch scratch
	for first, polled := 0, 0; first < len(p.clauses); first += size {
		if first-polled >= pollEvery {
			if polled = first; t.Stopped() {
				return result, false
			}
		}
		from, fresh := p.starts[first], p.compute(first, min(first+size, len(p.clauses)), &batch)
		p.store(p.lits[from:], p.slacks[from:], fresh, &result)
	}
	return result, true
}

// scratch is room for a number or two about each edge of a batch.
type scratch []float64

// compute returns the new slacks of the open clauses from first up to last.
func (p *Propagator) compute(first, last int, room *scratch) (fresh []float64) {
	from, to := p.starts[first], p.starts[last]
	lits, slacks := p.lits[from:to], p.slacks[from:to]
	*room = slices.Grow((*room)[:0], 2*len(lits))[:2*len(lits)]
	fresh, helps := (*room)[:len(lits)], (*room)[len(lits):][:len(lits)]
	products, kind, extreme := p.products, p.kind, int32(0)
	for k, l := range lits {
		same, opposite := &products[l], &products[l.Not()]
		helps[k] = kind.help(same.mantissa, opposite.mantissa, slacks[k])
		extreme |= same.rungs | same.zeros | opposite.rungs | opposite.zeros
	}
	for k := 0; extreme != 0 && k < len(lits); k++ {
		if same, opposite := &products[lits[k]], &products[lits[k].Not()]; !plain(same, opposite) {
			helps[k] = kind.extremeHelp(*same, *opposite, slacks[k])
		}
	}
	combine(p.starts[first:last+1], helps, fresh)
	return fresh
}

// combine gives each edge the chance that some other literal of its clause helps. It
// builds that from the small chances themselves, which 1 − ∏(1 − help) would round away.
func combine(starts []uint32, helps, fresh []float64) {
	from := 0
	for _, end := range starts[1:] {
		to := int(end - starts[0])
		h, f := helps[from:to], fresh[from:to]
		switch from = to; len(h) {
		case 2:
			f[0], f[1] = h[1], h[0]
		case 3:
			f[0], f[1], f[2] = either(h[1], h[2]), either(h[0], h[2]), either(h[0], h[1])
		default:
			before, after := 0.0, 0.0
			for k := range h {
				f[k], before = before, either(before, h[k])
			}
			for k := len(h) - 1; k >= 0; k-- {
				f[k], after = either(f[k], after), either(after, h[k])
			}
		}
	}
}

// either is the chance that at least one of two independent events happens.
func either(a, b float64) float64 { return a + float64(b*(1-a)) }

func damp(fresh, old, damping float64) float64 {
	return float64(fresh*(1-damping)) + float64(old*damping)
}

// help is the chance that a literal does not fail a clause, going by the variable's
// other clauses: 1 − ψ(i→a) in equations 2 and 3 of Zhang et al. It takes the products
// of the literal and its complement, and the slack that this clause has in the first.
func (k Kind) help(same, opposite, slack float64) float64 {
	fails, helps := same, float64(opposite*slack)
	if k == SP {
		fails = float64(fails * math.Abs(1-opposite))
	}
	return helps / (helps + fails)
}

// extremeHelp is help for a variable with a zero or rescaled product.
func (k Kind) extremeHelp(same, opposite product, slack float64) float64 {
	if opposite.zeros > 0 {
		return 0
	}
	if same.replace(slack, 1); same.zeros > 0 {
		return 1
	}
	common := min(same.rungs, opposite.rungs)
	fails, helps := same.above(common), opposite.above(common)
	if k == SP {
		fails = float64(fails * (1 - opposite.above(0)))
	}
	if help := helps / (helps + fails); help > leastSlack {
		return help
	}
	return leastSlack
}

// store makes the fresh slacks, after damping, the messages of the edges with those lits and slacks.
func (p *Propagator) store(lits []model.Lit, slacks, fresh []float64, result *outcome) {
	lits, slacks = lits[:len(fresh)], slacks[:len(fresh)]
	products, damping := p.products, p.config.Damping
	rise, fall := result.change, -result.change
	for k, slack := range fresh {
		old, product := slacks[k], &products[lits[k]]
		if moved := slack - old; moved > rise || moved < fall {
			rise = math.Abs(moved)
			fall = -rise
		}
		if damping > 0 && slack > 0 {
			slack = damp(slack, old, damping)
		}
		if mantissa := product.mantissa * (slack / old); slack >= leastSlack && mantissa > rung && mantissa <= 1 {
			slacks[k], product.mantissa = slack, mantissa
			continue
		}
		if slack == 0 {
			result.forced = result.forced || old != 0
		} else if slack < leastSlack {
			slack = leastSlack
		}
		slacks[k] = slack
		product.replace(old, slack)
	}
	result.change = rise
}
