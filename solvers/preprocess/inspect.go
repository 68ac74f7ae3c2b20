package preprocess

import (
	"slices"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
)

// Step is one application of a rule. It is valid until the engine moves on, and
// must not be changed.
type Step struct {
	Rule Rule
	// Subjects are the literals that the step is about:
	//
	//	Unit               the literal; or several, where they shorten a very long clause
	//	Pure               the literal as it occurred
	//	Reduce             the dropped universals
	//	HyperBinary        the resolvent, starting with the literal that was assumed false
	//	Equality           the kept literal, then those that equal it
	//	Strengthen         the dropped literal; likewise Asymmetric, if it drops one
	//	Blocked…           the blocking literal
	//	Eliminate          the variable
	//	Covered            the last pivot, then the covered literals
	//	Expand             the universal, then pairs of a variable and its copy; or none,
	//	                   when it takes back the expansions that did not pay and all steps since
	Subjects []model.Lit
	// Premises justify the step; for Eliminate they are a gate's clauses, if it found one.
	Premises       Clauses
	Removed, Added Clauses
	// Before and After are the two forms of each clause that the step changes.
	Before, After Clauses
}

// Step returns the step that the current Rewrite event reports.
func (e *Engine) Step() Step {
	list := func(ids []clauseID) Clauses { return Clauses{e, ids} }
	return Step{e.rule, e.subjects, list(e.premises), list(e.removed), list(e.added), list(e.before), list(e.after)}
}

// Clauses is a list of clauses in a [Step].
type Clauses struct {
	owner *Engine
	ids   []clauseID
}

// Len returns the number of clauses.
func (c Clauses) Len() int { return len(c.ids) }

// At returns clause i, counted from 0.
func (c Clauses) At(i int) Clause { return c.owner.describe(c.ids[i]) }

// Clause is a clause during preprocessing. Its literals must not be changed.
type Clause struct {
	// Name is c7 for what is left of the file's seventh clause, and d7 for the seventh derived one.
	Name string
	Lits []model.Lit
}

func (e *Engine) describe(c clauseID) Clause {
	label := int(e.clauses[c].label)
	if label < 0 {
		return Clause{"d" + strconv.Itoa(-label), e.lits(c)}
	}
	return Clause{"c" + strconv.Itoa(label), e.lits(c)}
}

// Clause returns clause i of the current formula, counted from 0. Those that changed last come last.
func (e *Engine) Clause(i int) Clause {
	if !e.ready() {
		return Clause{"c" + strconv.Itoa(e.original.ClauseNumber(i)), e.original.Clause(i)}
	}
	return e.describe(e.nth(i))
}

// Name is [model.Formula.Name] for the variables of steps, among which are copies.
// The copies of a variable named y are y', y'2, y'3 and so on.
func (e *Engine) Name(v model.Var) string {
	made, ok := e.asCopy(v)
	switch {
	case !ok:
		return e.original.Name(v)
	case e.original.GivenName(made.of) == "":
		return "x" + strconv.Itoa(int(made.number))
	case made.ordinal == 1:
		return e.original.Name(made.of) + "'"
	}
	return e.original.Name(made.of) + "'" + strconv.Itoa(int(made.ordinal))
}

// Quantifier is [model.Formula.Quantifier] for the variables of steps.
func (e *Engine) Quantifier(v model.Var) model.Quantifier {
	if _, ok := e.asCopy(v); ok {
		return model.Exists
	}
	return e.original.Quantifier(v)
}

// Blocks returns the prefix of the variables that still occur. It must not be changed.
func (e *Engine) Blocks() []model.Block {
	if !e.ready() {
		return e.original.Blocks()
	}
	byLevel := make([][]model.Var, len(e.original.Blocks()))
	for v, level := range e.level {
		if e.uses(model.Var(v)) > 0 {
			byLevel[level] = append(byLevel[level], model.Var(v))
		}
	}
	var blocks []model.Block
	for level, vars := range byLevel {
		switch q, last := e.quantifierAt(int32(level)), len(blocks)-1; {
		case len(vars) == 0:
		case last >= 0 && blocks[last].Quantifier == q:
			blocks[last].Vars = append(blocks[last].Vars, vars...)
		default:
			blocks = append(blocks, model.Block{Quantifier: q, Vars: vars})
		}
	}
	return blocks
}

// Size counts the clauses of a formula, their variables and their total length.
type Size struct{ Variables, Clauses, Literals int }

// Size measures the current formula.
func (e *Engine) Size() Size {
	if !e.ready() {
		return Size{e.original.NumVars(), e.original.NumClauses(), e.original.NumLiterals()}
	}
	return Size{e.variables, e.live, e.literals}
}

// History returns the sizes at evenly spaced steps, from step 0 on.
func (e *Engine) History() []Size { return slices.Clone(e.sizes) }

// Rules returns the rules that e may apply.
func (e *Engine) Rules() Rules { return e.rules }

// Applied returns how often r has been applied.
func (e *Engine) Applied(r Rule) int64 { return e.applied[r] }
