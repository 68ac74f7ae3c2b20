package why

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
)

// opinion is what a heuristic would decide.
type opinion struct {
	heuristic  string
	lit        model.Lit            // zero if the heuristic fails
	abstention heuristic.Abstention // unless empty, why it leaves the choice to vsids
	failure    error
}

// panel asks heuristics about positions in one formula. It prepares each only once, and
// may be used from any goroutine.
type panel struct {
	entries []heuristic.Entry
	options engine.Options

	mutex    sync.Mutex
	prepared map[string]heuristic.Heuristic
}

func newPanel(entries []heuristic.Entry, options engine.Options) *panel {
	return &panel{entries: entries, options: options, prepared: map[string]heuristic.Heuristic{}}
}

// ask returns an opinion for each entry, or none if ctx ends first.
func (p *panel) ask(ctx context.Context, position *heuristic.Snapshot) (opinions []opinion) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, entry := range p.entries {
		h := p.member(ctx, entry, position.Formula())
		if h == nil {
			return nil
		}
		opinions = append(opinions, consult(entry.Name, h, &inquiry{Snapshot: position, ctx: ctx}))
	}
	if ctx.Err() != nil {
		return nil
	}
	return opinions
}

// member returns a prepared heuristic, or nil if ctx ends first.
func (p *panel) member(ctx context.Context, entry heuristic.Entry, f *model.Formula) heuristic.Heuristic {
	if h, ready := p.prepared[entry.Name]; ready {
		return h
	}
	h := entry.New(f, p.options)
	if preparer, ok := h.(heuristic.Preparer); ok {
		t := &engine.Tracer{ShouldStop: func() bool { return ctx.Err() != nil }}
		for !t.Stopped() && !preparer.Prepare(t, new(engine.Stats)) {
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	p.prepared[entry.Name] = h
	return h
}

// consult treats an answer as a search would. Users register heuristics of their own, so it may be wrong.
func consult(name string, h heuristic.Heuristic, position *inquiry) opinion {
	o := opinion{heuristic: name}
	rated, err := h.Rate(position)
	if err != nil && !errors.As(err, &o.abstention) {
		o.failure = err
		return o
	}
	eligible := position.Eligible()
	if len(rated) == 0 {
		rated = eligible
	}
	choice := heuristic.Best(rated).Lit
	if slices.ContainsFunc(eligible, func(c heuristic.Candidate) bool { return c.Lit.Var() == choice.Var() }) {
		o.lit = choice
	} else {
		o.failure = errors.New("its choice is not eligible")
	}
	return o
}

// inquiry is a [heuristic.Position] outside any run.
type inquiry struct {
	*heuristic.Snapshot
	ctx   context.Context
	stats engine.Stats
}

func (q *inquiry) Stats() *engine.Stats { return &q.stats }
func (q *inquiry) Stopped() bool        { return q.ctx.Err() != nil }
