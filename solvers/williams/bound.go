package williams

import "math"

func (e *Engine) worstCase() Bound {
	n, perVariable := float64(len(e.prefix.order)), math.Log2(float64(e.domain()))
	bound := Bound{BruteForce: n * perVariable}
	switch current := e.current.(type) {
	case *subset:
		delta := e.table.delta
		bound.Paper = float64(e.NumConstraints()) * max(delta*perVariable, entropy(max(delta, 0.5)))
	case *threeCNF:
		// (φ²/2)^n (2/φ)^t solves the paper's recurrence for t ternary clauses, and gives its table 2.
		bound.Paper = log2Power(math.Phi*math.Phi/2, n) + log2Power(2/math.Phi, float64(current.sizes[3]))
	case *pi2:
		clauses, variables := current.twoUniversal(&e.meter)
		bound.Paper = log2Power(1.840, float64(variables)) + log2Power(1.415, float64(e.NumConstraints()-clauses))
	}
	return bound
}

func entropy(p float64) float64 {
	if p == 1 {
		return 0
	}
	return -log2Power(p, p) - log2Power(1-p, 1-p)
}

// log2Power returns the logarithm of base^exponent. The conversion forbids a fused multiply-add.
func log2Power(base, exponent float64) float64 { return float64(exponent * math.Log2(base)) }
