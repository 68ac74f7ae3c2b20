package williams

import "github.com/qbfscope/qbfscope/solvers/engine"

const pollWork = 20_000

// meter counts work, and asks now and then whether the run has been stopped.
type meter struct {
	tracer  *engine.Tracer
	stats   *engine.Stats
	unasked int
	stopped bool
}

// spend reports whether work may go on. Once it may not, the state is never read
// again, so a loop can break off wherever it is.
func (m *meter) spend(work int) bool {
	m.stats.Work += int64(work)
	if m.unasked += work; m.unasked > pollWork {
		m.unasked, m.stopped = 0, m.tracer.Stopped()
	}
	return !m.stopped
}
