// Package text reads and writes typed formulas: Limboole's syntax, and what people
// write on a blackboard, such as
//
//	forall x exists y: x <-> y
//	∀x ∃y. (x ∨ y) ∧ ¬(x ∧ y)
//
// From the tightest, the operators are ¬, ∧, ∨, the arrows → and ←, then ↔ and ⊕.
// A quantifier reaches as far to the right as it can.
package text

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/internal/scan"
)

// maxDepth is the most parentheses and quantifiers that may be open at once. Each
// costs far more memory than the one character that opens it.
const maxDepth = 1_000_000

// group is an unfinished formula: the whole, or one in parentheses or under a
// quantifier. A stack of them takes the place of recursion.
type group struct {
	opener token
	block  model.Block // that a quantifier binds
	last   bool        // it is the parenthesis after "∀x", so nothing may follow it

	negated              bool // the operand to come
	conjuncts, disjuncts []model.Lit
	premise, chain       model.Lit // the left sides of the arrow, and of the link
	arrow, link          kind      // → or ←, and ↔ or ⊕; end if there is none
	hasXor, hasLoose     bool      // ⊕, and ∨ or an arrow, whose order people disagree on
}

type parser struct {
	lexer
	builder   model.CircuitBuilder
	groups    []group
	started   bool // the leading prefix is over
	variables map[model.Var]*variable
	free      []string
	freeLine  int
}

type variable struct {
	name    string
	binders int // how many open quantifiers bind it
	free    bool
}

// Read parses UTF-8 text. A fault in it is a [*model.InputError] under the given name.
func Read(name string, source io.Reader) (*model.Problem, error) {
	p := &parser{lexer: lexer{Lines: scan.NewLines(name, source)}, groups: []group{{}}, variables: map[model.Var]*variable{}}
	p.advance()
	p.advance()
	output, err := p.parse()
	if p.Err() != nil {
		return nil, p.Err()
	}
	if err != nil {
		return nil, err
	}
	p.AdviseFree(p.freeLine, p.free, constantHint(p.free))
	p.numberVariables()
	return p.Finish(model.ProblemOf(name, p.builder.Build(output)), model.Typed), nil
}

func constantHint(free []string) string {
	for _, word := range free {
		if slices.Contains([]string{"true", "false", "0"}, strings.ToLower(word)) {
			return "; the constants are ⊤ and ⊥"
		}
	}
	return ""
}

func (p *parser) top() *group { return &p.groups[len(p.groups)-1] }

func (p *parser) parse() (model.Lit, error) {
	if p.token.kind == end {
		return 0, p.Errorf(max(1, p.Number), "there is no formula here")
	}
	for {
		operand, err := p.readOperand()
		if err != nil {
			return 0, err
		}
		for p.addOperand(operand); p.token.kind == closing || p.token.kind == end; p.addOperand(operand) {
			if len(p.groups) == 1 && p.token.kind == end {
				return p.finishChain(), nil
			}
			if operand, err = p.closeGroup(); err != nil {
				return 0, err
			}
		}
		if err := p.readOperator(); err != nil {
			return 0, err
		}
	}
}

// readOperand opens groups until it comes to a variable or a constant.
func (p *parser) readOperand() (model.Lit, error) {
	for {
		t, k := p.token, p.kind()
		if len(p.groups)-1 > maxDepth {
			return 0, p.errorAt(t, "the formula is nested more than %d deep, which is the limit", maxDepth)
		}
		if k == forall || k == exists || !p.started && (k == limbooleForall || k == limbooleExists) {
			if err := p.readQuantifier(k); err != nil {
				return 0, err
			}
			continue
		}
		p.started = true
		var operand model.Lit
		switch k {
		case not:
			p.top().negated = !p.top().negated
		case open:
			p.groups = append(p.groups, group{opener: t})
		case top:
			operand = p.builder.And()
		case bottom:
			operand = p.builder.Or()
		case name:
			if strings.EqualFold(t.text, "not") && (p.ahead.kind == name || p.ahead.kind == open) {
				return 0, p.errorAt(t, "%s is a name, not an operator; write !", scan.Quote(t.text))
			}
			operand = p.use(t)
		default:
			return 0, p.expected("a variable, a negation, a quantifier or \"(\"")
		}
		if p.advance(); operand != 0 {
			return operand, nil
		}
	}
}

func (p *parser) variable(name string) (model.Var, *variable) {
	v := p.builder.Var(name).Var()
	if p.variables[v] == nil {
		p.variables[v] = &variable{name: name}
	}
	return v, p.variables[v]
}

func (p *parser) use(t token) model.Lit {
	v, state := p.variable(t.text)
	if state.binders == 0 && !state.free {
		if state.free, p.free = true, append(p.free, t.text); p.freeLine == 0 {
			p.freeLine = t.line
		}
	}
	return v.Pos()
}

func (p *parser) bind(name string) {
	v, state := p.variable(name)
	state.binders++
	p.top().block.Vars = append(p.top().block.Vars, v)
}

func (p *parser) readQuantifier(k kind) error {
	q, limboole := model.Exists, k == limbooleForall || k == limbooleExists
	if k == forall || k == limbooleForall {
		q = model.Forall
	}
	if outer := p.top(); !limboole || len(outer.block.Vars) == 0 || outer.block.Quantifier != q {
		p.groups = append(p.groups, group{block: model.Block{Quantifier: q}})
	}
	if p.advance(); p.token.kind != name || p.token.text == "." {
		return p.expected("a variable to quantify")
	}
	if !limboole {
		return p.readNames()
	}
	p.bind(p.token.text)
	p.advance()
	return nil
}

// readNames starts at a name, and ends after a colon or full stop, or at the next quantifier.
func (p *parser) readNames() error {
	for {
		word, stopped := p.token.text, false
		if p.ahead.kind != comma && p.ahead.kind != colon {
			word, stopped = strings.CutSuffix(word, ".")
		}
		if word != "" {
			p.bind(word)
		}
		if p.advance(); stopped {
			return nil
		}
		switch p.kind() {
		case name:
		case comma:
			if p.advance(); p.token.kind != name && p.token.kind != forall && p.token.kind != exists {
				return p.expected("a variable to quantify")
			} else if p.kind() != name {
				return nil
			}
		case colon:
			p.advance()
			return nil
		case forall, exists:
			return nil
		case open:
			p.started, p.groups = true, append(p.groups, group{opener: p.token, last: true})
			p.advance()
			return nil
		default:
			return p.expected(`":" or ". " after the quantified variables`)
		}
	}
}

func (p *parser) addOperand(operand model.Lit) {
	g := p.top()
	if g.negated {
		operand = operand.Not()
	}
	g.conjuncts, g.negated = append(g.conjuncts, operand), false
}

func (p *parser) readOperator() error {
	g, k := p.top(), p.token.kind
	mixed := g.hasXor && g.hasLoose
	switch k {
	case and:
	case or:
		g.hasLoose = true
		p.finishConjunction()
	case implies, impliedBy:
		if g.arrow != end {
			return p.errorAt(p.token, "arrows do not chain: write (a -> b) -> c or a -> (b -> c)")
		}
		g.premise, g.arrow, g.hasLoose = p.finishDisjunction(), k, true
	case iff, xor:
		g.chain = p.finishChain()
		g.link, g.hasXor = k, g.hasXor || k == xor
	default:
		return p.expected("an operator")
	}
	if !mixed && g.hasXor && g.hasLoose {
		p.Warn(p.token.line, "xor-precedence", "^ binds more loosely than | and -> here, unlike in C; add parentheses to be sure")
	}
	p.advance()
	return nil
}

// closeGroup ends the innermost group at a ")" or the end, and returns its value.
func (p *parser) closeGroup() (model.Lit, error) {
	value, g := p.finishChain(), *p.top()
	p.groups = p.groups[:len(p.groups)-1]
	switch {
	case len(g.block.Vars) > 0:
		for _, v := range g.block.Vars {
			p.variables[v].binders--
		}
		return p.builder.Quantify(g.block.Quantifier, g.block.Vars, value), nil
	case g.opener.kind != open:
		return 0, p.errorAt(p.token, `this ")" closes nothing`)
	case p.token.kind == end:
		return 0, p.errorAt(g.opener, `this "(" is never closed`)
	}
	if p.advance(); g.last && p.token.kind != closing && p.token.kind != end {
		return 0, p.errorAt(g.opener, `the quantifier's scope is unclear: put ":" before this "(", and parentheses around the quantifier to end its scope`)
	}
	return value, nil
}

func (p *parser) finishConjunction() {
	g := p.top()
	value := g.conjuncts[0]
	if len(g.conjuncts) > 1 {
		value = p.builder.And(g.conjuncts...)
	}
	g.conjuncts, g.disjuncts = g.conjuncts[:0], append(g.disjuncts, value)
}

func (p *parser) finishDisjunction() model.Lit {
	p.finishConjunction()
	g := p.top()
	value := g.disjuncts[0]
	if len(g.disjuncts) > 1 {
		value = p.builder.Or(g.disjuncts...)
	}
	g.disjuncts = g.disjuncts[:0]
	return value
}

func (p *parser) finishChain() model.Lit {
	value, g := p.finishDisjunction(), p.top()
	switch g.arrow {
	case implies:
		value = p.builder.Or(g.premise.Not(), value)
	case impliedBy:
		value = p.builder.Or(g.premise, value.Not())
	}
	switch g.link {
	case iff:
		value = p.builder.Xor(g.chain, value).Not()
	case xor:
		value = p.builder.Xor(g.chain, value)
	}
	g.arrow, g.link = end, end
	return value
}

// numberVariables makes x7 variable 7 if every name ends in a number of its own, and
// otherwise does so only for names that are numbers.
func (p *parser) numberVariables() {
	suffix := func(name string) string { return strings.TrimLeftFunc(name, unicode.IsLetter) }
	seen := map[int32]bool{}
	for _, state := range p.variables {
		if number, ok := scan.Number(suffix(state.name)); ok {
			seen[number] = true
		}
	}
	for v, state := range p.variables {
		word := state.name
		if len(seen) == len(p.variables) {
			word = suffix(word)
		}
		if number, ok := scan.Number(word); ok {
			p.builder.Label(v.Pos(), state.name, number)
		}
	}
}
