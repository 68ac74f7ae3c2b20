package shape

import (
	"reflect"
	"testing"

	"github.com/qbfscope/qbfscope/model"
)

func TestCircuit(t *testing.T) {
	var b model.CircuitBuilder
	x, y, z := b.Var("x"), b.Var("y"), b.Var("z")
	shared := b.Xor(x, y)
	inner := b.Quantify(model.Exists, []model.Var{z.Var()}, b.Or(shared, z, x))
	body := b.And(inner, shared.Not(), b.Ite(x, shared, y))
	got := OfCircuit(b.Build(b.Quantify(model.Forall, []model.Var{x.Var()}, body)))
	want := &Circuit{
		Variables: 3, And: 1, Or: 1, Xor: 1, Ite: 1, Quantifiers: 1, Shared: 1, Depth: 4,
		FanIn: Histogram{{1, 1}, {2, 1}, {3, 3}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
