package williams

import (
	"encoding/binary"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
)

// Algorithm names one of the three.
type Algorithm uint8

// The algorithms of [DP], [ThreeCNF] and [Pi2].
const (
	DynamicProgramme Algorithm = iota
	ThreeCNFSearch
	Pi2Search
)

// Rule names a rule or a case. It is the Rule of the events.
type Rule string

// The rules that change or settle a subproblem.
const (
	Contradiction  Rule = "contradiction"   // a clause has no literal left
	Truth          Rule = "truth"           // no clause is left
	Monotone       Rule = "monotone"        // one value of a variable is best whatever happens
	Unit           Rule = "unit"            // settles the subproblem if the literal is universal
	TrivialFalsity Rule = "trivial falsity" // a clause has only universals left
	RuleA          Rule = "rule A"          // two binary clauses make two literals equivalent
	RuleB          Rule = "rule B"          // two binary clauses resolve to a unit
	RuleC          Rule = "rule C"          // three binary clauses make three literals equivalent
	TwoCNF         Rule = "2-CNF"           // the linear-time base case
	Table          Rule = "table"           // the subproblem has been solved before
	Pi2Case4       Rule = "∀∃ case 4"       // no universal is left, so a SAT solver decides
)

// The ways to branch.
const (
	Stage1   Rule = "stage 1"
	Stage2   Rule = "stage 2"
	Case1    Rule = "case 1"
	Case21   Rule = "case 2.1"
	Case22   Rule = "case 2.2"
	Case31   Rule = "case 3.1"
	Case32   Rule = "case 3.2"
	Pi2Case1 Rule = "∀∃ case 1"
	Pi2Case2 Rule = "∀∃ case 2"
	Pi2Case3 Rule = "∀∃ case 3"
)

// Flaw says why a 2-CNF is false.
type Flaw uint8

// NoFlaw and the three conditions of Aspvall, Plass and Tarjan, on the two literals of [Step.Lits].
const (
	NoFlaw        Flaw = iota
	SelfDenial         // an existential literal and its negation imply each other
	Foresight          // an existential literal is equivalent to a universal one inside it
	UniversalPath      // one universal literal implies another
)

// Move gives a value to one variable or two. A pair that is not used is zero.
type Move [2]model.Pair

// Pairs returns the pairs that are used.
func (m Move) Pairs() []model.Pair {
	switch {
	case m[0].Var == 0:
		return nil
	case m[1].Var == 0:
		return m[:1]
	}
	return m[:]
}

// Premise is a clause or constraint that a step relies on.
type Premise struct {
	Index  int // in the input, from 0
	before clause
}

// Lits returns the clause as it stood before the step. The dynamic programme, which
// never rewrites a clause, leaves it empty.
func (p Premise) Lits() []model.Lit { return p.before.live() }

// Step says what an event leaves out. It is valid until the engine moves on, and must
// not be changed.
type Step struct {
	Rule     Rule
	Value    model.Truth // of the subproblem that the step settles or comes back from
	Move     Move        // the values that it gives
	Premises []Premise
	// Lits holds the equivalent literals of rules A and C, outermost first; the
	// literal that a unit or rule B forces; or the two literals of a Flaw.
	Lits    []model.Lit
	Flaw    Flaw
	Removed int // how many clauses it satisfies
	Entry   int // of the table, for a recall or a store

	branches []Move      // set when the subproblem is to be split
	winning  []model.Lit // literals with which the winner of a leaf wins it
}

func (s *Step) reset() {
	*s = Step{Premises: s.Premises[:0], Lits: s.Lits[:0], branches: s.branches[:0], winning: s.winning[:0]}
}

// Node is one call of the recursion.
type Node struct {
	Depth  int
	Move   Move        // what its caller set
	Rule   Rule        // what split or settled it; empty while rules still apply
	Var    model.Var   // the first variable that it branches on; 0 if it does not
	Open   int         // the clauses that were left when Rule applied
	Value  model.Truth // unknown until it returns
	Leaves int64       // below it, once it has returned
	Folded bool        // its descendants have been dropped to save memory
}

// Algorithm says which algorithm runs.
func (e *Engine) Algorithm() Algorithm { return e.algorithm }

// Step describes the step that the current event reports.
func (e *Engine) Step() Step { return e.step }

// Tree returns the calls so far in preorder, with old ones folded once there are
// many, and the index of the current one. The slice must not be changed.
func (e *Engine) Tree() (nodes []Node, current int) { return e.tree, e.top().node }

// Name returns the name to show for a variable.
func (e *Engine) Name(v model.Var) string {
	if f := e.problem.Formula; f != nil {
		return f.Name(v)
	}
	return [...]string{"x", "u"}[e.Quantifier(v)] + strconv.Itoa(int(e.problem.CSP.Numbers[v]))
}

// Quantifier returns the quantifier of a variable.
func (e *Engine) Quantifier(v model.Var) model.Quantifier {
	if f := e.problem.Formula; f != nil {
		return f.Quantifier(v)
	}
	return e.prefix.quantifier[v]
}

// NumConstraints returns the number of clauses or constraints in the input.
func (e *Engine) NumConstraints() int {
	if f := e.problem.Formula; f != nil {
		return f.NumClauses()
	}
	return len(e.problem.CSP.Nogoods)
}

// Remaining returns how many clauses or constraints are not yet satisfied.
func (e *Engine) Remaining() int {
	if e.current == nil {
		return e.NumConstraints()
	}
	return e.current.remaining()
}

// Constraint returns what is left of clause or constraint i, as the combination of
// values that it forbids, unless it is satisfied.
func (e *Engine) Constraint(i int) (pairs []model.Pair, open bool) {
	switch {
	case e.current != nil:
		return e.current.constraint(i)
	case e.problem.Formula == nil:
		return e.problem.CSP.Nogoods[i], true
	}
	for _, l := range e.problem.Formula.Clause(i) {
		pairs = append(pairs, pairOf(l.Not()))
	}
	return pairs, true
}

// Bound holds two worst cases for the number of leaves, as logarithms to base 2.
type Bound struct {
	Paper      float64 // the paper's, without its polynomial factor
	BruteForce float64 // one leaf for each assignment
}

// Bound returns the worst cases for the input. They are known from the first step on.
func (e *Engine) Bound() (bound Bound, known bool) { return e.bound, e.current != nil }

// TableStatus describes the table of the dynamic programme.
type TableStatus struct {
	Delta        float64
	Threshold    int // the table is for subproblems of at most so many clauses
	Entries      int
	Hits         int64
	Bytes, Limit int64
	Full         bool
}

// Table returns the state of the table, which only the dynamic programme has.
func (e *Engine) Table() (status TableStatus, ok bool) {
	t := e.table
	if t == nil {
		return TableStatus{}, false
	}
	return TableStatus{t.delta, t.threshold, len(t.entries), t.hits, t.bytes, t.limit, t.full}, true
}

// Entry is a solved subproblem (C, i).
type Entry struct {
	Constraints []int // C
	Next        model.Var
	Value       model.Truth
	Hits        int
}

// Entry returns the table's entry i, in the order of storing.
func (e *Engine) Entry(i int) Entry {
	stored := e.table.entries[i]
	set := len(stored.key) - keyVarBytes
	entry := Entry{Next: model.Var(binary.LittleEndian.Uint32([]byte(stored.key[set:]))), Value: stored.value, Hits: int(stored.hits)}
	for c := range 8 * set {
		if stored.key[c/8]&(1<<(c%8)) != 0 {
			entry.Constraints = append(entry.Constraints, c)
		}
	}
	return entry
}
