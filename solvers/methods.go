package solvers

import "github.com/qbfscope/qbfscope/solvers/engine"

// methods is the one table of solving methods, in the order that users see them.
var methods = []engine.Method{}
