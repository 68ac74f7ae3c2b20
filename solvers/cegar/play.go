package cegar

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// play gives the player whose turn it is one stretch to find a move.
func (e *Engine) play(t *engine.Tracer) {
	if e.bytes > memoryLimit {
		e.finish(model.Unknown, fmt.Sprintf("What the players have learned has outgrown the limit of %d GB.", memoryLimit>>30))
		return
	}
	p := e.players[e.level]
	if p == nil {
		e.seat()
		return
	}
	if e.fresh && e.Guidance(p.level) == ByOpenClauses {
		e.stats.Work += p.followOpenClauses(e.values, e.stopped)
	}
	e.fresh = false
	var answer model.Truth
	p.solver.SetStop(t.Stopped)
	e.charge(p, func() { answer = p.choose(e.values, e.stopped) })
	e.stats.Work += int64(16 + len(p.inputs) + len(p.blocks[p.level].Vars)/2)
	if answer == model.Unknown {
		if err := p.solver.Err(); err != nil {
			e.result = engine.Result{Reason: "A player's SAT solver failed.", Err: err}
		}
		return
	}
	e.stats.SATCalls++
	if answer == model.False {
		blamed := p.blame()
		e.report(t, Turn{Kind: Stuck, Level: p.level}, blamed)
		if p.universal() {
			e.existentialWins(t, p.level-1, blamed)
		} else {
			e.universalWins(t, blamed)
		}
		return
	}
	e.reportMove(t, p.level)
	if p.level == len(e.players)-1 {
		e.existentialWins(t, p.level, nil)
	} else {
		e.level, e.replies, e.fresh = p.level+1, true, true
	}
}

// charge counts the work and memory that an action costs in a player's solver.
func (e *Engine) charge(p *player, action func()) {
	work, conflicts, bytes := p.solver.Work(), p.solver.Conflicts(), p.solver.Footprint()
	action()
	e.stats.Work += p.solver.Work() - work
	e.stats.Conflicts += p.solver.Conflicts() - conflicts
	e.bytes += p.solver.Footprint() - bytes
}

// seat makes the player whose turn it is, with the clauses that end in its block.
func (e *Engine) seat() {
	p := newPlayer(e.game, e.level)
	e.players[e.level] = p
	e.bytes += p.solver.Footprint()
	e.charge(p, func() {
		for range e.game.blocks[p.level].Vars {
			if e.stopped() {
				return
			}
			p.solver.NewVar()
		}
		for _, clause := range e.game.clauses[p.level] {
			if e.stopped() {
				return
			}
			p.require(e.game.all(clause))
		}
	})
	if e.biased() {
		p.followBiases(e.guide, e.stopped)
	}
}
