package certificate

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// stepChecker judges the steps of one proof. All its sets of literals are sorted,
// so that the two literals of a variable are neighbours.
type stepChecker struct {
	*proof
	// onReduction learns of each constraint that the proof derives, in order, split
	// into what reduction keeps and what it removes.
	onReduction func(kept, removed []model.Lit)

	inputs      map[string]bool // the formula's clauses, for a refutation
	satisfiedAt []int32         // by clause: one more than the last step whose cube satisfied it

	first, second, union, kept, removed []model.Lit // scratch
}

// check verifies the steps that the last empty one rests on. Nothing says whether
// any other step is a clause or a cube, and none of them matters.
func (p *proof) check(ctx context.Context, onReduction func(kept, removed []model.Lit)) (Report, error) {
	c := &stepChecker{proof: p, onReduction: onReduction}
	needed := p.needed()
	if needed == nil {
		return Report{}, faultAt(p.name, p.resultLine, "no step derives the empty %s", c.noun())
	}
	report := Report{Kind: Proof, Value: valueFor(p.winner), Size: len(p.steps)}
	for i, s := range p.steps[:len(needed)] {
		if !needed[i] {
			continue
		}
		if err := interrupted(ctx, report.Used); err != nil {
			return Report{}, err
		}
		if err := c.checkStep(int32(i)); err != nil {
			return Report{}, faultAt(p.name, s.line, "step %d: %w", s.id, err)
		}
		report.Used++
	}
	return report, nil
}

// needed marks the last empty step and its ancestors, or returns nil if there is none.
func (p *proof) needed() []bool {
	last := int32(len(p.steps) - 1)
	for last >= 0 && len(p.literalsOf(last)) > 0 {
		last--
	}
	if last < 0 {
		return nil
	}
	needed := make([]bool, last+1)
	needed[last] = true
	for i := last; i >= 0; i-- {
		for _, antecedent := range p.steps[i].antecedents {
			if needed[i] && antecedent != noStep {
				needed[antecedent] = true
			}
		}
	}
	return needed
}

func (c *stepChecker) checkStep(i int32) error {
	literals, antecedents := c.literalsOf(i), c.steps[i].antecedents
	if v := clash(literals); v != 0 {
		return fmt.Errorf("it holds both %d and -%[1]d", c.formula.Number(v))
	}
	switch {
	case antecedents[1] != noStep:
		return c.checkResolution(literals, c.literalsOf(antecedents[0]), c.literalsOf(antecedents[1]))
	case antecedents[0] != noStep:
		return c.checkReduction(literals, c.literalsOf(antecedents[0]))
	}
	c.onReduction(c.reduce(&c.kept, literals), c.removed)
	if c.winner == model.Exists {
		return c.checkInitialCube(i)
	}
	return c.checkInputClause(literals)
}

func (c *stepChecker) checkInputClause(literals []model.Lit) error {
	if c.inputs == nil {
		c.inputs = make(map[string]bool, c.formula.NumClauses())
		for i := range c.formula.NumClauses() {
			c.first = append(c.first[:0], c.formula.Clause(i)...)
			slices.Sort(c.first)
			c.inputs[key(c.first)] = true
		}
	}
	if !c.inputs[key(literals)] {
		return errors.New("it has no antecedents, but is not a clause of the formula")
	}
	return nil
}

func key(literals []model.Lit) string {
	bytes := make([]byte, 0, 64)
	for _, l := range literals {
		bytes = binary.AppendUvarint(bytes, uint64(l))
	}
	return string(bytes)
}

func (c *stepChecker) checkInitialCube(i int32) error {
	if c.satisfiedAt == nil {
		c.satisfiedAt = make([]int32, c.formula.NumClauses())
	}
	for _, l := range c.literalsOf(i) {
		for _, clause := range c.formula.Occurrences(l) {
			c.satisfiedAt[clause] = i + 1
		}
	}
	for clause, at := range c.satisfiedAt {
		if at != i+1 {
			return fmt.Errorf("it has no antecedents, but as a cube it does not satisfy clause %d of the formula", c.formula.ClauseNumber(clause))
		}
	}
	return nil
}

func (c *stepChecker) checkReduction(literals, antecedent []model.Lit) error {
	for _, l := range literals {
		if !holds(antecedent, l) {
			return fmt.Errorf("its literal %d is not in its antecedent", c.formula.Dimacs(l))
		}
	}
	return c.checkKept(literals, c.reduce(&c.kept, antecedent))
}

// checkResolution allows any amount of reduction before and after: the step must
// lie between the resolvent with all reduction done and the one with none.
func (c *stepChecker) checkResolution(literals, first, second []model.Lit) error {
	c.union = append(append(c.union[:0], c.reduce(&c.first, first)...), c.reduce(&c.second, second)...)
	slices.Sort(c.union)
	c.union = slices.Compact(c.union)
	pivot := clash(c.union)
	if pivot == 0 {
		return errors.New("its antecedents have no pivot: once reduced, they clash on no variable")
	}
	resolvent := slices.DeleteFunc(c.union, func(l model.Lit) bool { return l.Var() == pivot })
	if other := clash(resolvent); other != 0 {
		return fmt.Errorf("its antecedents clash on both %d and %d, and resolution allows one pivot", c.formula.Number(pivot), c.formula.Number(other))
	}
	if c.formula.Quantifier(pivot) == c.winner {
		return fmt.Errorf("its pivot %d is %s, and %ss resolve only on %s variables",
			c.formula.Number(pivot), adjective(c.winner), c.noun(), adjective(c.winner.Opponent()))
	}
	for _, l := range literals {
		if l.Var() == pivot || !holds(first, l) && !holds(second, l) {
			return fmt.Errorf("its literal %d is not in the resolvent on %d", c.formula.Dimacs(l), c.formula.Number(pivot))
		}
	}
	c.onReduction(c.reduce(&c.kept, resolvent), c.removed)
	return c.checkKept(literals, c.kept)
}

// checkKept verifies that a step has all the literals that reduction must keep.
func (c *stepChecker) checkKept(literals, kept []model.Lit) error {
	for _, l := range kept {
		if holds(literals, l) {
			continue
		}
		if q := c.formula.Quantifier(l.Var()); q != c.winner {
			return fmt.Errorf("it drops the %s literal %d, which no reduction removes from a %s", adjective(q), c.formula.Dimacs(l), c.noun())
		}
		return fmt.Errorf("it drops %d, although the %s %d is quantified inside it",
			c.formula.Dimacs(l), adjective(c.winner.Opponent()), c.formula.Number(c.innermostOfLoser(kept)))
	}
	return nil
}

// reduce returns what full reduction keeps, in the given buffer, and leaves the rest in c.removed.
func (c *stepChecker) reduce(buffer *[]model.Lit, literals []model.Lit) []model.Lit {
	limit := -1
	if v := c.innermostOfLoser(literals); v != 0 {
		limit = c.formula.Depth(v)
	}
	*buffer, c.removed = (*buffer)[:0], c.removed[:0]
	for _, l := range literals {
		if c.formula.Depth(l.Var()) <= limit {
			*buffer = append(*buffer, l)
		} else {
			c.removed = append(c.removed, l)
		}
	}
	return *buffer
}

func (c *stepChecker) innermostOfLoser(literals []model.Lit) (innermost model.Var) {
	depth := -1
	for _, l := range literals {
		if v := l.Var(); c.formula.Depth(v) > depth && c.formula.Quantifier(v) != c.winner {
			innermost, depth = v, c.formula.Depth(v)
		}
	}
	return innermost
}

func (c *stepChecker) noun() string {
	return [...]string{model.Exists: "cube", model.Forall: "clause"}[c.winner]
}

// clash returns the first variable that occurs with both signs, or zero.
func clash(sorted []model.Lit) model.Var {
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1].Not() {
			return sorted[i].Var()
		}
	}
	return 0
}

func holds(sorted []model.Lit, l model.Lit) bool {
	_, found := slices.BinarySearch(sorted, l)
	return found
}
