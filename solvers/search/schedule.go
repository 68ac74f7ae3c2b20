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
func (e *Engine) clock() int64 { return e.stats.Conflicts + e.stats.Solutions }

// luby returns term i of the sequence 1, 1, 2, 1, 1, 2, 4, …, counted from 1.
func luby(i uint64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(i)-1) - 1
	}
	return int64(i+1) / 2
}

func (e *Engine) restartIsDue() bool {
	interval, elapsed := int64(e.settings.restartInterval), e.clock()-e.schedule.lastRestart
	return e.learning && interval > 0 && e.level() > 0 &&
		elapsed >= interval && elapsed >= interval*luby(uint64(e.stats.Restarts)+1)
}

func (e *Engine) restart() {
	from := e.level()
	e.undo(0)
	e.schedule.lastRestart = e.clock()
	e.stats.Restarts++
	e.steerExcursions()
	e.rationPurity()
	e.tracer.Emit(engine.Event{Kind: engine.Restart, From: from})
}

// steerExcursions now and then gives vsids other signs until the next restart. Saved signs
// tie the search to its first moves, and another move may win much sooner.
func (e *Engine) steerExcursions() {
	const every = 9 // restarts; odd, so that it does not fall in step with the Luby sequence
	b := &e.brancher
	if len(b.home) > 0 {
		copy(b.phases, b.home)
		b.home = b.home[:0]
	}
	if !e.settings.excursions || e.stats.Restarts%every != 2 {
		return
	}
	b.home = append(b.home, b.phases...)
	random := rand.NewPCG(b.identity.config.Seed, uint64(e.stats.Restarts))
	for v, l := range b.phases {
		if e.stats.Restarts/every%2 == 0 || random.Uint64()&1 == 0 {
			b.phases[v] = l.Not()
		}
	}
}

// rationPurity keeps the upkeep of the matrix to about an eighth of all work. On a huge
// formula even setting it up must wait its turn.
func (e *Engine) rationPurity() {
	const free = 2_000_000 // literals
	e.schedule.resting = e.matrix.work+max(0, int64(e.formula.NumLiterals())-free) > e.stats.Work/8
}

// isCrowded reports whether a player has more learned constraints than allowed. The
// allowance grows with every purge, so the search stays complete.
func (e *Engine) isCrowded(owner model.Quantifier) bool {
	keep := e.settings.keepLearned
	return e.store.live[owner]-e.schedule.spared[owner] > keep+e.schedule.purges[owner]*(1+keep/20)
}

func (e *Engine) forgettingIsDue() bool {
	return e.isCrowded(model.Exists) || e.isCrowded(model.Forall)
}

// forget deletes the less useful half of the crowded player's learned constraints.
func (e *Engine) forget() {
	owner := model.Forall
	if e.isCrowded(model.Exists) {
		owner = model.Exists
	}
	implied := map[ref]model.Var{}
	for _, l := range e.trail {
		if reason := e.origins[l.Var()].reason; e.store.isLearned(reason) {
			implied[reason] = l.Var()
		}
	}
	candidates := e.expendable(owner, implied)
	e.schedule.spared[owner] = e.store.live[owner] - len(candidates)
	e.schedule.lastPurge[owner] = e.clock()
	e.schedule.purges[owner]++

	victims := candidates[len(candidates)/2:]
	doomed := make([]bool, len(e.store.learned))
	for _, r := range victims {
		doomed[e.store.index(r.ref)] = true
	}
	e.store.compact(doomed, func(from, to ref) {
		if v, isReason := implied[from]; isReason {
			e.origins[v].reason = to
		}
	})
	if !e.watchAll() {
		e.abandon()
	} else if len(victims) > 0 {
		e.tracer.Emit(engine.Event{Kind: engine.Forget, Value: float64(len(victims)), Level: e.level(), Cube: owner == model.Forall})
	}
}

// expendable lists a player's learned constraints that may be deleted, most useful first:
// those used since the last purge, then those that span few levels, then recent ones.
func (e *Engine) expendable(owner model.Quantifier, implied map[ref]model.Var) []record {
	var candidates []record
	for _, r := range e.store.learned {
		if _, isReason := implied[r.ref]; !isReason && e.store.owner(r.ref) == owner && len(e.store.literals(r.ref)) > 2 {
			candidates = append(candidates, r)
		}
	}
	idle := func(r record) int {
		if r.glue <= 2 || r.uses > 0 && r.lastUse > e.schedule.lastPurge[owner] {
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
func (e *Engine) noteUse(c ref) {
	if e.store.isLearned(c) {
		r := e.store.record(c)
		r.uses++
		r.lastUse = e.clock()
	}
}
