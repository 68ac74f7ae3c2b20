package cegar

import "github.com/qbfscope/qbfscope/model"

// prices estimates how much a win loses in reach by needing an outer part. A part is
// priced by its prop: the true literal, or the part itself, that makes it hold.
type prices struct {
	*game
	rarity []uint16 // by universal literal: the share of recent moves that lacked it
	needed []int64  // by prop: the last epoch in which a win needed it
	epoch  int64    // changes when the existential block before the winner's moves
}

// The prices, as tuned on random formulas of two and four blocks.
const (
	hardPrice  = 24 // for a part that has no prop; it outweighs any other
	usualPrice = 2  // for a literal that the opponent plays anyway
	rarePrice  = 20 // for one that it seldom plays
	outerPrice = 20 // for a further literal of an earlier universal block
)

func newPrices(g *game) *prices {
	return &prices{game: g, rarity: make([]uint16, 2*g.f.NumVars()+2), needed: make([]int64, len(g.spans))}
}

// observe takes note of the last move of a universal block.
func (p *prices) observe(level int, values assignment) {
	const memory = 64 // moves, roughly
	for _, v := range p.blocks[level].Vars {
		l := values.literal(v)
		p.rarity[l] -= p.rarity[l] / memory
		p.rarity[l.Not()] = ^p.rarity[l]
	}
}

// pay takes note of what a win has needed.
func (p *prices) pay(needs []part, values assignment, winner int) {
	for _, outer := range needs {
		prop, _ := p.of(outer, values, winner)
		p.needed[prop] = p.epoch
	}
}

// of returns the prop of an outer part and its price, for the existential block winner.
func (p *prices) of(outer part, values assignment, winner int) (prop part, price int32) {
	var first model.Lit
	mixed := false
	for _, l := range p.all(outer) {
		existential := (winner-p.levelOf(l))%2 == 0
		if values[l] && existential {
			return outer, 0 // The opponent cannot take it away.
		}
		if mixed = mixed || existential; values[l] && first == 0 {
			first = l
		}
	}
	if prop = outer; mixed {
		prop = part(first)
	}
	switch {
	case first == 0:
		return emptyPart, hardPrice
	case int(p.spans[prop].level) < winner-1 && p.needed[prop] == p.epoch:
		return prop, 0
	case int(p.spans[prop].level) < winner-1:
		return prop, outerPrice
	case prop != part(first):
		return prop, (usualPrice + rarePrice) / 2
	}
	return prop, usualPrice + (rarePrice-usualPrice)*int32(p.rarity[first])>>16
}
