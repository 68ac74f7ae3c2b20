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
// empty clause or the empty cube. To read the algorithm, start at step, in step.go.
//
// All changing state lies in flat slices without pointers, so that a checkpoint is a
// few copies and the garbage collector has nothing to trace.
package search

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
)

// QCDCL is search with clause and cube learning. Its engines are of type [*Engine].
var QCDCL = engine.Method{
	Name:       "qcdcl",
	Summary:    "search that learns clauses from conflicts and cubes from solutions",
	Branches:   true,
	Parameters: parameters(true),
	New: func(problem *model.Problem, options engine.Options) (engine.Engine, error) {
		return newEngine(problem.Formula, options, true, nil)
	},
}

// DPLL is search without learning. Its engines are of type [*Engine].
var DPLL = engine.Method{
	Name:       "dpll",
	Summary:    "plain AND/OR search with the unit rule and chronological backtracking",
	Branches:   true,
	Parameters: parameters(false),
	New: func(problem *model.Problem, options engine.Options) (engine.Engine, error) {
		return newEngine(problem.Formula, options, false, nil)
	},
}

// Textbook switches off every refinement that has not been asked for by name.
var Textbook = engine.Switch("textbook", false, "plain Q-resolution in prefix order: every setting at auto takes its textbook value")

var (
	pureLiterals   = lever("pure-literals", "assign variables that occur with one sign only (auto: only in qcdcl, and not under --textbook)")
	earlySolutions = lever("early-solutions", "count a solution as soon as every clause is satisfied; off waits for a full assignment")
	longDistance   = lever("long-distance", "allow resolvents that hold both signs of an inner variable of the opponent")
	minimize       = lever("minimize", "drop literals from a learned constraint that its other literals imply")
	gateCubes      = lever("gate-cubes", "leave the definitions of unneeded gates out of a solution's cube")
	excursions     = lever("excursions", "after some restarts, vsids tries other values for a while")

	phaseSaving     = engine.Switch("phase-saving", true, "vsids gives a variable the value that it had last")
	activityDecay   = engine.Real("activity-decay", 0.95, 0.5, 1, "the share of its vsids activity that a variable keeps at each conflict or solution")
	restartInterval = engine.Integer("restart-interval", 100, 0, 1<<30, "conflicts and solutions before the first restart, then times the Luby sequence; 0 never restarts")
	keepLearned     = engine.Integer("keep-learned", 2000, 1, 1<<30, "learned clauses, or cubes, held before the first deletion")
)

// lever declares a refinement that the textbook lacks.
func lever(name, help string) engine.Setting[string] {
	return engine.Choice(name, []string{"auto", "on", "off"}, help)
}

func parameters(learning bool) []engine.Parameter {
	all := []engine.Parameter{
		Textbook.Parameter, pureLiterals.Parameter, earlySolutions.Parameter, phaseSaving.Parameter, activityDecay.Parameter,
	}
	if learning {
		all = append(all, longDistance.Parameter, minimize.Parameter, gateCubes.Parameter,
			excursions.Parameter, restartInterval.Parameter, keepLearned.Parameter)
	}
	return append(append(all, belief.Parameters()...), heuristic.ExecTimeout.Parameter)
}

// settings are the options with every auto resolved.
type settings struct {
	pure, earlySolutions              bool
	rationed                          bool // nobody asked for those two, so they may rest when they cost too much
	longDistance, minimize, gateCubes bool
	phaseSaving, excursions           bool
	decay                             float64
	restartInterval, keepLearned      int
}

func (e *Engine) settingsFor(options engine.Options) settings {
	tuned := e.learning && !Textbook.In(options)
	pulled := func(lever engine.Setting[string], auto bool) bool {
		value := lever.In(options)
		return value == "on" || value == "auto" && auto
	}
	refined := e.learning && e.proof == nil // a QRP proof has plain resolution steps only
	pure := pulled(pureLiterals, tuned)
	return settings{
		pure:            pure,
		rationed:        tuned && !pulled(pureLiterals, false) && !pulled(earlySolutions, false),
		excursions:      pulled(excursions, tuned),
		earlySolutions:  pulled(earlySolutions, !tuned || pure),
		longDistance:    refined && pulled(longDistance, tuned),
		minimize:        refined && pulled(minimize, tuned),
		gateCubes:       refined && pulled(gateCubes, tuned),
		phaseSaving:     phaseSaving.In(options),
		decay:           activityDecay.In(options),
		restartInterval: restartInterval.In(options),
		keepLearned:     keepLearned.In(options),
	}
}
