package session

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/samples"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/breakpoint"
	"github.com/qbfscope/qbfscope/ui/internal/debugger"
	"github.com/qbfscope/qbfscope/ui/internal/lesson"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/run"
	"github.com/qbfscope/qbfscope/ui/internal/source"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// course is a lesson in progress. The student may move the run freely: each stop is
// reached by following the directives afresh, from the latest formula on.
type course struct {
	*lesson.Lesson
	stop int
}

// OpenLesson plays a lesson through once, so that a fault in it shows before the
// lecture does, and returns a session at its first stop.
func OpenLesson(ctx context.Context, l *lesson.Lesson) (*Session, error) {
	s := newSession(ctx)
	s.course = &course{Lesson: l}
	for _, stop := range l.Stops {
		if err := s.follow(stop.Directives); err != nil {
			s.Close()
			return nil, err
		}
	}
	return s, s.goToStop(0)
}

func (s *Session) turnPage(by int) error {
	if s.course == nil {
		return errors.New("no lesson is open")
	}
	switch stop := s.course.stop + by; {
	case stop < 0:
		s.sayf("This is the first page.")
	case stop >= len(s.course.Stops):
		s.sayf("That was the last page. o offers the other lessons, and q quits.")
	default:
		return s.goToStop(stop)
	}
	return nil
}

func (s *Session) goToStop(stop int) error {
	var directives []lesson.Directive
	for _, earlier := range s.course.Stops[:stop+1] {
		for _, directive := range earlier.Directives {
			if directive.SetsFormula() {
				directives = nil
			}
			directives = append(directives, directive)
		}
	}
	s.course.stop = stop
	return s.follow(directives)
}

func (s *Session) follow(directives []lesson.Directive) error {
	// What a directive orders must happen before the next one, not in Serve's own time.
	served, pulse := s.served, s.pulse
	s.served, s.pulse = false, func() bool { return s.ctx.Err() == nil }
	defer func() { s.served, s.pulse, s.notice = served, pulse, nil }()
	for _, directive := range directives {
		if err := s.obey(directive); err != nil {
			if inner := (*model.InputError)(nil); errors.As(err, &inner) && directive.Name == lesson.Formula {
				return s.course.Fault(directive.Line+inner.Line, "%s", inner.Message)
			}
			return s.course.Fault(directive.Line, "@%s: %v", directive.Name, err)
		}
	}
	return nil
}

func (s *Session) obey(directive lesson.Directive) error {
	argument := directive.Argument
	switch directive.Name {
	case lesson.Formula:
		return s.teachOn(source.Memory("lesson", []byte(argument)))
	case lesson.Open:
		if strings.HasPrefix(argument, samples.Prefix) {
			return s.teachOn(source.Argument(argument))
		}
		return s.teachOn(source.File(filepath.Join(s.course.Folder, argument)).Keep())
	case "until":
		return s.until(argument)
	case "expect":
		return s.expect(argument)
	case "press":
		return s.pressForLesson(strings.Fields(argument))
	case "predict":
		s.predict = prediction{on: argument != "off"}
		return nil
	}
	// Setting a run up should not leave its earlier, unused forms in the list of runs.
	unused := s.Current.Timeline.Frontier() == 0
	err := s.Run(directive.Name + " " + argument)
	if unused && err == nil && s.Current.Now().Step == 0 {
		s.DropUnused()
	}
	return err
}

func (s *Session) teachOn(input source.Source) error {
	problem, err := input.Load(s.ctx, nil)
	if err != nil {
		return err
	}
	d, err := debugger.New(problem, WithDefaults(problem, engine.Options{Seed: 1}))
	if err != nil {
		return err
	}
	if s.Debugger != nil {
		s.Debugger.Close()
	}
	s.Debugger, s.Source, s.pinned, s.running, s.predict = d, input, nil, false, prediction{}
	s.states = map[*view.View]*view.State{}
	s.jobs.Clear()
	return nil
}

// maxLessonSteps keeps a condition that never holds from running for ever.
const maxLessonSteps = 5_000_000

func (s *Session) until(text string) error {
	condition, err := breakpoint.Parse(text, s.Problem.Formula)
	if err == nil && s.Current.Forward(s.Current.Now().Step+maxLessonSteps, condition, s.pulse) != run.Matched {
		err = fmt.Errorf("no later step matches %q", text)
	}
	return err
}

// expect checks a claim: a condition on the step, the verdict, or words on the screen.
func (s *Session) expect(claim string) error {
	holds, found := false, s.Sentence().String()
	switch word, rest, _ := strings.Cut(claim, " "); word {
	case "true", "false", "unknown":
		holds = s.Current.Ended() && s.Current.Outcome().Value.String() == word
	case "says":
		holds = strings.Contains(found, rest)
	case "shows":
		scene := s.Scene(s.shown())
		scene.Width, scene.Height, scene.Projector, scene.Jobs = 120, 60, false, view.NewJobs(s.ctx, nil)
		holds = slices.ContainsFunc(view.Arrange(s.shown(), scene).Lines(), func(line rich.Line) bool {
			return strings.Contains(strings.Join(strings.Fields(line.String()), " "), rest)
		})
	default:
		condition, err := breakpoint.Parse(claim, s.Problem.Formula)
		if err != nil {
			return err
		}
		holds = condition(s.Current.Now())
	}
	if !holds {
		return fmt.Errorf("%q does not hold at step %d, which reads: %s", claim, s.Current.Now().Step, found)
	}
	return nil
}

func (s *Session) pressForLesson(keys []string) error {
	for _, key := range keys {
		if bound := findKey(key); bound != nil && (bound.effect == moves || bound.do == nil || key == "r") {
			return fmt.Errorf("%s is no key for looking; move the run with @until", key)
		}
		s.press(key)
	}
	return nil
}

// lessonKey turns the page for enter, unless the student has chosen a row to open.
func (s *Session) lessonKey(name string) (used bool) {
	switch {
	case s.course == nil:
		return false
	case name == "pgdown", name == "enter" && !s.board().Chosen():
		s.order("next")
	case name == "pgup", name == "backspace":
		s.order("previous")
	default:
		return false
	}
	return true
}

// lessonPanel returns the words of the current stop, under a rule that names it.
func (s *Session) lessonPanel() []rich.Line {
	if s.course == nil {
		return nil
	}
	stop := s.course.Stops[s.course.stop]
	hints := Hints("enter", "next")
	if s.course.stop > 0 {
		hints = Hints("enter", "next", "backspace", "back")
	}
	heading := rich.Fill("{} {} ", rich.Accent.Printf("━ %d/%d", s.course.stop+1, len(s.course.Stops)), rich.Strong.Of(stop.Title)).Clip(s.width - hints.Width() - 3)
	lines := []rich.Line{rich.Concat(heading, rich.Accent.Repeat("━", s.width-heading.Width()-hints.Width()-2), rich.Spaces(1), hints)}
	for _, line := range stop.Lines(min(s.width-2, 110)) {
		lines = append(lines, rich.Fill(" {}", line))
	}
	return lines[:min(len(lines), s.height-headerHeight-noticeHeight-2)]
}
