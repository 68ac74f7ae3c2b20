package limited

import (
	"bytes"
	"os"
	"strconv"
	"syscall"
	"time"
)

const (
	lookEvery   = 20 * time.Millisecond
	censusEvery = 10 // looks; listing every process of the machine is the dear part
)

func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// meter reads the memory of a process group from /proc.
type meter struct {
	others []int // the members besides the leader, at the last census
	looks  int
}

func (m *meter) resident(leader int) int64 {
	if m.looks++; m.looks%censusEvery == 0 {
		m.others = m.others[:0]
		entries, _ := os.ReadDir("/proc")
		for _, entry := range entries {
			if pid, err := strconv.Atoi(entry.Name()); err == nil && pid != leader {
				if group, _ := syscall.Getpgid(pid); group == leader {
					m.others = append(m.others, pid)
				}
			}
		}
	}
	total := residentPages(leader)
	for _, pid := range m.others {
		total += residentPages(pid)
	}
	return total * int64(os.Getpagesize())
}

// residentPages is zero for a process that has ended.
func residentPages(pid int) (pages int64) {
	text, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/statm")
	if fields := bytes.Fields(text); len(fields) > 1 {
		pages, _ = strconv.ParseInt(string(fields[1]), 10, 64)
	}
	return pages
}
