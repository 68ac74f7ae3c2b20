//go:build unix

package tui

import "testing"

func TestEditingTheFormulaKeepsTheLessonOpen(t *testing.T) {
	const ctrlR = "\x12"
	term := startBinary(t, "", "learn", "game")
	term.press("", "1/9 A formula")
	term.press("e", "It reads well")
	term.press(" & !coat", "3 clauses")
	term.press(ctrlR, "1/9 A formula · on your formula", "c3 ¬coat")
	term.press("G", "The formula is false")
	term.press("\r", "2/9 Quantifiers", "2 clauses")
	term.press("q")
	term.expectExit(0)
}
