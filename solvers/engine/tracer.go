package engine

import "github.com/qbfscope/qbfscope/model"

// Tracer is an engine's link to whoever runs it. The zero value listens to nothing
// and never stops. Only the goroutine that called Advance may use it.
type Tracer struct {
	// OnEvent receives each step.
	OnEvent func(*Event)
	// OnDecision may steer a search that is about to decide.
	OnDecision func(Steerable)
	// ShouldStop is polled during long work. Once true, it must stay true.
	ShouldStop func() bool

	formula *model.Formula
	event   Event
}

// Listening reports whether events are wanted. Hot paths test it before they build one.
func (t *Tracer) Listening() bool { return t.OnEvent != nil }

// Emit reports a step.
func (t *Tracer) Emit(event Event) {
	if t.OnEvent != nil {
		t.event = event
		t.event.Formula = t.formula
		t.OnEvent(&t.event)
	}
}

// Stopped reports whether the run has been abandoned. An engine asks about once a
// millisecond, also while it waits for another program.
func (t *Tracer) Stopped() bool { return t.ShouldStop != nil && t.ShouldStop() }

// BeforeDecision lets the user steer. A search calls it before it asks its heuristic.
func (t *Tracer) BeforeDecision(search Steerable) {
	if t.OnDecision != nil {
		t.OnDecision(search)
	}
}

// Advance runs one stretch of e, whose events then refer to its own formula.
func (t *Tracer) Advance(e Engine) (done bool) {
	outer := t.formula
	t.formula = e.Formula()
	done = e.Advance(t)
	t.formula = outer
	return done
}

// Finish runs e to its verdict, or to an unknown result if the run is stopped first.
func (t *Tracer) Finish(e Engine) Result {
	for {
		done := t.Advance(e)
		if t.Stopped() {
			return Result{Reason: "The run was stopped before it reached an answer."}
		}
		if done {
			return t.Conclude(e)
		}
	}
}

// Conclude emits the verdict of an engine that has ended, and returns its result.
func (t *Tracer) Conclude(e Engine) Result {
	result := e.Result()
	t.formula = e.Formula()
	t.Emit(Event{Kind: Verdict, Value: float64(result.Value), Lits: result.Witness, Rule: result.Method})
	return result
}
