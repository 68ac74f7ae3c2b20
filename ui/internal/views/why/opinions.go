package why

import (
	"context"
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views/searching"
)

func opinionPane(s *view.Scene, position *heuristic.Snapshot) *view.Pane {
	f := position.Formula()
	everyone := view.Memo(s, "why panel", fmt.Sprintf("%p %v", f, s.Options.Parameters), func() *panel { return newPanel(heuristic.All(), s.Options) })
	opinions, _ := view.Later(s, "why opinions", fmt.Sprint(s.Step), func(ctx context.Context) []opinion { return everyone.ask(ctx, position) })
	longest := 0
	for _, o := range opinions {
		longest = max(longest, len(o.heuristic))
	}
	return &view.Pane{
		ID: "opinions", Title: "Each heuristic would pick", Rows: len(opinions), Empty: "Asking them…",
		Row: func(i, width int) rich.Line {
			o := opinions[i]
			name := rich.Text(o.heuristic).Fit(min(longest, width/3))
			if o.failure != nil {
				return rich.Fill("{} {}", name, rich.Warning.Of("fails: "+o.failure.Error()))
			}
			return rich.Fill("{} {} {}", name, rich.Lit(f, o.lit).Fit(min(searching.NameWidth(f), width/3)), o.against(s.Event.Lit))
		},
		Var: func(i int) model.Var { return opinions[i].lit.Var() },
		Open: func(s *view.Scene, i int) {
			if opinions[i].failure == nil {
				s.Do(instead(f, opinions[i].lit))
			}
		},
	}
}

// against says how an opinion stands to the decision that was made.
func (o opinion) against(decided model.Lit) rich.Line {
	switch {
	case o.abstention != "":
		return rich.Dim.Of("as vsids: " + string(o.abstention))
	case o.lit == decided:
		return rich.Dim.Of("= same")
	case o.lit == decided.Not():
		return rich.Warning.Of("≠ other value")
	}
	return rich.Warning.Of("≠ other variable")
}
