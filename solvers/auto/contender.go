package auto

import (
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

func (c *contender) preprocessor() *preprocess.Engine {
	p, _ := c.engine.(*preprocess.Engine)
	return p
}
