package paint

import (
	"github.com/charmbracelet/lipgloss"

	"github.com/qbfscope/qbfscope/ui/internal/rich"
)

// palette gives each role a colour for light and for dark backgrounds. Roles that
// are not here use the terminal's own foreground.
var palette = map[rich.Role]lipgloss.AdaptiveColor{
	rich.Dim:         {Light: "#626262", Dark: "#9e9e9e"},
	rich.Border:      {Light: "#a8a8a8", Dark: "#585858"},
	rich.Universal:   {Light: "#8700af", Dark: "#d787ff"},
	rich.Existential: {Light: "#005faf", Dark: "#5fafff"},
	rich.True:        {Light: "#00875f", Dark: "#5fd7af"},
	rich.False:       {Light: "#d70000", Dark: "#ff875f"},
	rich.Accent:      {Light: "#af5f00", Dark: "#ffd75f"},
	rich.Warning:     {Light: "#875f00", Dark: "#d7af5f"},
}

var selection = lipgloss.AdaptiveColor{Light: "#dadada", Dark: "#3a3a3a"}

// Ink returns the colour of a role on white paper.
func Ink(role rich.Role) string {
	if colour, ok := palette[role&^rich.Selected]; ok {
		return colour.Light
	}
	return "#1c1c1c"
}

// Style returns the look of a role. High contrast has no grey, and bold colours.
func Style(renderer *lipgloss.Renderer, role rich.Role, contrast bool) lipgloss.Style {
	style := renderer.NewStyle()
	if role&rich.Selected != 0 {
		role &^= rich.Selected
		if contrast {
			return style.Reverse(true).Bold(true)
		}
		style = style.Background(selection)
	}
	if contrast && (role == rich.Dim || role == rich.Border) {
		return style
	}
	if colour, ok := palette[role]; ok {
		style = style.Foreground(colour).Bold(contrast)
	}
	if role == rich.Strong || role == rich.Accent {
		style = style.Bold(true)
	}
	return style
}
