package williams

import (
	"encoding/binary"
	"maps"
	"math"
	"slices"

	"github.com/qbfscope/qbfscope/model"
)

// entryOverhead is what an entry takes besides its key, with the slack of the map and slice.
const entryOverhead = 96

// table is stage 2 of the dynamic programme, filled on demand. When it is full,
// subproblems that it lacks are searched each time that they come up.
type table struct {
	delta     float64
	threshold int // stage 2 has the subproblems with at most so many constraints
	index     map[string]int32
	entries   []entry
	hits      int64
	bytes     int64
	limit     int64
	full      bool
}

type entry struct {
	key   string
	hits  int32
	value model.Truth
}

func newTable(constraints int, delta float64, limit int64) *table {
	threshold := constraints - int(math.Ceil(delta*float64(constraints)))
	return &table{delta: delta, threshold: threshold, limit: limit, index: map[string]int32{}}
}

func (t *table) recall(key []byte) (entry int, found bool) {
	i, found := t.index[string(key)]
	if found {
		t.entries[i].hits = min(t.entries[i].hits, math.MaxInt32-1) + 1
		t.hits++
	}
	return int(i), found
}

// store reports whether there was room.
func (t *table) store(key []byte, value model.Truth) bool {
	bytes := t.bytes + int64(len(key)) + entryOverhead
	if t.full = bytes > t.limit || len(t.entries) == math.MaxInt32; t.full {
		return false
	}
	stored := entry{key: string(key), value: value}
	t.index[stored.key] = int32(len(t.entries))
	t.entries, t.bytes = append(t.entries, stored), bytes
	return true
}

func (t *table) clone() *table {
	c := *t
	c.index, c.entries = maps.Clone(t.index), slices.Clone(t.entries)
	return &c
}

// TableStatus describes the table of the dynamic programme.
type TableStatus struct {
	Delta        float64
	Threshold    int // the table is for subproblems of at most so many clauses
	Entries      int
	Hits         int64
	Bytes, Limit int64
	Full         bool
}

// Table returns the state of the table, which only the dynamic programme has.
func (s *Engine) Table() (status TableStatus, ok bool) {
	t := s.table
	if t == nil {
		return TableStatus{}, false
	}
	return TableStatus{t.delta, t.threshold, len(t.entries), t.hits, t.bytes, t.limit, t.full}, true
}

// Entry is a solved subproblem (C, i).
type Entry struct {
	Constraints []int // C
	Next        model.Var
	Value       model.Truth
	Hits        int
}

// Entry returns the table's entry i, in the order of storing.
func (s *Engine) Entry(i int) Entry {
	stored := s.table.entries[i]
	set := len(stored.key) - keyVarBytes
	e := Entry{Next: model.Var(binary.LittleEndian.Uint32([]byte(stored.key[set:]))), Value: stored.value, Hits: int(stored.hits)}
	for c := range 8 * set {
		if stored.key[c/8]&(1<<(c%8)) != 0 {
			e.Constraints = append(e.Constraints, c)
		}
	}
	return e
}
