package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/qcir"
	"github.com/qbfscope/qbfscope/model/qdimacs"
	"github.com/qbfscope/qbfscope/model/text"
)

var convertTargets = []string{string(model.QDIMACS), string(model.QCIR), string(model.Typed)}

func newConvertCommand() *cobra.Command {
	var target string
	var clausal bool
	command := &cobra.Command{
		Use:   "convert INPUT --to qdimacs|qcir|text",
		Short: "Write a formula in another format",
		Long: `Write a formula in another format, on standard output.
The result has the same truth value, and keeps the variables' names.
For QDIMACS a circuit is prenexed, and its gates become variables.`,
		Example: `  qbfscope convert game.qcir --to qdimacs > game.qdimacs
  qbfscope convert -e 'forall x exists y: x <-> y' --to qcir
  qbfscope convert sample:toy --to text
  qbfscope convert untidy.cnf.xz --to qdimacs`,
		RunE: func(command *cobra.Command, args []string) error {
			if target = strings.ToLower(target); !slices.Contains(convertTargets, target) {
				return usagef("--to must be one of %s", strings.Join(convertTargets, ", "))
			}
			problem, err := loadInput(command, args)
			if err != nil {
				return err
			}
			if err := convert(command.OutOrStdout(), problem, model.Format(target), clausal); err != nil {
				return fmt.Errorf("%s: cannot write %s: %w", problem.Name, target, err)
			}
			return nil
		},
	}
	addInputFlag(command)
	command.Flags().StringVar(&target, "to", "", "the `format` to write: "+strings.Join(convertTargets, ", "))
	command.Flags().BoolVar(&clausal, "clausal", false, "write qcir or text in prenex clausal form too")
	_ = command.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(convertTargets, cobra.ShellCompDirectiveNoFileComp))
	return command
}

func convert(w io.Writer, problem *model.Problem, target model.Format, clausal bool) error {
	circuit := problem.Circuit
	if circuit == nil || clausal || target == model.QDIMACS {
		if problem.Formula == nil {
			return errors.New(problem.NoFormula)
		}
		if target == model.QDIMACS {
			return qdimacs.Write(w, problem.Formula)
		}
		circuit = model.CircuitOf(problem.Formula)
	}
	if target == model.QCIR {
		return qcir.Write(w, circuit)
	}
	return text.Write(w, circuit)
}
