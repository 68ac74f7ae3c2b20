package williams

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/internal/meter"
)

// system is the input of the dynamic programme, indexed. Each (variable, value)
// pair that can occur has a slot, so memory does not grow with the domain.
type system struct {
	*prefix
	domain    int
	slots     []model.Pair // sorted
	firstSlot []int32      // by variable, with one more at the end
	members   lists        // by constraint: its slots
	namedIn   lists        // by slot: its constraints
}

// lists is a table of rows in one slice.
type lists struct {
	items  []int32
	starts []uint32
}

func (l *lists) rows() int           { return len(l.starts) - 1 }
func (l *lists) row(i int32) []int32 { return l.items[l.starts[i]:l.starts[i+1]] }
func (l *lists) endRow()             { l.starts = append(l.starts, uint32(len(l.items))) }

// transpose returns, for each item below a count, the rows that hold it.
func (l *lists) transpose(count int, m *meter.Meter) lists {
	t := lists{make([]int32, len(l.items)), make([]uint32, count+2)}
	for i := 0; i < len(l.items) && m.Spend(1); i++ {
		t.starts[l.items[i]+2]++
	}
	for i := 1; i < len(t.starts); i++ {
		t.starts[i] += t.starts[i-1]
	}
	for i := int32(0); int(i) < l.rows() && m.Spend(len(l.row(i))); i++ {
		for _, item := range l.row(i) {
			t.items[t.starts[item+1]] = i
			t.starts[item+1]++
		}
	}
	t.starts = t.starts[:count+1]
	return t
}

func newSystem(problem *model.Problem, p *prefix, m *meter.Meter) *system {
	s := &system{prefix: p, firstSlot: make([]int32, len(p.order)+2)}
	s.members.endRow()
	if problem.Formula != nil {
		s.addClauses(problem.Formula, m)
	} else {
		s.addNogoods(problem.CSP, m)
	}
	s.namedIn = s.members.transpose(len(s.slots), m)
	return s
}

func (s *system) addClauses(f *model.Formula, m *meter.Meter) {
	s.domain, s.slots = 2, make([]model.Pair, 0, 2*f.NumVars())
	for v := model.Var(1); int(v) <= f.NumVars(); v++ {
		s.slots = append(s.slots, model.Pair{Var: v}, model.Pair{Var: v, Value: 1})
		s.firstSlot[v+1] = int32(len(s.slots))
	}
	s.members.items = make([]int32, 0, f.NumLiterals())
	for i := 0; i < f.NumClauses() && m.Spend(len(f.Clause(i))); i++ {
		for _, l := range f.Clause(i) {
			s.members.items = append(s.members.items, s.firstSlot[l.Var()]+pairOf(l.Not()).Value)
		}
		s.members.endRow()
	}
}

func (s *system) addNogoods(csp *model.CSP, m *meter.Meter) {
	s.domain = csp.Domain
	values := make([][]int32, len(s.order)+1)
	for i := 0; i < len(csp.Nogoods) && m.Spend(len(csp.Nogoods[i])); i++ {
		for _, pair := range csp.Nogoods[i] {
			values[pair.Var] = append(values[pair.Var], pair.Value)
		}
	}
	for v := 1; v < len(values) && m.Spend(len(values[v])); v++ {
		slices.Sort(values[v])
		values[v] = slices.Compact(values[v])
		for _, value := range values[v] {
			s.slots = append(s.slots, model.Pair{Var: model.Var(v), Value: value})
		}
		s.firstSlot[v+1] = int32(len(s.slots))
	}
	for i := 0; i < len(csp.Nogoods) && m.Spend(len(csp.Nogoods[i])); i++ {
		for _, pair := range csp.Nogoods[i] {
			offset, _ := slices.BinarySearch(values[pair.Var], pair.Value)
			s.members.items = append(s.members.items, s.firstSlot[pair.Var]+int32(offset))
		}
		s.members.endRow()
	}
}
