package solvers

import "github.com/qbfscope/qbfscope/solvers/williams"

func init() { methods = append(methods, williams.DP, williams.ThreeCNF, williams.Pi2) }
