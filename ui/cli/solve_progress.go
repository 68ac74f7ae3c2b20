package cli

import (
	"fmt"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/tally"
)

const eraseLine = "\r\x1b[K"

// solveProgress keeps one line of counts on standard error during a long solve.
type solveProgress struct {
	engine      engine.Engine
	wanted      bool
	shown       bool
	start, next time.Time
}

func newSolveProgress(e engine.Engine, wanted bool) *solveProgress {
	now := time.Now()
	return &solveProgress{engine: e, wanted: wanted && isTerminal(os.Stderr), start: now, next: now.Add(time.Second)}
}

func (p *solveProgress) update() {
	if !p.wanted || time.Now().Before(p.next) {
		return
	}
	p.next, p.shown = time.Now().Add(200*time.Millisecond), true
	width, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || width < 20 {
		width = 80
	}
	line := rich.Plain.Printf("solving for %.0f s: %s", time.Since(p.start).Seconds(), tally.Text(p.engine.Stats(), ", "))
	fmt.Fprint(os.Stderr, eraseLine, rich.ASCII(line.Clip(width-1).String()))
}

func (p *solveProgress) clear() {
	if p.shown {
		fmt.Fprint(os.Stderr, eraseLine)
	}
}
