package preprocess

import (
	"slices"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// maxSizes bounds the history of sizes, which thins out as the run goes on.
const maxSizes = 512

// journal records the latest step, and totals over all steps.
type journal struct {
	rule                     Rule
	subjects                 []model.Lit
	premises, removed, added []clauseID
	before, after            []clauseID

	steps   int64
	derived int32 // clauses so far
	applied [numRules]int64
	sizes   []Size
	thinned uint // sizes has every 2^thinned-th step
}

func (j journal) clone() journal {
	return journal{steps: j.steps, derived: j.derived, applied: j.applied, sizes: slices.Clone(j.sizes), thinned: j.thinned}
}

func (j *journal) forgetStep() {
	j.subjects, j.premises, j.removed, j.added = j.subjects[:0], j.premises[:0], j.removed[:0], j.added[:0]
	j.before, j.after = j.before[:0], j.after[:0]
}

// begin starts a step. One that changes nothing need not be committed.
func (j *journal) begin(rule Rule, subjects ...model.Lit) {
	j.forgetStep()
	j.rule, j.subjects = rule, append(j.subjects, subjects...)
}

// commit ends a step and reports it.
func (p *Preprocessor) commit() {
	p.steps++
	p.applied[p.rule]++
	if p.steps&(1<<p.thinned-1) == 0 {
		p.sizes = append(p.sizes, p.Size())
	}
	if len(p.sizes) > maxSizes {
		for i := range maxSizes/2 + 1 {
			p.sizes[i] = p.sizes[2*i]
		}
		p.sizes, p.thinned = p.sizes[:maxSizes/2+1], p.thinned+1
	}
	if p.tracer.Listening() && !p.stopped() {
		p.tracer.Emit(p.event())
	}
}

// event has the step's first subject, and the clause that it adds or else removes if there is just one.
func (p *Preprocessor) event() engine.Event {
	event := engine.Event{Kind: engine.Rewrite, Rule: p.rule.String(), Value: float64(p.live)}
	isCopy := func(l model.Lit) bool { return int(l.Var()) > p.original.NumVars() }
	if len(p.subjects) > 0 && !isCopy(p.subjects[0]) {
		event.Lit = p.subjects[0]
	}
	changed := slices.Concat(p.after, p.added)
	if len(changed) == 0 {
		changed = p.removed
	}
	if len(changed) == 1 && !slices.ContainsFunc(p.lits(changed[0]), isCopy) {
		event.Lits = p.lits(changed[0])
	}
	return event
}

// Step is one application of a rule. It is valid until the preprocessor moves on.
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
func (p *Preprocessor) Step() Step {
	list := func(ids []clauseID) Clauses { return Clauses{p, ids} }
	return Step{p.rule, p.subjects, list(p.premises), list(p.removed), list(p.added), list(p.before), list(p.after)}
}

// Clauses is a list of clauses in a [Step].
type Clauses struct {
	owner *Preprocessor
	ids   []clauseID
}

// Len returns the number of clauses.
func (c Clauses) Len() int { return len(c.ids) }

// At returns clause i, counted from 0.
func (c Clauses) At(i int) Clause { return c.owner.describe(c.ids[i]) }

// Clause is a clause during preprocessing.
type Clause struct {
	// Name is c7 for what is left of the file's seventh clause, and d7 for the seventh derived one.
	Name string
	Lits []model.Lit
}

func (p *Preprocessor) describe(c clauseID) Clause {
	label := int(p.clauses[c].label)
	if label < 0 {
		return Clause{"d" + strconv.Itoa(-label), p.lits(c)}
	}
	return Clause{"c" + strconv.Itoa(label), p.lits(c)}
}

// Clause returns clause i of the current formula. Those that changed last come last.
func (p *Preprocessor) Clause(i int) Clause {
	if !p.ready() {
		return Clause{"c" + strconv.Itoa(p.original.ClauseNumber(i)), p.original.Clause(i)}
	}
	return p.describe(p.nth(i))
}

// Size measures a formula.
type Size struct{ Variables, Clauses, Literals int }

// Size measures the current formula.
func (p *Preprocessor) Size() Size {
	if !p.ready() {
		return Size{p.original.NumVars(), p.original.NumClauses(), p.original.NumLiterals()}
	}
	return Size{p.variables, p.live, p.literals}
}

// History returns the sizes at evenly spaced steps, from step 0 on.
func (p *Preprocessor) History() []Size { return p.sizes }

// Rules returns the rules that p may apply.
func (p *Preprocessor) Rules() Rules { return p.rules }

// Applied returns how often r has been applied.
func (p *Preprocessor) Applied(r Rule) int64 { return p.applied[r] }
