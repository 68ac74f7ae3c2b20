package search

import "github.com/qbfscope/qbfscope/model"

// propagate applies the unit rule to clauses and cubes, until nothing is unit or the
// stretch is over. It stops at a constraint that fails, and returns it.
func (s *Engine) propagate() (failed ref) {
	for len(s.units) > 0 && failed == none && s.stats.Work < s.stretchEnd {
		failed, s.units = s.applyInputUnit(s.units[0]), s.units[1:]
	}
	for s.propagated < len(s.trail) && failed == none && s.stats.Work < s.stretchEnd {
		s.propagated++
		failed = s.visit(s.trail[s.propagated-1].Not())
	}
	return failed
}

func (s *Engine) isPropagated() bool { return len(s.units) == 0 && s.propagated == len(s.trail) }

// applyInputUnit handles a clause that has no pair to watch. Reduction leaves at most
// one literal of it.
func (s *Engine) applyInputUnit(c ref) (failed ref) {
	s.stats.Work++
	for _, l := range s.store.literals(c) {
		if s.ranks[l.Var()].player() == model.Exists {
			if s.values[l] == model.True {
				return none
			}
			return s.fire(c, l)
		}
	}
	return c
}

// visit attends to the constraints that watch a literal which has become false.
//
// A constraint that is satisfied, unit or failed keeps its watches. What keeps it from
// needing attention lasts as long as this level, and after that both are open again.
func (s *Engine) visit(falsified model.Lit) (failed ref) {
	list, values := s.watches.of(falsified), s.values
	s.stats.Work += 3 + int64(len(list)/4)
	kept := 0
	for i := 0; i < len(list); i++ {
		w := list[i]
		list[kept] = w
		kept++
		if values[w.blocker] == model.True {
			continue
		}
		c, last := -w.constraint, w.blocker
		if c < 0 {
			var moved bool
			c = w.constraint
			if last, moved = s.rewatch(c, falsified); moved {
				kept--
				list = s.watches.of(falsified) // the pool may have grown
				continue
			}
			if values[last] == model.True {
				list[kept-1].blocker = last
				continue
			}
		}
		if failed = s.fire(c, last); failed != none {
			kept += copy(list[kept:], list[i+1:])
			break
		}
	}
	s.watches.lists[falsified].length = uint32(kept)
	return failed
}

// rewatch moves the watch of c off a false literal. If it does not, it returns a true
// literal of c, or else the only primary literal that may still be open.
func (s *Engine) rewatch(c ref, falsified model.Lit) (last model.Lit, moved bool) {
	header := (*[headerSize]model.Lit)(s.store.arena[c:])
	other := header[watchedWord] ^ header[watchedWord+1] ^ falsified
	values := s.values
	if values[other] == model.True {
		return other, false
	}
	s.stats.Work++
	owner := model.Quantifier(header[tagWord] & 1)
	lits := s.store.arena[c+headerSize:][:header[sizeWord]]
	// The other watch counts as open. If it is false, its own visit is yet to come.
	var pair pairing
	pair.offer(other, s.ranks[other.Var()], owner)
	i := int(header[cursorWord])
	for range lits {
		l := clauseForm(lits[i], owner)
		if value := values[l]; value == model.True {
			header[cursorWord] = model.Lit(i)
			return l, false
		} else if value == model.Unknown && l != other && pair.offer(l, s.ranks[l.Var()], owner) {
			header[cursorWord], header[watchedWord], header[watchedWord+1] = model.Lit(i), pair.primary, pair.partner
			s.moveWatch(c, other, pair.primary, pair.partner)
			return 0, true
		}
		if i++; i == len(lits) {
			i = 0
		}
	}
	s.stats.Work += int64(len(lits) / 8)
	return pair.primary, false
}

// moveWatch makes c watch a and b, of which one may be watched already as old.
func (s *Engine) moveWatch(c ref, old, a, b model.Lit) {
	if a != old && b != old {
		s.watches.remove(old, c)
	}
	if a != old {
		s.watches.add(a, watch{b, c})
	}
	if b != old {
		s.watches.add(b, watch{a, c})
	}
}

// fire acts on a constraint that has no true literal and no open primary one but
// perhaps last: it implies last, or it returns c as failed.
func (s *Engine) fire(c ref, last model.Lit) (failed ref) {
	switch {
	case s.pureCount > 0 && s.store.isLearned(c) && s.isSpurious(c):
		return none
	case last == 0 || s.values[last] == model.False:
		return c
	}
	s.imply(last, c)
	return none
}

// isSpurious reports whether a primary literal of c is false only by purity. Purity
// looks at the input clauses alone and gives no reason to resolve with, so such a
// learned constraint is ignored while that assignment lasts.
func (s *Engine) isSpurious(c ref) bool {
	owner := s.store.owner(c)
	for _, l := range s.store.literals(c) {
		if v := l.Var(); s.origins[v].reason == byPurity && s.values[l] != model.Unknown && s.ranks[v].player() == owner {
			return true
		}
	}
	return false
}
