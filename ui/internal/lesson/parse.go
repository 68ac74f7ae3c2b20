package lesson

import (
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
)

// version is the format that this release reads. A lesson may state one with @version.
const version = "1"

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
			for text := range strings.SplitSeq(strings.Trim(p.fence.Argument, "\n"), "\n") {
				p.stop.paragraphs = append(p.stop.paragraphs, paragraph{text, true})
			}
		}
		p.fence = nil
	case p.fence != nil:
		p.fence.Argument += line + "\n"
	case strings.HasPrefix(trimmed, "```"):
		p.fence = &Directive{Line: p.line, Name: strings.TrimSpace(trimmed[3:])}
	case strings.HasPrefix(trimmed, "## "):
		next := Stop{Title: trimmed[3:]}
		if len(p.Stops) == 0 {
			p.Summary, next.Directives = p.stop.plain(), p.stop.Directives
		}
		p.Stops = append(p.Stops, next)
		p.stop = &p.Stops[len(p.Stops)-1]
	case strings.HasPrefix(trimmed, "# ") && p.Title == "":
		p.Title = trimmed[2:]
	case strings.HasPrefix(trimmed, "@"):
		return p.directive(trimmed[1:])
	case trimmed == "":
	case strings.HasPrefix(trimmed, "|"), strings.HasPrefix(trimmed, "###"):
		p.stop.paragraphs = append(p.stop.paragraphs, paragraph{text: trimmed})
	case continues && !listMark.MatchString(trimmed):
		p.stop.paragraphs[len(p.stop.paragraphs)-1].text += " " + trimmed
		p.continues = true
	default:
		p.stop.paragraphs, p.continues = append(p.stop.paragraphs, paragraph{text: trimmed}), true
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
	case name == "predict" && !slices.Contains([]string{"", "on", "off"}, argument):
		return p.Fault(p.line, "@predict takes on or off, not %q", argument)
	case name == Expect && (argument == "says" || argument == "shows"):
		return p.Fault(p.line, "@expect %s needs the text to look for", argument)
	case strings.Contains(argument, "exec:"):
		return p.Fault(p.line, "a lesson cannot start a program")
	}
	p.stop.Directives = append(p.stop.Directives, Directive{p.line, name, argument})
	return nil
}
