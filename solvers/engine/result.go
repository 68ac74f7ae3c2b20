package engine

import "github.com/qbfscope/qbfscope/model"

// Result is how a run ended. Unknown is an ordinary result.
type Result struct {
	Value model.Truth
	// Witness is a winning move for the whole outermost block. It is set only when
	// that block's player wins and the method yields the move.
	Witness []model.Lit
	// Reason is one plain sentence on why the value follows, or why it is unknown.
	Reason string
	// Method names the method that answered, where several took turns.
	Method string
	// Err is set when the run broke off, as when an outside program fails.
	Err error
}

// Stats counts what an engine has done. A method leaves at zero what it lacks.
type Stats struct {
	Decisions      int64 `json:"decisions"`
	Conflicts      int64 `json:"conflicts"`
	Solutions      int64 `json:"solutions"`
	LearnedClauses int64 `json:"learned_clauses"`
	LearnedCubes   int64 `json:"learned_cubes"`
	Propagations   int64 `json:"propagations"`
	Restarts       int64 `json:"restarts"`
	Sweeps         int64 `json:"sweeps"`
	SATCalls       int64 `json:"sat_calls"`
	Rewrites       int64 `json:"rewrites"`
	Refinements    int64 `json:"refinements"`
	Leaves         int64 `json:"leaves"`
	// Work measures effort deterministically, in units of about one clause visit,
	// so that methods can take fair turns.
	Work int64 `json:"work"`
}

// Plus returns the sum of two counts.
func (s Stats) Plus(other Stats) Stats {
	s.Decisions += other.Decisions
	s.Conflicts += other.Conflicts
	s.Solutions += other.Solutions
	s.LearnedClauses += other.LearnedClauses
	s.LearnedCubes += other.LearnedCubes
	s.Propagations += other.Propagations
	s.Restarts += other.Restarts
	s.Sweeps += other.Sweeps
	s.SATCalls += other.SATCalls
	s.Rewrites += other.Rewrites
	s.Refinements += other.Refinements
	s.Leaves += other.Leaves
	s.Work += other.Work
	return s
}
