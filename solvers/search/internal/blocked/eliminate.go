package blocked

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// eliminator removes blocked clauses as other clauses disappear.
//
// A suspect is a clause with one of its existential literals. Until it is blocked it has
// a witness: a remaining clause with which it has a resolvent that is no tautology. It is
// looked at again only when that witness goes.
type eliminator struct {
	f       *model.Formula
	budget  *budget
	removed []bool // by clause
	order   []Elimination

	suspects []suspect // the first is unused, so that 0 can end a list
	waiting  []int32   // by clause: the first suspect whose witness it is
	due      []int32   // suspects without a witness
	guarding bool      // only the innermost literals of a clause may block it
	marked   []bool    // by literal
}

type suspect struct {
	Elimination
	cursor    int32 // the occurrences of the opposite literal before this one are no witnesses
	next      int32 // in the list of its witness
	innermost bool
}

func newEliminator(f *model.Formula, b *budget) *eliminator {
	e := &eliminator{
		f: f, budget: b, removed: make([]bool, f.NumClauses()), waiting: make([]int32, f.NumClauses()),
		suspects: make([]suspect, 1, f.NumLiterals()+1), marked: make([]bool, 2*f.NumVars()+2),
	}
	for i := range int32(f.NumClauses()) {
		clause := f.Clause(int(i))
		depth := innermostDepth(f, clause)
		for _, l := range clause {
			if !f.Universal(l.Var()) {
				e.due = append(e.due, int32(len(e.suspects)))
				e.suspects = append(e.suspects, suspect{Elimination: Elimination{i, l}, innermost: f.Depth(l.Var()) == depth})
			}
		}
	}
	return e
}

func innermostDepth(f *model.Formula, clause []model.Lit) (depth int) {
	for _, l := range clause {
		depth = max(depth, f.Depth(l.Var()))
	}
	return depth
}

func (e *eliminator) clone() *eliminator {
	c := *e
	c.removed, c.order, c.suspects = slices.Clone(e.removed), slices.Clone(e.order), slices.Clone(e.suspects)
	c.waiting, c.due = slices.Clone(e.waiting), slices.Clone(e.due)
	e.budget.spend(len(e.suspects) / 4)
	return &c
}

func (e *eliminator) remove(clause int32) {
	e.removed[clause] = true
	for i := e.waiting[clause]; i != 0; i = e.suspects[i].next {
		e.due = append(e.due, i)
	}
}

// run eliminates until no clause is blocked or the budget is spent.
func (e *eliminator) run() {
	for next := 0; next < len(e.due) && e.budget.spend(1); next++ {
		i := e.due[next]
		s := &e.suspects[i]
		if e.removed[s.Clause] || e.guarding && !s.innermost {
			continue
		}
		if witness, found := e.findWitness(s); found {
			s.next, e.waiting[witness] = e.waiting[witness], i
		} else {
			e.order = append(e.order, s.Elimination)
			e.remove(s.Clause)
		}
	}
	e.due = e.due[:0]
}

func (e *eliminator) findWitness(s *suspect) (witness int32, found bool) {
	partners, marked := e.f.Occurrences(s.Lit.Not()), false
	for ; int(s.cursor) < len(partners) && !found; s.cursor++ {
		if witness = partners[s.cursor]; e.removed[witness] {
			e.budget.spend(1)
			continue
		}
		if !marked {
			marked = true
			e.mark(s.Elimination, true)
		}
		found = !e.clashes(witness)
	}
	if marked {
		e.mark(s.Elimination, false)
	}
	return witness, found
}

// mark sets or clears the opposites of those other literals of a clause that do not lie inside c.Lit.
func (e *eliminator) mark(c Elimination, on bool) {
	clause, depth := e.f.Clause(int(c.Clause)), e.f.Depth(c.Lit.Var())
	for _, l := range clause {
		e.marked[l.Not()] = on && l != c.Lit && e.f.Depth(l.Var()) <= depth
	}
	e.budget.spend(len(clause))
}

// clashes reports whether a clause holds a marked literal.
func (e *eliminator) clashes(clause int32) bool {
	lits := e.f.Clause(int(clause))
	e.budget.spend(len(lits))
	return slices.ContainsFunc(lits, func(l model.Lit) bool { return e.marked[l] })
}
