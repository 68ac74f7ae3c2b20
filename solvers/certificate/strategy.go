package certificate

import (
	"context"
	"fmt"
	"math/bits"
	"strings"

	"github.com/qbfscope/qbfscope/model"
)

// strategy is a circuit that computes the winner's moves from the loser's. Node 0 is
// the constant false, the inputs come next, and then the gates, each after its operands.
type strategy struct {
	formula *model.Formula
	name    string
	winner  model.Quantifier
	inputs  []model.Var
	gates   []gate
	outputs []output
}

// signal is a node or its negation, numbered as in AIGER.
type signal uint32

const (
	alwaysFalse signal = iota
	alwaysTrue
)

// gate is the conjunction of two signals.
type gate [2]signal

type output struct {
	variable model.Var
	signal   signal
	line     int
}

func signalOf(node int) signal { return signal(2 * node) }

func (s signal) node() int     { return int(s / 2) }
func (s signal) negated() bool { return s%2 == 1 }
func (s signal) not() signal   { return s ^ 1 }

func (s signal) signed(positive bool) signal {
	if positive {
		return s
	}
	return s.not()
}

func (s *strategy) firstGate() int { return 1 + len(s.inputs) }
func (s *strategy) numNodes() int  { return s.firstGate() + len(s.gates) }

func (s *strategy) errorf(format string, arguments ...any) error {
	return fmt.Errorf("%s: %w", s.name, fmt.Errorf(format, arguments...))
}

// check verifies that s is a strategy for one player, and wins.
func (s *strategy) check(ctx context.Context) (Report, error) {
	s.winner = s.claimant()
	if err := s.checkRoles(); err != nil {
		return Report{}, err
	}
	if err := s.checkPrefix(); err != nil {
		return Report{}, err
	}
	if err := s.checkWins(ctx); err != nil {
		return Report{}, err
	}
	return Report{Kind: Strategy, Value: valueFor(s.winner), Size: len(s.gates)}, nil
}

// claimant returns the player whom the circuit serves. One without outputs serves
// whoever has no move that matters.
func (s *strategy) claimant() model.Quantifier {
	f := s.formula
	switch {
	case len(s.outputs) > 0:
		return f.Quantifier(s.outputs[0].variable)
	case len(s.inputs) > 0:
		return f.Quantifier(s.inputs[0]).Opponent()
	case f.NumClauses() == 0:
		return model.Exists
	}
	return model.Forall
}

// checkRoles verifies that the outputs are the winner's variables, all that occur in
// a clause, and that the inputs are the loser's.
func (s *strategy) checkRoles() error {
	f := s.formula
	computed := make([]bool, f.NumVars()+1)
	for _, o := range s.outputs {
		if f.Quantifier(o.variable) != s.winner {
			return faultAt(s.name, o.line, "the outputs mix the players: %d is %s, and %d is not",
				f.Number(s.outputs[0].variable), adjective(s.winner), f.Number(o.variable))
		}
		computed[o.variable] = true
	}
	for _, v := range s.inputs {
		if f.Quantifier(v) == s.winner {
			return s.errorf("the %s variable %d is an input, but the strategy must compute it", adjective(s.winner), f.Number(v))
		}
	}
	for v := model.Var(1); int(v) <= f.NumVars(); v++ {
		if f.Quantifier(v) == s.winner && !computed[v] && len(f.Occurrences(v.Pos()))+len(f.Occurrences(v.Neg())) > 0 {
			return s.errorf("no output computes the %s variable %d", adjective(s.winner), f.Number(v))
		}
	}
	return nil
}

// checkPrefix verifies that no output is wired to an input that is played after it.
func (s *strategy) checkPrefix() error {
	f := s.formula
	later := func(v, w model.Var) model.Var {
		if v == 0 || w != 0 && f.Depth(w) > f.Depth(v) {
			return w
		}
		return v
	}
	latest := append([]model.Var{0}, s.inputs...) // by node: the innermost variable that it reads
	for _, g := range s.gates {
		latest = append(latest, later(latest[g[0].node()], latest[g[1].node()]))
	}
	for _, o := range s.outputs {
		if read := latest[o.signal.node()]; later(o.variable, read) != o.variable {
			return faultAt(s.name, o.line, "the function for variable %d reads variable %d, which is quantified inside it",
				f.Number(o.variable), f.Number(read))
		}
	}
	return nil
}

// checkWins verifies that no play beats s. A circuit with more gates than it has input
// patterns is little but a table of cases, which a SAT solver is slow to see through.
func (s *strategy) checkWins(ctx context.Context) error {
	if read := s.readInputs(); len(read) < bits.Len(uint(len(s.gates))) {
		return newTable(s, read).check(ctx)
	}
	return newGame(s).check(ctx)
}

// losesClause describes a play, given by its true literals, that falsifies clause i.
func (s *strategy) losesClause(i int, holds func(model.Lit) bool) error {
	return s.errorf("the strategy loses: clause %d is false%s", s.formula.ClauseNumber(i), s.describe(holds))
}

// losesAll describes a play, given by its true literals, that satisfies every clause.
func (s *strategy) losesAll(holds func(model.Lit) bool) error {
	return s.errorf("the strategy loses: every clause is true%s", s.describe(holds))
}

// describe lists the moves of the strategy's opponent.
func (s *strategy) describe(holds func(model.Lit) bool) string {
	const shown = 40
	var moves []string
	for _, block := range s.formula.Blocks() {
		for _, v := range block.Vars {
			if block.Quantifier != s.winner {
				moves = append(moves, fmt.Sprint(s.formula.Dimacs(v.Lit(holds(v.Pos())))))
			}
		}
	}
	if len(moves) == 0 {
		return ""
	}
	if len(moves) > shown {
		moves = append(moves[:shown], fmt.Sprintf("and %d more", len(moves)-shown))
	}
	return fmt.Sprintf(" when the %s player plays %s", adjective(s.winner.Opponent()), strings.Join(moves, " "))
}
