package qdimacs

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qbfscope/qbfscope/model/internal/scan"
)

// header holds what the p line claims. Nothing is ever allocated on its word.
type header struct {
	line      int   // 0 if there is none
	variables int32 // the highest number that passes without a warning
	clauses   int64
	counted   bool // both counts are there
}

var otherProblems = map[string]string{
	"wcnf": "weighted MaxSAT", "dqbf": "DQBF", "dqcnf": "DQBF", "qrp": "a proof trace", "gcnf": "group CNF",
	"dnf": "disjunctive normal form", "inccnf": "incremental CNF", "edge": "a graph", "col": "a graph",
	"qcsp": "a constraint problem",
}

// readHeader takes what follows the p.
func (r *reader) readHeader(rest []byte) error {
	if r.header.line > 0 {
		return r.Errorf(r.Number, "a second header; the first is in line %d, and a file holds one formula", r.header.line)
	}
	if r.clauses > 0 || len(r.clause) > 0 || len(r.prefix.Blocks) > 0 {
		return r.Errorf(r.Number, "the header must come before the prefix and the clauses")
	}
	words := strings.Fields(string(r.Repair(rest)))
	if len(words) == 0 {
		return r.Errorf(r.Number, "the header is cut short: expected p cnf VARIABLES CLAUSES")
	}
	if kind := strings.ToLower(words[0]); otherProblems[kind] != "" {
		return r.Errorf(r.Number, "p %s announces %s; expected p cnf", kind, otherProblems[kind])
	} else if kind != "cnf" {
		return r.Errorf(r.Number, "unknown problem kind %s: expected p cnf VARIABLES CLAUSES", scan.Quote(words[0]))
	} else if kind != words[0] {
		r.Note(r.Number, "upper-case", "the keyword %s is in upper case", words[0])
	}
	r.header.line = r.Number
	counts := words[1:]
	if comment := slices.IndexFunc(counts, func(word string) bool { return word[0]|0x20 == 'c' }); comment >= 0 {
		r.Note(r.Number, "late-comment", "comments belong before the header")
		counts = counts[:comment]
	}
	return r.readCounts(counts)
}

func (r *reader) readCounts(words []string) error {
	var counts []int64
	for _, word := range words {
		if strings.Trim(word, "0123456789") != "" || len(counts) == 2 {
			return r.Errorf(r.Number, "unexpected %s in the header: expected p cnf VARIABLES CLAUSES", scan.Quote(word))
		}
		count, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			return r.Errorf(r.Number, "%s in the header is not a possible count", scan.Quote(word))
		}
		counts = append(counts, count)
	}
	if len(counts) < 2 {
		r.Warn(r.Number, "header-counts", "the header lacks its counts: expected p cnf VARIABLES CLAUSES")
		return nil
	}
	r.header.variables, r.header.clauses, r.header.counted = int32(min(counts[0], math.MaxInt32)), counts[1], true
	return nil
}

func (r *reader) exceedHeader(number int32) {
	r.Warn(r.Number, "header-variables", "variable %d is above the %d that the header declares", number, r.header.variables)
	r.header.variables = math.MaxInt32
}

// checkHeader compares the header with the whole body.
func (r *reader) checkHeader() error {
	switch h := r.header; {
	case h.line == 0 && r.clauses == 0:
		return r.Errorf(r.Number, "no formula here: there is neither a p cnf header nor a clause")
	case h.line == 0:
		r.Warn(1, "header-missing", "the p cnf header is missing")
	case h.counted && h.clauses > int64(r.clauses):
		r.Warn(h.line, "header-clauses", "the header's clause count is %d, but the file holds only %d; is it cut short?", h.clauses, r.clauses)
	case h.counted && h.clauses < int64(r.clauses):
		r.Warn(h.line, "header-clauses", "the header's clause count is %d, but the file holds %d", h.clauses, r.clauses)
	case r.clauses == 0:
		r.Note(h.line, "no-clauses", "there are no clauses, which makes the formula true")
	}
	return nil
}
