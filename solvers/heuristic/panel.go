package heuristic

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// Snapshot is a copy of a [Position] that any goroutine may read.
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

// Value returns the value that l had.
func (s *Snapshot) Value(l model.Lit) model.Truth { return s.values[l] }

// inquiry shows a snapshot to one heuristic.
type inquiry struct {
	*Snapshot
	stats   engine.Stats
	stopped func() bool
}

func (q *inquiry) Formula() *model.Formula { return q.formula }
func (q *inquiry) Trail() []model.Lit      { return q.trail }
func (q *inquiry) Eligible() []Candidate   { return slices.Clone(q.eligible) }
func (q *inquiry) Stats() *engine.Stats    { return &q.stats }
func (q *inquiry) Stopped() bool           { return q.stopped() }

// Opinion is what a heuristic would decide.
type Opinion struct {
	Heuristic string
	Candidate
	// Abstention, unless empty, is why the heuristic leaves the choice to vsids.
	Abstention Abstention
}

// Panel asks all heuristics about positions in one formula. It prepares each only
// once, and may be used from any goroutine.
type Panel struct {
	options  engine.Options
	mutex    sync.Mutex
	prepared map[string]Heuristic
}

// NewPanel returns a panel that takes its seed and settings from options.
func NewPanel(options engine.Options) *Panel {
	return &Panel{options: options, prepared: map[string]Heuristic{}}
}

// Ask returns the opinions of [All] heuristics, in that order.
func (p *Panel) Ask(ctx context.Context, position *Snapshot) ([]Opinion, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	var opinions []Opinion
	for _, entry := range table {
		h, err := p.member(ctx, entry, position.formula)
		if err != nil {
			return nil, err
		}
		opinion := Opinion{Heuristic: entry.Name}
		candidates, err := h.Rate(&inquiry{Snapshot: position, stopped: func() bool { return ctx.Err() != nil }})
		if err != nil && !errors.As(err, &opinion.Abstention) {
			return nil, err
		}
		if len(candidates) == 0 {
			candidates = position.eligible
		}
		opinion.Candidate = Best(candidates)
		opinions = append(opinions, opinion)
	}
	return opinions, ctx.Err()
}

func (p *Panel) member(ctx context.Context, entry Entry, f *model.Formula) (Heuristic, error) {
	if h, ready := p.prepared[entry.Name]; ready {
		return h, nil
	}
	h := entry.New(f, p.options)
	if preparer, ok := h.(Preparer); ok {
		t := &engine.Tracer{ShouldStop: func() bool { return ctx.Err() != nil }}
		for !t.Stopped() && !preparer.Prepare(t, new(engine.Stats)) {
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	p.prepared[entry.Name] = h
	return h, nil
}
