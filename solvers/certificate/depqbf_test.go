package certificate_test

import (
	"context"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/qbfscope/qbfscope/solvers/internal/qbftest"
)

func TestAcceptsTheTracesOfDepQBF(t *testing.T) {
	if _, err := exec.LookPath("depqbf"); err != nil {
		t.Skip("depqbf is not installed")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	for seed := range uint64(300) {
		f := qbftest.Random(seed, 14)
		command := exec.CommandContext(ctx, "depqbf", "--trace", "--dep-man=simple", "--traditional-qcdcl", "--no-qbce-dynamic")
		command.Stdin = strings.NewReader(qbftest.Text(f))
		trace, err := command.Output()
		if status := command.ProcessState.ExitCode(); seed == 0 && status != 10 && status != 20 {
			t.Skipf("this depqbf does not trace with the flags of version 5.01: %v", err)
		}
		checkBoth(t, f, string(trace), qbftest.Evaluate(f))
	}
}
