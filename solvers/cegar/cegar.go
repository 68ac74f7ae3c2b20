// Package cegar solves a QBF as a dialogue between its blocks, by counterexample-guided
// abstraction refinement.
//
// Each block has a player: a SAT solver whose solutions are the moves not yet known
// to lose. The players move from the outside in. When one has no move, or the
// innermost satisfies the matrix, the loser's latest block learns why, and moves again.
//
// An existential player learns a clause, and may also get a copy of the inner clauses
// under the universal moves that beat it (expansion). A universal player learns a set
// of parts, which are clauses cut off after a block, and must leave one of them false
// (clausal abstraction). Local search makes that set small. Where the innermost block
// is mostly gates, the last universal player also learns each reply as a circuit.
package cegar

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

var (
	guideSetting   = engine.Switch("guide-moves", true, "propose CEGAR's moves from the BP biases and the open clauses")
	improveSetting = engine.Switch("improve-replies", true, "improve CEGAR's replies by local search, so that they rule out more")
	expandSetting  = engine.Switch("expand-replies", true, "give CEGAR's existential player a copy of the clauses under each reply that beat it")
	gatesSetting   = engine.Switch("follow-gates", true, "let the gates in CEGAR's replies follow the move, so that one reply answers many")
)

// Method is CEGAR. It is complete, and gives a witness whenever the outermost player
// wins. Its engines are of type [*Engine].
var Method = engine.Method{
	Name:    "cegar",
	Summary: "a dialogue of move, reply and refinement between SAT solvers, guided by BP",
	Parameters: append([]engine.Parameter{
		guideSetting.Parameter, improveSetting.Parameter, expandSetting.Parameter, gatesSetting.Parameter,
	}, belief.Parameters()...),
	New: func(problem *model.Problem, options engine.Options) (engine.Engine, error) {
		return newEngine(problem.Formula, options), nil
	},
}
