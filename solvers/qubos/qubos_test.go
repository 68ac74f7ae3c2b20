package qubos

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/samples"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/internal/qbftest"
)

// settings returns one of all the combinations of settings.
func settings(seed uint64) engine.Options {
	return engine.Options{}.
		With(kindSetting.Name, kindSetting.Choices[seed%4]).
		With(orderSetting.Name, orderSetting.Choices[seed/4%3]).
		With(shortcutSetting.Name, shortcutSetting.Choices[seed/12%2])
}

func solve(problem *model.Problem, options engine.Options) engine.Result {
	return new(engine.Tracer).Finish(newEngine(problem, options))
}

func typed(t *testing.T, text string) *model.Problem {
	t.Helper()
	problem, err := input.Typed("test", text)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func (e *Engine) text(t Term) string {
	switch op := t.Op(); op {
	case False, True:
		return []string{"⊥", "⊤"}[op]
	case Literal:
		return []string{"", "¬"}[t.Lit()&1] + e.Name(t.Lit().Var())
	case And, Or:
		var parts []string
		for i := range t.Len() {
			parts = append(parts, e.text(t.At(i)))
		}
		return "(" + strings.Join(parts, []string{" ∧ ", " ∨ "}[op-And]) + ")"
	}
	q, _ := t.Op().Quantifier()
	vars, _ := t.Bound(math.MaxInt)
	var names []string
	for _, v := range vars {
		names = append(names, e.Name(v))
	}
	return fmt.Sprint(q, strings.Join(names, ","), ".", e.text(t.At(0)))
}

func TestWorkedExampleTakesThePapersSteps(t *testing.T) {
	problem, err := samples.Load("miniscope")
	if err != nil {
		t.Fatal(err)
	}
	s := newEngine(problem, engine.Options{})
	var got []string
	tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
		if root, _ := s.Root(); event.Kind == engine.Rewrite {
			got = append(got, event.Rule+": "+s.text(root))
		}
	}}
	result := tracer.Finish(s)
	want := []string{
		"unit: ∀x.∃y,z.(x ∨ (y ∧ ¬z) ∨ (¬y ∧ z))",
		"distribute: ∀x.(x ∨ ∃y,z.(y ∧ ¬z) ∨ ∃y,z.(¬y ∧ z))",
		"narrow: ∀x.(x ∨ (∃y.y ∧ ∃z.¬z) ∨ ∃y,z.(¬y ∧ z))",
		"narrow: ∀x.(x ∨ (∃y.y ∧ ∃z.¬z) ∨ (∃y.¬y ∧ ∃z.z))",
		"narrow: (∀x.x ∨ (∃y.y ∧ ∃z.¬z) ∨ (∃y.¬y ∧ ∃z.z))", // formula (2) of the paper
		"lone literal: (⊥ ∨ (∃y.y ∧ ∃z.¬z) ∨ (∃y.¬y ∧ ∃z.z))",
		"lone literal: (⊥ ∨ (⊤ ∧ ∃z.¬z) ∨ (∃y.¬y ∧ ∃z.z))",
		"lone literal: (⊥ ∨ (⊤ ∧ ⊤) ∨ (∃y.¬y ∧ ∃z.z))",
		"identity: (⊥ ∨ ⊤ ∨ (∃y.¬y ∧ ∃z.z))",
		"absorption: ⊤",
	}
	if !slices.Equal(got, want) || result.Value != model.True || s.Stats().SATCalls > 0 {
		t.Errorf("%+v after\n%s", result, strings.Join(got, "\n"))
	}
}

// Compacting after every stretch checks that too, which small formulas never need.
func TestCircuitsAgreeWithBruteForce(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(3000) {
		c := randomCircuit(seed)
		s := newEngine(&model.Problem{Circuit: c}, settings(seed))
		tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
			seen[event.Rule]++
			if event.Kind == engine.SATCall {
				seen[fmt.Sprint("negated ", s.query.Negated, ", answer ", event.Value)]++
			}
		}}
		for !tracer.Advance(s) {
			if seed%5 == 0 {
				s.compacted = -compactSlack
			}
		}
		if got, want := s.Result(), evaluate(c); got.Value != want || got.Reason == "" {
			t.Fatalf("seed %d: got %+v, want %v", seed, got, want)
		}
	}
	for _, rule := range []Rule{
		Absorption, Identity, Idempotence, Complement, Unit, Vacuous, LoneLiteral, OnePoint, Monotone,
		Distribute, Narrow, Expand, Shortcut,
		"negated true, answer 1", "negated true, answer -1", "negated false, answer 1", "negated false, answer -1",
	} {
		if seen[string(rule)] == 0 {
			t.Errorf("no circuit reached %q; reached were %v", rule, seen)
		}
	}
}

func TestClausalFormulasAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		f := qbftest.Random(seed, 12)
		qbftest.CheckResult(t, f, solve(&model.Problem{Formula: f}, settings(seed)), true)
	}
}

func TestEveryStepKeepsTheValueAndSaysWhereItIs(t *testing.T) {
	for seed := range uint64(250) {
		c := randomCircuit(seed)
		s, want := newEngine(&model.Problem{Circuit: c}, settings(seed)), evaluate(c)
		tracer := engine.Tracer{OnEvent: func(event *engine.Event) {
			step, ok := s.Step()
			if event.Kind != engine.Rewrite {
				return
			}
			at, _ := s.Root()
			if got := model.TruthOf(holds(at, map[model.Var]bool{})); at.f.nodes[at.n].size < 300 && got != want {
				t.Fatalf("seed %d: %s makes the formula %v", seed, event.Rule, got)
			}
			for _, i := range step.Path {
				at = at.At(int(i))
			}
			if !ok || at != step.After {
				t.Fatalf("seed %d: the path of %s leads elsewhere", seed, event.Rule)
			}
		}}
		if s.nodes[s.root].size < 200 {
			tracer.Finish(s)
		}
	}
}

func holds(t Term, values map[model.Var]bool) bool {
	switch op := t.Op(); op {
	case False, True:
		return op == True
	case Literal:
		return values[t.Lit().Var()] == t.Lit().Positive()
	case And, Or:
		for i := range t.Len() {
			if holds(t.At(i), values) == (op == Or) {
				return op == Or
			}
		}
		return op == And
	}
	vars, count := t.Bound(math.MaxInt)
	for row := range 1 << count {
		for i, v := range vars {
			values[v] = row>>i&1 == 1
		}
		if holds(t.At(0), values) == (t.Op() == Exists) {
			return t.Op() == Exists
		}
	}
	return t.Op() == Forall
}

func TestContract(t *testing.T) {
	for seed := range uint64(200) {
		problem := &model.Problem{Circuit: randomCircuit(seed)}
		qbftest.CheckContract(t, func() engine.Engine { return newEngine(problem, settings(seed)) })
	}
}

func TestWeights(t *testing.T) {
	// The formula has 9 symbols, its ∃ subformulas 4 and 3.
	w, ok := Weigh(t.Context(), typed(t, "forall x: (exists y: x & y) | (exists z: !z)"))
	if !ok || w.Average != [2]float64{model.Exists: 3.5 / 9, model.Forall: 1} || w.Variables != [2]int{2, 1} || w.WellStructured() {
		t.Errorf("got %+v", w)
	}
	for seed := range uint64(300) {
		f := qbftest.Random(seed, 10)
		direct, _ := Weigh(t.Context(), &model.Problem{Formula: f})
		loaded := newEngine(&model.Problem{Formula: f}, engine.Options{}).initial
		if direct.Variables != loaded.Variables ||
			math.Abs(direct.Average[0]-loaded.Average[0])+math.Abs(direct.Average[1]-loaded.Average[1]) > 1e-12 {
			t.Fatalf("%+v against %+v for\n%s", direct, loaded, qbftest.Text(f))
		}
	}
}

// chain returns ∀u ∃x under which gates are nested so deep, each on the one before.
func chain(depth int, gate func(b *model.CircuitBuilder, i int, u, below model.Lit) model.Lit) *model.Problem {
	var b model.CircuitBuilder
	u, x := b.Var("u"), b.Var("x")
	below := x
	for i := range depth {
		below = gate(&b, i, u, below)
	}
	return &model.Problem{Circuit: b.Build(b.Quantify(model.Forall, []model.Var{u.Var()}, b.Quantify(model.Exists, []model.Var{x.Var()}, below)))}
}

func TestDeepCircuitsTakeLinearWork(t *testing.T) {
	for name, c := range map[string]struct {
		depth int
		gate  func(b *model.CircuitBuilder, i int, u, below model.Lit) model.Lit
	}{
		"parity": {100_000, func(b *model.CircuitBuilder, _ int, u, below model.Lit) model.Lit { return b.Xor(u, below) }},
		"alternating": {20_000, func(b *model.CircuitBuilder, _ int, _, below model.Lit) model.Lit {
			return b.And(b.Var(""), below).Not()
		}},
		"conjunction": {20_000, func(b *model.CircuitBuilder, _ int, u, below model.Lit) model.Lit {
			return b.And(b.Or(u, b.Var("")), below)
		}},
		"quantifiers": {20_000, func(b *model.CircuitBuilder, i int, _, below model.Lit) model.Lit {
			v := b.Var("")
			return b.Quantify(model.Quantifier(i%2), []model.Var{v.Var()}, []func(...model.Lit) model.Lit{b.And, b.Or}[i%2](v, below))
		}},
	} {
		problem := chain(c.depth, c.gate)
		s := newEngine(problem, engine.Options{})
		budget := int64(1000 * c.depth)
		tracer := engine.Tracer{ShouldStop: func() bool { return s.meter.Work > budget }}
		if result := tracer.Finish(s); result.Value != model.True {
			t.Errorf("%s: %+v after work %d", name, result, s.meter.Work)
		}
		if w := s.initial.Average; !(w[0] > 0 && w[0] <= 1 && w[1] > 0 && w[1] <= 1) {
			t.Errorf("%s: the weights are %v", name, w)
		}
	}
}

func TestReasonsCountTheExpansions(t *testing.T) {
	for _, c := range []struct{ formula, limit, want string }{
		{"forall x exists y: x | y", "", "Simplification alone has made the formula ⊤, with no expansion and no SAT call."},
		{"exists y forall x: x <-> y", "", "After 1 expansion the formula has become ⊥, so no SAT call is needed."},
		{"forall x, y: x <-> y", "", "No expansion was needed: only ∀ is left, and the SAT solver finds the negation satisfiable."},
		{"forall x, y: x <-> y", "2", "The formula exceeds the limit of 2 symbols before any expansion; raise --size-limit, or try another method."},
	} {
		if got := solve(typed(t, c.formula), engine.Options{}.With("size-limit", c.limit)).Reason; got != c.want {
			t.Errorf("%s: got %q, want %q", c.formula, got, c.want)
		}
	}
}
