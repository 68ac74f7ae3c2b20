package sat

import "testing"

var ErrFull = errFull

func LimitArena(t *testing.T, words int) {
	before := maxWords
	t.Cleanup(func() { maxWords = before })
	maxWords = words
}
