// Package lesson reads lessons: Markdown files whose directives drive the explorer.
// docs/teaching.md describes the format.
package lesson

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

// version is the format that this release reads. A lesson may state one with @version.
const version = "1"

// Lesson is a sequence of stops.
type Lesson struct {
	File    string // for messages
	Folder  string // that @open is relative to
	Title   string
	Summary string
	Stops   []Stop
	// Prequel and Sequel name the neighbours of a built-in lesson, if it has any.
	Prequel, Sequel string
}

// Stop is one page: directives that bring the explorer to a moment, and the words for it.
type Stop struct {
	Title      string
	Paragraphs []string
	Directives []Directive
}

// Directive is a line that starts with @, or a fenced formula.
type Directive struct {
	Line     int
	Name     string
	Argument string
}

// Formula and Open set the formula, which starts the run afresh. Expect states a claim.
const (
	Formula = "formula"
	Open    = "open"
	Expect  = "expect"
)

// Names lists the directives that a lesson may use. None of them writes a file or starts a program.
var Names = []string{Open, "solver", "set", "seed", "preprocess", "until", "view", "panes", "press", "decide", "instead", Expect, "predict"}

// Parse reads a lesson. What comes before the first "## " heading, other than the
// title and the summary, belongs to the first stop.
func Parse(file, text string) (*Lesson, error) {
	p := parser{Lesson: &Lesson{File: model.Printable(file)}, stop: &Stop{}}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\uFEFF"))
	for line := range strings.SplitSeq(text, "\n") {
		p.line++
		if err := p.read(line); err != nil {
			return nil, err
		}
	}
	switch {
	case p.fence != nil:
		return nil, p.Fault(p.fence.Line, "this ``` is never closed")
	case p.commented:
		return nil, p.Fault(p.line, "a <!-- comment is never closed")
	case p.Title == "":
		return nil, p.Fault(1, `a lesson starts with a title, as in "# Unit clauses"`)
	case len(p.Stops) == 0:
		return nil, p.Fault(p.line, `a lesson needs at least one stop, which starts with "## "`)
	case len(p.Stops[0].Directives) == 0 || !p.Stops[0].Directives[0].SetsFormula():
		return nil, p.Fault(1, "a lesson gives its formula first, in a ```formula block or with @open")
	}
	return p.Lesson, nil
}

// SetsFormula reports whether d starts a new run on a new formula.
func (d Directive) SetsFormula() bool { return d.Name == Formula || d.Name == Open }

// Replayed returns the directives that lead to the stop once its claims have been
// checked: those from its last formula on.
func (s Stop) Replayed() (directives []Directive) {
	for _, d := range s.Directives {
		if d.SetsFormula() {
			directives = nil
		}
		if d.Name != Expect {
			directives = append(directives, d)
		}
	}
	return directives
}

// Fault returns an error at a line of the lesson.
func (l *Lesson) Fault(line int, format string, args ...any) error {
	return &model.InputError{File: l.File, Line: line, Message: model.Printable(fmt.Sprintf(format, args...))}
}

type parser struct {
	*Lesson
	line      int
	stop      *Stop
	fence     *Directive // the fenced block being read
	continues bool       // the line before was text
	commented bool       // inside <!-- and -->
}

func (p *parser) read(line string) error {
	trimmed, continues := strings.TrimSpace(line), p.continues
	p.continues = false
	switch {
	case p.commented || p.fence == nil && strings.HasPrefix(trimmed, "<!--"):
		p.commented = !strings.Contains(trimmed, "-->")
	case p.fence != nil && strings.HasPrefix(trimmed, "```"):
		if p.fence.Name == Formula {
			p.stop.Directives = append(p.stop.Directives, *p.fence)
		} else {
			p.stop.Paragraphs = append(p.stop.Paragraphs, strings.Split(strings.TrimSpace(p.fence.Argument), "\n")...)
		}
		p.fence = nil
	case p.fence != nil:
		p.fence.Argument += line + "\n"
	case strings.HasPrefix(trimmed, "```"):
		p.fence = &Directive{Line: p.line, Name: strings.TrimSpace(trimmed[3:])}
	case strings.HasPrefix(trimmed, "## "):
		next := Stop{Title: trimmed[3:]}
		if len(p.Stops) == 0 {
			p.Summary, next.Directives = strings.Join(p.stop.Paragraphs, " "), p.stop.Directives
		}
		p.Stops = append(p.Stops, next)
		p.stop = &p.Stops[len(p.Stops)-1]
	case strings.HasPrefix(trimmed, "# ") && p.Title == "":
		p.Title = trimmed[2:]
	case strings.HasPrefix(trimmed, "@"):
		return p.directive(trimmed[1:])
	case trimmed == "":
	case continues && !strings.HasPrefix(trimmed, "- "):
		p.stop.Paragraphs[len(p.stop.Paragraphs)-1] += " " + trimmed
		p.continues = true
	default:
		p.stop.Paragraphs, p.continues = append(p.stop.Paragraphs, trimmed), true
	}
	return nil
}

func (p *parser) directive(text string) error {
	name, argument, _ := strings.Cut(strings.ReplaceAll(text, "\t", " "), " ")
	argument = strings.TrimSpace(argument)
	switch {
	case name == "version" && argument == version:
		return nil
	case name == "version":
		return p.Fault(p.line, "this lesson is in format version %s, and this qbfscope reads version %s; upgrade to open it", argument, version)
	case !slices.Contains(Names, name):
		return p.Fault(p.line, "no directive is called @%s; choose from %s", name, strings.Join(Names, ", "))
	case argument == "" && name != "predict":
		return p.Fault(p.line, "@%s needs something after it", name)
	case name == Expect && (argument == "says" || argument == "shows"):
		return p.Fault(p.line, "@expect %s needs the text to look for", argument)
	case strings.Contains(argument, "exec:"):
		return p.Fault(p.line, "a lesson cannot start a program")
	}
	p.stop.Directives = append(p.stop.Directives, Directive{p.line, name, argument})
	return nil
}

var emphasis = regexp.MustCompile("\\*\\*([^*]+)\\*\\*|`([^`]+)`")

// Lines returns the words of a stop, wrapped to a width, with **bold** and `code` marked.
func (s Stop) Lines(width int) (lines []rich.Line) {
	for _, paragraph := range s.Paragraphs {
		var line rich.Line
		done := 0
		for _, match := range emphasis.FindAllStringSubmatchIndex(paragraph, -1) {
			role, from, to := rich.Strong, match[2], match[3]
			if from < 0 {
				role, from, to = rich.Accent, match[4], match[5]
			}
			line, done = rich.Concat(line, rich.Text(paragraph[done:match[0]]), role.Of(paragraph[from:to])), match[1]
		}
		lines = append(lines, rich.Concat(line, rich.Text(paragraph[done:])).Wrap(width)...)
	}
	return lines
}
