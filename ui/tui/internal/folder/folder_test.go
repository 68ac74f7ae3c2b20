package folder

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// window drives a table as bubbletea would, and keeps what it asks of its parent.
type window struct {
	*testing.T
	Model
	asked tea.Msg
}

func openWindow(t *testing.T, files map[string]string) *window {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	w := &window{T: t, Model: New(t.Context(), dir)}
	w.send(w.Init()())
	return w
}

func (w *window) send(msgs ...tea.Msg) {
	for _, msg := range msgs {
		var command tea.Cmd
		if w.Model, command = w.Update(msg); command != nil {
			w.asked = command()
			w.send(w.asked)
		}
	}
}

func (w *window) write(text string) {
	for _, letter := range text {
		w.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{letter}})
	}
}

func key(key tea.KeyType) tea.Msg { return tea.KeyMsg{Type: key} }
func click(x, y int) tea.Msg      { return tea.MouseMsg{X: x, Y: y, Button: tea.MouseButtonLeft} }

func (w *window) shows(pattern string) {
	w.Helper()
	var screen strings.Builder
	for _, line := range w.Lines() {
		screen.WriteString(line.String() + "\n")
	}
	if !regexp.MustCompile("(?s)" + pattern).MatchString(screen.String()) {
		w.Errorf("%q is not on the screen:\n%s", pattern, &screen)
	}
}

var family = map[string]string{
	"a-10.qdimacs": "p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n",
	"a-2.qdimacs":  "p cnf 4 1\n1 2 3 4 0\n",
	"broken.cnf":   "p cnf 1 1\nnonsense\n",
	"c.qdimacs":    "p cnf 3 7\ne 1 2 3 0\n1 2 3 0\n",
}

func TestSortsFiltersAndOpens(t *testing.T) {
	w := openWindow(t, family)
	w.shows(`4 files · 1 refused\n.*▸a-2\..*a-10.*∀∃.*broken.cnf +✗ line 2: .*c\.qdimacs`)
	w.send(key(tea.KeyRight), key(tea.KeyRight))
	w.shows(`vars▲.*▸a-10.*c\.qdimacs.*a-2.*broken`)
	w.write("r")
	w.shows(`vars▼.*▸a-2.*c\.qdimacs.*a-10.*broken`)
	w.write("/3-cnfq")
	w.shows(`0 of 4 files.*No file matches`)
	w.send(key(tea.KeyBackspace), key(tea.KeyEnter), key(tea.KeyEnter))
	w.shows(`1 of 4 files.*▸c\.qdimacs.*try auto · ⚠ line 1`)
	if want := (OpenMsg{filepath.Join(w.dir, "c.qdimacs"), false}); w.asked != want {
		t.Errorf("asked %v, want %v", w.asked, want)
	}
	if w.write("i"); w.asked != (OpenMsg{filepath.Join(w.dir, "c.qdimacs"), true}) {
		t.Errorf("asked %v", w.asked)
	}
	w.send(key(tea.KeyEsc))
	w.shows(`a-2.*▸c\.qdimacs`)
	if w.write("q"); w.asked != (CloseMsg{}) || w.ctx.Err() == nil {
		t.Errorf("asked %v, and the scan's context is %v", w.asked, w.ctx.Err())
	}
}

func TestMouse(t *testing.T) {
	files := map[string]string{}
	for i := range 40 {
		files[fmt.Sprint("f", i, ".cnf")] = "1 0\n"
	}
	w := openWindow(t, files)
	w.send(tea.MouseMsg{Button: tea.MouseButtonWheelDown}, click(3, 4))
	w.shows(`odd\n f3\..*▸f5\.`)
	if w.send(click(3, 4)); w.asked != (OpenMsg{filepath.Join(w.dir, "f5.cnf"), false}) {
		t.Errorf("asked %v", w.asked)
	}
	w.send(click(2, 1))
	w.shows(`file▼.*▸f39\.`)
}

func TestTheSmallestWindowKeepsWhatMatters(t *testing.T) {
	w := openWindow(t, family)
	w.send(tea.WindowSizeMsg{Width: 60, Height: 16})
	w.write("/qdimacs")
	w.send(key(tea.KeyEnter))
	w.shows(`odd\n.*c\.qdimacs .*⚠1\n.*/qdimacs .* q close\n`)
}

func TestFillsEverySize(t *testing.T) {
	w := openWindow(t, family)
	for width := 0; width < 200; width += 7 {
		for _, height := range []int{0, 1, 5, 24} {
			w.send(tea.WindowSizeMsg{Width: width, Height: height}, key(tea.KeyLeft), key(tea.KeyDown))
			lines := w.Lines()
			for _, line := range lines {
				if line.Width() > width {
					t.Fatalf("%q is wider than %d", line, width)
				}
			}
			if len(lines) != height {
				t.Fatalf("%d lines for a height of %d", len(lines), height)
			}
		}
	}
}

func TestEmptyFolderSaysSo(t *testing.T) { openWindow(t, nil).shows(`✗.*formula`) }
