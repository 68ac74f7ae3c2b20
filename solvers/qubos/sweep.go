package qubos

import "github.com/qbfscope/qbfscope/model"

// pass is a set of rules that a sweep applies. Each is a bit, for [node.settled].
type pass uint8

const (
	propagating pass = 1 << iota // the first two kinds of simplification
	miniscoping
	simplifying // all four kinds

	allPasses = propagating | miniscoping | simplifying
)

// A sweep may do this much work, and this much more for each symbol of the formula.
// After that it applies only the Boolean rules, so a deep formula cannot make it quadratic.
// Once expansion has begun there are many sweeps, and each gets a fraction.
const (
	baseAllowance   = 1_000_000
	symbolAllowance = 64
	laterFraction   = 8
)

// change is the application of a rule to a node. Its zero value is none.
type change struct {
	rule  Rule
	after ref
	lits  []model.Lit
}

// sweep rewrites the focus, from the leaves up, until no rule of a pass applies.
func (s *Engine) sweep(p pass) {
	allowance := baseAllowance + symbolAllowance*int64(s.size)
	if s.counts[Expand] > 0 {
		allowance /= laterFraction
	}
	deadline := s.work + allowance
	s.descent = append(s.descent[:0], frame{node: s.focus})
	for len(s.descent) > 0 && s.spend(1) {
		at := &s.descent[len(s.descent)-1]
		if n := s.resolve(at.node); n != at.node {
			*at = frame{node: n}
		}
		n, kids := at.node, s.kids(at.node)
		switch {
		case s.nodes[n].settled&p != 0:
			s.descent = s.descent[:len(s.descent)-1]
		case int(at.next) == len(kids):
			s.improve(n, p, s.work < deadline && s.load() < s.room/4*3)
		default:
			kid := s.resolve(kids[at.next])
			if s.nodes[kid].settled&p == 0 {
				s.descent = append(s.descent, frame{node: kid})
			} else if at.next++; p != miniscoping && s.op(n).junction() && kid == s.op(n).absorbing() {
				at.next = int32(len(kids))
			}
		}
	}
}

// improve rewrites or settles a node whose subformulas are settled.
func (s *Engine) improve(n ref, p pass, thorough bool) {
	c := change{after: s.refresh(n)}
	if c.after == n {
		c = s.findChange(n, p, thorough)
	}
	switch {
	case s.halted:
	case c.after == none || c.after == n:
		s.nodes[n].settled |= p
	case c.rule == "":
		s.nodes[n].forward = c.after
	default:
		s.changed = s.changed || p == simplifying
		s.apply(n, c)
	}
}

func (s *Engine) findChange(n ref, p pass, thorough bool) change {
	junction := s.op(n).junction()
	if junction && p != miniscoping {
		if after, rule := s.tidy(s.op(n), s.kids(n)); after != n {
			return change{rule: rule, after: after}
		}
	}
	switch {
	case !junction && s.body(n) <= top:
		return change{Vacuous, s.body(n), positives(s.bound(n))}
	case !thorough:
	case junction && p != miniscoping:
		return s.unitRule(n)
	case !junction && p == miniscoping:
		return s.miniscope(n)
	case !junction && p == simplifying:
		return s.quantifierRules(n)
	}
	return change{}
}

func positives(vars []model.Var) []model.Lit {
	lits := make([]model.Lit, len(vars))
	for i, v := range vars {
		lits[i] = v.Pos()
	}
	return lits
}
