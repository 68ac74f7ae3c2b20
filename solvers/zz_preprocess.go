package solvers

import "github.com/qbfscope/qbfscope/solvers/ehspqbf"

func init() { methods = append(methods, ehspqbf.Method) }
