package qbftest

import (
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/model"
)

// DepQBF returns DepQBF's value for f, which is unknown if it needs too many decisions
// or too much memory. It skips the test if DepQBF is not installed.
func DepQBF(t testing.TB, f *model.Formula) model.Truth {
	t.Helper()
	if _, err := exec.LookPath("depqbf"); err != nil {
		t.Skip("depqbf is not installed")
	}
	command := exec.CommandContext(t.Context(), "depqbf", "--max-dec=100000", "--max-space=500")
	command.Stdin = strings.NewReader(Text(f))
	var exit *exec.ExitError
	err := command.Run()
	if errors.As(err, &exit) && (exit.ExitCode() == 10 || exit.ExitCode() == 20) {
		return model.TruthOf(exit.ExitCode() == 10)
	}
	if err != nil {
		t.Fatalf("depqbf: %v\n%s", err, Text(f))
	}
	return model.Unknown
}
