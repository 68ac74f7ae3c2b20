package search

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// backtrack is DPLL's answer to a conflict or solution: the loser takes back their
// latest decision whose other value is untried. If there is none, they have lost.
func (s *Engine) backtrack() {
	loser, from := s.analysis.owner, s.level()
	for _, l := range s.analysis.lits {
		s.brancher.queue.bump(l.Var())
	}
	for level := from; level > 0; level-- {
		tried := s.trail[s.levelStarts[level-1]]
		if v := tried.Var(); s.origins[v].reason == byDecision && s.ranks[v].player() == loser {
			s.endAnalysis()
			s.undo(level - 1)
			s.branch(tried.Not(), bySecondBranch)
			s.tracer.Emit(engine.Event{Kind: engine.Backtrack, Lit: tried.Not(), From: from, Level: level, Cube: loser == model.Forall})
			return
		}
	}
	s.conclude([...]string{
		model.Exists: "The search met a conflict with no existential decision left to change.",
		model.Forall: "The search met a solution with no universal decision left to change.",
	}[loser])
}
