package preprocess

import (
	"math/bits"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// task is a search for applications of one rule, or of two that are found together.
// The eager tasks run after every application. The others take turns, in rounds.
type task uint8

const (
	reducing task = iota
	assigningUnits
	assigningPure
	subsuming
	assigningChains // the first that is not eager
	equating
	blocking
	eliminating
	probing
	covering
	expanding
	numTasks
)

// tasksOnVariables look again at a variable whenever its clauses change.
const tasksOnVariables = 1<<assigningPure | 1<<blocking | 1<<eliminating | 1<<probing | 1<<covering

// tasks is the table of tasks.
var tasks = [numTasks]struct {
	rules Rules
	// effort is the budget: so much work for each literal of the formula.
	effort int64
	// plan turns what has been noticed into the items to try, in order. It may be nil.
	plan func(p *Preprocessor, noticed []int32) []int32
	// try looks at one item: a clause, variable or literal.
	try func(p *Preprocessor, item int32)
}{
	reducing:        {Only(Reduce), 200, nil, (*Preprocessor).reduce},
	assigningUnits:  {Only(Unit), 200, nil, (*Preprocessor).assignUnit},
	assigningPure:   {Only(Pure), 200, nil, (*Preprocessor).assignPure},
	subsuming:       {Only(Subsume, Strengthen), 400, (*Preprocessor).shortestFirst, (*Preprocessor).subsume},
	assigningChains: {Only(Unit), 200, nil, (*Preprocessor).assignChain},
	equating:        {Only(Equality), 100, (*Preprocessor).findCycles, (*Preprocessor).equate},
	blocking:        {Only(Blocked, BlockedLiteral), 200, (*Preprocessor).rarestFirst, (*Preprocessor).unblock},
	eliminating:     {Only(Eliminate), 400, (*Preprocessor).rarestFirst, (*Preprocessor).eliminate},
	probing:         {Only(HyperBinary), 100, (*Preprocessor).planProbes, (*Preprocessor).probe},
	covering:        {Only(Asymmetric, Covered), 40, (*Preprocessor).clausesOf, (*Preprocessor).cover},
	expanding:       {Only(Expand), 100, (*Preprocessor).planExpansion, (*Preprocessor).expand},
}

// smallFormula is added to the number of literals in budgets, so that a small
// formula reaches a fixed point.
const smallFormula = 20_000

const (
	maxOverhead    = 400       // the effort allowed for passing turns
	littleProgress = 200       // a round achieves little with a step for every so many clauses
	coveringReward = 4000      // work refunded for each step of covering
	maxDrought     = 1_000_000 // work of covering without a step
)

// schedule says what is to be tried next.
type schedule struct {
	enabled  uint16            // a bit for each task
	queued   []uint16          // by variable: the tasks that have noticed it
	noticed  [numTasks][]int32 // what each task has yet to plan for
	planned  [numTasks][]int32 // what it has yet to try
	spent    [numTasks]int64
	overhead int64 // of passing turns
	drought  int64 // the work of covering since its last step
	credit   int64 // the literals that budgets are proportional to

	turn         task
	started      bool        // the task whose turn it is has made a plan
	stepsAtRound int64       // when the round began
	slack        int         // how many clauses an elimination may add
	postponed    []model.Var // eliminations that need more slack
	best         *checkpoint // from before an expansion, or nil
}

func newSchedule(rules Rules, literals int) schedule {
	s := schedule{turn: assigningChains, credit: int64(literals) + smallFormula}
	for t := range numTasks {
		if tasks[t].rules&rules != None {
			s.enabled |= 1 << t
		}
	}
	return s
}

func (s schedule) clone() schedule {
	s.queued, s.postponed = slices.Clone(s.queued), slices.Clone(s.postponed)
	for t := range numTasks {
		s.noticed[t], s.planned[t] = slices.Clone(s.noticed[t]), slices.Clone(s.planned[t])
	}
	return s
}

func (s *schedule) notice(t task, item int32) {
	if s.enabled&(1<<t) != 0 {
		s.noticed[t] = append(s.noticed[t], item)
	}
}

// touch notes that the clauses of v have changed.
func (s *schedule) touch(v model.Var) { s.touchFor(tasksOnVariables, v) }

func (s *schedule) touchFor(interested uint16, v model.Var) {
	for missing := interested & s.enabled &^ s.queued[v]; missing != 0; missing &= missing - 1 {
		t := bits.TrailingZeros16(missing)
		s.noticed[t] = append(s.noticed[t], int32(v))
		s.queued[v] |= 1 << t
	}
}

func (p *Preprocessor) touchAll(interested uint16) {
	for v := range model.Var(len(p.level)) {
		if p.uses(v) > 0 {
			p.touchFor(interested, v)
		}
	}
}

func (p *Preprocessor) noticeClause(c clauseID) {
	lits := p.lits(c)
	for _, l := range lits {
		p.touch(l.Var())
	}
	switch len(lits) {
	case 1:
		p.notice(assigningUnits, c)
	case 2:
		p.notice(equating, int32(lits[0]))
	}
	if !p.within(lits, p.innermostExistential(lits)) {
		p.notice(reducing, c)
	}
	p.notice(subsuming, c)
}

// runTasks works until a given amount, and reports whether anything is left to try.
func (p *Preprocessor) runTasks(end int64) bool {
	for p.work < end && !p.refuted && p.live > 0 && !p.abandoned {
		t := reducing
		for t < assigningChains && len(p.planned[t])+len(p.noticed[t]) == 0 {
			t++
		}
		switch {
		case t < assigningChains:
			p.run(t)
		case len(p.planned[p.turn]) > 0 || p.wantsPlan():
			p.started = true
			p.run(p.turn)
		default:
			return p.nextTurn()
		}
	}
	return true
}

// wantsPlan reports whether the task whose turn it is should look for more items.
// The cheap ones go on to a fixed point; the others plan once a round.
func (p *Preprocessor) wantsPlan() bool {
	if p.turn == expanding {
		return !p.started && p.enabled&(1<<expanding) != 0
	}
	return len(p.noticed[p.turn]) > 0 && (!p.started || p.turn < probing)
}

// run tries the next item of a task, or plans if there is none.
func (p *Preprocessor) run(t task) {
	before, steps := p.work, p.steps
	p.work++
	switch {
	case p.spent[t] > tasks[t].effort*p.credit:
		p.takeNoticed(t)
		p.planned[t] = nil
	case len(p.planned[t]) > 0:
		item := p.planned[t][0]
		p.planned[t] = p.planned[t][1:]
		tasks[t].try(p, item)
	case tasks[t].plan != nil:
		p.planned[t] = tasks[t].plan(p, p.takeNoticed(t))
	default:
		p.planned[t] = p.takeNoticed(t)
	}
	p.spent[t] += p.work - before
	if t == covering {
		p.rationCovering(p.work-before, p.steps > steps)
	}
	if !p.abandoned {
		p.collectGarbage()
	}
}

// rationCovering lets the costliest task go on only where it pays: a step earns it
// more budget, and a long drought makes it skip half of the clauses that are left.
func (s *schedule) rationCovering(work int64, paid bool) {
	switch s.drought += work; {
	case paid:
		s.spent[covering], s.drought = s.spent[covering]-coveringReward, 0
	case s.drought > maxDrought:
		s.planned[covering], s.drought = s.planned[covering][len(s.planned[covering])/2:], 0
	}
}

func (p *Preprocessor) takeNoticed(t task) []int32 {
	items := p.noticed[t]
	p.noticed[t] = items[len(items):]
	if tasksOnVariables&(1<<t) != 0 {
		for _, v := range items {
			p.queued[v] &^= 1 << t
		}
	}
	return items[:len(items):len(items)]
}

// nextTurn passes the turn on, and reports false when nothing is left to try. What
// is costly, or lets the formula grow, waits for a round that achieves little.
func (p *Preprocessor) nextTurn() bool {
	// A turn costs time for every variable, however little it achieves.
	if p.overhead += int64(len(p.level)); p.overhead > maxOverhead*p.credit {
		return false
	}
	if p.mergeBlocks() {
		p.touchAll(1<<blocking | 1<<eliminating | 1<<covering)
		p.stepsAtRound = -1
	}
	p.started = false
	switch progress := p.steps - p.stepsAtRound; {
	case p.turn < probing:
		p.turn++
		return true
	case p.turn == expanding && progress == 0:
		return false
	case p.turn == expanding || progress > int64(p.live/littleProgress):
	case p.slack < maxSlack && p.rules.Has(Eliminate):
		p.slack = min(maxSlack, max(1, 4*p.slack))
		for _, v := range p.postponed {
			p.touchFor(1<<eliminating, v)
		}
		p.postponed = nil
	default:
		p.turn++
		return true
	}
	p.turn, p.stepsAtRound = assigningChains, p.steps
	return true
}
