// Package decimation proves formulas false by guessing. It gives every universal a
// value that seems hard to answer, and asks a SAT solver whether the existentials
// can still satisfy the clauses. If they cannot, the formula is false; if they can,
// nothing is known. BPDU, BPSPDU, greedy and WalkMinQBF differ only in the guess.
//
// With more than two blocks this treats all universals as outermost. That lets the
// existentials see every universal before they move, so what they lose here they
// lose in the formula as given.
package decimation

import (
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

var (
	fixShare  = engine.Real("fix-share", 0, 0, 1, "share of the open universals that decimation fixes after each run of BP or SP; 0 fixes one")
	walkTries = engine.Integer("walk-tries", 20, 1, 1_000_000, "local searches, each with a SAT call, before WalkMinQBF gives up")
	walkFlips = engine.Integer("walk-flips", 4, 1, 1_000_000, "flips for each universal in one local search of WalkMinQBF")
)

// The four methods.
var (
	BPDU = method("bpdu", "fix each universal against its BP bias, then call SAT; proves false or nothing",
		append(belief.Parameters(), fixShare.Parameter), func(f *model.Formula, o engine.Options) guesser { return newGuided(f, o, belief.BP) })
	BPSPDU = method("bpspdu", "BPDU that follows SP in each round where SP is not trivial",
		append(belief.Parameters(), fixShare.Parameter), func(f *model.Formula, o engine.Options) guesser { return newGuided(f, o, belief.SP) })
	Greedy = method("greedy", "give each universal the value that satisfies fewer clauses, then call SAT",
		nil, func(*model.Formula, engine.Options) guesser { return &greedy{} })
	WalkMinQBF = method("walkminqbf", "search locally for universals that satisfy the fewest clauses, call SAT, and try again",
		[]engine.Parameter{walkTries.Parameter, walkFlips.Parameter}, newWalk)
)

func method(name, summary string, parameters []engine.Parameter, start func(*model.Formula, engine.Options) guesser) engine.Method {
	return engine.Method{
		Name: name, Summary: summary, Parameters: parameters,
		New: func(problem *model.Problem, options engine.Options) (engine.Engine, error) {
			e := &Engine{name: name, options: options, tries: 1, remainder: newRemainder(problem.Formula)}
			if len(e.universals) == 0 {
				e.guesser = &greedy{}
				return e, nil
			}
			e.guesser = start(problem.Formula, options)
			if _, walks := e.guesser.(*walk); walks {
				// There are no more assignments to try than 2^universals.
				e.tries = min(walkTries.In(options), 1<<min(len(e.universals), 30))
			}
			return e, nil
		},
	}
}

// guesser is a way of choosing values for the universals.
type guesser interface {
	// advance does a stretch of work, and reports whether a guess is ready for the
	// SAT solver. A call after that begins the next guess.
	advance(e *Engine, t *engine.Tracer) (ready bool)
	clone() guesser
	footprint() int
}

// Engine is one run of any of the four methods.
type Engine struct {
	name    string
	options engine.Options
	tries   int
	guesser guesser
	remainder
	rounds []Round
	calls  []Call
	query  *query // the SAT call under way
	reply  []bool // by variable: the solution that the last call found, until the next guess
	err    error
	stats  engine.Stats
}

// Advance sweeps once, fixes or flips some universals, or works on a SAT call.
func (e *Engine) Advance(t *engine.Tracer) (done bool) {
	if e.query != nil {
		return e.ask(t)
	}
	if !e.index(t) {
		return false
	}
	e.reply = nil
	ready := e.guesser.advance(e, t)
	e.stats.Work, e.visits = e.stats.Work+e.visits, 0
	if ready {
		e.calls, e.query = append(e.calls, Call{Open: e.Open()}), &query{}
		t.Emit(engine.Event{Kind: engine.Phase, Rule: PhaseSAT})
	}
	return false
}

// fix gives a universal its value for good, and reports the round.
func (e *Engine) fix(t *engine.Tracer, round Round) {
	e.assign(round.Lit)
	round.Open = e.Open()
	e.rounds = append(e.rounds, round)
	e.stats.Decisions++
	t.Emit(engine.Event{Kind: engine.Fix, Lit: round.Lit, Level: int32(len(e.rounds)), Rule: round.Rule, Value: round.Bias})
}

// Result is false or unknown, and never true.
func (e *Engine) Result() engine.Result {
	if e.err != nil {
		return engine.Result{Err: e.err, Reason: "The SAT call failed, so nothing is known."}
	}
	if e.calls[len(e.calls)-1].Answer == model.True {
		return engine.Result{Reason: e.doubt()}
	}
	result := engine.Result{Value: model.False, Reason: "The clauses are unsatisfiable."}
	if len(e.universals) > 0 {
		result.Reason = "With these values for the universals, no values for the existentials satisfy the clauses."
		if outermost := e.formula.Blocks()[0]; outermost.Quantifier == model.Forall {
			for _, v := range outermost.Vars {
				result.Witness = append(result.Witness, v.Lit(e.values[v] == model.True))
			}
		}
	}
	return result
}

func (e *Engine) doubt() string {
	switch {
	case len(e.universals) == 0:
		return "The clauses are satisfiable, but " + e.name + " only ever proves formulas false; use a complete method such as qcdcl."
	case len(e.calls) > 1:
		return fmt.Sprintf("The existentials could answer all %d assignments that were tried, and %s only ever proves formulas false.", len(e.calls), e.name)
	}
	return "The existentials can answer this one assignment of the universals, but another might still refute the formula."
}

// Stats counts each fixed universal as a decision.
func (e *Engine) Stats() engine.Stats { return e.stats }

// Formula returns the formula as given.
func (e *Engine) Formula() *model.Formula { return e.formula }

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
