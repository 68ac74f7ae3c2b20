package cli

import (
	"github.com/spf13/cobra"

	"github.com/qbfscope/qbfscope/solvers"
	"github.com/qbfscope/qbfscope/solvers/heuristic"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

func newMethodsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "methods",
		Short:   "List the solvers, heuristics and preprocessing rules",
		Example: "  qbfscope methods",
		Args:    cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			const column = 17
			width := outputWidth()
			lines := []rich.Line{rich.Accent.Of("--solver")}
			for _, method := range solvers.Methods() {
				lines = append(lines, rich.Definition("  "+method.Name, method.Summary, column, width)...)
			}
			lines = append(lines, nil, rich.Accent.Of("--heuristic"))
			for _, entry := range heuristic.All() {
				lines = append(lines, rich.Definition("  "+entry.Name, entry.Summary, column, width)...)
			}
			lines = append(lines, rich.Definition("  exec:COMMAND", "your own program, which speaks JSON lines", column, width)...)
			lines = append(lines, nil, rich.Accent.Of("--preprocess"))
			for _, rule := range preprocess.All.List() {
				lines = append(lines, rich.Definition("  "+rule.String(), rule.Summary(), column, width)...)
			}
			return printLines(command, lines...)
		},
	}
}
