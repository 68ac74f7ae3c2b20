// Package qcsp reads and writes quantified constraint problems. The format follows
// QDIMACS, with a forbidden combination of values in place of each clause:
//
//	p qcsp 2 3 2
//	a 1 0
//	e 2 0
//	1=0 2=0 0
//	1=1 2=1 0
//
// The header gives the variables, the size of the domain and the constraints.
// Values start at 0.
package qcsp

import (
	"bytes"
	"io"
	"strconv"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/internal/scan"
)

// MaxDomain is the most values that a variable may have.
const MaxDomain = 1 << 16

const headerForm = "p qcsp VARIABLES DOMAIN CONSTRAINTS"

type reader struct {
	*scan.Lines
	headerLine                  int
	variables, domain, declared int64

	prefix   scan.Prefix
	nogoods  [][]model.Pair // in file numbers, as written
	lines    []int          // in which each ends
	pending  []model.Pair
	pairLine int
}

// Read parses UTF-8 text. A fault in it is a [*model.InputError] under the given name.
func Read(name string, source io.Reader) (*model.Problem, error) {
	r := &reader{Lines: scan.NewLines(name, source)}
	for line, ok := r.Next(); ok; line, ok = r.Next() {
		if comment := bytes.IndexAny(line, "cC"); comment >= 0 && len(bytes.TrimSpace(scan.Plain(line[:comment]))) == 0 {
			continue
		}
		if err := r.readLine(strings.Fields(strings.ToLower(string(r.Repair(line))))); err != nil {
			if bytes.IndexByte(line, 0) >= 0 {
				return nil, r.ZeroBytes(r.Number)
			}
			return nil, err
		}
	}
	if err := r.checkEnd(); err != nil {
		return nil, err
	}
	p := &model.Problem{CSP: r.build(), NoFormula: "this is a constraint problem, whose variables are not Boolean"}
	return r.Finish(p, model.QCSP), nil
}

func (r *reader) readLine(words []string) error {
	for i, word := range words {
		switch {
		case word[0] == 'c':
			return nil
		case word == "p":
			return r.readHeader(words[i+1:])
		case r.headerLine == 0:
			return r.Errorf(r.Number, "the header must come first: %s", headerForm)
		}
		if err := r.readWord(word); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readHeader(words []string) error {
	if r.headerLine > 0 {
		return r.Errorf(r.Number, "a second header; the first is in line %d", r.headerLine)
	}
	if len(words) < 4 || words[0] != "qcsp" || len(words) > 4 && words[4][0] != 'c' {
		return r.Errorf(r.Number, "expected the header %s", headerForm)
	}
	for i, count := range []*int64{&r.variables, &r.domain, &r.declared} {
		value, err := strconv.ParseUint(words[i+1], 10, 63)
		if err != nil {
			return r.Errorf(r.Number, "%s is not a count: expected %s", scan.Quote(words[i+1]), headerForm)
		}
		*count = int64(value)
	}
	if r.domain < 1 || r.domain > MaxDomain {
		return r.Errorf(r.Number, "the domain has %d values; it must have from 1 to %d", r.domain, MaxDomain)
	}
	r.headerLine = r.Number
	return nil
}

func (r *reader) readWord(word string) error {
	variable, value, paired := strings.Cut(word, "=")
	number, numeric := scan.Number(variable)
	if int64(number) > r.variables {
		r.Warn(r.Number, "header-variables", "variable %d is above the %d that the header declares", number, r.variables)
	}
	switch keyword := word == "e" || word == "a"; {
	case keyword && len(r.nogoods)+len(r.pending) > 0:
		return r.Errorf(r.Number, "a quantifier block after a constraint: the whole prefix must come first")
	case word == "e":
		return r.prefix.Begin(r.Lines, model.Exists)
	case word == "a":
		return r.prefix.Begin(r.Lines, model.Forall)
	case r.prefix.Open && paired:
		return r.prefix.Unclosed(r.Lines)
	case r.prefix.Open && (numeric || word == "0"):
		return r.prefix.Add(r.Lines, number)
	case r.prefix.Open:
		return r.Errorf(r.Number, "%s is not a variable: they are numbered from 1 to 2147483647", scan.Quote(word))
	case word == "0":
		r.endNogood()
		return nil
	case !paired || !numeric:
		return r.Errorf(r.Number, "unexpected %s: a constraint lists pairs VARIABLE=VALUE, as in 1=0 2=1 0", scan.Quote(word))
	}
	parsed, err := strconv.ParseUint(value, 10, 31)
	if err != nil || int64(parsed) >= r.domain {
		return r.Errorf(r.Number, "%s gives no value in the domain, which is 0 to %d", scan.Quote(word), r.domain-1)
	}
	r.pending, r.pairLine = append(r.pending, model.Pair{Var: model.Var(number), Value: int32(parsed)}), r.Number
	return nil
}

func (r *reader) endNogood() {
	r.nogoods, r.lines, r.pending = append(r.nogoods, r.pending), append(r.lines, r.Number), nil
}

func (r *reader) checkEnd() error {
	finished := r.Finished || r.pairLine < r.Number
	switch {
	case r.Err() != nil:
		return r.Err()
	case r.headerLine == 0:
		return r.Errorf(r.Number, "the header is missing: %s", headerForm)
	case r.prefix.Open:
		return r.prefix.Unclosed(r.Lines)
	case len(r.pending) > 0 && (!finished || int64(len(r.nogoods))+1 != r.declared):
		return r.Errorf(r.pairLine, "the input ends inside a constraint: it is cut short, or a 0 is missing")
	case len(r.pending) > 0:
		r.Warn(r.pairLine, "final-zero", "the last constraint does not end in 0")
		r.endNogood()
	case int64(len(r.nogoods)) != r.declared:
		r.Warn(r.headerLine, "header-constraints", "the header's constraint count is %d, but the file holds %d", r.declared, len(r.nogoods))
	}
	return nil
}

// build lets a clausal formula over the same variables do the renumbering, and put
// the prefix in order.
func (r *reader) build() *model.CSP {
	var b model.Builder
	for _, block := range r.prefix.Blocks {
		b.Quantify(block.Quantifier, block.Numbers...)
	}
	for _, nogood := range r.nogoods {
		for _, pair := range nogood {
			b.Add(int32(pair.Var))
		}
	}
	f := b.Build()
	csp := &model.CSP{Domain: int(r.domain), Numbers: make([]int32, f.NumVars()+1), Prefix: f.Blocks()}
	for v := range csp.Numbers {
		csp.Numbers[v] = f.Number(model.Var(v))
	}
	mentions := make([]mention, f.NumVars()+1)
	for i := range r.nogoods {
		if nogood, possible := r.normalise(i, f, mentions); possible {
			csp.Nogoods = append(csp.Nogoods, nogood)
		}
	}
	return csp
}

// mention is the last value that a variable had, in a constraint counted from 1.
type mention struct {
	constraint int
	value      int32
}

// normalise renumbers nogood i and drops its repeats.
func (r *reader) normalise(i int, f *model.Formula, mentions []mention) (nogood []model.Pair, possible bool) {
	for _, pair := range r.nogoods[i] {
		l, _ := f.Literal(int32(pair.Var))
		switch earlier := mentions[l.Var()]; {
		case earlier.constraint != i+1:
			mentions[l.Var()] = mention{i + 1, pair.Value}
			nogood = append(nogood, model.Pair{Var: l.Var(), Value: pair.Value})
		case earlier.value == pair.Value:
			r.Note(r.lines[i], "repeated-pair", "constraint %d repeats a pair", i+1)
		default:
			r.Note(r.lines[i], "tautology", "constraint %d gives variable %d two values, so it forbids nothing", i+1, pair.Var)
			return nil, false
		}
	}
	return nogood, true
}
