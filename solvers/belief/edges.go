package belief

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// pollEvery is how many clauses are handled between two looks at the tracer.
const pollEvery = 1 << 12

// edges is the factor graph that an assignment leaves, with its messages.
// Only slacks changes once it is built.
type edges struct {
	clauses   []int32  // the open clauses, by ascending index in the formula
	starts    []uint32 // open clause c has the edges from starts[c] up to starts[c+1]
	lits      []model.Lit
	slacks    []float64
	falsified int // the first clause with no literal left, or −1
}

func (e *edges) footprint() int { return 8*len(e.clauses) + 12*len(e.lits) }

// connect builds the edges and products for the current assignment, unless t stops it.
func (p *Propagator) connect(t *engine.Tracer) (finished bool) {
	clauses, literals := p.formula.NumClauses(), p.formula.NumLiterals()
	if p.origin.starts != nil && !p.loosened {
		clauses, literals = len(p.origin.clauses), len(p.origin.lits)
	}
	p.edges = edges{
		clauses: make([]int32, 0, clauses), starts: make([]uint32, 1, clauses+1),
		lits: make([]model.Lit, 0, literals), slacks: make([]float64, 0, literals), falsified: -1,
	}
	if p.products == nil {
		p.products = make([]product, 2*len(p.values))
	}
	for l := range p.products {
		p.products[l] = unity
	}
	known := 0 // the next clause of the origin
	for i := range p.formula.NumClauses() {
		if i%pollEvery == pollEvery-1 && t.Stopped() {
			return false
		}
		var from, to uint32
		if known < len(p.origin.clauses) && int(p.origin.clauses[known]) == i {
			from, to = p.origin.starts[known], p.origin.starts[known+1]
			known++
		} else if p.origin.starts != nil && !p.loosened && p.origin.falsified < 0 {
			continue // it was satisfied then, and still is
		}
		p.connectClause(i, from, to)
	}
	return true
}

// connectClause adds what is left of clause i, which had the given edges in the origin.
func (p *Propagator) connectClause(i int, from, to uint32) {
	clause := p.formula.Clause(i)
	if slices.ContainsFunc(clause, func(l model.Lit) bool { return p.Value(l) == model.True }) {
		return
	}
	start := len(p.lits)
	for _, l := range clause {
		slack, inherited := 0.0, from < to && p.origin.lits[from] == l
		if inherited {
			slack = p.origin.slacks[from]
			from++
		}
		if p.values[l.Var()] != model.Unknown {
			continue
		}
		if !inherited || slack == 0 && p.loosened {
			slack = randomSlack(p.config.Seed, i, l)
		}
		p.lits, p.slacks = append(p.lits, l), append(p.slacks, slack)
		p.products[l].replace(1, slack)
	}
	if len(p.lits) > start {
		p.clauses, p.starts = append(p.clauses, int32(i)), append(p.starts, uint32(len(p.lits)))
	} else if p.falsified < 0 {
		p.falsified = i
	}
}

// randomSlack hashes an edge into (0, 1], so that its first message does not depend
// on which other edges exist.
func randomSlack(seed uint64, clause int, l model.Lit) float64 {
	return float64(mix((seed+1)*0x9e3779b97f4a7c15+uint64(clause)<<32+uint64(l))>>11+1) / (1 << 53)
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
