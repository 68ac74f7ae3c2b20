package session

import (
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/solvers/engine"
)

func TestTabsThatDoNotFitScrollAndStayInReach(t *testing.T) {
	s := open(t, "sample:toy", engine.Options{})
	s.Resize(60, 16)
	tabs := func() string { return strings.TrimRight(s.Frame().Lines[1].String(), " ") }
	expect := func(want string) {
		t.Helper()
		if got := tabs(); got != want {
			t.Fatalf("the tabs are %q, want %q", got, want)
		}
	}
	do(t, s, "1")
	expect(" [1 Biases] 2 Search 3 Learned 4 Graph 5 Formula 6 Inspect >")
	s.Click(len(tabs())-1, 1)
	expect(" < 2 Search 3 Learned 4 Graph 5 Formula 6 Inspect [7 Why] >")
	do(t, s, ">")
	expect(" < 3 Learned 4 Graph 5 Formula 6 Inspect 7 Why [8 Runs]")
}
