package qubos

import (
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/sat"
)

const (
	eagerSize    = 5000 // a problem this small is loaded at once, so that step 0 shows it
	satStretch   = 200_000
	compactSlack = 100_000
)

// Engine is a run of Qubos.
type Engine struct {
	formula
	options engine.Options
	tracer  *engine.Tracer // during Advance
	next    func(*Engine)  // the coming stretch; nil at the end

	kind model.Quantifier // the one that is expanded
	// While a block is being eliminated, the passes work on what has become of it.
	focus     ref
	focusPath []int32 // from the root
	enclosing []formerFocus
	descent   []frame // from the focus to the node at work
	changed   bool    // since the last miniscoping
	compacted int     // the load of the arena after it was last compacted

	record
	cnf    sat.CNF // what the SAT solver has yet to be given
	sat    *sat.Solver
	stats  engine.Stats
	result engine.Result
}

type formerFocus struct {
	node  ref
	depth int // the length of its path
}

func newEngine(problem *model.Problem, options engine.Options) *Engine {
	s := &Engine{formula: newFormula(problem, limitSetting.In(options)), options: options, next: (*Engine).start}
	if c, f := problem.Circuit, problem.Formula; c != nil && c.NumNodes() <= eagerSize || c == nil && f.NumLiterals()+f.NumClauses() <= eagerSize {
		s.start()
	}
	return s
}

// Advance implements [engine.Engine].
func (s *Engine) Advance(t *engine.Tracer) bool {
	s.tracer, s.stop = t, t.Stopped
	if !s.halted {
		s.next(s)
	}
	if !s.halted && s.next != nil && s.query.Clauses == 0 && s.load() > min(2*s.compacted+compactSlack, s.room/2) {
		s.dropGarbage()
	}
	if s.overflowed {
		s.next, s.result.Reason = nil, fmt.Sprintf(
			"The formula outgrew the limit of %d symbols after %s; raise --size-limit, or try another --expand or method.",
			limitSetting.In(s.options), s.expansions())
	}
	return s.next == nil
}

func (s *Engine) dropGarbage() {
	roots := []*ref{&s.root, &s.focus}
	for i := range s.enclosing {
		roots = append(roots, &s.enclosing[i].node)
	}
	s.compact(roots...)
	s.compacted, s.latest = s.load(), latest{}
}

func (s *Engine) start() {
	if s.read(); !s.halted {
		s.focus, s.compacted = s.root, s.load()
		s.remeasure()
		s.initial, s.next = s.weights, (*Engine).choose
	}
}

// choose picks the kind of quantifier to expand.
func (s *Engine) choose() {
	w, how := s.initial, kindSetting.In(s.options)
	forall := w.Average[model.Forall] <= w.Average[model.Exists]
	switch {
	case w.Variables[model.Forall] == 0 || w.Variables[model.Exists] == 0:
		s.choice, forall = NoneNeeded, w.Variables[model.Forall] == 0
	case how == "forall" || how == "exists":
		s.choice, forall = AsSet, how == "forall"
	case how == "auto" && min(w.Average[model.Forall], w.Average[model.Exists]) > 0.9:
		s.choice, forall = FewerVariables, w.Variables[model.Forall] <= w.Variables[model.Exists]
	default:
		s.choice = Lighter
	}
	if forall {
		s.kind = model.Forall
	}
	s.announce(engine.Phase, Weighing, 0)
	s.proceed((*Engine).propagate)
}

// proceed goes on to a stage of the main loop, unless one kind of quantifier is gone.
func (s *Engine) proceed(stage func(*Engine)) {
	if s.next = stage; s.nodes[s.resolve(s.root)].kinds != bothKinds {
		s.next = (*Engine).handOver
	}
}

func (s *Engine) propagate() {
	s.sweep(propagating)
	s.proceed((*Engine).narrow)
}

func (s *Engine) narrow() {
	s.sweep(miniscoping)
	s.changed, s.next = false, (*Engine).simplify
}

// simplify leads back to miniscoping for as long as each gives the other work.
func (s *Engine) simplify() {
	if s.sweep(simplifying); s.changed {
		s.proceed((*Engine).narrow)
	} else {
		s.proceed((*Engine).eliminateNext)
	}
}

// eliminateNext moves the focus in to the next block and expands a variable of it. If
// the focus has no block left, it moves back out.
func (s *Engine) eliminateNext() {
	order := orderSetting.In(s.options)
	n, last := s.nextBlock(s.focus, s.kind, order), len(s.enclosing)-1
	s.changed, s.next = true, (*Engine).simplify
	switch {
	case s.halted:
	case n == none && last < 0:
		s.next = (*Engine).handOver
	case n == none:
		outer := s.enclosing[last]
		s.focus, s.focusPath, s.enclosing = outer.node, s.focusPath[:outer.depth], s.enclosing[:last]
		s.unsettle(s.focus)
	case n == s.resolve(s.focus):
		s.expandBlock(n, order)
	default:
		s.enclosing = append(s.enclosing, formerFocus{s.focus, len(s.focusPath)})
		s.focus, s.focusPath = n, append(s.focusPath, s.pathTo(s.focus, n)...)
		s.expandBlock(n, order)
	}
}

func (s *Engine) expandBlock(n ref, order string) {
	s.descent = append(s.descent[:0], frame{node: n})
	var c change
	if shortcutSetting.In(s.options) {
		c = s.shortcut(n)
	}
	if c.after == none {
		c = s.expand(n, order)
	}
	if !s.halted {
		s.apply(n, c)
	}
}

// handOver ends the main loop, with a constant or with clauses for the SAT solver.
func (s *Engine) handOver() {
	if s.remeasure(); s.halted {
		return
	}
	if root := s.resolve(s.root); root <= top {
		s.result.Value = model.TruthOf(root == top)
		s.next, s.result.Reason = nil, fmt.Sprintf("The formula has become %s after %s, so no SAT call is needed.",
			[...]string{bottom: "⊥", top: "⊤"}[root], s.expansions())
		return
	}
	if cnf, query := s.encode(s.weights.Variables[model.Forall] > 0); !s.halted {
		s.cnf, s.query, s.next = cnf, query, (*Engine).askSAT
		s.announce(engine.Phase, Encoding, 0)
	}
}

// askSAT gives the built-in solver one stretch at a time, so that a run can be cloned
// and can take turns with others.
func (s *Engine) askSAT() {
	if s.options.SAT != "" {
		answer, err := sat.Decide(s.cnf, s.options, s.stop)
		if s.work += answer.Work; err != nil {
			s.next, s.result = nil, engine.Result{Reason: "The SAT solver failed.", Err: err}
			return
		}
		s.conclude(answer.Value)
		return
	}
	if s.sat == nil {
		s.sat = sat.New()
		s.sat.SetBudget(satStretch)
	}
	s.sat.SetStop(s.stop)
	for ; len(s.cnf) > 0 && s.spend(1); s.cnf = s.cnf[1:] {
		s.sat.Add(s.cnf[0])
	}
	if !s.halted {
		s.conclude(s.sat.Solve())
	}
}

func (s *Engine) conclude(satisfiable model.Truth) {
	if satisfiable == model.Unknown {
		return
	}
	s.stats.SATCalls++
	s.next, s.result.Value = nil, satisfiable
	reason := "only ∃ is left, and the SAT solver finds the formula "
	if s.query.Negated {
		s.result.Value, reason = -satisfiable, "only ∀ is left, and the SAT solver finds the negation "
	}
	if satisfiable == model.False {
		reason += "un"
	}
	s.result.Reason = "After " + s.expansions() + " " + reason + "satisfiable."
	s.announce(engine.SATCall, SAT, float64(satisfiable))
}

func (s *Engine) expansions() string {
	switch count := s.counts[Expand] + s.counts[Shortcut]; count {
	case 0:
		return "no expansion"
	case 1:
		return "1 expansion"
	default:
		return fmt.Sprint(count, " expansions")
	}
}

// Result implements [engine.Engine]. Qubos yields no witness.
func (s *Engine) Result() engine.Result { return s.result }

// Stats implements [engine.Engine].
func (s *Engine) Stats() engine.Stats {
	stats := s.stats
	if stats.Work = s.work; s.sat != nil {
		stats.Work += s.sat.Work()
		stats.Conflicts = s.sat.Conflicts()
	}
	return stats
}

// Formula implements [engine.Engine]. No event refers to it, and it may be nil.
func (s *Engine) Formula() *model.Formula { return s.problem.Formula }

// Clone implements [engine.Cloner].
func (s *Engine) Clone() engine.Engine {
	c := *s
	c.arena, c.record = s.arena.clone(), s.record.clone()
	c.origins, c.descent = slices.Clone(s.origins), slices.Clone(s.descent)
	c.focusPath, c.enclosing = slices.Clone(s.focusPath), slices.Clone(s.enclosing)
	if s.sat != nil {
		c.sat = s.sat.Clone()
	}
	return &c
}

// Footprint implements [engine.Cloner].
func (s *Engine) Footprint() int {
	bytes := 56*len(s.nodes) + 4*(len(s.words)+len(s.buckets)+len(s.literals)+len(s.origins)) + 16*len(s.history)
	if s.sat != nil {
		bytes += s.sat.Footprint()
	}
	return bytes
}
