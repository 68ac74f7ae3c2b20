package expansion

import (
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

func (r run) stepPane() *view.Pane {
	if !r.rewriting {
		return r.wholePane()
	}
	return &view.Pane{ID: "step", Title: ruleNamed(r.step.Rule).title(), Draw: func(width, height int) []rich.Line {
		rows := (height - 2) / 2
		lines := append([]rich.Line{rich.Dim.Of("before")}, r.paragraph(r.step.Before, width, rows)...)
		if len(lines) <= rows {
			lines = append(lines, nil)
		}
		lines = append(lines, rich.Accent.Of("after"))
		return append(lines, r.paragraph(r.step.After, width, height-len(lines))...)
	}}
}

// wholePane stands in for the rewrite at the steps that have none.
func (r run) wholePane() *view.Pane {
	return &view.Pane{ID: "step", Title: "Whole formula", Draw: func(width, height int) []rich.Line {
		root, loaded := r.Root()
		if !loaded {
			return nil
		}
		var notes []rich.Line
		if query := r.status.Query; query.Clauses > 0 {
			subject := "It"
			if query.Negated {
				subject = "Its negation"
			}
			notes = append([]rich.Line{nil}, rich.Dim.Printf("%s goes to the SAT solver as %s on %s.",
				subject, rich.Count(query.Clauses, "clause"), rich.Count(query.Variables, "variable")).Wrap(width)...)
		}
		return append(r.paragraph(root, width, height-len(notes)), notes...)
	}}
}
