//go:build unix

package program

import (
	"os/exec"
	"syscall"
)

func shell(commandLine string) *exec.Cmd { return exec.Command("/bin/sh", "-c", commandLine) }

// startFamily starts a command in a process group of its own, which kill ends.
//
// The group's leader is a guard that waits for its input to close and then kills
// the group. That also happens if this process dies without a chance to tidy up,
// and while the guard lives the group's number cannot pass to a stranger.
func startFamily(command *exec.Cmd) (kill func(), err error) {
	guard := shell("read line; kill -s KILL 0")
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if _, err := guard.StdinPipe(); err != nil {
		return nil, err
	}
	if err := guard.Start(); err != nil {
		return nil, err
	}
	killGroup := func() {
		_ = syscall.Kill(-guard.Process.Pid, syscall.SIGKILL) // Fails only if all are gone.
		_ = guard.Wait()
	}
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: guard.Process.Pid}
	if err := command.Start(); err != nil {
		killGroup()
		return nil, err
	}
	return func() {
		killGroup()
		_ = command.Process.Kill() // In case it has left the group.
	}, nil
}
