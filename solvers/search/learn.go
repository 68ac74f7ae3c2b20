package search

import (
	"cmp"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// startFromConstraint begins the analysis of a false clause or a true cube.
func (s *Engine) startFromConstraint(c ref) {
	s.noteUse(c)
	s.proof.startFrom(&s.store, c)
	s.begin(s.store.owner(c), c, s.store.literals(c), "")
}

// startFromSolution begins the analysis of a trail that satisfies the matrix.
func (s *Engine) startFromSolution() {
	rule := s.chooseInitialCube()
	s.proof.assume(s.analysis.cube)
	s.begin(model.Forall, none, s.analysis.cube, rule)
}

func (s *Engine) begin(owner model.Quantifier, start ref, lits []model.Lit, rule string) {
	a := &s.analysis
	a.active, a.owner, a.start, a.innermost, a.frontier = true, owner, start, -1, -1
	s.include(lits, 0)
	kind := engine.Conflict
	if owner == model.Forall {
		kind = engine.Solution
		s.stats.Solutions++
	} else {
		s.stats.Conflicts++
	}
	s.emitAnalysis(engine.Event{Kind: kind, Constraint: s.store.name(start), Rule: rule})
}

// learn resolves backwards along the trail until the resolvent is asserting or empty.
// It then stores the resolvent and jumps back to where it is unit, or ends the run.
func (s *Engine) learn() {
	a := &s.analysis
	for place, steps := len(s.trail)-1, 1; a.hasPrimary(); steps++ {
		s.reduce()
		place = s.latestPrimary(place)
		latest := clauseForm(s.trail[place].Not(), a.owner)
		if s.isAsserting(latest) {
			s.assert(latest)
			return
		}
		s.resolve(s.pivotFor(latest))
		if steps%256 == 0 && s.tracer.Stopped() {
			s.abandon()
			return
		}
	}
	s.conclude([...]string{
		model.Exists: "Resolution and universal reduction derived the empty clause.",
		model.Forall: "Term resolution and existential reduction derived the empty cube.",
	}[a.owner])
	s.reduce()
	s.proof.finish(s.result.Value)
}

// latestPrimary returns the last place on the trail, up to the given one, whose
// variable is primary in the resolvent.
func (s *Engine) latestPrimary(place int) int {
	a := &s.analysis
	for ; ; place-- {
		if l := s.trail[place]; a.holds(clauseForm(l.Not(), a.owner)) && s.ranks[l.Var()].player() == a.owner {
			return place
		}
	}
}

// isAsserting reports whether the resolvent would imply its latest primary literal at an
// earlier level. All other primary literals, and the secondary ones outside it, must be
// false by then. That always holds when the latest one is a decision.
func (s *Engine) isAsserting(latest model.Lit) bool {
	level, r := s.origins[latest.Var()].level, s.ranks[latest.Var()]
	if level == 0 || s.analysis.perLevel[level] > 1 {
		return false
	}
	for _, l := range s.analysis.secondaries {
		if v := l.Var(); s.ranks[v] < r && (s.values[l] == model.Unknown || s.origins[v].level >= level) {
			return false
		}
	}
	return true
}

// pivotFor returns the literal to resolve on next: the latest one, unless that would
// give a tautology. The clash is then on a secondary variable that was still open when
// the latest literal was implied. All primary literals inside that variable were implied
// too, and once they are resolved away, reduction removes it.
func (s *Engine) pivotFor(latest model.Lit) model.Lit {
	pivot := latest
	for !s.settings.longDistance {
		clash, found := s.outermostClash(pivot)
		if !found {
			break
		}
		place := int32(-1)
		for _, l := range s.analysis.lits {
			if v := l.Var(); s.ranks[v] > clash && s.ranks[v].player() == s.analysis.owner && s.origins[v].place > place {
				pivot, place = l, s.origins[v].place
			}
		}
	}
	return pivot
}

// outermostClash finds the outermost block in which the resolvent and the reason for
// pivot hold opposite literals, apart from the pivot.
func (s *Engine) outermostClash(pivot model.Lit) (clash rank, found bool) {
	for _, l := range s.store.literals(s.origins[pivot.Var()].reason) {
		if r := s.ranks[l.Var()]; s.analysis.holds(l.Not()) && l != pivot.Not() && (!found || r < clash) {
			clash, found = r, true
		}
	}
	return clash, found
}

// resolve replaces a primary literal of the resolvent by the rest of its reason.
func (s *Engine) resolve(pivot model.Lit) {
	reason := s.origins[pivot.Var()].reason
	s.exclude(pivot)
	s.include(s.store.literals(reason), pivot.Var())
	s.brancher.queue.bump(pivot.Var())
	s.noteUse(reason)
	if s.proof != nil {
		s.proof.derive(s.analysis.lits, stepOf(&s.store, reason))
	}
	if s.tracer.Listening() {
		onTrail := clauseForm(pivot, s.analysis.owner).Not()
		s.emitAnalysis(engine.Event{Kind: engine.Resolve, Lit: onTrail, Constraint: s.store.name(reason)})
	}
}

// assert learns the resolvent, jumps back to the level where it is unit, and applies it.
func (s *Engine) assert(latest model.Lit) {
	a := &s.analysis
	for _, l := range a.lits {
		s.brancher.queue.bump(l.Var())
	}
	if s.settings.minimize {
		s.minimize(latest)
	}
	if int64(len(s.store.arena)+headerSize+len(a.lits)) > maxWords {
		s.fail(errTooLarge)
		return
	}
	implied := clauseForm(latest, a.owner)
	partner, level := s.lastToFalsify(latest)
	c := s.storeResolvent()
	if partner != 0 {
		s.store.setWatched(c, implied, clauseForm(partner, a.owner))
		s.watch(c)
	}
	event := engine.Event{
		Kind: engine.Learn, Lit: implied, Level: s.level(),
		Constraint: s.store.name(c), Lits: s.store.literals(c), Cube: a.owner == model.Forall,
	}
	s.tracer.Emit(event)
	s.endAnalysis()
	s.undo(level)
	event.Kind, event.From, event.Level = engine.Backjump, event.Level, level
	s.tracer.Emit(event)
	s.imply(implied, c)
}

// lastToFalsify returns the literal whose assignment makes the resolvent unit on latest,
// with its level. There is none if the resolvent is unit from the start.
func (s *Engine) lastToFalsify(latest model.Lit) (partner model.Lit, level int32) {
	for _, l := range s.analysis.lits {
		v := l.Var()
		matters := s.ranks[v].player() == s.analysis.owner || s.ranks[v] < s.ranks[latest.Var()]
		if matters && l != latest && (partner == 0 || s.origins[v].level > level) {
			partner, level = l, s.origins[v].level
		}
	}
	return partner, level
}

// readable is the greatest length of a learned constraint that is put in prefix order.
const readable = 32

func (s *Engine) storeResolvent() ref {
	a := &s.analysis
	r := record{lastUse: s.clock(), step: s.proof.latest()}
	for _, count := range a.perLevel[:s.level()+1] {
		r.glue += min(count, 1)
	}
	c := s.store.addLearned(a.lits, a.owner, r)
	if len(a.lits) <= readable {
		slices.SortFunc(s.store.literals(c), s.inPrefixOrder)
	}
	s.stats.LearnedClauses, s.stats.LearnedCubes = int64(s.store.arrived[model.Exists]), int64(s.store.arrived[model.Forall])
	return c
}

func (s *Engine) inPrefixOrder(x, y model.Lit) int {
	return cmp.Or(int(s.ranks[x.Var()]-s.ranks[y.Var()]), int(x-y))
}
