// Command qbfscope is a terminal explorer and solver for quantified Boolean formulas.
package main

import (
	"os"

	"github.com/qbfscope/qbfscope/ui/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:])) }
