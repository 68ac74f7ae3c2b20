package cegar

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// line is a move for each universal block inside some existential one, from the
// outside in. A move has a byte for each variable: the sign bit of its literal.
type line []string

// branch is a universal move that is played after those that led to a copy.
type branch struct {
	after copyOfBlock
	move  string
}

// copyOfBlock is the first of a run of solver variables that stand for an inner
// existential block. Lines share it as long as their moves agree.
type copyOfBlock model.Var

// lastMoves returns the last moves of the universal blocks between two existential ones.
func (g *game) lastMoves(values assignment, from, to int) (moves line) {
	for level := from + 1; level < to; level += 2 {
		move := make([]byte, len(g.blocks[level].Vars))
		for i, v := range g.blocks[level].Vars {
			move[i] = byte(values.literal(v) & 1)
		}
		moves = append(moves, string(move))
	}
	return moves
}

// newLine returns a line that p has not been given yet, or nil. It leads by the last
// moves to a player that is stuck, and on by one of the lines that hemmed that one in.
func (p *player) newLine(values assignment, stuck *player) line {
	const recent = 32
	opening := p.lastMoves(values, p.level, stuck.level)
	endings := stuck.lines[max(0, len(stuck.lines)-recent):]
	if len(endings) == 0 {
		endings = []line{p.lastMoves(values, stuck.level, len(p.blocks))}
	}
	for _, ending := range slices.Backward(endings) {
		if whole := slices.Concat(opening, ending); !p.knows(whole) {
			return whole
		}
	}
	return nil
}

func (p *player) knows(moves line) bool {
	var at copyOfBlock
	for _, move := range moves {
		if at = p.copies[branch{at, move}]; at == 0 {
			return false
		}
	}
	return true
}

// expand makes an existential player answer a line from now on. Its solver gets the
// inner clauses that the line leaves open, over copies of the inner existential
// blocks. It returns the number of clauses added.
func (p *player) expand(moves line, values assignment, stopped func() bool) (added int) {
	p.lines = append(p.lines, moves)
	copies := make([]copyOfBlock, len(p.blocks))
	for i, move := range moves {
		level := p.level + 2*i + 2
		key := branch{copies[level-2], move}
		if copies[level] = p.copies[key]; copies[level] != 0 {
			continue
		}
		copies[level] = copyOfBlock(p.solver.NumVars() + 1)
		p.copies[key] = copies[level]
		for _, v := range p.blocks[level].Vars {
			if stopped() {
				return added
			}
			p.solver.Suggest(p.solver.NewVar().Lit(values[v.Pos()]))
		}
		for _, clause := range p.clauses[level] {
			if stopped() {
				return added
			}
			if p.instantiate(p.all(clause), moves, copies) {
				added++
			}
		}
	}
	return added
}

// instantiate adds a clause unless a move of the line satisfies it.
func (p *player) instantiate(clause []model.Lit, moves line, copies []copyOfBlock) (added bool) {
	for _, l := range clause {
		if depth := p.levelOf(l) - p.level; depth > 0 && depth%2 == 1 && moves[depth/2][p.position[l.Var()]] == byte(l&1) {
			return false
		}
	}
	// The solver watches the first literals, and those of the copy change least often.
	for _, l := range slices.Backward(clause) {
		if level := p.levelOf(l); level <= p.level {
			p.solver.Add(p.literal(l))
		} else if copies[level] != 0 {
			p.solver.Add((model.Var(copies[level]) + model.Var(p.position[l.Var()])).Lit(l.Positive()))
		}
	}
	p.solver.Add(0)
	return true
}
