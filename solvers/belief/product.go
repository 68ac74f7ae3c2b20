package belief

const (
	// leastSlack is the floor under every slack that is not exactly zero.
	leastSlack = 0x1p-200
	// rung is the factor by which a product is rescaled. With leastSlack it keeps
	// every intermediate value far from underflow.
	rung = 0x1p-256
)

// product is a product of slacks from which a factor can be taken out again. It
// stands for mantissa × rung^rungs, or for 0 while any factor is zero.
type product struct {
	mantissa float64 // above rung, and at most 1 but for rounding
	rungs    int32
	zeros    int32
}

var unity = product{mantissa: 1}

// plain reports whether both products equal their mantissas.
func plain(a, b *product) bool { return a.rungs|a.zeros|b.rungs|b.zeros == 0 }

// replace exchanges one factor for another.
func (p *product) replace(old, fresh float64) {
	if old == 0 {
		p.zeros, old = p.zeros-1, 1
	}
	if fresh == 0 {
		p.zeros, fresh = p.zeros+1, 1
	}
	p.mantissa *= fresh / old
	if p.mantissa <= rung {
		p.mantissa, p.rungs = p.mantissa/rung, p.rungs+1
	} else if p.mantissa > 1 && p.rungs > 0 {
		p.mantissa, p.rungs = p.mantissa*rung, p.rungs-1
	}
}

// above returns the product divided by rungⁿ, for an n that is at most p.rungs.
func (p product) above(n int32) float64 {
	switch {
	case p.zeros > 0 || p.rungs > n+1:
		return 0
	case p.rungs > n:
		return float64(p.mantissa * rung)
	case p.mantissa > 1:
		return 1
	}
	return float64(p.mantissa)
}

// bias applies equation 1 (BP) or 4 (SP) of Zhang et al. to the products of a
// variable's positive and negative literal. A product is the probability that no
// clause needs that literal.
func (k Kind) bias(positive, negative product) Bias {
	switch {
	case positive.zeros > 0 && negative.zeros > 0:
		return Bias{Plus: 0.5, Minus: 0.5}
	case positive.zeros > 0:
		return Bias{Plus: 1}
	case negative.zeros > 0:
		return Bias{Minus: 1}
	}
	common := min(positive.rungs, negative.rungs)
	b := Bias{Plus: negative.above(common), Minus: positive.above(common)}
	if k == SP {
		b.Star = float64(b.Plus * positive.above(0))
		b.Plus = float64(b.Plus * (1 - positive.above(0)))
		b.Minus = float64(b.Minus * (1 - negative.above(0)))
	}
	total := b.Plus + b.Minus + b.Star
	return Bias{b.Plus / total, b.Minus / total, b.Star / total}
}
