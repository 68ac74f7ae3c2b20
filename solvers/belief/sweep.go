package belief

import (
	"math"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// outcome sums up a sweep, or any part of one.
type outcome struct {
	change float64   // the largest, before damping
	forced bool      // a literal became certain, which may force more however small the change
	torn   model.Var // the lowest variable that is forced both ways
}

func (o *outcome) merge(other outcome) {
	o.change, o.forced = max(o.change, other.change), o.forced || other.forced
	if o.torn == 0 || other.torn != 0 && other.torn < o.torn {
		o.torn = other.torn
	}
}

// sweep updates every message once, clause by clause, unless t stops it.
func (p *Propagator) sweep(t *engine.Tracer) (result outcome, finished bool) {
	if len(p.lits) >= parallelEdges {
		return p.sweepInBatches(t)
	}
	scratch := make([]float64, 2*p.widest)
	fresh, helps := scratch[:p.widest], scratch[p.widest:]
	for c := range p.clauses {
		if c%pollEvery == pollEvery-1 && t.Stopped() {
			return result, false
		}
		from, to := p.starts[c], p.starts[c+1]
		p.compute(from, fresh[:to-from], helps)
		for k, slack := range fresh[:to-from] {
			p.store(from+uint32(k), slack, &result)
		}
	}
	result.merge(outcome{torn: p.lowestTorn()})
	return result, true
}

// compute fills fresh with the new slacks of the clause whose edges begin at from.
// A slack is the chance that some other literal helps. It is built up from the
// small chances themselves, since 1 − ∏(1 − help) would round them away.
func (p *Propagator) compute(from uint32, fresh, helps []float64) {
	before := 0.0
	for k := range fresh {
		helps[k] = p.help(from + uint32(k))
		fresh[k], before = before, either(before, helps[k])
	}
	after := 0.0
	for k := len(fresh) - 1; k >= 0; k-- {
		fresh[k], after = either(fresh[k], after), either(after, helps[k])
	}
}

// either is the chance that at least one of two independent events happens.
func either(a, b float64) float64 { return a + float64(b*(1-a)) }

// help is the chance that an edge's literal does not fail its clause, going by the
// variable's other clauses: 1 − ψ(i→a) in equations 2 and 3 of Zhang et al.
func (p *Propagator) help(edge uint32) float64 {
	l := p.lits[edge]
	same, opposite := &p.products[l], &p.products[l.Not()]
	if !plain(same, opposite) {
		return p.extremeHelp(edge)
	}
	fails, helps := same.mantissa, float64(opposite.mantissa*p.slacks[edge])
	if p.kind == SP {
		fails = float64(fails * math.Abs(1-opposite.mantissa))
	}
	return helps / (helps + fails)
}

// extremeHelp is help for a variable with a zero or rescaled product.
func (p *Propagator) extremeHelp(edge uint32) float64 {
	l := p.lits[edge]
	same, opposite := p.products[l], p.products[l.Not()]
	if opposite.zeros > 0 {
		return 0
	}
	same.replace(p.slacks[edge], 1)
	b := p.kind.bias(same, opposite)
	return min(max(b.Plus+b.Star, leastSlack), 1)
}

// store makes slack, after damping, the message of an edge.
func (p *Propagator) store(edge uint32, slack float64, result *outcome) {
	old := p.slacks[edge]
	if change := math.Abs(slack - old); change > result.change {
		result.change = change
	}
	if slack == 0 {
		result.forced = result.forced || old != 0
	} else {
		slack = max(float64(slack*(1-p.config.Damping))+float64(old*p.config.Damping), leastSlack)
	}
	p.slacks[edge] = slack
	p.products[p.lits[edge]].replace(old, slack)
}

func (p *Propagator) lowestTorn() model.Var {
	for v := model.Var(1); int(v) < len(p.values); v++ {
		if p.products[v.Pos()].zeros > 0 && p.products[v.Neg()].zeros > 0 {
			return v
		}
	}
	return 0
}
