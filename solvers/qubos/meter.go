package qubos

const pollWork = 10_000

// meter counts work, and says when to break off. What a function returns after that
// may be wrong, so it must not become part of the formula.
type meter struct {
	work       int64
	nextPoll   int64
	stop       func() bool // may be nil
	halted     bool
	overflowed bool // halted by the size limit
}

// spend reports whether work may go on.
func (m *meter) spend(work int) bool {
	if m.work += int64(work); m.work >= m.nextPoll {
		m.nextPoll = m.work + pollWork
		m.halted = m.halted || m.stop != nil && m.stop()
	}
	return !m.halted
}

func (m *meter) overflow() { m.halted, m.overflowed = true, true }
