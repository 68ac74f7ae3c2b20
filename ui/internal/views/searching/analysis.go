package searching

import (
	"fmt"

	"github.com/qbfscope/qbfscope/ui/internal/derivation"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// Analysis returns the pane for the analysis under way, or else the latest one.
func Analysis(s *view.Scene) *view.Pane {
	d := view.Memo(s, "analysis", fmt.Sprint(s.Step), func() *derivation.Derivation { return derivation.Of(Engine(s), &s.History.Analysis) })
	p := derivationPane(d)
	p.Title, p.Follow = "Analysis", p.Rows-1
	p.Empty = "No conflict or solution yet. Press c to go to the first, then → to analyse it a step at a time."
	if len(d.Lines) == 0 {
		p.Draw = nil
	} else {
		p.Title = fmt.Sprintf("Analysis of the %v at step %d", d.Lines[0].Kind, d.Lines[0].Step)
	}
	return p
}

func derivationPane(d *derivation.Derivation) *view.Pane {
	return &view.Pane{
		ID: "analysis", Rows: d.Rows(), Row: d.Row, Draw: PrefixLine(d.Formula),
		Open: func(s *view.Scene, row int) { OpenConstraint(s, d.Premise(row)) },
	}
}
