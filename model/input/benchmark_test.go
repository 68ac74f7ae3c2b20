package input_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/model/input"
)

// randomQDIMACS returns about size bytes of ∀∃ clauses, each with one universal and three existentials.
func randomQDIMACS(size int) string {
	random, half := rand.New(rand.NewPCG(1, 1)), size/250
	var body []byte
	for block, letter := range []byte("ae") {
		body = append(body, letter)
		for v := range half {
			body = strconv.AppendInt(append(body, ' '), int64(block*half+v+1), 10)
		}
		body = append(body, " 0\n"...)
	}
	clauses := 0
	for ; len(body) < size; clauses++ {
		for _, offset := range []int{0, half, half, half} {
			literal := (offset + 1 + random.IntN(half)) * (1 - 2*random.IntN(2))
			body = append(strconv.AppendInt(body, int64(literal), 10), ' ')
		}
		body = append(body, "0\n"...)
	}
	return fmt.Sprintf("p cnf %d %d\n%s", 2*half, clauses, body)
}

// BenchmarkRead loads QDIMACS. Its bytes per operation bound the peak memory.
func BenchmarkRead(b *testing.B) {
	for _, megabytes := range []int{10, 100} {
		b.Run(fmt.Sprint(megabytes, "MB"), func(b *testing.B) {
			text := randomQDIMACS(megabytes * 1e6)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				must(input.Read(b.Context(), "random", strings.NewReader(text), input.Options{}))
			}
		})
	}
}
