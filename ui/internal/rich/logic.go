package rich

import (
	"strconv"

	"github.com/qbfscope/qbfscope/model"
)

// Player returns the role of a quantifier's variables.
func Player(q model.Quantifier) Role {
	if q == model.Forall {
		return Universal
	}
	return Existential
}

// Quantifier returns ∀ or ∃.
func Quantifier(q model.Quantifier) Line { return Player(q).Of(q.String()) }

// Var returns the name of a variable.
func Var(f *model.Formula, v model.Var) Line { return Player(f.Quantifier(v)).Of(f.Name(v)) }

// Lit returns the name of a literal.
func Lit(f *model.Formula, l model.Lit) Line {
	return Player(f.Quantifier(l.Var())).Of(f.LitName(l))
}

// Truth returns "true", "false" or "unknown".
func Truth(value model.Truth) Line {
	return [...]Role{False, Warning, True}[value+1].Of(value.String())
}

// Clause returns a disjunction, of which at most limit literals are spelled out.
func Clause(f *model.Formula, lits []model.Lit, limit int) Line {
	if len(lits) == 0 {
		return False.Of("⊥")
	}
	return Lits(f, lits, " ∨ ", limit)
}

// Cube returns a conjunction, of which at most limit literals are spelled out.
func Cube(f *model.Formula, lits []model.Lit, limit int) Line {
	if len(lits) == 0 {
		return True.Of("⊤")
	}
	return Lits(f, lits, " ∧ ", limit)
}

// Lits returns at most limit literals with a separator, and a count of the rest.
func Lits(f *model.Formula, lits []model.Lit, separator string, limit int) Line {
	var parts []Line
	for _, l := range lits[:max(0, min(len(lits), limit))] {
		parts = append(parts, Lit(f, l))
	}
	if rest := len(lits) - len(parts); rest > 0 {
		parts = append(parts, Dim.Of(Number(rest)+" more"))
	}
	return Join(parts, Dim.Of(separator))
}

// Number writes n with commas between the thousands.
func Number[N ~int | ~int32 | ~int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes n and a noun, with an s unless n is 1.
func Count[N ~int | ~int32 | ~int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}
