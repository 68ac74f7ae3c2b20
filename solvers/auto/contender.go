package auto

import (
	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/preprocess"
)

// contender is one method, with its settings, on the problem or a simplified form of it.
type contender struct {
	method  engine.Method
	options engine.Options
	after   *contender // the preprocessor whose output it takes; it comes earlier in the list
	share   int64
	delay   int64 // what its clock shows before it has done any work

	engine   engine.Engine // nil before its first turn
	stats    engine.Stats  // after its last whole stretch
	lastTurn int64
	busy     bool // on some core of a race
	ended    bool
	outcome  engine.Result
}

func (c *contender) name() string {
	if c.after != nil {
		return c.after.name() + "+" + c.method.Name
	}
	return c.method.Name
}

func (c *contender) clock() int64 { return c.delay + c.stats.Work/c.share }

func (c *contender) ready() bool { return !c.ended && !c.busy && (c.after == nil || c.after.ended) }

func (c *contender) preprocessor() *preprocess.Preprocessor {
	p, _ := c.engine.(*preprocess.Preprocessor)
	return p
}

// Entry describes one of the methods in a run.
type Entry struct {
	Name    string // such as cegar or preprocess+qcdcl
	Share   int64  // of the work, relative to the others that are running
	Work    int64
	Formula *model.Formula // what it works on; nil before its first turn
	Current bool
	Ended   bool
	Outcome engine.Result // once it has ended; unknown if it gave up or was dropped
}

// Entries lists the methods that the shape of the problem has called for.
func (e *Engine) Entries() []Entry {
	entries := make([]Entry, len(e.contenders))
	for i, c := range e.contenders {
		entries[i] = Entry{c.name(), c.share, e.statsOf(c).Work, nil, c == e.current, c.ended, c.outcome}
		if c.engine != nil && e.jobs == 1 {
			entries[i].Formula = c.engine.Formula()
		}
	}
	return entries
}

// Shape returns what kind of problem the methods were picked for.
func (e *Engine) Shape() Shape { return e.shape }

// Races reports whether the methods run at once. Their steps are then not reported.
func (e *Engine) Races() bool { return e.jobs > 1 }
