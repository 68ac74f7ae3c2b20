package auto

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// shortestTurn is the least work between two changes of method. Later turns are
// longer, as each change empties the processor's caches.
const shortestTurn = 50_000

func (e *Engine) takeTurn(t *engine.Tracer) {
	if c := e.current; c == nil || c.ended || c.stats.Work >= e.turnEnds {
		next := e.next()
		if !e.start(next) {
			return
		}
		e.turns++
		e.current, next.lastTurn = next, e.turns
		e.turnEnds = next.stats.Work + max(shortestTurn, next.stats.Work/16)
		if next != c {
			t.Emit(engine.Event{Kind: engine.Phase, Rule: next.name()})
		}
	}
	if done := t.Advance(e.current.engine); !t.Stopped() {
		e.account(e.current, done)
	}
}

// next returns the contender that is furthest behind, or nil if none can run.
func (e *Engine) next() (behind *contender) {
	for _, c := range e.contenders {
		if c.ready() && (behind == nil || c.clock() < behind.clock()) {
			behind = c
		}
	}
	return behind
}

// start makes sure that c has an engine, or else ends the run.
func (e *Engine) start(c *contender) (ok bool) {
	if c.engine != nil {
		return true
	}
	problem := e.problem
	if c.after != nil {
		problem = &model.Problem{Name: problem.Name, Formula: c.after.preprocessor().Simplified()}
	}
	started, err := c.method.New(problem, c.options)
	if err != nil {
		e.result = engine.Result{Reason: "The method " + c.name() + " could not start.", Err: err}
		return false
	}
	c.engine = started
	return true
}

// account notes a stretch of c's work, and what follows if it was the last.
func (e *Engine) account(c *contender, done bool) {
	if c.stats = c.engine.Stats(); !done {
		return
	}
	c.ended, c.outcome = true, c.engine.Result()
	if c.outcome.Value != model.Unknown || c.outcome.Err != nil {
		e.current, e.result = c, c.outcome
		if c.after != nil && c.outcome.Err == nil {
			e.result = c.after.preprocessor().Restore(c.outcome)
		}
		e.result.Method = c.name()
		return
	}
	if c.preprocessor() != nil {
		e.handOver(c)
	}
	if !slices.ContainsFunc(e.contenders, func(c *contender) bool { return !c.ended }) {
		e.result = engine.Result{Reason: c.outcome.Reason, Method: c.name()}
	}
}

// handOver starts the clocks of the methods that waited for a preprocessor. If that has
// changed nothing, they would only repeat the work of the others, and are dropped.
func (e *Engine) handOver(simplifier *contender) {
	for _, c := range e.contenders {
		if c.after == simplifier {
			c.delay += simplifier.clock()
			c.ended = simplifier.stats.Rewrites == 0
		}
	}
}
