package solvers

import (
	"github.com/qbfscope/qbfscope/solvers/auto"
	"github.com/qbfscope/qbfscope/solvers/cegar"
)

func init() { methods = append(methods, auto.Method, cegar.Method) }
