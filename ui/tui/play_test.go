//go:build unix

package tui

import "testing"

func TestPlayNimLoseLearnWhyAndWin(t *testing.T) {
	term := startBinary(t, "", "play")
	term.press("", "seven matches", "Which side do you take?", "10 open")
	term.press("e", "Your turn: is ann1_two")
	term.press("t", "∀ played bob1_two=true", "is ann2_two")
	term.press("h", "both values lose")
	term.press("t", "You lose: c1 is false", "Move 1, ann1_two=true, lost the game")
	term.press("u", "is ann2_two")
	term.press("f", "You lose: c2 is false", "Move 1,")
	term.press("bh", "ann1_two=false keeps your win")
	term.press("f", "bob1_two=false", "is ann2_two")
	term.press("t", "is ann3_two")
	term.resize(60, 16)
	term.press("t", "You win")
	term.press("q")
	term.expectExit(0)
}

func TestPlayASideThatCannotWinThenSwap(t *testing.T) {
	term := startBinary(t, "", "play", "-e", "exists y forall x: x <-> y", "--as", "exists")
	term.press("", "Your turn: is y")
	term.press("t", "✗x ↔ ✓y", "No move of yours was to blame")
	term.press("s", "you are ∀", "∃ played y=true")
	term.press("f", "You win", "the formula is false")
}
