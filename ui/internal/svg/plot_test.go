package svg

import (
	"slices"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/ui/internal/chart"
)

func TestLogTicksFitTheRange(t *testing.T) {
	for bounds, want := range map[[2]float64][]float64{
		{15, 250}:   {20, 50, 100, 200},
		{0.9, 2000}: {1, 10, 100, 1000},
		{30, 34}:    {30, 31, 32, 33, 34},
	} {
		if got := slices.Sorted(slices.Values(logTicks(bounds[0], bounds[1]))); !slices.Equal(got, want) {
			t.Errorf("ticks for %v are %v, want %v", bounds, got, want)
		}
	}
}

func TestErrorBarsSpanTheAxes(t *testing.T) {
	panel := Panel{
		Plot:      chart.Plot{Series: []chart.Series{{Points: []chart.Point{{X: 0, Y: 5}, {X: 1, Y: 6}}}}},
		Labels:    Labels{Title: "one line"},
		Intervals: [][]Interval{{{Low: 0, High: 10}, {Low: 6, High: 6}}},
	}
	// The axes run from 50 to 390 pixels down, and a point with no interval has no bar.
	if sheet := Sheet("title", panel); !strings.Contains(sheet, `"M84.0 390.0h-3h6h-3V50.0h-3h6"`) {
		t.Errorf("no single bar from floor to top in:\n%s", sheet)
	}
}
