package search

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
)

// brancher is what the search needs to choose decisions.
type brancher struct {
	identity  identity
	name      string
	heuristic heuristic.Heuristic // shared with clones once it is prepared
	prepared  bool

	queue  queue
	phases []model.Lit // by variable: the sign that vsids gives it
	home   []model.Lit // during an excursion, the phases to return to

	steered bool      // the user has had their say on the coming decision
	forced  model.Lit // their choice, if any

	rated      []heuristic.Candidate // what Rate said about the latest decision, if it was asked
	abstention heuristic.Abstention  // why it said nothing
	buffer     []heuristic.Candidate
}

// identity is all that a built-in heuristic depends on.
type identity struct {
	name     string
	config   belief.Config
	patience float64
	edition  int
}

// setUp gives each existential the sign that satisfies more clauses, and each universal the other.
func (b *brancher) setUp(f *model.Formula, ranks []rank, balance []int32) {
	b.queue = newQueue(f, ranks)
	b.phases = make([]model.Lit, len(ranks))
	for v := range model.Var(len(ranks)) {
		b.phases[v] = clauseForm(v.Lit(balance[v] > 0), ranks[v].player())
	}
}

// Reconfigure changes heuristic and settings from the coming decision on.
func (s *Engine) Reconfigure(options engine.Options) error {
	entry, err := heuristic.Lookup(options.Heuristic)
	if err != nil {
		return err
	}
	s.settings = s.settingsFor(options)
	b := &s.brancher
	if id := (identity{options.Heuristic, belief.ConfigOf(options), heuristic.Patience.In(options), options.Edition}); b.heuristic == nil || id != b.identity {
		b.identity, b.name, b.heuristic, b.prepared = id, entry.Name, entry.New(s.formula, options), false
	}
	return nil
}

// prepareHeuristic gives the heuristic a turn at its preparation.
func (s *Engine) prepareHeuristic() {
	b := &s.brancher
	if preparer, ok := b.heuristic.(heuristic.Preparer); ok && !preparer.Prepare(s.tracer, &s.stats) {
		if s.tracer.Stopped() {
			s.abandon()
		}
		return
	}
	var ranking []heuristic.Candidate
	if ranker, ok := b.heuristic.(heuristic.Ranker); ok {
		ranking = ranker.Ranking()
	}
	b.queue.refill(ranking)
	b.prepared = true
}

// Force makes l the coming decision, or says why the rules forbid that.
func (s *Engine) Force(l model.Lit) error {
	if err := s.CheckDecision(l); err != nil {
		return err
	}
	s.brancher.forced = l
	return nil
}

// CheckDecision says why l could not be decided under the current assignment, or returns nil.
func (s *Engine) CheckDecision(l model.Lit) error {
	f, v := s.formula, l.Var()
	if v < 1 || int(v) > f.NumVars() {
		return errors.New("the formula has no such variable")
	}
	if value := s.Value(v.Pos()); value != model.Unknown {
		return fmt.Errorf("%s is already %v, since level %d", f.Name(v), value, s.origins[v].level)
	}
	for _, block := range f.Blocks()[:f.Depth(v)] {
		for _, outer := range block.Vars {
			if s.Value(outer.Pos()) == model.Unknown {
				return fmt.Errorf("%s must wait for %v%s, which comes before it in the prefix and is still open", f.Name(v), block.Quantifier, f.Name(outer))
			}
		}
	}
	return nil
}

// decide opens a level with the user's choice or the heuristic's.
func (s *Engine) decide() {
	b := &s.brancher
	if !b.steered {
		b.steered = true
		if s.tracer.BeforeDecision(s); !b.prepared {
			return
		}
	}
	choice, rule, err := s.choose()
	if err != nil {
		s.fail(err)
		return
	}
	b.steered, b.forced = false, 0
	s.branch(choice.Lit, byDecision)
	s.stats.Decisions++
	s.stats.Work += 3
	s.tracer.Emit(engine.Event{Kind: engine.Decide, Lit: choice.Lit, Level: s.level(), Rule: rule, Value: choice.Score})
}

func (s *Engine) choose() (choice heuristic.Candidate, rule string, err error) {
	b := &s.brancher
	b.rated, b.abstention = nil, ""
	best := b.queue.best(s.values)
	switch {
	case b.forced != 0 && s.values[b.forced] == model.Unknown:
		return heuristic.Candidate{Lit: b.forced}, RuleUser, nil
	case b.queue.ranking != nil:
		return b.queue.ranking[best], b.name, nil
	case b.name == heuristic.Default || !s.awaitOccurrences():
		return b.byActivity(best), b.name, nil
	}
	rated, err := b.heuristic.Rate(position{s, len(s.trail), best})
	if err != nil && !errors.As(err, &b.abstention) {
		return choice, "", err
	}
	if len(rated) == 0 {
		return b.byActivity(best), heuristic.Default, nil
	}
	b.rated, choice = rated, heuristic.Best(rated)
	if err := s.CheckDecision(choice.Lit); err != nil {
		return choice, "", fmt.Errorf("the heuristic %s chose an illegal literal: %w", b.name, err)
	}
	return choice, b.name, nil
}

// byActivity rates v as vsids does. A bump at this moment would add 1 to the score.
func (b *brancher) byActivity(v model.Var) heuristic.Candidate {
	return heuristic.Candidate{Lit: b.phases[v], Score: b.queue.activity[v] / b.queue.increment}
}

// position shows a heuristic the first so many literals of the trail.
type position struct {
	search   *Engine
	assigned int
	eligible model.Var // any one variable that is
}

func (p position) Formula() *model.Formula { return p.search.formula }
func (p position) Trail() []model.Lit      { return p.search.trail[:p.assigned] }
func (p position) Stats() *engine.Stats    { return &p.search.stats }
func (p position) Stopped() bool           { return p.search.tracer.Stopped() }

func (p position) Value(l model.Lit) model.Truth {
	if s := p.search; p.assigned == len(s.trail) || int(s.origins[l.Var()].place) < p.assigned {
		return s.values[l]
	}
	return model.Unknown
}

func (p position) Eligible() []heuristic.Candidate {
	s := p.search
	var candidates []heuristic.Candidate
	block := s.formula.Blocks()[s.formula.Depth(p.eligible)].Vars
	deciding := p.assigned == len(s.trail) // or else someone is only looking, which must change nothing
	if deciding {
		s.brancher.buffer = slices.Grow(s.brancher.buffer[:0], len(block))
		candidates = s.brancher.buffer
		s.stats.Work += int64(len(block))
	}
	for _, v := range block {
		if p.Value(v.Pos()) == model.Unknown {
			candidates = append(candidates, s.brancher.byActivity(v))
		}
	}
	return candidates
}
