package cli

import (
	"bufio"
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/qbfscope/qbfscope/samples/gen"
)

// BenchmarkScale runs whole commands on a random formula of 10 MB and one of 100 MB,
// beside DepQBF if it is installed. It reports figures for the larger, and how many
// times those for the smaller they are. Each figure is the least of all iterations.
func BenchmarkScale(b *testing.B) {
	small, _ := generate(b, 300_000)
	large, size := generate(b, 2_660_000)
	for _, contender := range []struct {
		name    string
		until   string // it is stopped once it has printed this
		command []string
	}{
		{"inspect", "", []string{"qbfscope", "inspect", "--json"}},
		{"first-decision", `"event":"decide"`, []string{"qbfscope", "solve", "--solver", "qcdcl", "--trace", "-"}},
		{"depqbf-first-decision", "", []string{"depqbf", "--max-dec=1"}},
	} {
		b.Run(contender.name, func(b *testing.B) {
			if _, err := exec.LookPath(contender.command[0]); err != nil {
				b.Skip(err)
			}
			var onSmall, onLarge cost
			for b.Loop() {
				onSmall.improve(measure(b, contender.until, append(contender.command, small)))
				onLarge.improve(measure(b, contender.until, append(contender.command, large)))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(onLarge.seconds, "s")
			b.ReportMetric(onLarge.cpuSeconds, "cpu-s")
			b.ReportMetric(onLarge.peak/1e6, "peak-MB")
			b.ReportMetric(onLarge.peak/size, "peak/file")
			b.ReportMetric(onLarge.seconds/onSmall.seconds, "time-growth")
			b.ReportMetric(onLarge.cpuSeconds/onSmall.cpuSeconds, "cpu-growth")
			b.ReportMetric(onLarge.peak/onSmall.peak, "memory-growth")
		})
	}
}

// generate writes a (1,3) formula with four clauses for each existential.
func generate(b *testing.B, clauses int) (path string, size float64) {
	path = filepath.Join(b.TempDir(), "random.qdimacs")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	family, err := gen.Find("lk")
	if err != nil {
		b.Fatal(err)
	}
	values := gen.Values{"l": 1, "k": 3, "universals": clauses / 4, "existentials": clauses / 4, "clauses": clauses}
	if err := family.Write(file, values, 1); err != nil {
		b.Fatal(err)
	}
	info, err := file.Stat()
	if err != nil {
		b.Fatal(err)
	}
	b.Logf("%d clauses take %.1f MB", clauses, float64(info.Size())/1e6)
	return path, float64(info.Size())
}

type cost struct{ seconds, cpuSeconds, peak float64 }

func (c *cost) improve(other cost) {
	if *c == (cost{}) {
		*c = other
	}
	*c = cost{min(c.seconds, other.seconds), min(c.cpuSeconds, other.cpuSeconds), min(c.peak, other.peak)}
}

func measure(b *testing.B, until string, arguments []string) cost {
	ctx, stop := context.WithTimeout(b.Context(), 10*time.Minute)
	defer stop()
	command := exec.CommandContext(ctx, arguments[0], arguments[1:]...)
	output, err := command.StdoutPipe()
	if err != nil {
		b.Fatal(err)
	}
	start := time.Now()
	if err := command.Start(); err != nil {
		b.Fatal(err)
	}
	reached := false
	for lines := bufio.NewReader(output); err == nil && !reached; {
		var line []byte
		line, err = lines.ReadBytes('\n')
		reached = until != "" && bytes.Contains(line, []byte(until))
	}
	seconds := time.Since(start).Seconds()
	if reached {
		stop()
	}
	if err := command.Wait(); !reached && (err != nil || until != "") {
		b.Fatalf("%q did not get far enough: %v", arguments, err)
	}
	state := command.ProcessState
	return cost{seconds, (state.UserTime() + state.SystemTime()).Seconds(), 1024 * float64(state.SysUsage().(*syscall.Rusage).Maxrss)}
}
