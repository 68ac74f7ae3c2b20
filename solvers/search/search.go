// Package search decides a QBF by backtracking search: plain DPLL, and QCDCL, which
// learns clauses from conflicts and cubes from solutions.
//
// Clauses and cubes are duals, so one piece of code serves both. A constraint has an
// owner, the player who loses when it fails: ∃ owns the clauses and ∀ the cubes. Its
// primary literals are the owner's and its secondary ones the opponent's. A cube is
// stored as the conjunction that users see, and read as a clause by negating each
// literal; comments speak of that clause form. A constraint fails when no literal is
// true and no primary one is open, since the opponent will falsify the rest.
//
// Decisions follow the prefix, and a verdict of QCDCL is always a derivation of the
// empty clause or the empty cube.
//
// All changing state lies in flat slices without pointers, so that a checkpoint is a
// few copies and the garbage collector has nothing to trace.
package search

import (
	"cmp"
	"sync/atomic"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/search/internal/blocked"
)

// QCDCL is search with clause and cube learning. Its engines are of type [*Engine].
var QCDCL = engine.Method{
	Name:       "qcdcl",
	Summary:    "search that learns clauses from conflicts and cubes from solutions",
	Branches:   true,
	Parameters: parameters(true),
	New:        constructor(true),
}

// DPLL is search without learning. Its engines are of type [*Engine].
var DPLL = engine.Method{
	Name:       "dpll",
	Summary:    "plain AND/OR search with the unit rule and chronological backtracking",
	Branches:   true,
	Parameters: parameters(false),
	New:        constructor(false),
}

// stretch is the work of one call of Advance: about a millisecond.
const stretch = 50_000

// Engine is one search. Its exported methods are valid at every event and at step 0.
// The slices that they return are shared: they must not be changed, and they last
// only until the search moves on.
type Engine struct {
	formula  *model.Formula
	learning bool
	settings settings
	ranks    []rank // by variable; nil until the search is set up
	indexed  bool   // the formula is known to have indexed its occurrences

	assignment
	store    store
	watches  watches
	units    []ref // input clauses that are unit or false from the start, yet to be applied
	matrix   matrix
	analysis analysis
	brancher brancher
	schedule schedule
	gates    gates
	proof    *proof // nil unless one is being written

	tracer     *engine.Tracer
	stretchEnd int64
	stats      engine.Stats
	result     engine.Result
	done       bool
}

func constructor(learning bool) func(*model.Problem, engine.Options) (engine.Engine, error) {
	return func(problem *model.Problem, options engine.Options) (engine.Engine, error) {
		return (&Engine{formula: problem.Formula, learning: learning}).configured(options)
	}
}

func (s *Engine) configured(options engine.Options) (engine.Engine, error) {
	s.gates.found = new(atomic.Pointer[blocked.Decomposition])
	if err := s.Reconfigure(options); err != nil {
		return nil, err
	}
	return s, nil
}

// Advance searches for about a millisecond, and reports whether the run has ended.
func (s *Engine) Advance(t *engine.Tracer) bool { return s.advanceBy(t, stretch) }

func (s *Engine) advanceBy(t *engine.Tracer, work int64) bool {
	s.tracer, s.stretchEnd = t, s.stats.Work+work
	if s.ranks == nil && !s.setUp() {
		return false
	}
	s.analysis.allocate(s.formula)
	for !s.done && s.stats.Work < s.stretchEnd {
		s.stats.Work++
		switch {
		case !s.brancher.prepared:
			s.prepareHeuristic()
		case s.brancher.steered: // the user changed the heuristic, and the decision has waited for it
			s.decide()
		default:
			s.step()
		}
	}
	if err := s.proof.failure(); err != nil {
		s.fail(err)
	}
	return s.done
}

// step is the body of the search loop.
func (s *Engine) step() {
	switch failed := s.propagate(); {
	case failed != none:
		s.startFromConstraint(failed)
		s.retreat()
	case !s.isPropagated(): // the stretch is over
	case s.satisfied():
		s.startFromSolution()
		s.retreat()
	case s.assignPure():
	case s.restartIsDue():
		s.restart()
	case s.forgettingIsDue():
		s.forget()
	default:
		s.decide()
	}
}

// retreat leaves a conflict or a solution, or ends the run if there is no way back.
func (s *Engine) retreat() {
	if s.learning {
		s.learn()
	} else {
		s.backtrack()
	}
	s.brancher.queue.decay(s.settings.decay)
}

// conclude ends the run with a defeat of the player whose constraint has failed.
func (s *Engine) conclude(reason string) {
	loser := s.analysis.owner
	s.done = true
	s.result = engine.Result{Value: model.TruthOf(loser == model.Forall), Reason: reason}
	if blocks := s.formula.Blocks(); len(blocks) > 0 && blocks[0].Quantifier != loser {
		s.result.Witness = s.witness(blocks[0].Vars)
	}
}

// witness returns the winner's move in the outermost block: one that falsifies what is
// left of the loser's last constraint, and otherwise agrees with the trail.
func (s *Engine) witness(outermost []model.Var) []model.Lit {
	demanded := map[model.Var]model.Lit{}
	for _, l := range s.analysis.lits {
		demanded[l.Var()] = clauseForm(l, s.analysis.owner).Not()
	}
	move := make([]model.Lit, len(outermost))
	for i, v := range outermost {
		move[i] = cmp.Or(demanded[v], v.Lit(s.values[v.Pos()] == model.True))
	}
	if s.analysis.owner == model.Forall && s.gates.Decomposition != nil {
		s.gates.Mend(move)
	}
	return move
}

// abandon ends the stretch of a run that has been stopped.
func (s *Engine) abandon() { s.stretchEnd = 0 }

// fail breaks the run off, leaving its state as it is.
func (s *Engine) fail(err error) {
	s.done = true
	s.result = engine.Result{Reason: "The search broke off: " + err.Error() + ".", Err: err}
}

// Result is the outcome, once Advance has reported the end.
func (s *Engine) Result() engine.Result { return s.result }

// Stats counts the work so far.
func (s *Engine) Stats() engine.Stats { return s.stats }

// Formula returns the formula being searched.
func (s *Engine) Formula() *model.Formula { return s.formula }
