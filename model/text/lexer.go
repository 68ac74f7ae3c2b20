package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/qbfscope/qbfscope/model/internal/scan"
)

type kind uint8

const (
	end kind = iota
	unknown
	name
	not
	and
	or
	implies
	impliedBy
	iff
	xor
	top
	bottom
	open
	closing
	comma
	colon
	forall
	exists
	limbooleForall
	limbooleExists
)

var symbols = map[string]kind{
	"!": not, "~": not, "-": not, "¬": not, "∼": not,
	"&": and, "&&": and, "∧": and,
	"|": or, "||": or, "/": or, "∨": or,
	"->": implies, "-->": implies, "=>": implies, "→": implies, "⇒": implies, "⟶": implies, "⟹": implies,
	"<-": impliedBy, "←": impliedBy, "⇐": impliedBy,
	"<->": iff, "<=>": iff, "↔": iff, "⇔": iff, "⟷": iff, "⟺": iff, "≡": iff,
	"^": xor, "⊕": xor, "⊻": xor,
	"⊤": top, "⊥": bottom, "(": open, ")": closing, ",": comma, ":": colon,
	"∀": forall, "∃": exists, "#": limbooleForall, "?": limbooleExists,
}

// longestSymbol is in bytes.
const longestSymbol = 3

type token struct {
	kind   kind
	text   string
	line   int
	source string // the whole line
	offset int
}

// lexer holds the current token and the one after it.
type lexer struct {
	*scan.Lines
	token, ahead token
}

func (l *lexer) advance() {
	l.token = l.ahead
	t := &l.ahead
	t.offset += len(t.text)
	for at := *t; ; {
		rest := strings.TrimLeft(at.source[at.offset:], " \t")
		if rest != "" {
			t.line, t.source, t.offset = at.line, at.source, len(at.source)-len(rest)
			t.kind, t.text = cutToken(rest)
			return
		}
		raw, ok := l.Next()
		if !ok {
			t.kind, t.text = end, "" // just after the last token, which is where something is missing
			return
		}
		code, _, _ := strings.Cut(string(raw), "%")
		at = token{line: l.Number, source: string(l.Repair(raw[:len(code)]))}
	}
}

func isNameRune(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_.[]$@-", r)
	}
	return unicode.In(r, unicode.L, unicode.N, unicode.M)
}

// cutToken returns the token that a text starts with.
func cutToken(text string) (kind, string) {
	if text[0] != '-' {
		word := text[:len(text)-len(strings.TrimLeftFunc(text, isNameRune))]
		if word = strings.TrimRight(word, "-"); word != "" {
			return name, word
		}
	}
	for length := min(longestSymbol, len(text)); length > 0; length-- {
		if k, known := symbols[text[:length]]; known {
			return k, text[:length]
		}
	}
	_, length := utf8.DecodeRuneInString(text)
	return unknown, text[:length]
}

func keyword(word string) kind {
	switch {
	case strings.EqualFold(word, "forall"):
		return forall
	case strings.EqualFold(word, "exists"):
		return exists
	}
	return name
}

// kind reads forall and exists as quantifiers only before a name, since Limboole
// has no reserved words.
func (l *lexer) kind() kind {
	if l.token.kind == name && l.ahead.kind == name {
		return keyword(l.token.text)
	}
	return l.token.kind
}

func (l *lexer) errorAt(t token, format string, args ...any) error {
	return l.SyntaxErrorf(t.line, t.source, t.offset, format, args...)
}

// hints are for what people write in place of an operator.
var hints = map[string]string{
	"and": "write &", "*": "write &", "or": "write |", "v": "write |", "+": "write |", "xor": "write ^",
	"implies": "write ->", "iff": "write <->", "=": "write <->", "'": "write ! before a name to negate it",
	`\`: "LaTeX is not read; write forall, exists, &, | and !",
	"#": "# and ? belong at the very start; write forall x: or exists x:, and % for a comment",
	"?": "# and ? belong at the very start; write forall x: or exists x:",
}

func (l *lexer) expected(what string) error {
	if l.token.kind == end {
		return l.errorAt(l.token, "the formula ends too soon: expected %s", what)
	}
	message := "expected " + what + ", not " + scan.Quote(l.token.text)
	if hint := hints[strings.ToLower(l.token.text)]; hint != "" {
		message += "; " + hint
	}
	return l.errorAt(l.token, "%s", message)
}
