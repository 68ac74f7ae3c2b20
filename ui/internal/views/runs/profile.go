package runs

import (
	"context"
	"fmt"

	"github.com/qbfscope/qbfscope/ui/internal/compare"
	"github.com/qbfscope/qbfscope/ui/internal/debugger"
	"github.com/qbfscope/qbfscope/ui/internal/view"
)

// stages are the numbers of steps for which a run is followed in the background, so
// that a long one shows something early and stops using the processor in the end.
var stages = []int64{100_000, 3_000_000, 50_000_000}

// profile returns the best outline of a run that is ready, or nil.
func profile(s *view.Scene, fork *debugger.Fork) (best *compare.Profile) {
	version := ""
	if len(fork.Plan.Commands()) > 0 {
		version = fmt.Sprint(fork.Timeline.Frontier()) // it goes only as far as the program has answered
	}
	for _, limit := range stages {
		slot := fmt.Sprint(view.Lasting, "profile ", fork.Number, " ", limit)
		plan := view.Memo(s, slot+" plan", version, fork.Plan.Quiet)
		p, _ := view.Later(s, slot, version, func(ctx context.Context) *compare.Profile {
			p, _ := compare.Record(ctx, plan, limit) // The plan has started before.
			return p
		})
		if p == nil {
			break
		}
		if best = p; p.Steps < limit {
			break
		}
	}
	return best
}

// stalledHint says how to get the full cost of a stalled run.
func stalledHint(d *debugger.Debugger, fork *debugger.Fork) string {
	switch {
	case d.Outside.IsSealed():
		return fmt.Sprintf("run %d needs :trust", fork.Number)
	case fork == d.Current:
		return fmt.Sprintf("G finishes run %d", fork.Number)
	}
	return fmt.Sprintf(":fork %d and G finish it", fork.Number)
}
