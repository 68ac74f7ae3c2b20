package modeltest

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/qbfscope/qbfscope/model"
)

// Reader is the Read function of a format.
type Reader func(name string, source io.Reader) (*model.Problem, error)

// Accept returns the problem in text, which must be valid.
func (read Reader) Accept(t testing.TB, text string) *model.Problem {
	t.Helper()
	p, err := read("in", strings.NewReader(text))
	if err != nil {
		t.Fatalf("%.300q is refused: %v", text, err)
	}
	return p
}

// Refuse checks that text is refused in the line, with a message that holds the cause.
func (read Reader) Refuse(t testing.TB, text string, line int, cause string) {
	t.Helper()
	_, err := read("in", strings.NewReader(text))
	if fault, ok := errors.AsType[*model.InputError](err); !ok || fault.Line != line || !strings.Contains(fault.Message, cause) {
		t.Errorf("%.300q: got %v, want %q in line %d", text, err, cause, line)
	}
}

// Try returns the problem in any text, or nil if it is refused. It checks that
// all that would be shown to the user is safe to show.
func (read Reader) Try(t testing.TB, text string) *model.Problem {
	t.Helper()
	safe := func(shown string) {
		if !utf8.ValidString(shown) || model.Printable(shown) != shown {
			t.Fatalf("%q leads to unsafe text %q", text, shown)
		}
	}
	p, err := read("in", strings.NewReader(text))
	if err != nil {
		if _, ok := errors.AsType[*model.InputError](err); !ok {
			t.Fatalf("%q: %v is no InputError", text, err)
		}
		safe(strings.ReplaceAll(err.Error(), "\n", " "))
		return nil
	}
	if (p.Formula == nil) != (p.NoFormula != "") {
		t.Fatalf("%q: formula %v, with the reason %q", text, p.Formula, p.NoFormula)
	}
	for _, d := range p.Deviations {
		safe(d.Message)
	}
	for v := model.Var(1); p.Formula != nil && int(v) <= p.Formula.NumVars(); v++ {
		safe(p.Formula.Name(v))
	}
	return p
}

// Written returns what a format's Write function prints.
func Written[T any](t testing.TB, write func(io.Writer, T) error, value T) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, value); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// Deviations lists those of p as "LINE:KIND", with "!" after each that is warned of.
func Deviations(p *model.Problem) string {
	var words []string
	for _, d := range p.Deviations {
		word := fmt.Sprintf("%d:%s", d.Line, d.Kind)
		if d.Warn {
			word += "!"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// Show writes f on one line with its names, as in "∀u1 ∃x2 (u1 ¬x2)".
func Show(f *model.Formula) string {
	var parts []string
	for _, block := range f.Blocks() {
		var names []string
		for _, v := range block.Vars {
			names = append(names, f.Name(v))
		}
		parts = append(parts, block.Quantifier.String()+strings.Join(names, ","))
	}
	for i := range f.NumClauses() {
		var names []string
		for _, l := range f.Clause(i) {
			names = append(names, f.LitName(l))
		}
		parts = append(parts, "("+strings.Join(names, " ")+")")
	}
	return strings.Join(parts, " ")
}

// Small reports whether the evaluators are quick on a problem that has a circuit.
func Small(p *model.Problem) bool {
	return p.Circuit.NumNodes() <= 12 && p.Formula != nil && p.Formula.NumVars() <= 16
}
