package auto

import (
	"sync"

	"github.com/qbfscope/qbfscope/solvers/engine"
)

// Clone implements [engine.Cloner].
func (e *Engine) Clone() engine.Engine {
	if e.jobs > 1 {
		return nil
	}
	clone := *e
	clone.mutex, clone.contenders = new(sync.Mutex), nil
	twins := map[*contender]*contender{}
	for _, c := range e.contenders {
		twin := *c
		twin.after, twins[c] = twins[c.after], &twin
		clone.contenders = append(clone.contenders, &twin)
		if c.engine == nil || c.ended {
			continue // An engine that has ended never changes, so it can be shared.
		}
		cloner, ok := c.engine.(engine.Cloner)
		if !ok {
			return nil
		}
		if twin.engine = cloner.Clone(); twin.engine == nil {
			return nil
		}
	}
	clone.current = twins[e.current]
	return &clone
}

// Footprint implements [engine.Cloner].
func (e *Engine) Footprint() (bytes int) {
	for _, c := range e.contenders {
		if cloner, ok := c.engine.(engine.Cloner); ok && !c.ended {
			bytes += cloner.Footprint()
		}
	}
	return bytes
}
