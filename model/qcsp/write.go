package qcsp

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// Write prints p with its file numbers.
func Write(w io.Writer, p *model.CSP) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "p qcsp %d %d %d\n", slices.Max(p.Numbers), p.Domain, len(p.Nogoods))
	for _, block := range p.Prefix {
		out.WriteString(block.Quantifier.Letter())
		for _, v := range block.Vars {
			fmt.Fprint(out, " ", p.Numbers[v])
		}
		out.WriteString(" 0\n")
	}
	for _, nogood := range p.Nogoods {
		for _, pair := range nogood {
			fmt.Fprintf(out, "%d=%d ", p.Numbers[pair.Var], pair.Value)
		}
		out.WriteString("0\n")
	}
	return out.Flush()
}
