package cegar

import (
	"math/rand/v2"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// improver changes a winning move by local search, so that it needs less.
type improver struct {
	tally
	tabu  []int64 // by variable: the step from which it may be flipped again
	flips []model.Var
}

func newImprover(g *game, values assignment, prices *prices) *improver {
	vars := g.f.NumVars() + 1
	return &improver{
		tally: tally{game: g, values: values, prices: prices, states: make([]partState, len(g.spans)), gain: make([]int32, vars)},
		tabu:  make([]int64, vars),
	}
}

// descend makes, in one pass, every flip that closes a part and opens none.
func (m *improver) descend() {
	for _, p := range slices.Clone(m.open[soft]) {
		if m.stopped() {
			return
		}
		for _, l := range m.movable(p) {
			if m.states[p].support == 0 && m.gain[l.Var()] >= m.states[p].price && m.harmless(l) {
				m.flip(l)
			}
		}
	}
}

func (m *improver) harmless(l model.Lit) bool {
	for _, p := range m.ending(l.Not()) {
		m.work++
		if state := &m.states[p]; state.support == 1 && state.duty != none {
			return false
		}
	}
	return true
}

// search is tabu search for about so much work. It leaves the cheapest winning move
// that it met in the assignment, and returns the parts which that move leaves open.
// Only end may follow, since the tally stays where the search stopped.
func (m *improver) search(effort int64, random *rand.PCG) (open []part, improved bool) {
	const tenure = 5 // the least number of steps that a flip stands, and half the most
	for _, v := range m.blocks[m.level].Vars {
		m.tabu[v] = 0
	}
	best, open := m.cost, slices.Clone(m.open[soft])
	for step, limit := int64(1), m.work+effort; m.work < limit && best > 0; step++ {
		dice := random.Uint64()
		l := m.bestFlip(m.open[hard], step, dice)
		if l == 0 {
			l = m.bestFlip(m.open[soft], step, dice)
		}
		if m.work++; l == 0 {
			continue
		}
		m.flip(l)
		m.tabu[l.Var()], m.flips = step+tenure+int64(dice>>32%tenure), append(m.flips, l.Var())
		if len(m.open[hard]) == 0 && m.cost < best {
			best, open, improved, m.flips = m.cost, append(open[:0], m.open[soft]...), true, m.flips[:0]
			m.work += int64(len(open) / 16)
		}
	}
	for _, v := range m.flips {
		m.values.set(m.values.literal(v).Not())
	}
	m.flips = m.flips[:0]
	return open, improved
}

// bestFlip returns the literal of some open part that gains most and is not tabu, or 0.
// Of equals it takes the one left alone longest.
func (m *improver) bestFlip(open []part, step int64, dice uint64) (best model.Lit) {
	const window = 32
	if len(open) > window {
		open = open[dice%uint64(len(open)-window+1):][:window]
	}
	var most int32
	for _, p := range open {
		for _, l := range m.movable(p) {
			v := l.Var()
			if gain := m.gain[v]; m.tabu[v] <= step && (best == 0 || gain > most || gain == most && m.tabu[v] < m.tabu[best.Var()]) {
				best, most = l, gain
			}
		}
	}
	m.work += int64(len(open) / 2)
	return best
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
		p.pause /= 4
	} else {
		p.pause = min(p.pause+1, longest)
	}
}
