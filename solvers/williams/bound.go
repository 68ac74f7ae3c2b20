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
		bound.Paper = n*math.Log2(math.Phi*math.Phi/2) + float64(current.sizes[3])*math.Log2(2/math.Phi)
	case *pi2:
		clauses, variables := current.twoUniversal(&e.meter)
		bound.Paper = float64(variables)*math.Log2(1.840) + float64(e.NumConstraints()-clauses)*math.Log2(1.415)
	}
	return bound
}

func entropy(p float64) float64 {
	if p == 1 {
		return 0
	}
	return -p*math.Log2(p) - (1-p)*math.Log2(1-p)
}
