package cegar

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// TurnKind says what a [Turn] is.
type TurnKind uint8

// The kinds of turn, each with what its Terms are.
const (
	Proposal    TurnKind = iota // a block opens, or moves anew after a refinement: the move
	Answer                      // a block replies to the move before it: the reply
	Stuck                       // a block has no move left: the facts to blame, which all hold
	Improvement                 // local search has changed a winning move: what it still needs
	Refinement                  // ∀ must falsify one of the terms, or ∃ satisfy one
)

// Turn is one line of the dialogue.
type Turn struct {
	Kind  TurnKind
	Level int   // the block that it is about
	Round int64 // one more than the refinements before it
	// Terms holds the first few of Size disjunctions. Most are single literals.
	Terms  [][]model.Lit
	Size   int
	Before int  // of an improvement: how many terms the move needed at first
	Gates  bool // of a universal refinement: the reply was also learned as a circuit
	Copied int  // of an existential refinement: how many clauses expansion added
}

const (
	keptTurns = 256
	keptTerms = 24
)

// transcript is a ring of the latest turns. Recording one allocates nothing.
type transcript struct {
	turns []record
	total int
}

type record struct {
	Turn
	terms [keptTerms]part
}

func (t *transcript) add(turn Turn) *record {
	if len(t.turns) < keptTurns {
		t.turns = append(t.turns, record{})
	}
	r := &t.turns[t.total%keptTurns]
	r.Turn = turn
	t.total++
	return r
}

// NumTurns returns how many of the latest turns are remembered.
func (e *Engine) NumTurns() int { return len(e.transcript.turns) }

// Turn returns a remembered turn. The oldest is 0.
func (e *Engine) Turn(i int) Turn {
	r := &e.transcript.turns[(e.transcript.total-e.NumTurns()+i)%keptTurns]
	turn := r.Turn
	for _, p := range r.terms[:min(r.Size, keptTerms)] {
		turn.Terms = append(turn.Terms, e.game.all(p))
	}
	return turn
}

// Standing is how the player of one block stands.
type Standing struct {
	Moves, Refinements int64
	Expansions         int
}

// Standing returns the counts of a block.
func (e *Engine) Standing(level int) Standing {
	if level >= len(e.players) || e.players[level] == nil {
		return Standing{}
	}
	p := e.players[level]
	return Standing{p.moves, p.refinements, len(p.lines)}
}

// Played returns the literal of v in the last move of its block, which must have moved.
func (e *Engine) Played(v model.Var) model.Lit { return e.values.literal(v) }

// listening is false after a stop, which may have cut the turn short.
func listening(t *engine.Tracer) bool { return t.Listening() && !t.Stopped() }

func (e *Engine) reportMove(t *engine.Tracer, level int) {
	vars := e.game.blocks[level].Vars
	turn, kind := Turn{Kind: Proposal, Level: level, Round: e.stats.Refinements + 1, Size: len(vars)}, engine.Move
	if e.replies {
		turn.Kind, kind = Answer, engine.Reply
	}
	r := e.transcript.add(turn)
	for i, v := range vars[:min(len(vars), keptTerms)] {
		r.terms[i] = part(e.values.literal(v))
	}
	if listening(t) {
		t.Emit(engine.Event{Kind: kind, Level: int32(level), Lits: e.move(level)})
	}
}

// reportClause reports the refinement of an existential player.
func (e *Engine) reportClause(t *engine.Tracer, turn Turn, clause []model.Lit) {
	turn.Round, turn.Size = e.stats.Refinements, len(clause)
	r := e.transcript.add(turn)
	for i, l := range clause[:min(len(clause), keptTerms)] {
		r.terms[i] = part(l)
	}
	if listening(t) {
		t.Emit(engine.Event{Kind: engine.Refine, Level: int32(turn.Level), Lits: clause})
	}
}

// report reports a turn about parts that all hold. Its event has a cube that implies them.
func (e *Engine) report(t *engine.Tracer, turn Turn, parts []part) {
	if turn.Round, turn.Size = e.stats.Refinements, len(parts); turn.Kind != Refinement {
		turn.Round++
	}
	copy(e.transcript.add(turn).terms[:], parts)
	if !listening(t) {
		return
	}
	event := engine.Event{Kind: engine.Refine, Level: int32(turn.Level), Cube: true}
	for _, p := range parts {
		lits := e.game.all(p)
		event.Lits = append(event.Lits, lits[slices.IndexFunc(lits, func(l model.Lit) bool { return e.values[l] })])
	}
	slices.Sort(event.Lits)
	event.Lits = slices.Compact(event.Lits)
	switch turn.Kind {
	case Stuck:
		event.Kind, event.Value = engine.SATCall, float64(model.False)
	case Improvement:
		event.Kind, event.Rule, event.Cube, event.Lits = engine.Reply, "improve", false, e.move(turn.Level)
	}
	t.Emit(event)
}
