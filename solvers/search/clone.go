package search

import (
	"slices"
	"unsafe"

	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
)

// Clone returns an independent search in the same state, or nil while a proof is being written.
func (s *Engine) Clone() engine.Engine {
	if s.proof != nil {
		return nil
	}
	clone := *s
	clone.own(&copier{copies: true})
	clone.tracer, clone.analysis.tallies, clone.brancher.buffer = nil, tallies{}, nil
	if preparer, ok := s.brancher.heuristic.(heuristic.Preparer); ok && !s.brancher.prepared {
		clone.brancher.heuristic = preparer.Clone()
	}
	return &clone
}

// Footprint estimates the bytes that a clone would not share.
func (s *Engine) Footprint() int {
	c := copier{bytes: int(unsafe.Sizeof(*s))}
	s.own(&c)
	if !s.brancher.prepared {
		c.bytes += s.Propagator().Footprint()
	}
	return c.bytes
}

// copier measures slices, and may replace them by copies.
type copier struct {
	copies bool
	bytes  int
}

func take[T any](c *copier, slice *[]T) {
	c.bytes += len(*slice) * int(unsafe.Sizeof(*new(T)))
	if c.copies {
		*slice = slices.Clone(*slice)
	}
}

// own hands c every slice that the search writes to.
func (s *Engine) own(c *copier) {
	take(c, &s.values)
	take(c, &s.origins)
	take(c, &s.trail)
	take(c, &s.levelStarts)
	take(c, &s.store.arena)
	take(c, &s.store.learned)
	take(c, &s.watches.pool)
	take(c, &s.watches.lists)
	take(c, &s.matrix.isSatisfied)
	take(c, &s.matrix.satisfied)
	take(c, &s.matrix.heights)
	take(c, &s.matrix.open)
	take(c, &s.matrix.vanished)
	take(c, &s.analysis.cube)
	take(c, &s.analysis.lits)
	take(c, &s.analysis.secondaries)
	take(c, &s.brancher.phases)
	take(c, &s.brancher.home)
	take(c, &s.brancher.rated)
	take(c, &s.brancher.queue.activity)
	take(c, &s.brancher.queue.entries)
	take(c, &s.brancher.queue.heaps)
	take(c, &s.brancher.queue.places)
}
