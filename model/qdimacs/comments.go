package qdimacs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/internal/scan"
)

// comments gathers variable names, for which there are several conventions and no standard.
type comments struct {
	declared []name // by a keyword, so certainly names
	guessed  []name // "c 7 name"
	bits     []name // "c name 7 8 FALSE", which counts only after the last clause
	bitsAt   int    // the number of clauses before those
	gates    []int32
}

type name struct {
	number int32
	text   string
}

// countWords follow a number in a comment that is a statistic, not a name.
var countWords = []string{"variables", "vars", "clauses", "literals", "blocks", "gates"}

// read takes a whole comment line that so many clauses precede.
func (c *comments) read(line []byte, clauses int) {
	marker, text := cutWord(string(scan.Decode(line)))
	if len(marker) != 1 {
		return
	}
	first, rest := cutWord(text)
	if number, ok := scan.Number(strings.TrimSuffix(first, "$")); ok {
		if looksLikeName(rest) {
			c.guessed = append(c.guessed, name{number, rest})
		}
		return
	}
	switch strings.ToLower(first) {
	case "varname":
		word, text := cutWord(rest)
		if first != "varname" {
			text = strings.TrimSpace(strings.TrimPrefix(text, ":"))
		}
		if number, ok := scan.Number(strings.TrimSuffix(word, ":")); ok && text != "" {
			c.declared = append(c.declared, name{number, text})
		}
	case "gatevars":
		for word := range strings.FieldsSeq(rest) {
			if number, ok := scan.Number(word); ok {
				c.gates = append(c.gates, number)
			}
		}
	default:
		c.readBits(first, strings.Fields(rest), clauses)
	}
}

func looksLikeName(text string) bool {
	if strings.HasPrefix(text, "(") {
		return strings.HasSuffix(text, ")")
	}
	return !strings.Contains(text, " ") && strings.Trim(text, "-0123456789\t") != "" &&
		!slices.Contains(countWords, strings.ToLower(strings.TrimRight(text, ".,")))
}

// readBits takes CBMC's form, which its scoped names or constant bits give away.
func (c *comments) readBits(symbol string, entries []string, clauses int) {
	var found []name
	certain := strings.Contains(symbol, "::") || strings.Contains(symbol, "#")
	for bit, entry := range entries {
		number, ok := scan.Number(strings.TrimPrefix(entry, "-"))
		switch {
		case entry == "TRUE", entry == "FALSE":
			certain = true
		case !ok:
			return
		case entry[0] == '-':
		case len(entries) == 1:
			found = append(found, name{number, symbol})
		default:
			found = append(found, name{number, fmt.Sprintf("%.200s[%d]", symbol, bit)})
		}
	}
	if c.bitsAt != clauses {
		c.bits, c.bitsAt = nil, clauses
	}
	if certain {
		c.bits = append(c.bits, found...)
	}
}

// apply lets the more certain convention win, and within one the first comment.
func (c *comments) apply(b *model.Builder, clauses int) {
	if c.bitsAt != clauses {
		c.bits = nil
	}
	for _, n := range slices.Backward(slices.Concat(c.declared, c.guessed, c.bits)) {
		b.SetName(n.number, n.text)
	}
	for _, number := range c.gates {
		b.MarkGate(number)
	}
}

func cutWord(text string) (word, rest string) {
	if end := strings.IndexAny(text, " \t\u00A0"); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}
