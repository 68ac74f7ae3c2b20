package williams

import "github.com/qbfscope/qbfscope/model"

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
	Pi2Case4       Rule = "case 4"          // no universal is left, so a SAT solver decides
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

// The three conditions of Aspvall, Plass and Tarjan, on the two literals of [Step.Lits].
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
	Index  int
	before clause
}

// Lits returns the clause as it stood before the step. The dynamic programme, which
// never rewrites a clause, leaves it empty.
func (p Premise) Lits() []model.Lit { return p.before.live() }

// Step says what an event leaves out. It is valid until the engine moves on.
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

func pairOf(l model.Lit) model.Pair {
	if l.Positive() {
		return model.Pair{Var: l.Var(), Value: 1}
	}
	return model.Pair{Var: l.Var()}
}

func litOf(p model.Pair) model.Lit { return p.Var.Lit(p.Value == 1) }
