package trail

import (
	"fmt"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/ui/internal/history"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

var fates = map[history.Fate]rich.Line{
	history.Refuted: rich.False.Of("✗ ∀ wins"),
	history.Won:     rich.True.Of("✓ ∃ wins"),
	history.Jumped:  rich.Warning.Of("↷ jumped over"),
	history.Dropped: rich.Dim.Of("dropped"),
}

func treePane(s *view.Scene, e *search.Engine) *view.Pane {
	nodes := s.History.Tree.Nodes()
	return &view.Pane{
		ID: "tree", Title: "AND/OR tree", Rows: len(nodes), Follow: len(nodes) - 1, Empty: "No decision has been made.",
		Row: func(i, width int) rich.Line {
			return rich.Concat(branches(nodes, i, max(3, (width-28)/2)), nodeLabel(e.Formula(), nodes[i], nodes[i].Step == s.Step))
		},
		Var:  func(i int) model.Var { return nodes[i].Lit.Var() },
		Open: func(s *view.Scene, i int) { s.Do(fmt.Sprint("goto ", nodes[i].Step)) },
	}
}

// branches draws the lines to the left of a node. A deep tree is shifted, so that the
// levels round the latest node get the room, and the others give their depth in figures.
func branches(nodes []history.Node, i, levels int) rich.Line {
	depth := int(nodes[i].Depth)
	deepest := 0
	for _, node := range nodes[max(0, len(nodes)-12):] {
		deepest = max(deepest, int(node.Depth))
	}
	base := max(depth-levels+1, min(depth, deepest-levels+1), 0)
	var line rich.Line
	if deepest >= levels || base > 0 {
		line = rich.Dim.Printf("%*d ", len(fmt.Sprint(deepest+1)), depth+1)
	}
	// A line goes on downwards at each depth that a later node hangs from.
	goesOn := map[int]bool{}
	floor := depth
	for _, later := range nodes[i+1:] {
		if d := int(later.Depth); d <= floor {
			goesOn[d], floor = true, d
		}
	}
	for d := base; d < depth; d++ {
		line = append(line, rich.Border.Of(map[bool]string{true: "│ ", false: "  "}[goesOn[d]])...)
	}
	joint := map[bool]string{true: "├ ", false: "╰ "}[goesOn[depth]]
	if i > 0 && nodes[i].Serial != nodes[i-1].Serial+1 || i == 0 && nodes[i].Serial > 0 {
		joint = "⋮ "
	}
	return append(line, rich.Border.Of(joint)...)
}

func nodeLabel(f *model.Formula, node history.Node, current bool) rich.Line {
	switch node.Kind {
	case engine.Conflict:
		return rich.False.Of("✗ conflict " + node.Constraint.Name(f))
	case engine.Solution:
		return rich.True.Of("✓ solution " + node.Constraint.Name(f))
	case engine.Restart:
		return rich.Warning.Of("↶ restart")
	case engine.Backjump:
		return rich.Fill("{} {} {}", rich.Warning.Printf("↶ to level %d:", node.Depth), rich.Lit(f, node.Lit), rich.Dim.Of("by "+node.Constraint.Name(f)))
	}
	name := rich.Lit(f, node.Lit)
	if current {
		name = name.As(rich.Accent)
	}
	return rich.Fill("{} {}  {}", rich.Quantifier(f.Quantifier(node.Lit.Var())), name, fates[node.Fate])
}
