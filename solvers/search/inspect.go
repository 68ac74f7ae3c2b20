package search

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
)

// The rules that events name, apart from the heuristics.
const (
	RulePure     = "pure"     // Imply: the open clauses hold the variable with one sign at most
	RuleUser     = "user"     // Decide: the user forced it
	RuleMinimize = "minimize" // Reduce: Value literals were dropped because the others imply them
	RuleGates    = "gates"    // Solution: the cube leaves out the definitions of unneeded gates
)

// Cause says how a literal came to be on the trail.
type Cause uint8

// The causes of an assignment. The first two open a level.
const (
	Decided      Cause = iota
	SecondBranch       // DPLL has been through the other value
	Implied
	Pure
)

// Assignment is an entry of the trail.
type Assignment struct {
	Lit    model.Lit
	Level  int
	Cause  Cause
	Reason engine.Constraint // set if the cause is Implied
}

// Learns reports whether the search is QCDCL rather than DPLL.
func (s *Engine) Learns() bool { return s.learning }

// Value returns the value of l on the trail.
func (s *Engine) Value(l model.Lit) model.Truth {
	if s.values == nil {
		return model.Unknown
	}
	return s.values[l]
}

// Trail returns the true literals in order of assignment.
func (s *Engine) Trail() []model.Lit { return s.trail }

// Assignment describes the literal at a place on the trail.
func (s *Engine) Assignment(place int) Assignment {
	l := s.trail[place]
	origin := s.origins[l.Var()]
	a := Assignment{Lit: l, Level: int(origin.level), Cause: Implied, Reason: s.store.name(origin.reason)}
	switch origin.reason {
	case byDecision:
		a.Cause = Decided
	case bySecondBranch:
		a.Cause = SecondBranch
	case byPurity:
		a.Cause = Pure
	}
	return a
}

// Place returns the index of v on the trail.
func (s *Engine) Place(v model.Var) (place int, assigned bool) {
	if s.Value(v.Pos()) == model.Unknown {
		return 0, false
	}
	return int(s.origins[v].place), true
}

// Level returns the current decision level. Level 0 precedes the first decision.
func (s *Engine) Level() int { return int(s.level()) }

// LevelStart returns the place on the trail where a level begins. For levels above the
// current one, that is the end of the trail.
func (s *Engine) LevelStart(level int) int {
	switch {
	case level <= 0:
		return 0
	case level > len(s.levelStarts):
		return len(s.trail)
	}
	return int(s.levelStarts[level-1])
}

// Literals returns the literals of a clause or cube, or nil if it is not, or no longer,
// held. After long-distance resolution a variable may occur with both signs.
func (s *Engine) Literals(c engine.Constraint) []model.Lit {
	if c.Origin == engine.InputClause {
		return s.formula.Clause(int(c.Index))
	}
	if i, live := s.store.find(c); live {
		return s.store.literals(s.store.learned[i].ref)
	}
	return nil
}

// Learned describes a learned clause or cube.
type Learned struct {
	Constraint engine.Constraint
	Lits       []model.Lit
	Uses       int // how often an analysis has started from it or resolved with it
	Glue       int // how many decision levels its owner's literals spanned when it was learned
}

// NumLearned counts the learned clauses and cubes that are still held.
func (s *Engine) NumLearned() int { return len(s.store.learned) }

// Learned returns the one at index i, in order of arrival.
func (s *Engine) Learned(i int) Learned {
	r := s.store.learned[i]
	return Learned{s.store.name(r.ref), s.store.literals(r.ref), int(r.uses), int(r.glue)}
}

// LearnedIndex is the inverse of [Engine.Learned].
func (s *Engine) LearnedIndex(c engine.Constraint) (i int, held bool) { return s.store.find(c) }

// Analysis is a conflict or solution that the search is working on.
type Analysis struct {
	Cube      bool              // it is a solution, and the literals form cubes
	Start     engine.Constraint // zero for a solution of the matrix
	StartLits []model.Lit
	Resolvent []model.Lit // in no order
}

// Analysis returns the analysis under way. There is one from a Conflict or Solution
// event to its Learn event, and at a verdict of true or false.
func (s *Engine) Analysis() (Analysis, bool) {
	a := &s.analysis
	if !a.active {
		return Analysis{}, false
	}
	start := a.cube
	if a.start != none {
		start = s.store.literals(a.start)
	}
	return Analysis{a.owner == model.Forall, s.store.name(a.start), start, a.lits}, true
}

// Heuristic returns the name of the heuristic in use. That of every outside program is "exec".
func (s *Engine) Heuristic() string { return s.brancher.name }

// Propagator returns the messages that the heuristic passed at the start, or nil if it passes none.
func (s *Engine) Propagator() *belief.Propagator {
	if source, ok := s.brancher.heuristic.(belief.Source); ok {
		return source.Propagator()
	}
	return nil
}

// Abstention says why the heuristic left the latest decision to vsids, as in "SP is
// trivial". It is empty if the heuristic decided.
func (s *Engine) Abstention() string { return string(s.brancher.abstention) }

// Candidates lists the variables that were eligible for the decision just made, best
// first. It is meant for a Decide event, and returns nil unless the trail ends in a decision.
func (s *Engine) Candidates() []heuristic.Candidate {
	p, ok := s.beforeDecision()
	if !ok {
		return nil
	}
	candidates := slices.Clone(s.brancher.rated)
	if candidates == nil {
		candidates = p.Eligible()
	}
	if ranking := s.brancher.queue.ranking; ranking != nil {
		for i, candidate := range candidates {
			candidates[i] = ranking[candidate.Lit.Var()]
		}
	}
	slices.SortFunc(candidates, heuristic.Compare)
	return candidates
}

// Position copies the state before the decision just made, for a [heuristic.Panel].
// It returns nil when [Engine.Candidates] does.
func (s *Engine) Position() *heuristic.Snapshot {
	if p, ok := s.beforeDecision(); ok {
		return heuristic.Detach(p)
	}
	return nil
}

func (s *Engine) beforeDecision() (position, bool) {
	last := len(s.trail) - 1
	if last < 0 || s.origins[s.trail[last].Var()].reason != byDecision {
		return position{}, false
	}
	return position{s, last, s.trail[last].Var()}, true
}
