package session

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/qubos"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/run"
)

func (s *Session) title() rich.Line {
	now := s.Current.Now()
	setup := []string{now.Options.Solver}
	if heuristic := (run.Plan{Options: now.Options}).Heuristic(); heuristic != "" {
		setup = append(setup, rich.Text(heuristic).Clip(20).String())
	}
	setup = append(setup, fmt.Sprint("seed ", now.Options.Seed))
	if len(s.Forks) > 1 {
		setup = append(setup, fmt.Sprintf("run %d/%d", s.Current.Number, len(s.Forks)))
	}
	state := rich.Dim.Of("paused")
	switch {
	case s.Current.Ended():
		state = rich.Dim.Of("ended")
	case s.predict.on && !s.running:
		state = rich.Accent.Printf("predict %d/%d", s.predict.first, s.predict.asked)
	case s.running:
		state = rich.Accent.Of("running ▶ " + s.speedName())
	case !s.moving.since.IsZero():
		state = rich.Accent.Of("running ▶")
	}
	right := rich.Fill("{}   {} ", rich.Text(strings.Join(setup, " · ")), state)
	size, subject := Describe(s.Problem), filepath.Base(s.Problem.Name)
	if s.Problem.Circuit != nil && now.Options.Solver == qubos.Method.Name {
		size = rich.Dim.Of("a circuit") // its clausal form plays no part
	}
	if s.course != nil {
		subject = s.course.Title
	}
	left := rich.Fill(" {}  {}", rich.Strong.Of(subject), size)
	if room := s.width - right.Width() - 1; left.Width() > room && room-size.Width() > 28 {
		left = rich.Fill(" {}  {}", rich.Strong.Of(subject).Clip(room-size.Width()-3), size)
	} else if left.Width() > room {
		left = rich.Fill(" {}", rich.Strong.Of(subject))
	}
	return rich.Spread(left, right, s.width)
}

// Describe gives the prefix and the size of a problem in a few characters.
func Describe(problem *model.Problem) rich.Line {
	var blocks []model.Block
	var size string
	switch {
	case problem.Formula != nil:
		blocks, size = problem.Formula.Blocks(), rich.Count(problem.Formula.NumClauses(), "clause")
	case problem.CSP != nil:
		blocks, size = problem.CSP.Prefix, rich.Count(len(problem.CSP.Nogoods), "constraint")
	default:
		return rich.Dim.Of("a circuit")
	}
	var parts []rich.Line
	for _, block := range blocks[:min(len(blocks), 4)] {
		parts = append(parts, rich.Player(block.Quantifier).Printf("%v%d", block.Quantifier, len(block.Vars)))
	}
	if len(blocks) > 4 {
		parts = []rich.Line{rich.Text(rich.Count(len(blocks), "block"))}
	}
	return rich.Join(append(parts, rich.Dim.Of("· "+size)), rich.Spaces(1))
}
