package folder

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/qbfscope/qbfscope/model"
)

const longestFilter = 200

func (m *Model) press(key tea.KeyMsg) tea.Cmd {
	if m.typing && m.edit(key) {
		m.rearrange()
		return nil
	}
	return m.obey(key.String())
}

// edit changes the filter, and reports whether the key was one for that.
func (m *Model) edit(key tea.KeyMsg) bool {
	filter := []rune(m.filter)
	switch key.Type {
	case tea.KeyRunes:
		filter = append(filter, key.Runes...)
	case tea.KeySpace:
		filter = append(filter, ' ')
	case tea.KeyBackspace, tea.KeyCtrlH:
		filter = filter[:max(len(filter)-1, 0)]
	case tea.KeyCtrlU:
		filter = nil
	default:
		return false
	}
	m.filter = model.Printable(string(filter[:min(len(filter), longestFilter)]))
	return true
}

func (m *Model) obey(key string) tea.Cmd {
	switch key {
	case "up", "k":
		m.move(-1)
	case "down", "j":
		m.move(1)
	case "pgup":
		m.move(-m.visible())
	case "pgdown", " ":
		m.move(m.visible())
	case "home", "g":
		m.move(-len(m.shown))
	case "end", "G":
		m.move(len(m.shown))
	case "right", "tab", "s":
		m.sort(m.sortColumn() + 1)
	case "left", "shift+tab", "S":
		m.sort(m.sortColumn() - 1)
	case "r":
		m.sort(m.sortColumn())
	case "/", "f":
		m.typing = true
	case "enter":
		if !m.typing {
			return m.open(false)
		}
		m.typing = false
	case "i":
		return m.open(true)
	case "esc":
		if !m.typing && m.filter == "" {
			return m.close()
		}
		m.filter, m.typing = "", false
		m.arrange()
	case "q":
		return m.close()
	}
	return nil
}

func (m *Model) move(by int) {
	m.cursor, m.moved = m.cursor+by, true
	m.settle()
}

// sort sorts by a column, or reverses the order if it does so already.
func (m *Model) sort(column int) {
	table := m.table()
	title := table[(column+len(table))%len(table)].Title
	m.sortBy, m.descending = title, title == m.sortBy && !m.descending
	m.rearrange()
}

func (m *Model) open(inspect bool) tea.Cmd {
	row := m.selected()
	if row == nil {
		return nil
	}
	m.moved = true
	path := m.paths[row]
	return func() tea.Msg { return OpenMsg{path, inspect} }
}

func (m *Model) close() tea.Cmd {
	m.stop()
	return func() tea.Msg { return CloseMsg{} }
}

// point scrolls, sorts by the title under the pointer, selects a row or opens the selected one.
func (m *Model) point(mouse tea.MouseMsg) tea.Cmd {
	const wheelRows = 3
	row := m.top + mouse.Y - linesAbove
	switch {
	case mouse.Button == tea.MouseButtonWheelUp:
		m.top -= wheelRows
		m.move(-wheelRows)
	case mouse.Button == tea.MouseButtonWheelDown:
		m.top += wheelRows
		m.move(wheelRows)
	case mouse.Button != tea.MouseButtonLeft || mouse.Action != tea.MouseActionPress:
	case mouse.Y == linesAbove-1:
		end := 1
		for i, column := range m.table() {
			if end += column.Width + 1; mouse.X < end {
				m.sort(i)
				break
			}
		}
	case row < m.top || row >= min(m.top+m.visible(), len(m.shown)):
	case row == m.cursor && m.moved:
		return m.open(false)
	default:
		m.move(row - m.cursor)
	}
	return nil
}
