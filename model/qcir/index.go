package qcir

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/internal/scan"
)

// index finds a symbol by its name. Large files mostly use numbers, for which a table
// is much faster than a map, as long as it stays in proportion to the file.
type index struct {
	byNumber []model.Var
	byName   map[string]model.Var
}

// find returns 0 for a new name.
func (x *index) find(name string) model.Var {
	if number, ok := scan.Number(name); ok && int(number) < len(x.byNumber) && x.byNumber[number] != 0 {
		return x.byNumber[number]
	}
	return x.byName[name]
}

// add takes the symbols in order, so v also counts them.
func (x *index) add(name string, v model.Var) {
	number, ok := scan.Number(name)
	if !ok || int64(number) > 16*int64(v)+1<<12 {
		x.byName[name] = v
		return
	}
	if missing := int(number) + 1 - len(x.byNumber); missing > 0 {
		x.byNumber = append(x.byNumber, make([]model.Var, missing)...)
	}
	x.byNumber[number] = v
}
