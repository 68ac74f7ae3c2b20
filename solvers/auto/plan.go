package auto

import (
	"runtime"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/cegar"
	"github.com/qbfscope/qbfscope/solvers/decimation"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
	"github.com/qbfscope/qbfscope/solvers/qubos"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/solvers/williams"
)

// Shape is a kind of problem that has its own choice of methods.
type Shape uint8

// The shapes.
const (
	Structured    Shape = iota // any other formula in clauses
	Uniform                    // nearly all clauses have one length, as in random formulas
	Propositional              // no variable is universal
	Constraints                // a constraint problem
	Circuit                    // a circuit with a clausal form
	CircuitOnly                // a circuit without a clausal form
)

// shapeOf reads a bounded sample of the clauses.
func shapeOf(problem *model.Problem) Shape {
	const sample = 1000
	f := problem.Formula
	switch {
	case problem.CSP != nil:
		return Constraints
	case f == nil:
		return CircuitOnly
	case problem.Circuit != nil:
		return Circuit
	case !slices.ContainsFunc(f.Blocks(), func(b model.Block) bool { return b.Quantifier == model.Forall }):
		return Propositional
	}
	lengths, read, commonest := map[int]int{}, 0, 0
	for i := 0; i < f.NumClauses(); i += 1 + f.NumClauses()/sample {
		lengths[len(f.Clause(i))]++
		read, commonest = read+1, max(commonest, lengths[len(f.Clause(i))])
	}
	if 100*commonest >= 98*read && 2*lengths[2] < read {
		return Uniform
	}
	return Structured
}

// parameters lists jobs, and the settings that auto passes on to its methods.
func parameters() []engine.Parameter {
	all := []engine.Parameter{jobsSetting.Parameter}
	for _, method := range []engine.Method{cegar.Method, search.QCDCL, decimation.BPDU, qubos.Method, williams.DP} {
		for _, parameter := range method.Parameters {
			if !slices.ContainsFunc(all, func(p engine.Parameter) bool { return p.Name == parameter.Name }) {
				all = append(all, parameter)
			}
		}
	}
	return all
}

func preprocessing(rules preprocess.Rules) engine.Method {
	return engine.Method{Name: "preprocess", New: func(problem *model.Problem, _ engine.Options) (engine.Engine, error) {
		return preprocess.New(problem.Formula, rules), nil
	}}
}

// plan picks the contenders. Among those with equal clocks, the first goes first.
func (e *Engine) plan(rules preprocess.Rules) (list []*contender) {
	enter := func(after *contender, method engine.Method, share, delay int64) *contender {
		c := &contender{method: method, options: e.options, after: after, share: share, delay: delay}
		list = append(list, c)
		return c
	}
	simplified := func(share, delay, cegarShare, searchShare int64) {
		if rules == preprocess.None {
			return
		}
		simplifier := enter(nil, preprocessing(rules), share, delay)
		enter(simplifier, cegar.Method, cegarShare, 0)
		if searchShare > 0 && !e.consultsProgram() {
			enter(simplifier, search.QCDCL, searchShare, 0)
		}
	}
	switch e.shape {
	case Constraints:
		enter(nil, williams.DP, 1, 0)
		return list
	case CircuitOnly:
		enter(nil, qubos.Method, 1, 0)
		return list
	case Propositional:
		enter(nil, cegar.Method, 2, 0)
		simplified(8, 100_000, 8, 0)
	case Uniform:
		enter(nil, cegar.Method, 32, 0)
		enter(nil, decimation.BPDU, 4, 20_000)
		enter(nil, search.QCDCL, 2, 10_000)
		simplified(4, 50_000, 1, 1)
	case Structured, Circuit:
		enter(nil, search.QCDCL, 5, 0)
		enter(nil, cegar.Method, 3, 0)
		simplified(12, 0, 6, 3)
		if e.shape == Circuit {
			enter(nil, qubos.Method, 2, 0)
		}
	}
	return e.fillCores(list)
}

// fillCores adds differently seeded copies of the complete methods until each job has one.
func (e *Engine) fillCores(list []*contender) []*contender {
	complete := slices.DeleteFunc(slices.Clone(list), func(c *contender) bool {
		return c.method.Name != cegar.Method.Name && (c.method.Name != search.QCDCL.Name || e.consultsProgram())
	})
	slices.SortStableFunc(complete, func(a, b *contender) int { return int(b.share - a.share) })
	for i := range min(e.jobs, runtime.GOMAXPROCS(0)) - len(complete) {
		extra := *complete[i%len(complete)]
		extra.options.Seed += uint64(1 + i)
		list = append(list, &extra)
	}
	return list
}

// handOver starts the clocks of the methods that waited for a preprocessor. If that has
// changed nothing, they would only repeat the work of the others, and are dropped.
func (e *Engine) handOver(simplifier *contender) {
	for _, c := range e.contenders {
		if c.after == simplifier {
			c.delay += simplifier.clock()
			c.ended = simplifier.stats.Rewrites == 0
		}
	}
}
