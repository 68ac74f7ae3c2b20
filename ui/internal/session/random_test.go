package session

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

func TestRandomKeysAndSizesFitTheWindow(t *testing.T) {
	keys := strings.Fields("s v f i w z y [ ] , . backspace right right right d c enter down tab")
	for _, group := range Keys() {
		for _, binding := range group.Bindings {
			keys = append(keys, slices.Sorted(slices.Values(binding.Names))...)
		}
	}
	everyMethod(t, func(t *testing.T, s *Session) {
		random := rand.New(rand.NewPCG(7, 7))
		for range 400 {
			switch random.IntN(20) {
			case 0:
				s.Resize(60+random.IntN(160), 16+random.IntN(50))
			case 1:
				s.Click(random.IntN(s.width), random.IntN(s.height))
			case 2:
				s.Wheel(random.IntN(s.width), random.IntN(s.height), 1-2*random.IntN(2))
			case 3:
				s.Search([]string{"soup", "1", "nothing"}[random.IntN(3)])
			default:
				s.Press(keys[random.IntN(len(keys))])
			}
			lines := s.Frame().Lines
			if len(lines) != s.height || !strings.Contains(lines[len(lines)-1].String(), "step ") {
				t.Fatalf("%d lines in a window of %d:\n%s", len(lines), s.height, screen(s))
			}
			for _, line := range lines {
				if text := line.String(); line.Width() > s.width || strings.Count(rich.ASCII(text), "?") != strings.Count(text, "?") {
					t.Fatalf("%q is too wide for %d columns, or has no ASCII form", text, s.width)
				}
			}
		}
	})
}
