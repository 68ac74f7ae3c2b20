package decimation

import (
	"maps"
	"slices"

	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// Clone returns an independent engine in the same state.
func (e *Engine) Clone() engine.Engine {
	clone := *e
	clone.guesser, clone.remainder, clone.query = e.guesser.clone(), e.remainder.clone(), e.query.clone()
	clone.rounds, clone.calls = slices.Clone(e.rounds), slices.Clone(e.calls)
	return &clone
}

// Footprint estimates the bytes that a clone would not share.
func (e *Engine) Footprint() int {
	return e.guesser.footprint() + e.query.footprint() + len(e.values) + 8*len(e.clauses) + 80*len(e.rounds) + 16*len(e.calls)
}

func (r *remainder) clone() remainder {
	clone := *r
	clone.values, clone.clauses = slices.Clone(r.values), slices.Clone(r.clauses)
	return clone
}

func (q *query) clone() *query {
	switch {
	case q == nil:
		return nil
	case q.solver == nil:
		return &query{}
	}
	return &query{q.solver.Clone()}
}

func (q *query) footprint() int {
	if q == nil || q.solver == nil {
		return 0
	}
	return q.solver.Footprint()
}

func (g *greedy) clone() guesser { return new(*g) }

func (*greedy) footprint() int { return 0 }

func (g *guided) clone() guesser {
	clone := *g
	for kind, p := range g.propagators {
		clone.propagators[kind] = p.Clone()
	}
	return &clone
}

func (g *guided) footprint() int {
	return g.propagators[belief.BP].Footprint() + g.propagators[belief.SP].Footprint()
}

func (w *walk) clone() guesser {
	clone := *w
	clone.offered, clone.history = maps.Clone(w.offered), slices.Clone(w.history)
	clone.resting, clone.strayed = slices.Clone(w.resting), maps.Clone(w.strayed)
	return &clone
}

func (w *walk) footprint() int {
	return 8*len(w.resting) + 16*len(w.strayed) + 4*len(w.history) + 16*len(w.offered)
}
