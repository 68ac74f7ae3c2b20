package cli

import (
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"qbfscope": func() { os.Exit(Main(os.Args[1:])) }})
}

// TestScripts runs testdata/script. There, "status N COMMAND..." runs a command and
// expects that exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(script *testscript.TestScript, _ bool, args []string) {
				got := 0
				err := script.Exec(args[1], args[2:]...)
				if exit, ok := err.(*exec.ExitError); ok {
					got = exit.ExitCode()
				} else {
					script.Check(err)
				}
				if strconv.Itoa(got) != args[0] {
					script.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
		},
	})
}
