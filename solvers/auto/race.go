package auto

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/qbfscope/qbfscope/solvers/engine"
)

// A race goes in heats, so that no goroutine outlives a call of Advance.
const heatLength = 100 * time.Millisecond

// heat is what the workers of one heat share.
type heat struct {
	ends    time.Time
	abandon atomic.Bool  // the run is stopped or decided
	early   atomic.Int32 // workers in a stretch that began before the heat ended
}

// race runs one heat. Only this goroutine uses the tracer.
func (e *Engine) race(t *engine.Tracer) {
	if e.turns++; e.turns == 1 {
		t.Emit(engine.Event{Kind: engine.Phase, Rule: "race"})
	}
	h := &heat{ends: time.Now().Add(heatLength)}
	var workers sync.WaitGroup
	// More workers than cores would share the cores evenly, and not by the plan.
	for range min(e.jobs, len(e.contenders), runtime.GOMAXPROCS(0)) {
		h.early.Add(1)
		workers.Go(func() { e.work(h) })
	}
	finished := make(chan struct{})
	go func() {
		workers.Wait()
		close(finished)
	}()
	poll := time.NewTicker(2 * time.Millisecond)
	defer poll.Stop()
	for {
		select {
		case <-finished:
			return
		case <-poll.C:
			if t.Stopped() {
				h.abandon.Store(true)
			}
		}
	}
}

// work runs contenders until the heat has ended. It goes on while another worker
// is held up in a long stretch, rather than leave its core idle.
func (e *Engine) work(h *heat) {
	tracer := &engine.Tracer{ShouldStop: h.abandon.Load}
	var c *contender
	for early := true; h.early.Load() > 0 && !h.abandon.Load(); {
		if c = e.claim(h, c); c == nil {
			time.Sleep(time.Millisecond) // A preprocessor may yet give it something to do.
		} else {
			e.runStretch(h, tracer, c)
		}
		if early && time.Now().After(h.ends) {
			early = false
			h.early.Add(-1)
		}
	}
}

// claim picks a contender for one stretch: the last one while its turn lasts, and
// otherwise the idle one that is furthest behind.
func (e *Engine) claim(h *heat, last *contender) *contender {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	c := e.next()
	if last != nil && last.ready() && last.clock() <= c.clock()+c.clock()/16 {
		c = last
	}
	if e.over() || c != nil && !e.start(c) {
		h.abandon.Store(true)
		return nil
	}
	if c != nil {
		c.busy = true
	}
	return c
}

func (e *Engine) runStretch(h *heat, tracer *engine.Tracer, c *contender) {
	done, err := advanceSafely(tracer, c)
	e.mutex.Lock()
	defer e.mutex.Unlock()
	switch c.busy = false; {
	case h.abandon.Load():
	case err != nil:
		e.result = engine.Result{Reason: "The method " + c.name() + " broke down.", Err: err}
	default:
		e.account(c, done)
	}
	if e.over() {
		h.abandon.Store(true)
	}
}

// advanceSafely turns a panic into an error, since nobody else could recover it.
func advanceSafely(tracer *engine.Tracer, c *contender) (done bool, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in %s: %v\n%s", c.name(), cause, debug.Stack())
		}
	}()
	return tracer.Advance(c.engine), nil
}
