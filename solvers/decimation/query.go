package decimation

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/sat"
)

// query is a SAT call under way. The built-in solver works in stretches, so that a
// hard call can be paused, and can take turns with other methods.
type query struct {
	solver *sat.Solver // nil until the clauses are loaded
}

// ask works on the SAT call, and reports whether the run has ended.
func (e *Engine) ask(t *engine.Tracer) (done bool) {
	solve := e.solveInside
	if e.options.SAT != "" {
		solve = e.solveOutside
	}
	answer, holds := solve(t)
	if answer == model.Unknown {
		return e.err != nil
	}
	if answer == model.True {
		e.reply = make([]bool, len(e.values))
		for v := 1; v < len(e.reply); v++ {
			e.reply[v] = holds(model.Var(v).Pos())
		}
	}
	e.query, e.calls[len(e.calls)-1].Answer = nil, answer
	e.stats.SATCalls++
	t.Emit(engine.Event{Kind: engine.SATCall, Value: float64(answer)})
	return answer == model.False || len(e.calls) == e.tries
}

func (e *Engine) solveInside(t *engine.Tracer) (answer model.Truth, holds func(model.Lit) bool) {
	if e.query.solver == nil {
		e.query.solver = sat.New()
		if !e.eachOpenClause(t, e.query.solver.AddClause) {
			return model.Unknown, nil
		}
	}
	solver := e.query.solver
	work, conflicts := solver.Work(), solver.Conflicts()
	solver.SetStop(t.Stopped)
	solver.SetBudget(stretchWork)
	answer = solver.Solve()
	e.err = solver.Err()
	e.stats.Work += solver.Work() - work
	e.stats.Conflicts += solver.Conflicts() - conflicts
	return answer, solver.Value
}

func (e *Engine) solveOutside(t *engine.Tracer) (answer model.Truth, holds func(model.Lit) bool) {
	var cnf sat.CNF
	if !e.eachOpenClause(t, cnf.Add) {
		return model.Unknown, nil
	}
	outcome, err := sat.Decide(cnf, e.options, t.Stopped)
	if e.err = err; err != nil {
		return model.Unknown, nil
	}
	e.stats.Work += outcome.Work
	return outcome.Value, outcome.Holds
}

// eachOpenClause hands over the existential literals of each open clause, unless t stops it.
func (e *Engine) eachOpenClause(t *engine.Tracer, add func(...model.Lit)) (finished bool) {
	var rest []model.Lit
	for i, state := range e.clauses {
		if i%pollEvery == pollEvery-1 && t.Stopped() {
			return false
		}
		if state.satisfiers > 0 {
			continue
		}
		rest = rest[:0]
		for _, l := range e.formula.Clause(i) {
			if e.values[l.Var()] == model.Unknown {
				rest = append(rest, l)
			}
		}
		add(rest...)
	}
	e.stats.Work += int64(len(e.clauses))
	return true
}
