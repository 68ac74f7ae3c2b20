package preprocess

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

const (
	stretch      = 100_000 // work in one call of Advance
	pollInterval = 4096    // clauses between two polls, in a loop over all of them
)

// Engine applies rules until none applies or their budgets are spent. Its
// result is unknown unless the rules alone decide the formula.
type Engine struct {
	original *model.Formula
	rules    Rules
	matrix
	prefix
	schedule
	propagator
	repairs repairs
	journal

	loaded         int          // clauses of the original that are in the matrix
	homes          [][]resident // by variable: each clause is under one of its variables
	longestSettled int          // the longest clause that has had a home
	component      []int32      // by literal: its strongly connected component, during equality reduction
	resolvents     int          // hyper-binary resolvents kept so far
	work           int64
	refuted        bool
	done           bool
	abandoned      bool
	simplified     *model.Formula

	// These hold nothing between two applications.
	tracer  *engine.Tracer
	marked  []bool // by literal
	scratch []model.Lit
}

// New returns an engine at step 0 that may apply the given rules to f.
func New(f *model.Formula, rules Rules) *Engine {
	return &Engine{original: f, rules: rules}
}

// Advance implements [engine.Engine].
func (e *Engine) Advance(t *engine.Tracer) (done bool) {
	e.tracer = t
	for end := e.work + stretch; !e.done && e.work < end && !e.stopped(); {
		switch {
		case !e.ready():
			e.load(end)
		case e.refuted || e.live == 0 || !e.runTasks(end):
			e.finish()
		}
	}
	e.tracer = nil
	return e.done
}

// finish builds the result, and frees what only the rules need.
func (e *Engine) finish() {
	e.retreat()
	e.simplified, e.done = e.build(), true
	e.best, e.homes, e.component, e.propagator = nil, nil, nil, propagator{}
}

// interrupted polls the tracer now and then, from the i-th turn of a long loop.
func (e *Engine) interrupted(i int) bool {
	return i%pollInterval == pollInterval-1 && e.stopped()
}

// stopped polls the tracer. A step that it cuts short leaves the state unusable.
func (e *Engine) stopped() bool {
	e.abandoned = e.abandoned || e.tracer.Stopped()
	return e.abandoned
}

// Formula returns the original formula. Events leave out the literals that it lacks.
func (e *Engine) Formula() *model.Formula { return e.original }

// Stats implements [engine.Engine].
func (e *Engine) Stats() engine.Stats { return engine.Stats{Rewrites: e.steps, Work: e.work} }

// Result implements [engine.Engine].
func (e *Engine) Result() engine.Result {
	switch {
	case e.refuted && e.steps == 0:
		return e.Restore(engine.Result{Value: model.False, Reason: "The formula has an empty clause, which nothing can satisfy."})
	case e.refuted:
		return e.Restore(engine.Result{Value: model.False, Reason: "Preprocessing derived the empty clause, which nothing can satisfy."})
	case e.live == 0:
		return e.Restore(engine.Result{Value: model.True, Reason: "After preprocessing no clause is left to satisfy."})
	}
	return engine.Result{Reason: fmt.Sprintf("Preprocessing alone does not decide the formula: it leaves %d of %d clauses.", e.live, e.original.NumClauses())}
}
