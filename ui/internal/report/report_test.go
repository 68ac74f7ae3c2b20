package report

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/model/shape"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/source"
)

func describeText(t *testing.T, text string) *Report {
	t.Helper()
	problem, err := input.Text("test", text)
	if err != nil {
		t.Fatal(err)
	}
	r, err := Of(t.Context(), problem, Options{BeliefLimit: BeliefLimit})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func alternating(blocks int) string {
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", blocks+1, blocks)
	for v := 1; v <= blocks; v++ {
		fmt.Fprintf(&text, "%c %d 0\n", "ea"[v%2], v)
	}
	for v := 1; v <= blocks; v++ {
		fmt.Fprintf(&text, "%d -%d 0\n", v, v+1)
	}
	return text.String()
}

func TestEveryKindOfProblemInEveryForm(t *testing.T) {
	for _, text := range []string{
		"p cnf 0 0\n", "p cnf 0 1\n0\n", "p cnf 1 0\na 1 0\n", "1 -1 0\n", "p cnf 1 2\n1 0\n-1 0\n", "⊤",
		alternating(3), alternating(30), alternating(300),
		"forall a: a | (exists b: a ^ b)", "p qcsp 2 3 1\na 1 0\ne 2 0\n1=0 2=0 0\n",
	} {
		r := describeText(t, text)
		for _, width := range []int{1, 40, 76, 120} {
			for _, line := range r.Lines(Drawing{Width: width}) {
				if width >= 40 && line.Width() > width || strings.Contains(rich.ASCII(line.String()), "?") {
					t.Errorf("%.20q at width %d: %q", text, width, line)
				}
			}
		}
		if _, err := json.Marshal(r); err != nil {
			t.Errorf("%.20q: %v", text, err)
		}
		if cells := r.CSV(); len(cells) != len(CSVHeader()) {
			t.Errorf("%.20q: %d cells", text, len(cells))
		}
	}
}

func TestPrefixIsToScale(t *testing.T) {
	e, a := blockInks[model.Exists], blockInks[model.Forall]
	for want, segments := range map[string][]segment{
		"▒▒▒░░░░░██": {{freeInk, 20}, {a, 40}, {e, 10}},
		"░█████████": {{a, 1}, {e, 1_000_000}},
		"┊┊████████": {{a, 1}, {e, 1}, {a, 1}, {e, 1}, {a, 2}, {e, 24}},
	} {
		if got := prefixBar(segments, 10).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestHistogramsKeepEveryCount(t *testing.T) {
	for _, skew := range []int{0, 1, 3} {
		var h shape.Histogram
		want := 0
		for value := range 500 {
			h = append(h, shape.Bin{Value: 2 + value*value, Count: 1 + (1<<20)>>min(skew*value, 30)})
			want += h[value].Count
			bars, total := group(h), 0
			for _, b := range bars {
				total += b.count
			}
			if total != want || len(bars) > histogramRows || bars[len(bars)-1].high != h.Max() {
				t.Fatalf("%v gives %v", h, bars)
			}
		}
	}
}

func TestCSVNeverHoldsAFormula(t *testing.T) {
	for _, name := range []string{"=1+1", "+1", "-1", "@SUM(A1)", " =1"} {
		cells := (&Report{Name: name, Err: errors.New(name + ": refused")}).CSV()
		if cells[0] != "'"+name || !strings.HasPrefix(cells[len(cells)-1], "'") {
			t.Errorf("%q gives %q", name, cells)
		}
	}
}

func TestNamesSortByTheirNumbers(t *testing.T) {
	want := []string{"adder", "adder-2", "Adder-03", "adder-10", "adder-10a", "b"}
	got := slices.Clone(want)
	slices.Reverse(got)
	if slices.SortFunc(got, compareNames); !slices.Equal(got, want) {
		t.Error(got)
	}
}

func TestScanSurvivesFailures(t *testing.T) {
	sources := []source.Source{
		source.Typed("a &"),
		source.File("absent.qdimacs"),
		source.Typed("a | b"),
	}
	reports := make([]*Report, len(sources))
	err := Scan(t.Context(), sources, Options{}, func(i int, r *Report) error {
		reports[i] = r
		return nil
	})
	if err != nil || !errors.As(reports[0].Err, new(*model.InputError)) ||
		!errors.Is(reports[1].Err, os.ErrNotExist) || reports[2].shape.Variables != 2 {
		t.Errorf("%v; %v; %v", err, reports[0].Err, reports[1].Err)
	}
	if r := contain("odd", func() (*Report, error) { panic("oops") }); r.Err.Error() != "odd: internal error: oops" {
		t.Error(r.Err)
	}
}

func TestScanStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	delivered := 0
	err := Scan(ctx, slices.Repeat([]source.Source{source.Typed("a")}, 100), Options{}, func(int, *Report) error {
		delivered++
		cancel()
		return nil
	})
	if !errors.Is(err, context.Canceled) || delivered != 1 {
		t.Errorf("%v after %d reports", err, delivered)
	}
}

func TestEveryFieldIsInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/inspecting.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range fields {
		if !strings.Contains(string(manual), "`"+f.name+"`") {
			t.Errorf("%s is missing", f.name)
		}
	}
}
