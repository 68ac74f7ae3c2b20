package cegar

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// existentialWins handles a win of the move at an existential level, which stands
// as long as the clauses of that level and the given parts hold. The universal
// player before it must break one of the parts that the move leaves to outer blocks.
func (e *Engine) existentialWins(t *engine.Tracer, level int, parts []part) {
	switch {
	case level < 0:
		e.finish(model.True, "Every move of the outermost universal block has a winning reply.")
		return
	case len(e.players) == 1:
		e.finish(model.True, "The existential player has a move that satisfies every clause.")
		return
	case level == 0:
		e.finish(model.True, "The universal player has no reply that beats the last move of the outermost block.")
		return
	}
	needs := e.needs(t, e.players[level], parts)
	loser := e.players[level-1]
	turn := Turn{Kind: Refinement, Level: loser.level}
	e.charge(loser, func() {
		loser.breakOneOf(needs, e.stopped)
		if turn.Gates = len(needs) > 0 && e.worthFollowingGates(loser); turn.Gates {
			e.stats.Work += loser.breakReply(e.gates, e.values, e.stopped)
		}
	})
	e.refined(loser)
	e.report(t, turn, needs)
}

// worthFollowingGates reports whether p should get the last reply as a circuit. Short
// dialogues do without, and are spared the search for gates.
func (e *Engine) worthFollowingGates(p *player) bool {
	if p.level != len(e.players)-2 || e.bytes > memoryLimit/4 || p.refinements < e.gatesAfter {
		return false
	}
	if e.seeksGates {
		var work int64
		e.gates, work = e.game.findGates(e.stopped)
		e.seeksGates, e.stats.Work = false, e.stats.Work+work
	}
	return e.gates != nil
}

// needs improves the winner's move, and returns the outer parts that it relies on.
func (e *Engine) needs(t *engine.Tracer, winner *player, parts []part) []part {
	if e.improver == nil {
		e.improver = newImprover(e.game, e.values, e.prices)
	}
	m := e.improver
	m.stopped = e.stopped
	e.prices.observe(winner.level-1, e.values)
	e.prices.epoch = 1 + e.players[max(0, winner.level-2)].moves
	m.begin(winner.level, e.game.clauses[winner.level], parts)
	needs := m.needs(m.open[soft])
	before, improved := len(needs), false
	if e.improves && before > 0 {
		needs, improved = e.improve(winner)
	}
	m.end()
	if winner.level > 2 {
		e.prices.pay(needs, e.values, winner.level)
	}
	e.stats.Work += m.work
	if improved {
		e.report(t, Turn{Kind: Improvement, Level: winner.level, Before: before}, needs)
	}
	return needs
}

// improve spends about as much work on the winner's move as its opponent does on one.
func (e *Engine) improve(winner *player) (needs []part, improved bool) {
	const leastEffort = 4000
	m, opponent := e.improver, e.players[winner.level-1]
	before := len(m.open[soft])
	m.descend()
	open := m.open[soft]
	descended := len(open) < before
	if m.cost > 0 && winner.patience.ready() {
		effort := leastEffort + min(opponent.solver.Work()/opponent.moves, stretch)
		open, improved = m.search(effort, &e.random)
		winner.patience.note(improved)
	}
	if improved = improved || descended; improved {
		// The next move is best sought near this one.
		for _, v := range e.game.blocks[winner.level].Vars {
			if e.stopped() {
				break
			}
			winner.solver.Suggest(winner.literal(e.values.literal(v)))
		}
	}
	return m.needs(open), improved
}

// universalWins handles an existential player that has no move while the blamed
// literals hold. The innermost existential block among them must change one.
func (e *Engine) universalWins(t *engine.Tracer, blamed []part) {
	clause := make([]model.Lit, len(blamed))
	for i, l := range blamed {
		clause[i] = model.Lit(l).Not()
	}
	if clause = e.game.reduce(clause); len(clause) == 0 {
		reason := "The existential player has no reply to the last universal move, whatever it played before."
		if e.level == 0 {
			reason = "Every move of the outermost existential block falsifies a clause or has a reply that beats it."
		}
		e.finish(model.False, reason)
		return
	}
	loser := e.players[e.game.levelOf(clause[len(clause)-1])]
	turn := Turn{Kind: Refinement, Level: loser.level}
	e.charge(loser, func() {
		loser.require(clause)
		if !e.worthExpanding(loser) {
			return
		}
		if moves := loser.newLine(e.values, e.players[e.level]); moves != nil {
			turn.Copied = loser.expand(moves, e.values, e.stopped)
		}
	})
	e.refined(loser)
	e.reportClause(t, turn, clause)
}

func (e *Engine) refined(loser *player) {
	loser.refinements++
	e.stats.Refinements++
	e.level, e.replies = loser.level, false
}

// worthExpanding weighs what one more copy of the inner clauses would cost p against
// the work in the inner blocks that it might save.
func (e *Engine) worthExpanding(p *player) bool {
	if !e.expands || e.bytes > memoryLimit/4 {
		return false
	}
	inner := (len(e.players) - 1 - p.level) / 2
	if inner == 1 {
		return true
	}
	e.stats.Work += int64(inner)
	var work int64
	for _, other := range e.players[p.level+1:] {
		if other != nil {
			work += other.solver.Work()
		}
	}
	return (p.solver.Work()+2*int64(e.f.NumLiterals()))*int64(inner-1) <= work
}
