package belief

import (
	"slices"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

const (
	// faintWarning is the largest warning that a trivial fixed point of SP may be left with.
	faintWarning = 0.01
	// collapsedSlack is a slack that has all but reached zero without being forced to.
	collapsedSlack = 0x1p-100
	// collapseEvery is how many sweeps of SP pass between two looks for such slacks.
	collapseEvery = 8
)

// Propagator runs BP or SP on a formula under a partial assignment. A change to
// the assignment starts a new round of sweeps from the messages of the last.
type Propagator struct {
	formula *model.Formula
	kind    Kind
	config  Config
	values  []model.Truth // by variable
	lineage uint64        // a hash of the assignments and sweeps that led to this round

	edges              // as of the last sweep
	products []product // by literal
	origin   edges     // what the round started from; never written, so clones share it
	loosened bool      // a value was taken back since origin, whose certainties are void

	status  Status
	changes []float64 // by sweep of this round; empty until edges match values
	torn    model.Var // the lowest variable that is forced both ways
	proved  bool      // the contradiction follows by unit propagation
}

// New returns a propagator with no variable assigned. It leaves all heavy work to the first sweep.
func New(f *model.Formula, kind Kind, config Config) *Propagator {
	return &Propagator{formula: f, kind: kind, config: config, values: make([]model.Truth, f.NumVars()+1)}
}

// Fix makes l true and starts a new round.
func (p *Propagator) Fix(l model.Lit) {
	p.restart()
	p.set(l.Var(), model.TruthOf(l.Positive()))
}

// Assign replaces the whole assignment and starts a new round. It asks value
// about the positive literal of each variable.
func (p *Propagator) Assign(value func(model.Lit) model.Truth) {
	p.restart()
	for v := model.Var(1); int(v) < len(p.values); v++ {
		p.set(v, value(v.Pos()))
	}
}

func (p *Propagator) set(v model.Var, value model.Truth) {
	if old := p.values[v]; old != value {
		p.values[v], p.loosened = value, p.loosened || old != model.Unknown
		p.lineage = mix(p.lineage + uint64(v)<<2 + uint64(value+1))
	}
}

func (p *Propagator) restart() {
	if len(p.changes) > 0 {
		p.origin, p.loosened, p.lineage = p.edges, false, mix(^p.lineage+uint64(len(p.changes)))
	}
	p.status, p.changes, p.torn, p.proved = Running, nil, 0, false
}

// Step does one sweep unless the round is over, counts it in stats and emits it.
// If t stops it midway the status stays Running, and p must not be used again.
func (p *Propagator) Step(t *engine.Tracer, stats *engine.Stats) Status {
	if p.status != Running || t.Stopped() {
		return p.status
	}
	if len(p.changes) == 0 {
		if !p.connect(t) {
			return Running
		}
		stats.Work += int64(p.formula.NumClauses())
	}
	outcome, finished := p.sweep(t)
	if !finished {
		return Running
	}
	p.changes = append(p.changes, outcome.change)
	p.status = p.judge(outcome)
	stats.Sweeps++
	stats.Work += int64(len(p.lits) + 1)
	t.Emit(engine.Event{Kind: engine.Sweep, Rule: p.kind.String(), Value: outcome.change})
	return p.status
}

// Run steps to the end of the round. It returns Running only if t stopped it.
func (p *Propagator) Run(t *engine.Tracer, stats *engine.Stats) Status {
	for p.Step(t, stats) == Running && !t.Stopped() {
	}
	return p.status
}

func (p *Propagator) judge(last outcome) Status {
	if last.forced || len(p.changes) == 1 {
		p.torn = p.lowestTorn(func(l model.Lit) bool { return p.products[l].zeros > 0 })
		p.proved = p.torn != 0 || p.falsified >= 0
	}
	settled := last.change <= p.config.Tolerance && !last.forced
	// BP passes through such extremes and recovers, so for BP only where it settles counts.
	if !p.proved && (settled || p.kind == SP && len(p.changes)%collapseEvery == 0) {
		p.torn = p.lowestCollapsed()
	}
	switch {
	case p.proved || p.torn != 0:
		return Contradiction
	case settled:
		warns := func(slack float64) bool { return 1-slack > max(faintWarning, p.config.Tolerance) }
		if p.kind == SP && !slices.ContainsFunc(p.slacks, warns) {
			return Trivial
		}
		return Converged
	case len(p.changes) >= p.config.MaxSweeps:
		return NotConverged
	}
	return Running
}

// lowestTorn returns the lowest variable that is needed both ways, or 0.
func (p *Propagator) lowestTorn(needed func(model.Lit) bool) model.Var {
	for v := model.Var(1); int(v) < len(p.values); v++ {
		if needed(v.Pos()) && needed(v.Neg()) {
			return v
		}
	}
	return 0
}

// lowestCollapsed returns the lowest variable that gets all but certain warnings both ways, or 0.
func (p *Propagator) lowestCollapsed() model.Var {
	needed := make([]bool, len(p.products))
	for edge, slack := range p.slacks {
		if slack < collapsedSlack {
			needed[p.lits[edge]] = true
		}
	}
	return p.lowestTorn(func(l model.Lit) bool { return needed[l] })
}

// Clone returns an independent propagator in the same state, or nil for nil.
func (p *Propagator) Clone() *Propagator {
	if p == nil {
		return nil
	}
	clone := *p
	clone.values, clone.products, clone.changes = slices.Clone(p.values), slices.Clone(p.products), slices.Clone(p.changes)
	if len(p.changes) > 0 {
		clone.slacks = slices.Clone(p.slacks)
	}
	return &clone
}

// Footprint estimates the bytes that a clone would keep alive. It is 0 for nil.
func (p *Propagator) Footprint() int {
	if p == nil {
		return 0
	}
	return len(p.values) + 16*len(p.products) + 8*len(p.changes) + p.edges.footprint() + p.origin.footprint()
}

// Rewound returns an independent propagator at the start of p's round, whose
// sweeps repeat those of p. It copies no messages.
func (p *Propagator) Rewound() *Propagator {
	return &Propagator{
		formula: p.formula, kind: p.kind, config: p.config,
		values: slices.Clone(p.values), lineage: p.lineage, origin: p.origin, loosened: p.loosened,
	}
}

// Formula returns the formula that p works on.
func (p *Propagator) Formula() *model.Formula { return p.formula }

// Kind says whether p is BP or SP.
func (p *Propagator) Kind() Kind { return p.kind }

// Config returns the settings of p.
func (p *Propagator) Config() Config { return p.config }

// Round identifies the current round, for caching: with the same formula, kind and
// config, two propagators in the same round go through the same sweeps.
func (p *Propagator) Round() uint64 { return p.lineage }

// Status says how the round stands.
func (p *Propagator) Status() Status { return p.status }

// Sweeps counts the sweeps of this round.
func (p *Propagator) Sweeps() int { return len(p.changes) }

// Changes returns the largest change of a message, before damping, in each sweep
// of this round. The slice must not be changed.
func (p *Propagator) Changes() []float64 { return p.changes }

// Value returns the value of l under p's assignment.
func (p *Propagator) Value(l model.Lit) model.Truth {
	if l.Positive() {
		return p.values[l.Var()]
	}
	return -p.values[l.Var()]
}

// Culprit explains a contradiction: by the index of a clause that the assignment
// makes false, or else by −1 and a variable that is forced both ways.
func (p *Propagator) Culprit() (clause int, v model.Var) {
	if p.status != Contradiction {
		return -1, 0
	}
	return p.falsified, p.torn
}

// Refuted reports whether unit propagation confirms a contradiction, so that the
// clauses have no solution. Otherwise the messages have only converged towards one.
func (p *Propagator) Refuted() bool { return p.proved }

// Bias returns the bias of v after the last sweep. An assigned variable is certain
// of its value, and before any sweep the others are indifferent.
func (p *Propagator) Bias(v model.Var) Bias {
	switch p.values[v] {
	case model.True:
		return Bias{Plus: 1}
	case model.False:
		return Bias{Minus: 1}
	}
	if p.products == nil {
		return p.kind.bias(unity, unity)
	}
	return p.kind.bias(p.products[v.Pos()], p.products[v.Neg()])
}

// Warning returns the message that clause i sent in the last sweep to its literal
// l: the probability that all its other literals fail, so that it needs l. There
// is none if the clause was satisfied or l assigned.
func (p *Propagator) Warning(i int, l model.Lit) (warning float64, sent bool) {
	c, open := slices.BinarySearch(p.clauses, int32(i))
	if !open {
		return 0, false
	}
	k := slices.Index(p.lits[p.starts[c]:p.starts[c+1]], l)
	if k < 0 {
		return 0, false
	}
	return 1 - p.slacks[int(p.starts[c])+k], true
}
