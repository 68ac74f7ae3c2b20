package search

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// schedule remembers when the search last restarted and forgot.
type schedule struct {
	lastRestart int64
	resting     bool     // pure literals and early solutions are not looked for until the next restart
	lastPurge   [2]int64 // by owner
	purges      [2]int   // by owner
	spared      [2]int   // by owner: those that the last purge could not touch
}

// clock counts conflicts and solutions, which is how learning measures time.
func (s *Engine) clock() int64 { return s.stats.Conflicts + s.stats.Solutions }

// luby returns term i of the sequence 1, 1, 2, 1, 1, 2, 4, …, counted from 1.
func luby(i uint64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(i)-1) - 1
	}
	return int64(i+1) / 2
}

func (s *Engine) restartIsDue() bool {
	interval, elapsed := int64(s.settings.restartInterval), s.clock()-s.schedule.lastRestart
	return s.learning && interval > 0 && s.level() > 0 &&
		elapsed >= interval && elapsed >= interval*luby(uint64(s.stats.Restarts)+1)
}

func (s *Engine) restart() {
	from := s.level()
	s.undo(0)
	s.schedule.lastRestart = s.clock()
	s.stats.Restarts++
	s.steerExcursions()
	s.rationPurity()
	s.tracer.Emit(engine.Event{Kind: engine.Restart, From: from})
}

// steerExcursions now and then gives vsids other signs until the next restart. Saved signs
// tie the search to its first moves, and another move may win much sooner.
func (s *Engine) steerExcursions() {
	const every = 9 // restarts; odd, so that it does not fall in step with the Luby sequence
	b := &s.brancher
	if len(b.home) > 0 {
		copy(b.phases, b.home)
		b.home = b.home[:0]
	}
	if !s.settings.excursions || s.stats.Restarts%every != 2 {
		return
	}
	b.home = append(b.home, b.phases...)
	random := rand.NewPCG(b.identity.config.Seed, uint64(s.stats.Restarts))
	for v, l := range b.phases {
		if s.stats.Restarts/every%2 == 0 || random.Uint64()&1 == 0 {
			b.phases[v] = l.Not()
		}
	}
}

// rationPurity keeps the upkeep of the matrix to about an eighth of all work. On a huge
// formula even setting it up must wait its turn.
func (s *Engine) rationPurity() {
	const free = 2_000_000 // literals
	s.schedule.resting = s.matrix.work+max(0, int64(s.formula.NumLiterals())-free) > s.stats.Work/8
}

// isCrowded reports whether a player has more learned constraints than allowed. The
// allowance grows with every purge, so the search stays complete.
func (s *Engine) isCrowded(owner model.Quantifier) bool {
	keep := s.settings.keepLearned
	return s.store.live[owner]-s.schedule.spared[owner] > keep+s.schedule.purges[owner]*(1+keep/20)
}

func (s *Engine) forgettingIsDue() bool {
	return s.isCrowded(model.Exists) || s.isCrowded(model.Forall)
}

// forget deletes the less useful half of the crowded player's learned constraints.
func (s *Engine) forget() {
	owner := model.Forall
	if s.isCrowded(model.Exists) {
		owner = model.Exists
	}
	implied := map[ref]model.Var{}
	for _, l := range s.trail {
		if reason := s.origins[l.Var()].reason; s.store.isLearned(reason) {
			implied[reason] = l.Var()
		}
	}
	candidates := s.expendable(owner, implied)
	s.schedule.spared[owner] = s.store.live[owner] - len(candidates)
	s.schedule.lastPurge[owner] = s.clock()
	s.schedule.purges[owner]++

	victims := candidates[len(candidates)/2:]
	doomed := make([]bool, len(s.store.learned))
	for _, r := range victims {
		doomed[s.store.index(r.ref)] = true
	}
	s.store.compact(doomed, func(from, to ref) {
		if v, isReason := implied[from]; isReason {
			s.origins[v].reason = to
		}
	})
	if !s.watchAll() {
		s.abandon()
	} else if len(victims) > 0 {
		s.tracer.Emit(engine.Event{Kind: engine.Forget, Value: float64(len(victims)), Level: s.level(), Cube: owner == model.Forall})
	}
}

// expendable lists a player's learned constraints that may be deleted, most useful first:
// those used since the last purge, then those that span few levels, then recent ones.
func (s *Engine) expendable(owner model.Quantifier, implied map[ref]model.Var) []record {
	var candidates []record
	for _, r := range s.store.learned {
		if _, isReason := implied[r.ref]; !isReason && s.store.owner(r.ref) == owner && len(s.store.literals(r.ref)) > 2 {
			candidates = append(candidates, r)
		}
	}
	idle := func(r record) int {
		if r.glue <= 2 || r.uses > 0 && r.lastUse > s.schedule.lastPurge[owner] {
			return 0
		}
		return 1
	}
	slices.SortFunc(candidates, func(a, b record) int {
		return cmp.Or(idle(a)-idle(b), int(a.glue-b.glue), int(b.ref-a.ref))
	})
	return candidates
}

// noteUse records that c took part in an analysis.
func (s *Engine) noteUse(c ref) {
	if s.store.isLearned(c) {
		r := s.store.record(c)
		r.uses++
		r.lastUse = s.clock()
	}
}
