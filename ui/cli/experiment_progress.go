package cli

import (
	"fmt"
	"os"
	"time"

	"golang.org/x/term"

	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

// progressBar keeps one line up to date on standard error, if that is a terminal.
type progressBar struct {
	done, total  int
	live, ascii  bool
	start, drawn time.Time
}

func newProgressBar(done, total int, ascii bool) *progressBar {
	p := &progressBar{done: done, total: total, live: done < total && isTerminal(os.Stderr), ascii: ascii, start: time.Now()}
	p.draw()
	return p
}

func (p *progressBar) advance() {
	if p.done++; time.Since(p.drawn) > 50*time.Millisecond {
		p.draw()
	}
}

func (p *progressBar) draw() {
	if !p.live {
		return
	}
	p.drawn = time.Now()
	width, _, _ := term.GetSize(int(os.Stderr.Fd()))
	width = max(width, 20) - 1
	bar := chart.Bar(float64(p.done)/float64(p.total), min(width/2, 40), rich.Plain)
	line := rich.Plain.Printf("│%s│ %s of %s, %v", bar, rich.Number(p.done), rich.Count(p.total, "run"), time.Since(p.start).Round(time.Second))
	text := line.Clip(width).String()
	if p.ascii {
		text = rich.ASCII(text)
	}
	fmt.Fprint(os.Stderr, eraseLine, text)
}

func (p *progressBar) clear() {
	if p.live {
		fmt.Fprint(os.Stderr, eraseLine)
	}
}
