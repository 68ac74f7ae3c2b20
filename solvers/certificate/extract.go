package certificate

import (
	"context"
	"slices"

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
}

type rule struct {
	start, moves, end int
	applies           signal
	built             bool
}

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
	demands := make([][]signal, 2*e.formula.NumVars()+2) // by literal: the rules that decide for it
	for depth, block := range e.formula.Blocks() {
		if block.Quantifier != e.winner {
			continue
		}
		if err := e.collectDemands(ctx, depth, demands); err != nil {
			return nil, err
		}
		for _, v := range block.Vars {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			// Where no rule cares either value will do, so the shorter list suffices.
			if positive, negative := demands[v.Pos()], demands[v.Neg()]; len(positive) <= len(negative) {
				e.signals[v] = e.none(positive).not()
			} else {
				e.signals[v] = e.none(negative)
			}
			demands[v.Pos()], demands[v.Neg()] = nil, nil
			e.outputs = append(e.outputs, output{variable: v, signal: e.signals[v]})
		}
	}
	return e.strategy, nil
}

func (e *extractor) collectDemands(ctx context.Context, depth int, demands [][]signal) error {
	undecided := alwaysTrue
	for turn, index := range e.byBlock[depth] {
		if err := interrupted(ctx, turn); err != nil {
			return err
		}
		r := &e.rules[index]
		decides := e.and(undecided, e.condition(r))
		undecided = e.and(undecided, r.applies.not())
		for _, l := range e.literals[r.moves:r.end] {
			if e.formula.Depth(l.Var()) == depth {
				demands[l] = append(demands[l], decides)
			}
		}
	}
	return nil
}

func (e *extractor) condition(r *rule) signal {
	if !r.built {
		r.applies, r.built = alwaysTrue, true
		for _, l := range e.literals[r.start:r.moves] {
			r.applies = e.and(r.applies, e.signals[l.Var()].signed(l.Positive()))
		}
	}
	return r.applies
}

// none returns the signal that holds when all the given ones are false.
func (e *extractor) none(signals []signal) signal {
	result := alwaysTrue
	for _, s := range slices.Compact(signals) {
		result = e.and(result, s.not())
	}
	return result
}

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
