package cegar

import (
	"math/rand/v2"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// duty says what becomes of a part if the block being improved leaves it false.
type duty uint8

const (
	none duty = iota // the win does not rest on it
	soft             // its outer part holds, and the win then rests on that
	hard             // it is false, and the move no longer wins
)

// walk finds out what an existential win needs from the outer blocks, and changes
// the winning move by local search so that it needs less. It is scratch space:
// nothing in it outlasts one call of begin and end.
type walk struct {
	*game
	values assignment
	states []partState // by part
	duties []part
	open   [hard + 1][]part // by duty: the parts that the block leaves false
	cost   int              // of the props that the open soft parts lean on
	level  int
	relied []int64
	epoch  int64
	rarity []int32
	flips  []model.Var // since the best move so far
	work   int64
}

type partState struct {
	duty     duty
	support  int32 // true literals in its last block
	place    int32 // in open
	prop     part  // what makes its outer part hold
	leanedOn int32 // by so many open soft parts
	weight   int32
}

// begin takes on the parts that must hold after the move of a level.
func (w *walk) begin(level int, lists ...[]part) {
	w.level = level
	for _, list := range lists {
		for _, p := range list {
			s, state := &w.spans[p], &w.states[p]
			if state.duty != none {
				continue
			}
			state.duty, state.support = soft, 0
			if state.prop = w.prop(w.outer(p)); state.prop == emptyPart {
				state.duty = hard
			}
			if int(s.level) == level {
				for _, l := range w.literals[s.own:s.end] {
					if w.values[l] {
						state.support++
					}
				}
			}
			if w.duties = append(w.duties, p); state.support == 0 {
				w.opened(p)
			}
		}
		w.work += 2 * int64(len(list))
	}
}

func (w *walk) outer(p part) part {
	if int(w.spans[p].level) == w.level {
		return w.spans[p].outer
	}
	return p
}

// prop returns what makes an outer part hold, and sets the cost of leaning on that.
func (w *walk) prop(outer part) part {
	prop, mixed := emptyPart, false
	for _, l := range w.all(outer) {
		universal := w.f.Universal(l.Var())
		if w.values[l] && !universal {
			w.states[outer].weight = int32(knob[8])
			return outer
		}
		if mixed = mixed || !universal; w.values[l] && prop == emptyPart {
			prop = part(l)
		}
	}
	if prop == emptyPart {
		return prop
	}
	weight := knob[1] + knob[11]*int(w.rarity[prop])>>16
	if int(w.spans[prop].level) < w.level-1 {
		if weight = knob[9]; w.relied[prop] == w.epoch {
			weight = knob[10]
		}
	}
	if !mixed {
		prop = outer
	}
	w.states[prop].weight = int32(weight)
	return prop
}

// end returns the outer parts that the move relies on.
func (w *walk) end() []part {
	needs := make([]part, 0, len(w.open[soft]))
	for _, p := range w.open[soft] {
		w.states[w.states[p].prop].leanedOn = 0
		w.relied[w.states[p].prop] = w.epoch
		needs = append(needs, w.outer(p))
	}
	for _, p := range w.duties {
		w.states[p].duty = none
	}
	w.duties, w.open[soft], w.cost = w.duties[:0], w.open[soft][:0], 0
	slices.Sort(needs)
	return slices.Compact(needs)
}

func (w *walk) opened(p part) {
	state := &w.states[p]
	state.place = int32(len(w.open[state.duty]))
	w.open[state.duty] = append(w.open[state.duty], p)
	if state.duty == soft {
		if w.states[state.prop].leanedOn++; w.states[state.prop].leanedOn == 1 {
			w.cost += int(w.states[state.prop].weight)
		}
	}
}

func (w *walk) closed(p part) {
	state := &w.states[p]
	list := w.open[state.duty]
	last := list[len(list)-1]
	list[state.place], w.states[last].place = last, state.place
	w.open[state.duty] = list[:len(list)-1]
	if state.duty == soft {
		if w.states[state.prop].leanedOn--; w.states[state.prop].leanedOn == 0 {
			w.cost -= int(w.states[state.prop].weight)
		}
	}
}

// flip makes a false literal true.
func (w *walk) flip(l model.Lit) {
	w.values.set(l)
	gained, lost := w.ending(l), w.ending(l.Not())
	for _, p := range gained {
		if state := &w.states[p]; state.duty != none {
			if state.support++; state.support == 1 {
				w.closed(p)
			}
		}
	}
	for _, p := range lost {
		if state := &w.states[p]; state.duty != none {
			if state.support--; state.support == 0 {
				w.opened(p)
			}
		}
	}
	w.work += int64(2 + (len(gained)+len(lost))/2)
}

// damage weighs the parts that making l true would open.
func (w *walk) damage(l model.Lit) (sum int) {
	lost := w.ending(l.Not())
	for _, p := range lost {
		if state := &w.states[p]; state.support == 1 {
			if state.duty == hard {
				sum += knob[0]
			} else if state.duty == soft && w.states[state.prop].leanedOn == 0 {
				sum += int(w.states[state.prop].weight)
			}
		}
	}
	w.work += int64(1 + len(lost)/2)
	return sum
}

// descend makes every flip that closes a soft part and opens none that costs.
func (w *walk) descend() {
	for again := true; again; {
		again = false
		for i := len(w.open[soft]) - 1; i >= 0; i-- {
			i = min(i, len(w.open[soft])-1)
			if i < 0 || int(w.spans[w.open[soft][i]].level) != w.level {
				continue
			}
			for _, l := range w.own(w.open[soft][i]) {
				if w.harmless(l) {
					w.flip(l)
					again = true
					break
				}
			}
		}
	}
}

func (w *walk) harmless(l model.Lit) bool {
	for _, p := range w.ending(l.Not()) {
		w.work++
		if state := &w.states[p]; state.support == 1 && state.duty != none {
			return false
		}
	}
	return true
}

// improve walks as WalkSAT does for about so much work, and ends at the winning
// move that needed least.
func (w *walk) improve(level int, effort int64, random *rand.PCG) {
	best := w.cost
	var last model.Var
	for limit := w.work + effort; w.work < limit && best > 0; w.work++ {
		dice, open := random.Uint64(), w.open[hard]
		if len(open) == 0 {
			open = w.open[soft]
		}
		p := open[uint64(uint32(dice))*uint64(len(open))>>32]
		if state := &w.states[p]; int(w.spans[p].level) != level || state.duty == soft && w.states[state.prop].weight == 0 {
			continue
		}
		l := w.pick(w.own(p), last, uint32(dice>>32))
		w.flip(l)
		last, w.flips = l.Var(), append(w.flips, l.Var())
		if len(w.open[hard]) == 0 && w.cost <= best {
			best, w.flips = w.cost, w.flips[:0]
		}
	}
	w.rewind()
}

// pick chooses the literal that does least damage, or now and then any.
func (w *walk) pick(lits []model.Lit, tabu model.Var, dice uint32) model.Lit {
	first := int(dice>>8) % len(lits)
	choice, least := lits[first], 1<<30
	if int(dice&255) < knob[2] {
		return choice
	}
	for i := range lits {
		if i += first; i >= len(lits) {
			i -= len(lits)
		}
		if lits[i].Var() != tabu {
			if damage := w.damage(lits[i]); damage < least {
				choice, least = lits[i], damage
			}
		}
	}
	return choice
}

// rewind undoes the flips since the best move.
func (w *walk) rewind() {
	for _, v := range w.flips {
		w.values.set(w.values.literal(v).Not())
	}
	// values is now the best move, but the counts are still those of the last one.
	best := make([]model.Lit, 0, 64)
	for _, v := range w.flips {
		best = append(best, w.values.literal(v))
	}
	for _, v := range w.flips {
		w.values.set(w.values.literal(v).Not())
	}
	for _, l := range best {
		if !w.values[l] {
			w.flip(l)
		}
	}
	w.flips = w.flips[:0]
}

// patience rations something that may not pay: after each failure it sits out
// more chances, and a success restores it.
type patience struct{ pause, waited int }

func (p *patience) ready() bool {
	p.waited++
	return p.waited > p.pause
}

func (p *patience) note(success bool) {
	const longest = 64
	if p.waited = 0; success {
		p.pause /= 2
	} else {
		p.pause = min(p.pause+1, longest)
	}
}
