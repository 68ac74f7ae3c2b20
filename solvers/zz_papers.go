package solvers

import (
	"github.com/qbfscope/qbfscope/solvers/qubos"
	"github.com/qbfscope/qbfscope/solvers/williams"
)

func init() { methods = append(methods, qubos.Method, williams.DP, williams.ThreeCNF, williams.Pi2) }
