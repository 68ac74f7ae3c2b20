package cli

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/belief"
	reports "github.com/qbfscope/qbfscope/ui/internal/report"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/source"
)

type inspection struct {
	command                 *cobra.Command
	json, csv, full, strict bool
	beliefs                 bool
	options                 reports.Options

	table              reports.Table // set when the text is a row a file
	unlistable         map[int]error // by source: why a folder gave no files, and so stands for itself
	folder             string        // left off the names in the table
	done, refused, lax int           // lax counts the files with deviations
}

func newInspectCommand() *cobra.Command {
	x := &inspection{unlistable: map[int]error{}}
	x.command = &cobra.Command{
		Use:   "inspect INPUT...",
		Short: "Describe formulas, or a folder of them, without solving",
		Long: `Describe formulas without solving them: prefix, histograms, gates, class, the methods
that accept them, how BP and SP fare, and every deviation from the format.

A folder is searched with its subfolders and shown as a table. Files are read in
parallel and reported in order. One that is refused does not stop the rest, and
makes the exit status 1.`,
		Example: `  qbfscope inspect sample:toy
  qbfscope inspect benchmarks/
  qbfscope inspect benchmarks/ --csv > shapes.csv
  qbfscope inspect --strict submission/*.qdimacs
  qbfscope inspect large.qdimacs.xz --beliefs --json`,
		RunE: func(_ *cobra.Command, args []string) error { return x.run(args) },
	}
	flags := x.command.Flags()
	flags.SortFlags = false
	addInputFlag(x.command)
	flags.BoolVar(&x.json, "json", false, "print one JSON object for each input")
	flags.BoolVar(&x.csv, "csv", false, "print one CSV row for each input")
	flags.BoolVar(&x.full, "full", false, "print the whole report on each file of a folder")
	flags.BoolVar(&x.strict, "strict", false, "exit with 1 if a file deviates from its format at all")
	flags.BoolVar(&x.beliefs, "beliefs", false,
		"run BP and SP also above "+rich.Number(reports.BeliefLimit)+" literals; --beliefs=false never runs them")
	flags.Uint64Var(&x.options.Engine.Seed, "seed", 1, "seed for the first messages of BP and SP")
	addParameterFlags(x.command, &x.options.Engine, belief.Parameters()...)
	return x.command
}

func (x *inspection) run(args []string) error {
	if x.json && x.csv {
		return usagef("choose one of --json and --csv")
	}
	if i := slices.Index(args, "-"); i >= 0 && slices.Contains(args[i+1:], "-") {
		return usagef("standard input can be read only once")
	}
	sources, folders, err := x.expand(args)
	if err != nil {
		return err
	}
	if err := x.begin(sources, folders); err != nil {
		return err
	}
	if slices.ContainsFunc(sources, func(s source.Source) bool { return reports.Size(s) > 4<<20 }) {
		// Formulas hold few pointers, so collecting often costs little and lowers the peak.
		debug.SetGCPercent(20)
	}
	waiting := map[int]*reports.Report{}
	err = reports.Scan(x.command.Context(), sources, x.options, func(i int, r *reports.Report) error {
		r.Err = cmp.Or(x.unlistable[i], r.Err)
		for waiting[i] = r; waiting[x.done] != nil; x.done++ {
			if err := x.print(sources[x.done], waiting[x.done]); err != nil {
				return err
			}
			delete(waiting, x.done)
		}
		return nil
	})
	if err == nil && x.table != nil {
		err = printLines(x.command, nil, rich.Plain.Printf("%s: %s refused, %s with deviations from the format (odd).",
			rich.Count(x.done, "file"), rich.Number(x.refused), rich.Number(x.lax)))
	}
	if err == nil && (x.refused > 0 || x.strict && x.lax > 0) {
		return exitStatus(1)
	}
	return err
}

// expand replaces each folder by its files, and returns the folders too.
func (x *inspection) expand(args []string) (sources []source.Source, folders []string, err error) {
	others := len(args)
	if !x.command.Flags().Changed("expression") {
		others--
	}
	first, args, err := takeInput(x.command, args, others)
	if err != nil {
		return nil, nil, err
	}
	given := []source.Source{first}
	for _, argument := range args {
		given = append(given, source.Argument(argument))
	}
	for _, input := range given {
		if !input.IsFolder() {
			sources = append(sources, input)
			continue
		}
		paths, err := source.FilesIn(x.command.Context(), input.Path)
		if err != nil {
			x.unlistable[len(sources)] = err
			sources = append(sources, input)
			continue
		}
		folders = append(folders, input.Path)
		for _, path := range paths {
			sources = append(sources, source.File(path))
		}
	}
	return sources, folders, nil
}

// begin settles the form of the output, and prints its header.
func (x *inspection) begin(sources []source.Source, folders []string) error {
	if len(folders) > 0 && !x.json && !x.csv && !x.full && !x.beliefs {
		if len(folders) == 1 {
			x.folder = filepath.Clean(folders[0]) + string(filepath.Separator)
		}
		longest := 0
		for _, s := range sources {
			longest = max(longest, rich.Text(strings.TrimPrefix(s.Name, x.folder)).Width())
		}
		if x.table = reports.Unabridged(longest); isTerminal(os.Stdout) {
			x.table = reports.NewTable(outputWidth(), longest)
		}
		return printLines(x.command, x.table.Header("", ""))
	}
	if x.beliefs {
		x.options.BeliefLimit = math.MaxInt
	} else if !x.command.Flags().Changed("beliefs") {
		x.options.BeliefLimit = reports.BeliefLimit
	}
	if x.csv {
		return printCSV(reports.CSVHeader())
	}
	return nil
}

func printCSV(cells []string) error { return csv.NewWriter(os.Stdout).WriteAll([][]string{cells}) }

func (x *inspection) print(s source.Source, r *reports.Report) error {
	x.complain(r)
	switch {
	case x.json:
		return printJSON(r)
	case x.csv:
		return printCSV(r.CSV())
	case x.table != nil:
		row := &reports.Row{Name: strings.TrimPrefix(r.Name, x.folder), Size: reports.Size(s)}
		row.Fill(r)
		return printLines(x.command, x.table.Line(row))
	case r.Err != nil:
		return nil
	}
	lines := r.Lines(reports.Drawing{Width: outputWidth(), NoBeliefs: "Not run. --beliefs runs BP and SP on a formula of any size."})
	if x.done > x.refused {
		lines = append([]rich.Line{nil, rich.Border.Repeat("═", outputWidth())}, lines...)
	}
	return printLines(x.command, lines...)
}

// complain counts what is wrong with a file, and says on standard error what makes it fail.
func (x *inspection) complain(r *reports.Report) {
	if r.Err != nil {
		x.refused++
		// On a terminal the row would say the same again.
		if x.table == nil || !isTerminal(os.Stdout) {
			report(r.Err)
		}
	}
	if r.NumDeviations() > 0 {
		x.lax++
	}
	if !x.strict {
		return
	}
	for _, d := range r.Deviations {
		report(&model.InputError{File: r.Name, Line: d.Line, Message: d.Message})
	}
	if r.Unlisted > 0 {
		fmt.Fprintf(os.Stderr, "%s: %s more deviations of these kinds\n", r.Name, rich.Number(r.Unlisted))
	}
}
