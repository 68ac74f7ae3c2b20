package model

// Var is a variable of a [Formula]. Variables are dense, from 1 to
// [Formula.NumVars], in the order of their numbers in the file. Zero is no variable.
type Var int32

// Lit is a variable with a sign: 2v for v and 2v+1 for ¬v, so that it can index
// a slice. Zero is no literal.
type Lit int32

// Pos returns the literal v.
func (v Var) Pos() Lit { return Lit(v << 1) }

// Neg returns the literal ¬v.
func (v Var) Neg() Lit { return Lit(v<<1 | 1) }

// Lit returns the literal that holds when v has the given value.
func (v Var) Lit(value bool) Lit {
	if value {
		return v.Pos()
	}
	return v.Neg()
}

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the complement of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Positive reports whether l is its variable without negation.
func (l Lit) Positive() bool { return l&1 == 0 }

// Quantifier names a player: the one who wants the formula true, or the opponent.
type Quantifier uint8

// The two quantifiers.
const (
	Exists Quantifier = iota
	Forall
)

// Opponent returns the other quantifier.
func (q Quantifier) Opponent() Quantifier { return q ^ 1 }

// String returns "∃" or "∀".
func (q Quantifier) String() string { return [...]string{"∃", "∀"}[q] }

// Letter returns "e" or "a", as QDIMACS writes them.
func (q Quantifier) Letter() string { return [...]string{"e", "a"}[q] }

// Truth is the value of a formula, or of a variable under a partial assignment.
type Truth int8

// The three values. Negating a Truth as a number negates it as a value.
const (
	False   Truth = -1
	Unknown Truth = 0
	True    Truth = 1
)

// TruthOf converts a bool.
func TruthOf(value bool) Truth {
	if value {
		return True
	}
	return False
}

// String returns "true", "false" or "unknown".
func (t Truth) String() string { return [...]string{"false", "unknown", "true"}[t+1] }
