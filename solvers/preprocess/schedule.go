package preprocess

import (
	"math/bits"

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
	plan func(p *Engine, noticed []int32) []int32
	// try looks at one item: a clause, variable or literal.
	try func(p *Engine, item int32)
}{
	reducing:        {Only(Reduce), 200, nil, (*Engine).reduce},
	assigningUnits:  {Only(Unit), 200, nil, (*Engine).assignUnit},
	assigningPure:   {Only(Pure), 200, nil, (*Engine).assignPure},
	subsuming:       {Only(Subsume, Strengthen), 400, (*Engine).shortestFirst, (*Engine).subsume},
	assigningChains: {Only(Unit), 200, nil, (*Engine).assignChain},
	equating:        {Only(Equality), 100, (*Engine).findCycles, (*Engine).equate},
	blocking:        {Only(Blocked, BlockedLiteral), 200, (*Engine).rarestFirst, (*Engine).unblock},
	eliminating:     {Only(Eliminate), 400, (*Engine).rarestFirst, (*Engine).eliminate},
	probing:         {Only(HyperBinary), 100, (*Engine).planProbes, (*Engine).probe},
	covering:        {Only(Asymmetric, Covered), 40, (*Engine).clausesOf, (*Engine).cover},
	expanding:       {Only(Expand), 100, (*Engine).planExpansion, (*Engine).expand},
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

func (e *Engine) touchAll(interested uint16) {
	for v := range model.Var(len(e.level)) {
		if e.uses(v) > 0 {
			e.touchFor(interested, v)
		}
	}
}

func (e *Engine) noticeClause(c clauseID) {
	lits := e.lits(c)
	for _, l := range lits {
		e.touch(l.Var())
	}
	switch len(lits) {
	case 1:
		e.notice(assigningUnits, c)
	case 2:
		e.notice(equating, int32(lits[0]))
	}
	if !e.within(lits, e.innermostExistential(lits)) {
		e.notice(reducing, c)
	}
	e.notice(subsuming, c)
}

// runTasks works until a given amount, and reports whether anything is left to try.
func (e *Engine) runTasks(end int64) bool {
	for e.work < end && !e.refuted && e.live > 0 && !e.abandoned {
		t := reducing
		for t < assigningChains && len(e.planned[t])+len(e.noticed[t]) == 0 {
			t++
		}
		switch {
		case t < assigningChains:
			e.run(t)
		case len(e.planned[e.turn]) > 0 || e.wantsPlan():
			e.started = true
			e.run(e.turn)
		default:
			return e.nextTurn()
		}
	}
	return true
}

// wantsPlan reports whether the task whose turn it is should look for more items.
// The cheap ones go on to a fixed point; the others plan once a round.
func (e *Engine) wantsPlan() bool {
	if e.turn == expanding {
		return !e.started && e.enabled&(1<<expanding) != 0
	}
	return len(e.noticed[e.turn]) > 0 && (!e.started || e.turn < probing)
}

// run tries the next item of a task, or plans if there is none.
func (e *Engine) run(t task) {
	before, steps := e.work, e.steps
	e.work++
	switch {
	case e.spent[t] > tasks[t].effort*e.credit:
		e.takeNoticed(t)
		e.planned[t] = nil
	case len(e.planned[t]) > 0:
		item := e.planned[t][0]
		e.planned[t] = e.planned[t][1:]
		tasks[t].try(e, item)
	case tasks[t].plan != nil:
		e.planned[t] = tasks[t].plan(e, e.takeNoticed(t))
	default:
		e.planned[t] = e.takeNoticed(t)
	}
	e.spent[t] += e.work - before
	if t == covering {
		e.rationCovering(e.work-before, e.steps > steps)
	}
	if !e.abandoned {
		e.collectGarbage()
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

func (e *Engine) takeNoticed(t task) []int32 {
	items := e.noticed[t]
	e.noticed[t] = items[len(items):]
	if tasksOnVariables&(1<<t) != 0 {
		for _, v := range items {
			e.queued[v] &^= 1 << t
		}
	}
	return items[:len(items):len(items)]
}

// nextTurn passes the turn on, and reports false when nothing is left to try. What
// is costly, or lets the formula grow, waits for a round that achieves little.
func (e *Engine) nextTurn() bool {
	// A turn costs time for every variable, however little it achieves.
	if e.overhead += int64(len(e.level)); e.overhead > maxOverhead*e.credit {
		return false
	}
	if e.mergeBlocks() {
		e.touchAll(1<<blocking | 1<<eliminating | 1<<covering)
		e.stepsAtRound = -1
	}
	e.started = false
	switch progress := e.steps - e.stepsAtRound; {
	case e.turn < probing:
		e.turn++
		return true
	case e.turn == expanding && progress == 0:
		return false
	case e.turn == expanding || progress > int64(e.live/littleProgress):
	case e.slack < maxSlack && e.rules.Has(Eliminate):
		e.slack = min(maxSlack, max(1, 4*e.slack))
		for _, v := range e.postponed {
			e.touchFor(1<<eliminating, v)
		}
		e.postponed = nil
	default:
		e.turn++
		return true
	}
	e.turn, e.stepsAtRound = assigningChains, e.steps
	return true
}
