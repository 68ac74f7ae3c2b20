// Package auto runs several methods on one problem, and takes the first answer.
//
// The shape of the problem fixes a list of contenders, each with a share of the work.
// Each has a clock that runs with its work divided by its share, and the one whose
// clock is furthest behind goes next. With one job that is deterministic. With more,
// as many contenders run at once, and whichever finishes first wins.
package auto

import (
	"slices"
	"strings"
	"sync"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
)

var jobsSetting = engine.Integer("jobs", 1, 1, 1024, "how many cores auto races its methods on; with 1 it is deterministic")

// Method is the table entry of auto. Its engines are of type *Engine.
var Method = engine.Method{
	Name:       "auto",
	Summary:    "picks methods by the formula's shape and lets them take turns, or race with --jobs",
	Branches:   true,
	Parameters: parameters(),
	Accepts:    func(*model.Problem) error { return nil },
	New: func(problem *model.Problem, options engine.Options) (engine.Engine, error) {
		rules, err := preprocess.ParseRules(options.Preprocess, preprocess.All)
		if err != nil {
			return nil, err
		}
		e := &Engine{problem: problem, options: options, jobs: jobsSetting.In(options), mutex: new(sync.Mutex)}
		e.shape = shapeOf(problem)
		e.contenders = e.plan(rules)
		return e, nil
	},
}

// Engine is one run of the method.
type Engine struct {
	problem *model.Problem
	options engine.Options
	jobs    int
	shape   Shape

	mutex      *sync.Mutex // guards what follows during a race
	contenders []*contender
	current    *contender // whose turn it is, or who has won
	turnEnds   int64      // at this much of its work
	turns      int64
	result     engine.Result
}

// shortestTurn is the least work between two changes of method. Later turns are
// longer, as each change empties the processor's caches.
const shortestTurn = 50_000

// Advance implements [engine.Engine].
func (e *Engine) Advance(t *engine.Tracer) (done bool) {
	if e.jobs > 1 {
		e.race(t)
	} else {
		e.takeTurn(t)
	}
	return e.over()
}

func (e *Engine) over() bool { return e.result.Reason != "" }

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

// Result implements [engine.Engine].
func (e *Engine) Result() engine.Result { return e.result }

// Stats sums the work of all methods. During a race it may be called from the
// tracer's ShouldStop.
func (e *Engine) Stats() (sum engine.Stats) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	for _, c := range e.contenders {
		sum = sum.Plus(e.statsOf(c))
	}
	return sum
}

func (e *Engine) statsOf(c *contender) engine.Stats {
	if e.jobs == 1 && c == e.current {
		return c.engine.Stats()
	}
	return c.stats
}

// Formula implements [engine.Engine].
func (e *Engine) Formula() *model.Formula { return e.problem.Formula }

// OwnsPreprocessing implements [preprocess.Owner].
func (*Engine) OwnsPreprocessing() {}

// Parts implements [engine.Composite]. A race shows only its winner, at the end.
func (e *Engine) Parts() []engine.Engine {
	var started []*contender
	for _, c := range e.contenders {
		if c.engine != nil && (e.jobs == 1 || c == e.current) {
			started = append(started, c)
		}
	}
	slices.SortFunc(started, func(a, b *contender) int { return int(a.lastTurn - b.lastTurn) })
	parts := make([]engine.Engine, len(started))
	for i, c := range started {
		parts[i] = c.engine
	}
	return parts
}

// Clone implements [engine.Cloner].
func (e *Engine) Clone() engine.Engine {
	if e.jobs > 1 {
		return nil
	}
	clone := *e
	clone.mutex, clone.contenders = new(sync.Mutex), nil
	twins := map[*contender]*contender{}
	for _, c := range e.contenders {
		twin := *c
		twin.after, twins[c] = twins[c.after], &twin
		clone.contenders = append(clone.contenders, &twin)
		if c.engine == nil || c.ended {
			continue // An engine that has ended never changes, so it can be shared.
		}
		cloner, ok := c.engine.(engine.Cloner)
		if !ok {
			return nil
		}
		if twin.engine = cloner.Clone(); twin.engine == nil {
			return nil
		}
	}
	clone.current = twins[e.current]
	return &clone
}

// Footprint implements [engine.Cloner].
func (e *Engine) Footprint() (bytes int) {
	for _, c := range e.contenders {
		if cloner, ok := c.engine.(engine.Cloner); ok && !c.ended {
			bytes += cloner.Footprint()
		}
	}
	return bytes
}

// consultsProgram reports whether the heuristic is another program, which can
// serve only one search.
func (e *Engine) consultsProgram() bool { return strings.HasPrefix(e.options.Heuristic, "exec:") }
