package chart

import (
	"math"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

func TestBars(t *testing.T) {
	for want, line := range map[string]rich.Line{
		"██▌  ": Bar(0.5, 5, rich.Plain), "   ": Bar(math.NaN(), 3, rich.Plain),
		" ▐█│   ": Diverging(-0.5, 3), "   │███": Diverging(2, 3), " ▁▄█": Spark([]float64{0, 0.01, 4, 8}, 0, 8, rich.Plain),
	} {
		if line.String() != want {
			t.Errorf("got %q, want %q", line, want)
		}
	}
}

func TestALogPlotPutsEachPowerOnItsOwnRow(t *testing.T) {
	plot := Plot{LogY: true, Scatter: true, Series: []Series{{Name: "a", Points: Indexed([]float64{100, 10, 1})}, {Name: "b"}}}
	var got []string
	for _, line := range plot.Lines(9, 5) {
		got = append(got, line.String())
	}
	if want := "100┤●    \n   │  ●  \n  1┤    ●\n    1   3\n● a   ○ b"; strings.Join(got, "\n") != want {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), want)
	}
}

func TestShort(t *testing.T) {
	for value, want := range map[float64]string{0: "0", 0.0001: "1e-4", 0.25: "0.25", 1234: "1234", 12345: "12.3k", 999999: "1M"} {
		if got := Short(value); got != want {
			t.Errorf("%g: got %s, want %s", value, got, want)
		}
	}
}
