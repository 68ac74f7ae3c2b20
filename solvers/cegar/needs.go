package cegar

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// duty says what becomes of a part if the block that has won leaves it false.
type duty uint8

const (
	none duty = iota // the win does not rest on it
	soft             // its outer part holds, and the win then needs that
	hard             // it is false, and the move no longer wins
)

// tally follows what an existential win needs from the outer blocks, while the
// winning move is changed one variable at a time. It is scratch space: nothing in
// it outlasts one call of begin and end.
type tally struct {
	*game
	values  assignment
	prices  *prices
	level   int
	stopped func() bool

	states []partState // by part
	duties []part
	open   [hard + 1][]part // by duty: the parts that the move leaves false
	cost   int32            // the price of all props that open soft parts lean on
	gain   []int32          // by variable: the prices that a flip would close, less those it would open
	work   int64
}

type partState struct {
	duty     duty
	price    int32
	support  int32     // true literals in the block
	critical model.Var // their variables xor-ed together, so the one if there is one
	place    int32     // in open
	prop     part      // what makes its outer part hold
	leanedOn int32     // as a prop: by how many open parts
}

// begin takes on the parts that must hold after the move of a level.
func (t *tally) begin(level int, lists ...[]part) {
	t.level, t.work = level, 0
	for _, v := range t.blocks[level].Vars {
		t.gain[v] = 0
	}
	for _, list := range lists {
		for _, p := range list {
			if t.stopped() {
				return
			}
			if t.states[p].duty == none {
				t.takeOn(p)
			}
		}
		t.work += 3 * int64(len(list))
	}
}

func (t *tally) takeOn(p part) {
	state := &t.states[p]
	state.duty, state.support, state.critical = soft, 0, 0
	if state.prop, state.price = t.prices.of(t.outer(p), t.values, t.level); state.prop == emptyPart {
		state.duty = hard
	}
	for _, l := range t.movable(p) {
		if t.values[l] {
			state.support++
			state.critical ^= l.Var()
		}
	}
	if t.duties = append(t.duties, p); state.support == 0 {
		t.opened(p)
	} else if state.support == 1 {
		t.gain[state.critical] -= state.price
	}
}

// movable returns the literals of p in the block that has won, and outer the rest.
func (t *tally) movable(p part) []model.Lit {
	if s := &t.spans[p]; int(s.level) == t.level {
		return t.literals[s.own:s.end]
	}
	return nil
}

func (t *tally) outer(p part) part {
	if s := &t.spans[p]; int(s.level) == t.level {
		return s.outer
	}
	return p
}

// needs returns the distinct outer parts of some open ones.
func (t *tally) needs(open []part) []part {
	needs := make([]part, len(open))
	for i, p := range open {
		needs[i] = t.outer(p)
	}
	slices.Sort(needs)
	t.work += 2 * int64(len(open))
	return slices.Compact(needs)
}

func (t *tally) end() {
	for _, p := range t.open[soft] {
		t.states[t.states[p].prop].leanedOn = 0
	}
	for _, p := range t.duties {
		t.states[p].duty = none
	}
	t.duties, t.open[soft], t.open[hard], t.cost = t.duties[:0], t.open[soft][:0], t.open[hard][:0], 0
}

func (t *tally) opened(p part) {
	state := &t.states[p]
	state.place = int32(len(t.open[state.duty]))
	t.open[state.duty] = append(t.open[state.duty], p)
	for _, l := range t.movable(p) {
		t.gain[l.Var()] += state.price
	}
	if prop := &t.states[state.prop]; state.duty == soft {
		if prop.leanedOn++; prop.leanedOn == 1 {
			t.cost += state.price
		}
	}
}

func (t *tally) closed(p part) {
	state := &t.states[p]
	list := t.open[state.duty]
	last := list[len(list)-1]
	list[state.place], t.states[last].place = last, state.place
	t.open[state.duty] = list[:len(list)-1]
	for _, l := range t.movable(p) {
		t.gain[l.Var()] -= state.price
	}
	if prop := &t.states[state.prop]; state.duty == soft {
		if prop.leanedOn--; prop.leanedOn == 0 {
			t.cost -= state.price
		}
	}
}

// flip makes a false literal true.
func (t *tally) flip(l model.Lit) {
	t.values.set(l)
	v, gained, lost := l.Var(), t.ending(l), t.ending(l.Not())
	for _, p := range gained {
		if state := &t.states[p]; state.duty != none {
			if state.support++; state.support == 1 {
				t.closed(p)
				t.gain[v] -= state.price
			} else if state.support == 2 {
				t.gain[state.critical] += state.price
			}
			state.critical ^= v
		}
	}
	for _, p := range lost {
		if state := &t.states[p]; state.duty != none {
			state.critical ^= v
			if state.support--; state.support == 0 {
				t.opened(p)
				t.gain[v] += state.price
			} else if state.support == 1 {
				t.gain[state.critical] -= state.price
			}
		}
	}
	t.work += int64(2 + len(gained) + len(lost))
}
