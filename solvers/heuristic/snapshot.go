package heuristic

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// Snapshot is a copy of the assignment in a [Position], which any goroutine may read.
// Its methods are those of Position.
type Snapshot struct {
	formula  *model.Formula
	trail    []model.Lit
	values   []model.Truth
	eligible []Candidate
}

// Detach copies a position, in time linear in the number of variables.
func Detach(p Position) *Snapshot {
	f := p.Formula()
	s := &Snapshot{f, slices.Clone(p.Trail()), make([]model.Truth, 2*f.NumVars()+2), slices.Clone(p.Eligible())}
	for _, l := range s.trail {
		s.values[l], s.values[l.Not()] = model.True, model.False
	}
	return s
}

// Formula returns the formula that was being searched.
func (s *Snapshot) Formula() *model.Formula { return s.formula }

// Value returns the value that l had.
func (s *Snapshot) Value(l model.Lit) model.Truth { return s.values[l] }

// Trail lists the literals that were true, in order of assignment. It must not be changed.
func (s *Snapshot) Trail() []model.Lit { return s.trail }

// Eligible lists the variables that could be decided, in a slice that is the caller's own.
func (s *Snapshot) Eligible() []Candidate { return slices.Clone(s.eligible) }
