package qdimacs

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
)

// Write prints f with its file numbers. Names and gate marks go in comments before
// the header, where other solvers accept them, and free variables stay free.
func Write(w io.Writer, f *model.Formula) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var gates []model.Var
	for v := model.Var(1); int(v) <= f.NumVars(); v++ {
		if name := f.GivenName(v); name != "" {
			fmt.Fprintf(out, "c varname %d %s\n", f.Number(v), name)
		}
		if f.IsGate(v) {
			gates = append(gates, v)
		}
	}
	for some := range slices.Chunk(gates, 12) {
		writeVars(out, f, "c gatevars", some)
	}
	fmt.Fprintf(out, "p cnf %d %d\n", f.Number(model.Var(f.NumVars())), f.NumClauses())
	for i, block := range f.Blocks() {
		if i == 0 {
			block.Vars = block.Vars[len(f.Free()):]
		}
		if len(block.Vars) > 0 {
			writeVars(out, f, block.Quantifier.Letter(), block.Vars)
		}
	}
	var line []byte
	for i := range f.NumClauses() {
		line = line[:0]
		for _, l := range f.Clause(i) {
			line = append(strconv.AppendInt(line, int64(f.Dimacs(l)), 10), ' ')
		}
		line = append(line, "0\n"...)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func writeVars(out *bufio.Writer, f *model.Formula, keyword string, vars []model.Var) {
	out.WriteString(keyword)
	for _, v := range vars {
		out.Write(strconv.AppendInt(append(out.AvailableBuffer(), ' '), int64(f.Number(v)), 10))
	}
	out.WriteString(" 0\n")
}
