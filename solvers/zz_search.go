package solvers

import "github.com/qbfscope/qbfscope/solvers/search"

func init() { methods = append(methods, search.QCDCL, search.DPLL) }
