package session

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/qubos"
	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/run"
	"github.com/qbfscope/qbfscope/ui/internal/source"
	"github.com/qbfscope/qbfscope/ui/internal/tally"
	"github.com/qbfscope/qbfscope/ui/internal/timeline"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// From top to bottom a frame has a title, the tabs, the panes, the timeline if it is
// on, the sentence with a line for remarks and the view's keys, and the status line.
const (
	headerHeight = 2
	noticeHeight = 3
)

// Frame is one picture of the session. It shares nothing that changes.
type Frame struct {
	Lines      []rich.Line
	Options    engine.Options
	View       *view.View
	Projector  bool
	Problem    *model.Problem
	Source     source.Source
	Asking     bool // the next key answers a question
	Predicting bool // predict mode is on
	Quizzing   bool // and a question waits for :answer
	// Handled counts the inputs that have had their effect, and Busy is set while one takes long.
	Handled int
	Busy    bool
}

// tab is a view's place in the row of tabs.
type tab struct {
	view     *view.View
	from, to int
}

func (s *Session) stripHeight() int {
	if s.timeline {
		return timeline.StripHeight
	}
	return 0
}

// footerHeight leaves room for a question with the reply to a wrong answer, and takes
// the line of the view's keys for a lesson.
func (s *Session) footerHeight() int {
	switch {
	case s.predict.on:
		return noticeHeight + 1
	case s.course != nil && s.notice == nil:
		return noticeHeight - 1
	}
	return noticeHeight
}

func (s *Session) paneHeight() int {
	return max(0, s.height-headerHeight-s.stripHeight()-len(s.lessonPanel())-s.footerHeight()-1)
}

// Frame draws the window.
func (s *Session) Frame() Frame {
	frame := Frame{
		Options: s.Current.Now().Options, Projector: s.projector, Problem: s.Problem, Source: s.Source,
		Asking: s.question != nil, Predicting: s.predict.on, Quizzing: s.predict.open != nil,
	}
	sentence := rich.Dim.Of("The engine, or a program that it asks, is working on the next step. r or esc gives up on it.")
	var keys rich.Line
	if s.replaying {
		sentence = rich.Dim.Of("Replaying from a checkpoint…")
	} else if s.Current.Settled() {
		frame.View = s.shown()
		scene := s.Scene(frame.View)
		s.body = append([]rich.Line{s.tabLine(frame.View)}, view.Arrange(frame.View, scene).Lines()...)
		sentence, keys = s.Sentence(), viewKeys(frame.View, scene)
	}
	if s.predict.open != nil {
		sentence, keys = rich.Concat(rich.Accent.Of("? "), s.predict.open.Prompt), nil
	}
	lines := append([]rich.Line{s.title()}, resized(s.body, 1+s.paneHeight())...)
	if s.timeline {
		lines = append(lines, timeline.Strip(s.Current.Run, s.width)...)
	}
	for _, line := range s.footer(sentence, keys) {
		lines = append(lines, rich.Concat(rich.Spaces(1), line))
	}
	for _, line := range slices.Concat(lines, s.lessonPanel(), []rich.Line{s.status()}) {
		frame.Lines = append(frame.Lines, line.Clip(s.width))
	}
	return frame
}

// resized returns exactly so many lines.
func resized(lines []rich.Line, height int) []rich.Line {
	fitted := make([]rich.Line, height)
	copy(fitted, lines)
	return fitted
}

// footer shares its lines out: first to a remark, then to the sentence, then to the keys.
func (s *Session) footer(sentence, keys rich.Line) []rich.Line {
	width := s.width - 2
	var remark []rich.Line
	if s.notice != nil {
		remark = wrapInto(s.notice, width, noticeHeight)
	}
	room := s.footerHeight() - len(remark)
	lines := append(resized(wrapInto(sentence, width, room), room), remark...)
	if last := len(lines) - 1; lines[last] == nil {
		lines[last] = keys.Right(width)
	}
	return lines
}

// wrapInto wraps a line, and ends it with … if it needs more than so many lines.
func wrapInto(line rich.Line, width, height int) []rich.Line {
	lines := line.Wrap(width)
	if len(lines) > height && height > 0 {
		lines[height-1] = rich.Join(lines[height-1:height+1], rich.Spaces(1)).Clip(width)
	}
	return lines[:min(len(lines), height)]
}

// Hints draws keys with what they do, from pairs of the two.
func Hints(pairs ...string) rich.Line {
	var hints []rich.Line
	for pair := range slices.Chunk(pairs, 2) {
		hints = append(hints, rich.Concat(rich.Strong.Of(pair[0]), rich.Dim.Of(" "+pair[1])))
	}
	return rich.Join(hints, rich.Spaces(2))
}

func viewKeys(v *view.View, scene *view.Scene) rich.Line {
	var pairs []string
	if scene.State.Nested() {
		pairs = append(pairs, "esc", "close")
	}
	for _, key := range v.Keys {
		if key.Offered == nil || key.Offered(scene) {
			pairs = append(pairs, key.Name, key.Help)
		}
	}
	return Hints(pairs...)
}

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

// tabStyles are ever tighter ways to write a tab's number and name.
var tabStyles = []string{" %d %s ", " %d %s", " %d%s", " %d%.4s", " %d%.0s"}

// tabLine takes the first style in which all tabs fit. The one shown is always in full.
func (s *Session) tabLine(shown *view.View) (line rich.Line) {
	offered := s.offered()
	for _, style := range tabStyles {
		line, s.tabs = nil, nil
		for i, v := range offered {
			text := fmt.Sprintf(style, i+1, v.Name)
			digits := 1 + len(fmt.Sprint(i+1))
			label := rich.Concat(rich.Dim.Of(text[:digits]), rich.Text(text[digits:]))
			if v == shown {
				label = rich.Concat(rich.Accent.Printf(" [%d %s]", i+1, v.Name), rich.Spaces(len(style)-len(strings.TrimRight(style, " "))))
			}
			s.tabs = append(s.tabs, tab{v, line.Width(), line.Width() + label.Width()})
			line = append(line, label...)
		}
		if line.Width() <= s.width {
			break
		}
	}
	return line
}

func (s *Session) status() rich.Line {
	now := s.Current.Now()
	left := rich.Strong.Printf(" step %d", now.Step)
	hints := Hints("→", "step", "←", "back", "r", "run", "m", "method", "?", "help")
	parts := tally.Phrases(now.Engine.Stats())
	if s.Current.Ended() {
		verdict := rich.Truth(model.Truth(now.Event.Value))
		left = rich.Fill("{} · {}", left, verdict[0].Role.Of(strings.ToUpper(verdict.String())))
		hints = Hints("←", "back", "g", "start", "m", "method", "?", "help")
	} else if !s.moving.since.IsZero() {
		parts = s.withRates(parts)
		hints = Hints("r", "pause", "+ -", "speed")
	}
	for i, part := range parts {
		longer := rich.Concat(left, rich.Dim.Of(" · "+part))
		if longer.Width()+hints.Width()+3 > s.width && i < 2 {
			hints = Hints("?", "help")
		}
		if longer.Width()+hints.Width()+3 > s.width {
			break
		}
		left = longer
	}
	return rich.Spread(left, append(hints, rich.Spaces(1)...), s.width)
}

// withRates puts the rates of the move under way among the counters.
func (s *Session) withRates(counters []string) []string {
	now, seconds := s.Current.Now(), time.Since(s.moving.since).Seconds()
	if seconds < 0.2 || now.Step <= s.moving.step {
		return counters
	}
	counters = slices.Insert(counters, 0, chart.Short(float64(now.Step-s.moving.step)/seconds)+" steps/s")
	if conflicts := now.Engine.Stats().Conflicts - s.moving.stats.Conflicts; conflicts > 0 {
		counters = slices.Insert(counters, min(3, len(counters)), chart.Short(float64(conflicts)/seconds)+" conflicts/s")
	}
	return counters
}
