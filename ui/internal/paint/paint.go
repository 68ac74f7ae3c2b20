// Package paint gives role-based text its colours.
package paint

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

// Painter turns lines into text for one output. The zero value adds no colour.
type Painter struct {
	ASCII bool
	// Styling a span through lipgloss costs microseconds, and a frame has thousands,
	// so the escape sequences of each role are worked out once.
	before, after [2 * rich.Selected]string
}

// New returns a painter for w, which adds no colour unless w is a terminal that wants it.
func New(w io.Writer, ascii bool) *Painter {
	p := &Painter{ASCII: ascii}
	p.Restyle(lipgloss.NewRenderer(w), false)
	return p
}

// Restyle takes the colours that suit a renderer's terminal, optionally in high contrast.
func (p *Painter) Restyle(renderer *lipgloss.Renderer, contrast bool) {
	for role := range rich.Role(len(p.before)) {
		p.before[role], p.after[role], _ = strings.Cut(Style(renderer, role, contrast).Render("@"), "@")
	}
}

// Line paints one line.
func (p *Painter) Line(line rich.Line) string {
	var out strings.Builder
	role := rich.Plain
	for _, span := range line {
		if span.Role != role {
			out.WriteString(p.after[role] + p.before[span.Role])
			role = span.Role
		}
		if p.ASCII {
			span.Text = rich.ASCII(span.Text)
		}
		out.WriteString(span.Text)
	}
	out.WriteString(p.after[role])
	return out.String()
}

// Print writes lines without the blanks at their ends.
func (p *Painter) Print(w io.Writer, lines ...rich.Line) error {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString(strings.TrimRight(p.Line(line), " ") + "\n")
	}
	_, err := io.WriteString(w, out.String())
	return err
}
