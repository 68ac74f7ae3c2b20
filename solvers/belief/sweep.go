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
	// extreme is set once some product may differ from its mantissa.
	extreme bool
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
	result.extreme = slices.ContainsFunc(p.products, func(x product) bool { return x.rungs|x.zeros != 0 })
	for first, polled := 0, 0; first < len(p.clauses); first += size {
		if first-polled >= pollEvery {
			if polled = first; t.Stopped() {
				return result, false
			}
		}
		from, fresh := p.starts[first], p.compute(first, min(first+size, len(p.clauses)), &batch, result.extreme)
		p.store(p.lits[from:], p.slacks[from:], fresh, &result)
	}
	return result, true
}

// scratch is room for a number or two about each edge of a batch.
type scratch []float64

// compute returns the new slacks of the open clauses from first up to last. It looks
// for extreme products only if told that there may be some.
func (p *Propagator) compute(first, last int, room *scratch, mayBeExtreme bool) (fresh []float64) {
	from, to := p.starts[first], p.starts[last]
	lits, slacks := p.lits[from:to], p.slacks[from:to]
	*room = slices.Grow((*room)[:0], 2*len(lits))[:2*len(lits)]
	fresh, helps := (*room)[:len(lits)], (*room)[len(lits):][:len(lits)]
	for at := 0; at < len(lits); at += fetchedEdges {
		part := lits[at:min(at+fetchedEdges, len(lits))]
		extreme := mayBeExtreme && anyExtreme(p.products, part)
		p.kind.helpEach(p.products, part, slacks[at:], helps[at:])
		for k := 0; extreme && k < len(part); k++ {
			if same, opposite := &p.products[part[k]], &p.products[part[k].Not()]; !plain(same, opposite) {
				helps[at+k] = p.kind.extremeHelp(*same, *opposite, slacks[at+k])
			}
		}
	}
	combine(p.starts[first:last+1], helps, fresh)
	return fresh
}

// fetchedEdges is how many edges have their products fetched together: few enough to
// still be in the first-level cache when they are used.
const fetchedEdges = 256

// anyExtreme reports whether a product of those variables differs from its mantissa.
// Its loop is so short that the cache misses of many edges overlap, which on a large
// graph makes it worth calling just for that.
func anyExtreme(products []product, lits []model.Lit) bool {
	extreme := int32(0)
	for _, l := range lits {
		same, opposite := &products[l], &products[l.Not()]
		extreme |= same.rungs | same.zeros | opposite.rungs | opposite.zeros
	}
	return extreme != 0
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

// helpEach gives each edge the chance that its literal does not fail the clause, going
// by the variable's other clauses: 1 − ψ(i→a) in equations 2 and 3 of Zhang et al.
func (k Kind) helpEach(products []product, lits []model.Lit, slacks, into []float64) {
	slacks, into = slacks[:len(lits)], into[:len(lits)]
	if k == BP {
		for i, l := range lits {
			helps := float64(products[l.Not()].mantissa * slacks[i])
			into[i] = helps / (helps + products[l].mantissa)
		}
		return
	}
	for i, l := range lits {
		opposite := products[l.Not()].mantissa
		helps, free := float64(opposite*slacks[i]), 1-opposite
		if free < 0 { // by rounding
			free = -free
		}
		into[i] = helps / (helps + float64(products[l].mantissa*free))
	}
}

// extremeHelp is one edge of helpEach, for a variable with a zero or rescaled product.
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
	for k := 0; k < len(fresh); k++ {
		if p.config.Damping == 0 {
			var stored int
			stored, result.change = storeOrdinary(p.products, lits[k:], slacks[k:], fresh[k:], result.change)
			if k += stored; k == len(fresh) {
				return
			}
		}
		slack, old, product := fresh[k], slacks[k], &p.products[lits[k]]
		if moved := math.Abs(slack - old); moved > result.change {
			result.change = moved
		}
		if p.config.Damping > 0 && slack > 0 {
			slack = damp(slack, old, p.config.Damping)
		}
		if slack == 0 {
			result.forced = result.forced || old != 0
		} else if slack < leastSlack {
			slack = leastSlack
		}
		slacks[k] = slack
		product.replace(old, slack)
		result.extreme = result.extreme || product.rungs|product.zeros != 0
	}
}

// storeOrdinary is the hot loop of store. It stops at the first edge that needs a floor,
// a zero or rescaling, and returns how many it has stored and the largest change so far.
func storeOrdinary(products []product, lits []model.Lit, slacks, fresh []float64, change float64) (int, float64) {
	lits, slacks = lits[:len(fresh)], slacks[:len(fresh)]
	fall := -change
	for k, slack := range fresh {
		old, product := slacks[k], &products[lits[k]]
		mantissa := product.mantissa * (slack / old)
		if !(slack >= leastSlack && mantissa > rung && mantissa <= 1) {
			return k, change
		}
		if moved := slack - old; moved > change || moved < fall {
			change = math.Abs(moved)
			fall = -change
		}
		slacks[k], product.mantissa = slack, mantissa
	}
	return len(fresh), change
}
