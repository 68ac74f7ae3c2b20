package solvers

import "github.com/qbfscope/qbfscope/solvers/decimation"

func init() {
	methods = append(methods, decimation.BPDU, decimation.BPSPDU, decimation.Greedy, decimation.WalkMinQBF)
}
