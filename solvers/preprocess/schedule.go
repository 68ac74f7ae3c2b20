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
	maxOverhead    = 400 // the effort allowed for passing turns
	littleProgress = 200 // a round achieves little with a step for every so many clauses
	// coveringReward is the work refunded for each step of the costliest task, which
	// thus goes on only where it pays.
	coveringReward = 4000
)

// schedule says what is to be tried next.
type schedule struct {
	enabled  uint16            // a bit for each task
	queued   []uint16          // by variable: the tasks that have noticed it
	noticed  [numTasks][]int32 // what each task has yet to plan for
	planned  [numTasks][]int32 // what it has yet to try
	spent    [numTasks]int64
	overhead int64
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
		p.spent[t] -= (p.steps - steps) * coveringReward
	}
	if !p.abandoned {
		p.collectGarbage()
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

// rarestFirst orders variables by the number of resolvents that they could have.
func (p *Preprocessor) rarestFirst(vars []int32) []int32 {
	keys := make([]int64, 0, len(vars))
	for _, item := range vars {
		if v := model.Var(item); p.uses(v) > 0 {
			pairs := int64(p.count[v.Pos()]) * int64(p.count[v.Neg()])
			keys = append(keys, min(pairs, 1<<30)<<32|int64(v))
		}
	}
	slices.Sort(keys)
	p.work += 2 * int64(len(vars))
	for i, key := range keys {
		vars[i] = int32(key)
	}
	return vars[:len(keys)]
}

// clausesOf returns the clauses that hold any of the variables, longest first.
func (p *Preprocessor) clausesOf(vars []int32) (clauses []clauseID) {
	seen := make([]bool, len(p.clauses))
	for i, v := range vars {
		if p.interrupted(i) {
			return nil
		}
		for _, l := range signs(model.Var(v)) {
			p.work += int64(p.count[l])
			for _, c := range p.occurrences(l) {
				if !seen[c] {
					seen[c], clauses = true, append(clauses, c)
				}
			}
		}
	}
	slices.Reverse(clauses)
	clauses = p.shortestFirst(clauses)
	slices.Reverse(clauses)
	return clauses
}

// shortestFirst is a counting sort by length, which takes all long clauses as equal.
func (p *Preprocessor) shortestFirst(clauses []clauseID) []clauseID {
	const longest = 31
	if len(clauses) < 2 {
		return clauses
	}
	var next [longest + 2]int32
	for _, c := range clauses {
		next[min(p.size(c), longest)+1]++
	}
	for size := range longest {
		next[size+1] += next[size]
	}
	sorted := make([]clauseID, len(clauses))
	for _, c := range clauses {
		size := min(p.size(c), longest)
		sorted[next[size]] = c
		next[size]++
	}
	return sorted
}

func signs(v model.Var) [2]model.Lit { return [2]model.Lit{v.Pos(), v.Neg()} }
