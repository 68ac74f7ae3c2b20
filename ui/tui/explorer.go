package tui

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/session"
	"github.com/qbfscope/qbfscope/ui/internal/source"
	"github.com/qbfscope/qbfscope/ui/tui/internal/widget"
)

// inputBacklog is how many inputs may wait for a busy session before more are dropped.
const inputBacklog = 4096

// explorer passes what the user does to a session, and shows its frames.
type explorer struct {
	*root
	origin  request
	problem *model.Problem
	inputs  chan session.Input
	cancel  context.CancelFunc

	frame   session.Frame
	prompt  *prompt // nil unless a line is being typed
	history map[string][]string
}

type frameMsg struct {
	of    *explorer
	frame session.Frame
}

func newExplorer(r *root, origin request, s *session.Session, cancel context.CancelFunc) *explorer {
	e := &explorer{
		root: r, origin: origin, problem: s.Problem, cancel: cancel,
		inputs: make(chan session.Input, inputBacklog), history: map[string][]string{},
	}
	e.frame.Options = s.Current.Now().Options
	s.SetProjector(r.Projector)
	s.Resize(max(r.width, minWidth), max(r.height, minHeight))
	r.spawn(func() {
		defer s.Close()
		s.Serve(e.inputs, func(frame session.Frame) { r.send(frameMsg{e, frame}) })
	})
	return e
}

func (e *explorer) close() { e.cancel() }

func (e *explorer) pass(input session.Input) {
	select {
	case e.inputs <- input:
	default:
	}
}

func (e *explorer) update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case frameMsg:
		if msg.of == e {
			e.frame = msg.frame
			e.setContrast(e.frame.Projector)
		}
	case tea.WindowSizeMsg:
		e.pass(session.Resize(max(msg.Width, minWidth), max(msg.Height, minHeight)))
	case tea.MouseMsg:
		switch {
		case widget.IsClick(msg):
			e.pass(session.Click(msg.X, msg.Y))
		case msg.Button == tea.MouseButtonWheelUp:
			e.pass(session.Wheel(msg.X, msg.Y, -1))
		case msg.Button == tea.MouseButtonWheelDown:
			e.pass(session.Wheel(msg.X, msg.Y, 1))
		}
	case tea.KeyMsg:
		if e.prompt != nil {
			return e.typeInPrompt(msg)
		}
		return e.pressKey(msg.String())
	}
	return nil
}

// pressKey handles the keys that need the terminal, and passes the others on.
func (e *explorer) pressKey(name string) tea.Cmd {
	if e.frame.Asking {
		e.frame.Asking = false
		e.pass(session.Key(name))
		return nil
	}
	switch name {
	case "q":
		return tea.Quit
	case ":":
		e.prompt = newPrompt(name, e.history[name], func(line string) []string { return session.Complete(e.problem, line) })
	case "/":
		e.prompt = newPrompt(name, e.history[name], nil)
	case "?":
		return e.push(newHelp(e.root, e.frame.View))
	case "m":
		return e.push(newMethodPicker(e))
	case "o":
		return e.browse()
	case "ctrl+r":
		return e.reload()
	default:
		e.pass(session.Key(name))
	}
	return nil
}

// browse returns to the screen that the formula was opened from, with the explorer underneath.
func (e *explorer) browse() tea.Cmd {
	if len(e.stack) == 1 {
		return e.push(newStart(e.root))
	}
	e.stack = slices.Insert(e.stack[:len(e.stack)-1], 0, screen(e))
	return nil
}

func (e *explorer) reload() tea.Cmd {
	if e.origin.input.Path == "" {
		e.pass(session.Apply(func(s *session.Session) { s.Say(rich.Accent.Of("This formula does not come from a file.")) }))
		return nil
	}
	return e.open(request{input: source.File(e.origin.input.Path), options: e.frame.Options, prepare: func(s *session.Session) error {
		s.Say(rich.Accent.Of("Reloaded."))
		return nil
	}})
}

func (e *explorer) typeInPrompt(key tea.KeyMsg) tea.Cmd {
	sign := e.prompt.sign
	line, finished := e.prompt.press(key)
	if !finished {
		return nil
	}
	if e.prompt = nil; key.Type != tea.KeyEnter {
		return nil
	}
	if line != "" {
		e.history[sign] = append(slices.DeleteFunc(e.history[sign], func(old string) bool { return old == line }), line)
	}
	if sign == "/" {
		e.pass(session.Search(line))
	} else if line != "" {
		return e.command(line)
	}
	return nil
}

func (e *explorer) command(line string) tea.Cmd {
	switch verb, argument, _ := session.ParseCommand(line); verb.Name {
	case "quit":
		return tea.Quit
	case "help":
		return e.pressKey("?")
	case "open":
		input := source.File(argument)
		if argument != "-" { // standard input is the keyboard by now
			input = source.Argument(session.ExpandPath(argument))
		}
		return e.open(request{input: input, options: e.Options})
	}
	e.pass(session.Command(line))
	return nil
}

func (e *explorer) lines() []rich.Line {
	lines := slices.Clone(e.frame.Lines)
	if last := len(lines) - 1; e.prompt != nil && last > 1 {
		copy(lines[last-2:], e.prompt.lines(e.width))
	}
	return lines
}
