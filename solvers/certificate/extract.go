package certificate

import (
	"context"
	"math/bits"
	"slices"
	"sort"

	"github.com/qbfscope/qbfscope/model"
)

// extractor turns the reductions of a proof into a strategy, after Balabanov and Jiang.
//
// Each reduction is a rule: if the play so far has falsified the reduced clause, or
// satisfied the reduced cube, then do the same to the literals that were removed.
// Within a block the first rule that applies decides. That wins: were the loser to win
// a play, the first constraint to be decided that way after its reduction would be
// so before it too, and so would one of its antecedents, or a leaf of the proof.
type extractor struct {
	*strategy
	literals []model.Lit // of all rules: each one's condition, then its moves
	rules    []rule
	byBlock  [][]int32 // the rules that move in each block, in the order of the proof
	signals  []signal  // by variable
	shared   map[gate]signal

	block []int32         // the rules of the block being built
	spans map[span]signal // whether any rule of a span applies
}

type rule struct{ start, moves, end int }

func newExtractor(f *model.Formula, winner model.Quantifier) *extractor {
	return &extractor{
		strategy: &strategy{formula: f, winner: winner},
		byBlock:  make([][]int32, len(f.Blocks())),
		signals:  make([]signal, f.NumVars()+1),
		shared:   map[gate]signal{},
	}
}

func (e *extractor) addRule(kept, removed []model.Lit) {
	if len(removed) == 0 {
		return
	}
	index, start := int32(len(e.rules)), len(e.literals)
	e.literals = append(append(e.literals, kept...), removed...)
	e.rules = append(e.rules, rule{start: start, moves: start + len(kept), end: len(e.literals)})
	for i := start; i < len(e.literals) && e.winner == model.Forall; i++ {
		e.literals[i] = e.literals[i].Not()
	}
	for _, l := range removed {
		if rules := &e.byBlock[e.formula.Depth(l.Var())]; len(*rules) == 0 || (*rules)[len(*rules)-1] != index {
			*rules = append(*rules, index)
		}
	}
}

// build goes from the outside in, since a condition reads the moves of earlier blocks.
func (e *extractor) build(ctx context.Context) (*strategy, error) {
	for _, block := range e.formula.Blocks() {
		for _, v := range block.Vars {
			if block.Quantifier != e.winner {
				e.inputs = append(e.inputs, v)
				e.signals[v] = signalOf(len(e.inputs))
			}
		}
	}
	for depth, block := range e.formula.Blocks() {
		if block.Quantifier == e.winner {
			if err := e.buildBlock(ctx, depth); err != nil {
				return nil, err
			}
		}
	}
	return e.strategy, nil
}

// demand is a rule's wish for one variable.
type demand struct {
	position int32 // of the rule, among those of the block
	value    bool
}

// span is the 2^height rules of a block from position index·2^height on.
type span struct{ height, index int32 }

func (e *extractor) buildBlock(ctx context.Context, depth int) error {
	e.block, e.spans = e.byBlock[depth], map[span]signal{}
	demands := map[model.Var][]demand{}
	for position, index := range e.block {
		if err := interrupted(ctx, position); err != nil {
			return err
		}
		for _, l := range e.literals[e.rules[index].moves:e.rules[index].end] {
			if e.formula.Depth(l.Var()) == depth {
				demands[l.Var()] = append(demands[l.Var()], demand{int32(position), l.Positive()})
			}
		}
	}
	for _, v := range e.formula.Blocks()[depth].Vars {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(demands[v]) > 0 {
			e.signals[v] = e.firstOf(demands[v])
		}
		e.outputs = append(e.outputs, output{variable: v, signal: e.signals[v]})
	}
	return nil
}

// firstOf returns the value that the first rule to apply demands, if it has a demand.
// It chooses by halves and not down a list, so that a run of demands with something in
// common costs no gate, and a checker can argue about each half by itself.
func (e *extractor) firstOf(demands []demand) signal {
	if s, found := e.meetAll(demands); found {
		return s
	}
	first, last := demands[0].position, demands[len(demands)-1].position
	height := int32(bits.Len32(uint32(first^last))) - 1
	half := sort.Search(len(demands), func(i int) bool { return demands[i].position>>height > first>>height })
	return e.choose(e.someApplies(span{height, first >> height}), e.firstOf(demands[:half]), e.firstOf(demands[half:]))
}

// meetAll looks for a constant, or else an earlier move to copy, that meets each of the
// demands whenever its rule applies.
func (e *extractor) meetAll(demands []demand) (s signal, found bool) {
	value := demands[0].value
	if !slices.ContainsFunc(demands, func(d demand) bool { return d.value != value }) {
		return alwaysTrue.signed(value), true
	}
	for _, l := range e.condition(demands[0].position) {
		if !slices.ContainsFunc(demands, func(d demand) bool {
			return !holds(e.condition(d.position), l.Var().Lit(l.Positive() == (d.value == value)))
		}) {
			return e.signals[l.Var()].signed(l.Positive() == value), true
		}
	}
	return 0, false
}

// condition returns the sorted literals that hold when a rule of the block applies.
func (e *extractor) condition(position int32) []model.Lit {
	r := e.rules[e.block[position]]
	return e.literals[r.start:r.moves]
}

func (e *extractor) someApplies(rules span) signal {
	s, built := e.spans[rules]
	switch {
	case built:
	case rules.height > 0:
		s = e.or(e.someApplies(span{rules.height - 1, 2 * rules.index}), e.someApplies(span{rules.height - 1, 2*rules.index + 1}))
	default:
		s = alwaysTrue
		for _, l := range e.condition(rules.index) {
			s = e.and(s, e.signals[l.Var()].signed(l.Positive()))
		}
	}
	e.spans[rules] = s
	return s
}

func (e *extractor) choose(condition, then, otherwise signal) signal {
	switch {
	case then == otherwise:
		return then
	case then == alwaysTrue:
		return e.or(condition, otherwise)
	case otherwise == alwaysTrue:
		return e.or(condition.not(), then)
	}
	return e.or(e.and(condition, then), e.and(condition.not(), otherwise))
}

func (e *extractor) or(a, b signal) signal { return e.and(a.not(), b.not()).not() }

// and adds a gate, unless it is trivial or exists.
func (e *extractor) and(a, b signal) signal {
	g := gate{max(a, b), min(a, b)}
	switch {
	case g[1] == alwaysFalse, a == b.not():
		return alwaysFalse
	case g[1] == alwaysTrue, a == b:
		return g[0]
	}
	s, exists := e.shared[g]
	if !exists {
		e.gates = append(e.gates, g)
		s = signalOf(len(e.inputs) + len(e.gates))
		e.shared[g] = s
	}
	return s
}
