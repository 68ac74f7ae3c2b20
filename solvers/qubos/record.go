package qubos

import (
	"maps"
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

const (
	// A formula up to exactSize is measured at every step, and a larger one after
	// measureShare times the work that measuring takes.
	exactSize    = 1000
	measureShare = 8
	maxSamples   = 1024
)

// Choice says why one kind of quantifier is expanded.
type Choice uint8

// The reasons for a choice.
const (
	Undecided      Choice = iota
	NoneNeeded            // the formula has only one kind
	Lighter               // it has the smaller average weight
	FewerVariables        // both kinds cover nearly all of the formula
	AsSet                 // the options name it
)

// Sample is the size of the formula after some number of rewrites.
type Sample struct {
	Rewrites int64
	Size     int
}

// record is what a run has done, for those who watch it.
type record struct {
	choice           Choice
	initial, weights Weights
	size             int
	measuredAt       int64 // the work at that time
	history          []Sample
	counts           map[Rule]int64
	query            Query
	latest           latest
}

type latest struct {
	change
	before ref
}

func (r record) clone() record {
	r.history, r.counts = slices.Clone(r.history), maps.Clone(r.counts)
	return r
}

// apply carries out a change, as one step.
func (s *Engine) apply(n ref, c change) {
	s.nodes[n].forward, s.latest = c.after, latest{c, n}
	if s.counts == nil {
		s.counts = map[Rule]int64{}
	}
	s.counts[c.rule]++
	s.stats.Rewrites++
	if s.size <= exactSize || s.work-s.measuredAt > measureShare*int64(s.size) {
		s.remeasure()
	}
	s.tracer.Emit(engine.Event{Kind: engine.Rewrite, Rule: string(c.rule), Value: float64(s.size)})
}

func (s *Engine) announce(kind engine.Kind, rule Rule, value float64) {
	s.latest = latest{change: change{rule: rule}}
	s.tracer.Emit(engine.Event{Kind: kind, Rule: string(rule), Value: value})
}

// remeasure notes the size and the weights, and enforces the size limit.
func (s *Engine) remeasure() {
	size, weights := s.measure(s.resolve(s.root))
	if s.halted {
		return
	}
	s.size, s.weights, s.measuredAt = size, weights, s.work
	if len(s.history) == maxSamples {
		s.thinHistory()
	}
	s.history = append(s.history, Sample{s.stats.Rewrites, size})
	if size > limitSetting.In(s.options) {
		s.overflow()
	}
}

// thinHistory keeps the first sample, and the largest of each even stretch of the rest.
func (s *Engine) thinHistory() {
	stretch := s.stats.Rewrites/(maxSamples/2) + 1
	kept := s.history[:2]
	for _, sample := range s.history[2:] {
		switch last := &kept[len(kept)-1]; {
		case sample.Rewrites/stretch != last.Rewrites/stretch:
			kept = append(kept, sample)
		case sample.Size > last.Size:
			*last = sample
		}
	}
	s.history = kept
}

// Status is the state of a run as a whole. Its slice and map must not be changed.
type Status struct {
	Choice           Choice
	Kind             model.Quantifier // the one that is expanded
	Initial, Current Weights
	// Size counts symbols, with shared parts once. Size and Current are exact up to a
	// size of 1,000, and lag a few steps behind beyond that.
	Size, Limit int
	History     []Sample
	Counts      map[Rule]int64
	Query       Query // zero until the formula has been encoded
}

// Status returns the state of the run.
func (s *Engine) Status() Status {
	return Status{s.choice, s.kind, s.initial, s.weights, s.size, limitSetting.In(s.options), s.history, s.counts, s.query}
}
