package cegar

import "github.com/qbfscope/qbfscope/model"

// branch is a universal move that is played after those that led to a copy.
type branch struct {
	after copyOfBlock
	move  string
}

// copyOfBlock is the first of a run of solver variables that stand for an inner
// existential block. Lines of play share it as long as their universal moves agree.
type copyOfBlock model.Var

// expand makes an existential player answer, from now on, the line of play in which
// the inner universal blocks repeat their last moves. The solver gets the inner
// clauses that those moves leave open, over copies of the inner existential blocks.
// It returns the numbers of clauses added and of literals read.
func (p *player) expand(values assignment, stopped func() bool) (added, read int) {
	copies := make([]copyOfBlock, len(p.blocks))
	for level := p.level + 2; level < len(p.blocks); level += 2 {
		move := make([]byte, len(p.blocks[level-1].Vars))
		for i, v := range p.blocks[level-1].Vars {
			move[i] = byte(values.literal(v) & 1)
		}
		key := branch{copies[level-2], string(move)}
		if copies[level] = p.copies[key]; copies[level] != 0 {
			continue
		}
		copies[level] = copyOfBlock(p.solver.NumVars() + 1)
		p.copies[key] = copies[level]
		for _, v := range p.blocks[level].Vars {
			p.solver.Suggest(p.solver.NewVar().Lit(values[v.Pos()]))
		}
		for i, clause := range p.clauses[level] {
			if i%pollEvery == 0 && stopped() {
				return added, read
			}
			read += len(p.all(clause))
			if p.instantiate(p.all(clause), values, copies) {
				added++
			}
		}
	}
	p.expansions++
	return added, read
}

// instantiate adds a clause unless an inner universal literal satisfies it.
func (p *player) instantiate(clause []model.Lit, values assignment, copies []copyOfBlock) (added bool) {
	for _, l := range clause {
		if level := p.game.level(l); values[l] && level > p.level && copies[level] == 0 {
			return false
		}
	}
	for _, l := range clause {
		if level := p.game.level(l); level <= p.level {
			p.solver.Add(p.literal(l))
		} else if copies[level] != 0 {
			p.solver.Add((model.Var(copies[level]) + model.Var(p.position[l.Var()])).Lit(l.Positive()))
		}
	}
	p.solver.Add(0)
	return true
}
