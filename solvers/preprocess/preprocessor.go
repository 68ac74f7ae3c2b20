// Package preprocess simplifies a formula by rules that keep its truth value, and
// maps a winning first move for the result back to the original.
//
// A [Preprocessor] is an engine with one Rewrite event for each application of a
// rule; [Before] puts one in front of another engine.
//
// Variables keep their indices in the original formula, and the copies that expansion
// makes come after them. Each has a level, the index of its block; blocks merge as
// those between them empty, and level 0 is always the original outermost player's.
// No rule relies on another having run, so any subset is sound, and so is running
// out of budget.
package preprocess

import (
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

const (
	stretch      = 100_000 // work in one call of Advance
	pollInterval = 4096    // clauses between two polls, in a loop over all of them
)

// Preprocessor applies rules until none applies or their budgets are spent. Its
// result is unknown unless the rules alone decide the formula.
type Preprocessor struct {
	original *model.Formula
	rules    Rules
	matrix
	prefix
	schedule
	propagator
	repairs repairs
	journal

	loaded         int          // clauses of the original that are in the matrix
	homes          [][]resident // by variable: each clause is under one of its variables
	longestSettled int          // the longest clause that has had a home
	component      []int32      // by literal: its strongly connected component, during equality reduction
	resolvents     int          // hyper-binary resolvents kept so far
	work           int64
	refuted        bool
	done           bool
	abandoned      bool
	simplified     *model.Formula

	// These hold nothing between two applications.
	tracer  *engine.Tracer
	marked  []bool // by literal
	scratch []model.Lit
}

// New returns a preprocessor at step 0.
func New(f *model.Formula, rules Rules) *Preprocessor {
	return &Preprocessor{original: f, rules: rules}
}

// Advance implements [engine.Engine].
func (p *Preprocessor) Advance(t *engine.Tracer) (done bool) {
	p.tracer = t
	for end := p.work + stretch; !p.done && p.work < end && !p.stopped(); {
		switch {
		case !p.ready():
			p.load(end)
		case p.refuted || p.live == 0 || !p.runTasks(end):
			p.finish()
		}
	}
	p.tracer = nil
	return p.done
}

// finish builds the result, and frees what only the rules need.
func (p *Preprocessor) finish() {
	p.retreat()
	p.simplified, p.done = p.build(), true
	p.best, p.homes, p.component, p.propagator = nil, nil, nil, propagator{}
}

func (p *Preprocessor) ready() bool { return p.level != nil && p.loaded == p.original.NumClauses() }

// load copies clauses of the original until the work reaches a given amount.
func (p *Preprocessor) load(end int64) {
	f := p.original
	if p.level == nil {
		p.allocate()
	}
	for ; p.loaded < f.NumClauses() && p.work < end; p.loaded++ {
		p.store(f.Clause(p.loaded), int32(f.ClauseNumber(p.loaded)))
	}
}

func (p *Preprocessor) allocate() {
	f := p.original
	p.prefix = newPrefix(f)
	p.schedule = newSchedule(p.rules, f.NumLiterals())
	p.growTables()
	p.clauses = make([]clause, 0, f.NumClauses()*3/2)
	p.arena = make([]model.Lit, 0, f.NumLiterals()*3/2)
	for i := range f.NumClauses() {
		if p.interrupted(i) {
			return
		}
		for _, l := range f.Clause(i) {
			p.count[l]++
		}
	}
	slab := make([]clauseID, f.NumLiterals())
	for l, n := range p.count {
		p.occurs[l], slab = slab[:0:n], slab[n:]
	}
	clear(p.count)
	p.sizes = []Size{p.Size()}
}

// growTables gives every variable its place in the tables.
func (p *Preprocessor) growTables() {
	vars := len(p.level)
	p.occurs, p.count, p.marked = grown(p.occurs, 2*vars), grown(p.count, 2*vars), grown(p.marked, 2*vars)
	p.homes, p.queued = grown(p.homes, vars), grown(p.queued, vars)
}

func grown[T any](table []T, length int) []T {
	return append(table, make([]T, length-len(table))...)
}

// store puts a clause in the matrix and tells the tasks that may care.
func (p *Preprocessor) store(lits []model.Lit, label int32) clauseID {
	c := p.insert(lits, label)
	p.refuted = p.refuted || len(lits) == 0
	p.work += int64(2 + len(lits))
	p.noticeClause(c)
	return c
}

// derive adds a new clause as part of the current step.
func (p *Preprocessor) derive(lits ...model.Lit) clauseID {
	p.derived++
	c := p.store(lits, -p.derived)
	p.added = append(p.added, c)
	return c
}

// remove deletes a clause as part of the current step.
func (p *Preprocessor) remove(c clauseID) {
	p.removed = append(p.removed, c)
	p.discard(c)
}

func (p *Preprocessor) discard(c clauseID) {
	p.kill(c)
	p.work += int64(1 + p.size(c))
	for _, l := range p.lits(c) {
		p.touch(l.Var())
	}
}

// replace puts other literals in the place of c, under the same name.
func (p *Preprocessor) replace(c clauseID, lits []model.Lit) {
	p.discard(c)
	p.before, p.after = append(p.before, c), append(p.after, p.store(lits, p.clauses[c].label))
}

// shorten takes one literal out of c.
func (p *Preprocessor) shorten(c clauseID, l model.Lit) {
	p.scratch = appendExcept(p.scratch[:0], p.lits(c), l)
	p.replace(c, p.scratch)
}

func appendExcept(to, lits []model.Lit, except model.Lit) []model.Lit {
	for _, l := range lits {
		if l != except {
			to = append(to, l)
		}
	}
	return to
}

func (p *Preprocessor) mark(lits []model.Lit, on bool) {
	for _, l := range lits {
		p.marked[l] = on
	}
}

// interrupted polls the tracer now and then, from the i-th turn of a long loop.
func (p *Preprocessor) interrupted(i int) bool {
	return i%pollInterval == pollInterval-1 && p.stopped()
}

// stopped polls the tracer. A step that it cuts short leaves the state unusable.
func (p *Preprocessor) stopped() bool {
	p.abandoned = p.abandoned || p.tracer.Stopped()
	return p.abandoned
}

// Formula returns the original formula. Events leave out the literals that it lacks.
func (p *Preprocessor) Formula() *model.Formula { return p.original }

// Stats implements [engine.Engine].
func (p *Preprocessor) Stats() engine.Stats { return engine.Stats{Rewrites: p.steps, Work: p.work} }

// Simplified returns what is left of the formula, with the original's names and file
// numbers, or nil until Advance has reported the end. A formula that the rules have
// decided has no variables, and either no clause or the empty one.
func (p *Preprocessor) Simplified() *model.Formula { return p.simplified }

// Result implements [engine.Engine].
func (p *Preprocessor) Result() engine.Result {
	switch {
	case p.refuted && p.steps == 0:
		return p.Restore(engine.Result{Value: model.False, Reason: "The formula has an empty clause, which nothing can satisfy."})
	case p.refuted:
		return p.Restore(engine.Result{Value: model.False, Reason: "Preprocessing derived the empty clause, which nothing can satisfy."})
	case p.live == 0:
		return p.Restore(engine.Result{Value: model.True, Reason: "After preprocessing no clause is left to satisfy."})
	}
	return engine.Result{Reason: fmt.Sprintf("Preprocessing alone does not decide the formula: it leaves %d of %d clauses.", p.live, p.original.NumClauses())}
}

// Clone implements [engine.Cloner].
func (p *Preprocessor) Clone() engine.Engine {
	if p.done {
		return p // it will never change again
	}
	c := *p
	c.matrix, c.prefix, c.schedule = p.matrix.clone(), p.prefix.clone(), p.schedule.clone()
	c.propagator, c.journal, c.repairs = p.propagator.clone(), p.journal.clone(), slices.Clone(p.repairs)
	c.homes, c.marked, c.scratch = cloneLists(p.homes), slices.Clone(p.marked), nil
	return &c
}

// Footprint implements [engine.Cloner].
func (p *Preprocessor) Footprint() int {
	if p.done {
		return 0
	}
	return 64*len(p.clauses) + 8*len(p.arena) + 200*len(p.level) + 4*len(p.repairs)
}
