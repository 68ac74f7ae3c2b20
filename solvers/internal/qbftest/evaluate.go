package qbftest

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// Evaluate returns the value of f by trying both values of every variable, except
// that the given literals are fixed.
func Evaluate(f *model.Formula, fixed ...model.Lit) model.Truth {
	return EvaluateWithCube(f, nil, fixed...)
}

// EvaluateWithCube is [Evaluate] for the matrix of f or-ed with a cube, unless that is nil.
func EvaluateWithCube(f *model.Formula, cube []model.Lit, fixed ...model.Lit) model.Truth {
	var order []model.Var
	for _, block := range f.Blocks() {
		order = append(order, block.Vars...)
	}
	isFalse := make([]bool, 2*f.NumVars()+2)
	for _, l := range fixed {
		isFalse[l.Not()] = true
	}
	alive := func(l model.Lit) bool { return !isFalse[l] }
	lost := func() bool {
		if cube != nil && !slices.ContainsFunc(cube, func(l model.Lit) bool { return isFalse[l] }) {
			return false
		}
		for i := range f.NumClauses() {
			if !slices.ContainsFunc(f.Clause(i), alive) {
				return true
			}
		}
		return false
	}
	var play func(open []model.Var) bool
	play = func(open []model.Var) bool {
		if lost() {
			return false
		}
		if len(open) == 0 {
			return true
		}
		v := open[0]
		if isFalse[v.Pos()] || isFalse[v.Neg()] {
			return play(open[1:])
		}
		for _, l := range []model.Lit{v.Pos(), v.Neg()} {
			isFalse[l] = true
			value := play(open[1:])
			isFalse[l] = false
			if value != f.Universal(v) {
				return value
			}
		}
		return f.Universal(v)
	}
	return model.TruthOf(play(order))
}
