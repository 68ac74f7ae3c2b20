package qubos

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// Term is a subformula, to read. It is valid until the engine moves on.
type Term struct {
	f *formula
	n ref
}

// Root returns the formula as it stands, once it has been loaded.
func (s *Engine) Root() (root Term, loaded bool) {
	return Term{&s.formula, s.resolve(s.root)}, s.root != none
}

// Name returns the name to show for a variable of a [Term] or [Step].
func (s *Engine) Name(v model.Var) string {
	if c := s.problem.Circuit; c != nil {
		return c.Name(s.origin(v))
	}
	return s.problem.Formula.Name(s.origin(v))
}

// Op returns the kind of t.
func (t Term) Op() Op { return t.f.op(t.n) }

// Len returns the number of operands of a junction, 1 for a quantifier, and else 0.
func (t Term) Len() int { return len(t.f.kids(t.n)) }

// At returns an operand, or the body of a quantifier.
func (t Term) At(i int) Term { return Term{t.f, t.f.resolve(t.f.kids(t.n)[i])} }

// Lit returns the literal that t is.
func (t Term) Lit() model.Lit { return t.f.lit(t.n) }

// Bound returns the first variables of a quantifier, up to a limit, and how many it has.
func (t Term) Bound(limit int) (vars []model.Var, count int) {
	words := t.f.wordsOf(t.n)[1:]
	for _, word := range words[:min(limit, len(words))] {
		vars = append(vars, model.Var(word))
	}
	return vars, len(words)
}

// Step is a rewrite.
type Step struct {
	Rule          Rule
	Before, After Term
	Path          []int32 // the indices that lead from the root down to After
	// Lits holds the literals that the rule makes true, or else, as positive
	// literals, the variables that it moves or removes.
	Lits []model.Lit
}

// Step returns the latest step, if that was a rewrite.
func (s *Engine) Step() (step Step, ok bool) {
	if s.latest.before == none || len(s.descent) == 0 {
		return Step{}, false
	}
	path := slices.Clone(s.focusPath)
	for _, at := range s.descent[:len(s.descent)-1] {
		path = append(path, at.next)
	}
	return Step{s.latest.rule, Term{&s.formula, s.latest.before}, Term{&s.formula, s.resolve(s.latest.after)}, path, s.latest.lits}, true
}
