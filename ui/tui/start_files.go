package tui

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/qbfscope/qbfscope/ui/internal/chart"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/source"
	"github.com/qbfscope/qbfscope/ui/tui/internal/widget"
)

// filePicker walks through folders. The filepicker bubble would send the names of
// files to the terminal as they are, escape sequences and all.
type filePicker struct {
	listing
	folder  string
	entries []fileEntry
	shown   []fileEntry // those that pass the filter
	filter  *widget.Field
	err     error
}

type fileEntry struct {
	name   string
	folder bool
}

func newFilePicker(r *root) *filePicker {
	p := &filePicker{listing: listing{root: r}}
	folder, _ := filepath.Abs(".")
	p.enter(folder)
	return p
}

func (p *filePicker) enter(folder string) {
	listed, err := os.ReadDir(folder)
	p.folder, p.err, p.entries, p.filter = folder, err, nil, widget.NewField("")
	for _, entry := range listed {
		if !strings.HasPrefix(entry.Name(), ".") {
			linked := entry.Type()&os.ModeSymlink != 0 && source.File(filepath.Join(folder, entry.Name())).IsFolder()
			p.entries = append(p.entries, fileEntry{entry.Name(), entry.IsDir() || linked})
		}
	}
	slices.SortStableFunc(p.entries, func(a, b fileEntry) int { return cmp.Compare(a.rank(), b.rank()) })
	p.entries = slices.Insert(p.entries, 0, fileEntry{"..", true})
	p.applyFilter()
}

func (e fileEntry) rank() int {
	if e.folder {
		return 0
	}
	return 1
}

func (p *filePicker) applyFilter() {
	wanted := strings.ToLower(p.filter.Text())
	p.cursor.Cursor = 0
	p.shown = slices.DeleteFunc(slices.Clone(p.entries), func(e fileEntry) bool { return !strings.Contains(strings.ToLower(e.name), wanted) })
}

func (*filePicker) title() string { return "Files" }
func (p *filePicker) rows() int   { return len(p.shown) }

func (*filePicker) hints() []string {
	return []string{"type", "filter", "enter", "open", "ctrl+f", "survey this folder"}
}

func (p *filePicker) press(key tea.KeyMsg) (tea.Cmd, bool) {
	switch {
	case key.Type == tea.KeyCtrlF:
		return p.open(request{input: source.File(p.folder)}), true
	case key.Type == tea.KeyBackspace && p.filter.Text() == "":
		p.enter(filepath.Dir(p.folder))
	case key.Type == tea.KeyRunes, key.Type == tea.KeySpace, key.Type == tea.KeyBackspace:
		p.filter.Press(key)
		p.applyFilter()
	default:
		return nil, false
	}
	return nil, true
}

func (p *filePicker) row(i, width int) rich.Line {
	entry := p.shown[i]
	if entry.folder {
		return rich.Existential.Of(entry.name + "/")
	}
	var size rich.Line
	if info, err := os.Stat(filepath.Join(p.folder, entry.name)); err == nil {
		size = rich.Dim.Of(chart.Short(float64(info.Size())) + "B")
	}
	return rich.Spread(rich.Text(entry.name), size, width)
}

func (p *filePicker) choose() tea.Cmd {
	entry := p.shown[p.cursor.Cursor]
	path := filepath.Join(p.folder, entry.name)
	if entry.folder {
		p.enter(path)
		return nil
	}
	return p.open(request{input: source.File(path), options: p.Options})
}

func (p *filePicker) details(width int) []rich.Line {
	lines := []rich.Line{rich.Strong.Of(p.folder), rich.Concat(rich.Dim.Of("filter: "), p.filter.Line(width-8)), nil}
	if p.err != nil {
		return append(lines, rich.Warning.Of("⚠ "+p.err.Error()).Wrap(width)...)
	}
	return append(lines, rich.Dim.Of("QDIMACS, DIMACS, QCIR, typed formulas and saved runs open here; gzip, bzip2, xz and zstd are unpacked.").Wrap(width)...)
}
