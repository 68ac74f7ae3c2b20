package williams

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

const (
	stretchWork = 50_000
	// keptNodes is the size of tree beyond which a call that returns is folded.
	keptNodes = 500
)

// subproblem is what is left of the input in the current call.
type subproblem interface {
	// examine applies one rule, or settles the subproblem, or lists its branches.
	examine(step *Step, m *meter) error
	play(move Move, m *meter)
	// mark returns a point for undo. It is called only when no rule applies.
	mark() int
	undo(mark int, m *meter)
	remaining() int
	// constraint returns what is left of a forbidden combination, unless it is ruled out.
	constraint(i int) (pairs []model.Pair, open bool)
	// values returns a value for every variable, given the literals that win a leaf.
	values(winning []model.Lit) []int32
	clone() subproblem
	footprint() int
}

// frame is a call that has not returned.
type frame struct {
	node         int
	mark         int
	first, next  int // its branches start at moves[first], and those not yet tried at moves[next]
	leavesBefore int64
	opening      bool // only the outermost block has been branched on above it
}

// Engine is a run of one of the algorithms.
type Engine struct {
	algorithm Algorithm
	problem   *model.Problem
	options   engine.Options
	prefix    *prefix
	current   subproblem // nil until the first stretch
	table     *table     // nil except for the dynamic programme
	bound     Bound

	tree  []Node // in preorder
	stack []frame
	moves []Move
	step  Step

	stretch int64
	stats   engine.Stats
	opening []model.Pair // the winning move of the outermost block, once it is known
	result  engine.Result
}

func newEngine(algorithm Algorithm, problem *model.Problem, options engine.Options) *Engine {
	s := &Engine{
		algorithm: algorithm, problem: problem, options: options, stretch: stretchWork,
		tree: []Node{{}}, stack: []frame{{opening: true}},
	}
	s.prefix = newPrefix(s.blocks())
	return s
}

// Advance implements [engine.Engine].
func (s *Engine) Advance(t *engine.Tracer) bool {
	m := &meter{tracer: t, stats: &s.stats}
	if s.current == nil {
		s.load(m)
		return false
	}
	for end := s.stats.Work + s.stretch; s.stats.Work < end && m.spend(1); {
		switch {
		case s.node().Value == model.Unknown:
			if s.result.Err = s.examine(m); s.result.Err != nil {
				s.result.Reason = "The SAT solver failed."
				return true
			}
		case len(s.stack) > 1:
			s.ascend(m)
		default:
			s.conclude()
			return true
		}
	}
	return false
}

func (s *Engine) load(m *meter) {
	switch s.algorithm {
	case DynamicProgramme:
		s.current = newSubset(newSystem(s.problem, s.prefix, m), s.table, m)
	case ThreeCNFSearch:
		s.current = &threeCNF{matrix: newMatrix(s.problem.Formula, s.prefix, m)}
	case Pi2Search:
		s.current = &pi2{newMatrix(s.problem.Formula, s.prefix, m), s.options}
	}
	s.bound = s.worstCase(m)
}

func (s *Engine) top() *frame { return &s.stack[len(s.stack)-1] }
func (s *Engine) node() *Node { return &s.tree[s.top().node] }

// examine takes one step in the current call.
func (s *Engine) examine(m *meter) error {
	s.step.reset()
	open := s.current.remaining()
	if err := s.current.examine(&s.step, m); err != nil || m.stopped {
		return err
	}
	switch node := s.node(); {
	case s.step.Value != model.Unknown:
		node.Rule, node.Open = s.step.Rule, open
		s.leaf(m)
	case len(s.step.branches) > 0:
		node.Rule, node.Open, node.Var = s.step.Rule, open, s.step.branches[0][0].Var
		top := s.top()
		top.mark, top.first, top.next = s.current.mark(), len(s.moves), len(s.moves)
		s.moves = append(s.moves, s.step.branches...)
		s.stats.Decisions++
		s.descend(m)
		s.emit(m, engine.Decide, 0)
	case s.step.Move[0].Var != 0:
		s.step.Removed = open - s.current.remaining()
		s.stats.Propagations++
		s.emit(m, engine.Imply, 0)
	default:
		s.stats.Rewrites++
		s.emit(m, engine.Rewrite, 0)
	}
	return nil
}

func (s *Engine) leaf(m *meter) {
	s.stats.Leaves++
	s.settle(s.step.Value)
	switch {
	case s.step.Rule == Table:
		s.emit(m, engine.Recall, 0)
		return
	case s.step.Value == model.True:
		s.stats.Solutions++
	default:
		s.stats.Conflicts++
	}
	s.emit(m, engine.Leaf, 0)
}

// descend calls the next branch of the current call.
func (s *Engine) descend(m *meter) {
	top, open := s.top(), s.current.remaining()
	move := s.moves[top.next]
	top.next++
	s.current.play(move, m)
	s.step.Move, s.step.Removed = move, open-s.current.remaining()
	opening := top.opening && s.prefix.outermost(move[0].Var)
	s.stack = append(s.stack, frame{node: len(s.tree), leavesBefore: s.stats.Leaves, opening: opening})
	s.tree = append(s.tree, Node{Depth: len(s.stack) - 1, Move: move})
}

// ascend returns from the current call, and goes on until a caller has another
// branch to try or something to store.
func (s *Engine) ascend(m *meter) {
	from, value := len(s.stack)-1, s.node().Value
	s.step.reset()
	for len(s.stack) > 1 {
		s.stack = s.stack[:len(s.stack)-1]
		top, node := s.top(), s.node()
		s.step.Rule, s.step.Value = node.Rule, value
		s.current.undo(top.mark, m)
		if m.stopped {
			return
		}
		if !wins(s.prefix.quantifier[node.Var], value) && top.next < len(s.moves) {
			s.descend(m)
			s.emit(m, engine.Backtrack, from)
			return
		}
		s.moves = s.moves[:top.first]
		s.settle(value)
		if node.Rule == Stage2 && s.table.store(s.current.(*subset).key(node.Var, m), value) {
			s.step.Entry = len(s.table.entries) - 1
			s.emit(m, engine.Store, 0)
			return
		}
	}
}

func wins(player model.Quantifier, value model.Truth) bool {
	return value == model.TruthOf(player == model.Exists)
}

// settle gives the current call its value.
func (s *Engine) settle(value model.Truth) {
	top, node := s.top(), s.node()
	node.Value, node.Leaves = value, s.stats.Leaves-top.leavesBefore
	if len(s.tree) > keptNodes && len(s.stack) > 1 && node.Var != 0 {
		node.Folded, s.tree = true, s.tree[:top.node+1]
	}
	// A win that only the outermost player has led to is passed up to the root.
	if blocks := s.blocks(); top.opening && s.opening == nil && len(blocks) > 0 && wins(blocks[0].Quantifier, value) {
		values := s.current.values(s.step.winning)
		for _, v := range blocks[0].Vars {
			s.opening = append(s.opening, model.Pair{Var: v, Value: values[v]})
		}
	}
}

func (s *Engine) emit(m *meter, kind engine.Kind, from int) {
	if !m.tracer.Listening() || m.stopped {
		return
	}
	event := engine.Event{
		Kind: kind, Rule: string(s.step.Rule), Value: float64(s.step.Value), Lits: s.step.Lits,
		Level: int32(len(s.stack) - 1), From: int32(from),
	}
	if s.problem.Formula != nil {
		if s.step.Move[0].Var != 0 {
			event.Lit = litOf(s.step.Move[0])
		}
		if len(s.step.Premises) > 0 {
			event.Constraint = engine.Constraint{Origin: engine.InputClause, Index: int32(s.step.Premises[0].Index)}
		}
	}
	m.tracer.Emit(event)
}

func (s *Engine) conclude() {
	s.result.Value = s.tree[0].Value
	s.result.Reason = "The recursion has shown that ∃ has a way to win, whatever ∀ does."
	if s.result.Value == model.False {
		s.result.Reason = "The recursion has shown that ∃ loses, whatever it does."
	}
	if s.problem.Formula != nil {
		for _, pair := range s.opening {
			s.result.Witness = append(s.result.Witness, litOf(pair))
		}
		return
	}
	// A witness holds literals, so values from a larger domain go into the reason.
	var move []string
	for _, pair := range s.opening {
		move = append(move, fmt.Sprintf("%s=%d", s.Name(pair.Var), pair.Value))
	}
	if move != nil {
		s.result.Reason = fmt.Sprintf("The recursion has shown that %v wins by opening with %s.",
			s.blocks()[0].Quantifier, strings.Join(move, ", "))
	}
}

// Result implements [engine.Engine].
func (s *Engine) Result() engine.Result { return s.result }

// Stats implements [engine.Engine].
func (s *Engine) Stats() engine.Stats { return s.stats }

// Formula implements [engine.Engine]. It is nil for a constraint problem.
func (s *Engine) Formula() *model.Formula { return s.problem.Formula }

// Clone implements [engine.Cloner].
func (s *Engine) Clone() engine.Engine {
	c := *s
	c.tree, c.stack, c.moves, c.step = slices.Clone(s.tree), slices.Clone(s.stack), slices.Clone(s.moves), Step{}
	if s.table != nil {
		c.table = s.table.clone()
	}
	if s.current != nil {
		c.current = s.current.clone()
	}
	if copied, ok := c.current.(*subset); ok {
		copied.table = c.table
	}
	return &c
}

// Footprint implements [engine.Cloner].
func (s *Engine) Footprint() int {
	bytes := 80*len(s.tree) + 48*len(s.stack) + 16*len(s.moves)
	if s.table != nil {
		bytes += entryOverhead * len(s.table.entries)
	}
	if s.current != nil {
		bytes += s.current.footprint()
	}
	return bytes
}
