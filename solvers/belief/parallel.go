package belief

import (
	"runtime"
	"sort"
	"sync"

	"github.com/qbfscope/qbfscope/solvers/engine"
)

const (
	// parallelEdges is the size from which a graph is swept in batches.
	parallelEdges = 1 << 19
	// batchEdges is large enough to pay for starting goroutines, and a small enough
	// share of the graph that most updates still see this sweep's messages.
	batchEdges = 1 << 16
	// leastShare is the fewest edges of a batch that are worth a goroutine.
	leastShare = 1 << 11
)

// sweepInBatches updates a run of clauses at a time on all cores. First the workers
// split the clauses, and compute new messages from products that nobody writes.
// Then they split the variables, and store each one's messages in clause order.
// Neither step depends on how the work is split.
func (p *Propagator) sweepInBatches(t *engine.Tracer) (result outcome, finished bool) {
	workers := min(runtime.GOMAXPROCS(0), batchEdges/leastShare)
	fresh := make([]float64, batchEdges+p.widest)
	helps := make([][]float64, workers)
	outcomes := make([]outcome, workers)
	for first := 0; first < len(p.clauses); {
		if t.Stopped() {
			return result, false
		}
		from := p.starts[first]
		count := sort.Search(len(p.clauses)-first, func(c int) bool { return p.starts[first+c]-from >= batchEdges })
		inParallel(workers, func(w int) {
			if helps[w] == nil {
				helps[w] = make([]float64, p.widest)
			}
			for c := first + count*w/workers; c < first+count*(w+1)/workers; c++ {
				p.compute(p.starts[c], fresh[p.starts[c]-from:p.starts[c+1]-from], helps[w])
			}
		})
		first += count
		inParallel(workers, func(w int) {
			outcomes[w].merge(p.storeShare(from, fresh[:p.starts[first]-from], w, workers))
		})
	}
	for _, part := range outcomes {
		result.merge(part)
	}
	result.torn = p.lowestTorn()
	return result, true
}

// storeShare stores those fresh slacks whose variable belongs to worker w.
func (p *Propagator) storeShare(from uint32, fresh []float64, w, workers int) (result outcome) {
	for k, slack := range fresh {
		// Runs of 16 variables keep two workers off one cache line of products.
		hash := uint32(p.lits[int(from)+k]) >> 5 * 0x9e3779b1
		if int(uint64(hash)*uint64(workers)>>32) == w {
			p.store(from+uint32(k), slack, &result)
		}
	}
	return result
}

func inParallel(workers int, work func(w int)) {
	var group sync.WaitGroup
	for w := 1; w < workers; w++ {
		group.Go(func() { work(w) })
	}
	work(0)
	group.Wait()
}
