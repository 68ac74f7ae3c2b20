// Package meter counts an engine's work, and asks now and then whether to break off.
package meter

// pollWork is the work between two questions. It takes well under a millisecond.
const pollWork = 10_000

// Meter is the count. Its zero value never halts.
type Meter struct {
	Work int64       // in the units of engine.Stats
	Stop func() bool // says whether the run has been abandoned; may be nil
	// Halted stays true once it is set. A loop may then break off wherever it is, so
	// what it returns may be wrong and must not be used.
	Halted bool

	nextPoll int64
}

// Spend counts work, and reports whether more may follow.
func (m *Meter) Spend(work int) bool {
	if m.Work += int64(work); m.Work >= m.nextPoll {
		m.Poll()
	}
	return !m.Halted
}

// Poll asks Stop at once, and reports whether the work has halted.
func (m *Meter) Poll() bool {
	m.nextPoll = m.Work + pollWork
	m.Halted = m.Halted || m.Stop != nil && m.Stop()
	return m.Halted
}
