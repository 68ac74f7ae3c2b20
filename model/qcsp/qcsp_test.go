package qcsp_test

import (
	"os"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/model/internal/modeltest"
	"github.com/qbfscope/qbfscope/model/qcsp"
)

var read = modeltest.Reader(qcsp.Read)

func Example() {
	p, err := qcsp.Read("differ.qcsp", strings.NewReader("p qcsp 2 2 2\na 1 0 e 2 0\n1=0 2=0 0 1=1 2=1 0\n"))
	if err != nil {
		panic(err)
	}
	if err := qcsp.Write(os.Stdout, p.CSP); err != nil {
		panic(err)
	}
	// Output:
	// p qcsp 2 2 2
	// a 1 0
	// e 2 0
	// 1=0 2=0 0
	// 1=1 2=1 0
}

var accepted = []struct{ text, normal, deviations string }{
	{"c caf\xe9\nP QCSP 90 3 1\nA 90 0\n90=2\u00a07=0 0 c so\n", "p qcsp 90 3 1\ne 7 0\na 90 0\n90=2 7=0 0\n", "4:typography"},
	{"p qcsp 1 2 3\n1=0 1=0 0\n1=0 1=1 0\n0\n", "p qcsp 1 2 2\ne 1 0\n1=0 0\n0\n", "2:repeated-pair 3:tautology"},
	{"p qcsp 1 2 5\n2=1 0\n", "p qcsp 2 2 1\ne 2 0\n2=1 0\n", "1:header-constraints! 2:header-variables!"},
	{"p qcsp 1 2 1\n1=1\n", "p qcsp 1 2 1\ne 1 0\n1=1 0\n", "2:final-zero!"},
	{"p qcsp 0 1 0\n", "p qcsp 0 1 0\n", ""},
}

func TestAcceptedFiles(t *testing.T) {
	for _, c := range accepted {
		p := read.Accept(t, c.text)
		if got, deviations := modeltest.Written(t, qcsp.Write, p.CSP), modeltest.Deviations(p); got != c.normal || deviations != c.deviations {
			t.Errorf("%q: got %q [%s], want %q [%s]", c.text, got, deviations, c.normal, c.deviations)
		}
	}
}

var refused = []struct {
	text  string
	line  int
	cause string
}{
	{"1=0 0\n", 1, "header must come first"},
	{"c nothing\n", 1, "header is missing"},
	{"p qcsp 1 2\n", 1, "expected the header"},
	{"p qcsp 1 0 1\n", 1, "the domain has 0 values"},
	{"p qcsp 1 2000000000 1\n", 1, "from 1 to 65536"},
	{"p qcsp 1 2 1\np qcsp 1 2 1\n", 2, "second header"},
	{"p qcsp 1 2 1\n1=2 0\n", 2, "0 to 1"},
	{"p qcsp 1 2 1\n1 0\n", 2, "VARIABLE=VALUE"},
	{"p qcsp 1 2 1\n1=1", 2, "ends inside"},
	{"p qcsp 1 2 1\na 1\n1=1 0\n", 2, "does not end in 0"},
	{"p qcsp 1 2 1\na -1 0\n", 2, "not a variable"},
	{"p qcsp 1 2 1\na 1 0\ne 1 0\n", 3, "already quantified"},
	{"p qcsp 1 2 1\n1=1 0\na 1 0\n", 3, "after a constraint"},
}

func TestRefusedFiles(t *testing.T) {
	for _, c := range refused {
		read.Refuse(t, c.text, c.line, c.cause)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range accepted {
		f.Add(c.text)
	}
	for _, c := range refused {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p := read.Try(t, text); p != nil {
			written := modeltest.Written(t, qcsp.Write, p.CSP)
			if again := modeltest.Written(t, qcsp.Write, read.Accept(t, written).CSP); again != written {
				t.Errorf("%q reads back as %q", written, again)
			}
		}
	})
}
