package bench

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/input"
)

// Instance is a formula to be solved.
type Instance struct {
	Name   string
	Digest string // of its content, so that the results for an older version are not reused

	path  string // the file that holds it, if one does
	write func(io.Writer) error
}

// File returns the instance in a file, compressed or not. It fails only when ctx ends:
// a file that cannot be read is for its runs to report.
func File(ctx context.Context, path string) (Instance, error) {
	instance, _ := Text(path, func(w io.Writer) error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		defer context.AfterFunc(ctx, func() { file.Close() })()
		_, err = io.Copy(w, file)
		return err
	})
	instance.path = path
	return instance, ctx.Err()
}

// Text returns an instance that is in no file. Each call of write must write the same.
func Text(name string, write func(io.Writer) error) (Instance, error) {
	content := sha256.New()
	err := write(content)
	return Instance{Name: strings.ToValidUTF8(name, "\uFFFD"), Digest: shortDigest(content), write: write}, err
}

func shortDigest(h hash.Hash) string { return hex.EncodeToString(h.Sum(nil)[:8]) }

func (i Instance) load(ctx context.Context) (*model.Problem, error) {
	if i.path != "" {
		return input.Open(ctx, i.path, input.Options{})
	}
	var text bytes.Buffer
	if err := i.write(&text); err != nil {
		return nil, err
	}
	return input.Read(ctx, i.Name, &text, input.Options{})
}

// Shard is one of several equal parts of a benchmark. It is a command-line flag.
type Shard struct{ Index, Count int }

// Whole is the shard that holds everything.
var Whole = Shard{1, 1}

// Set reads K/N, where K counts from 1.
func (s *Shard) Set(text string) error {
	before, after, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(before)
	count, countErr := strconv.Atoi(after)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return errors.New("a shard is K/N with K from 1 to N, such as 2/8")
	}
	*s = Shard{index, count}
	return nil
}

func (s *Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// Type names the flag's value in the help.
func (*Shard) Type() string { return "K/N" }

// Holds reports whether the instance at a position, from 0, falls to this shard.
func (s Shard) Holds(position int) bool { return position%s.Count == s.Index-1 }

// Select deals the names out like cards, in sorted order, and returns this shard's hand.
// Neighbours tend to be alike, so each shard gets its share of the hard ones.
func (s Shard) Select(names []string) (selected []string) {
	for i, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if s.Holds(i) {
			selected = append(selected, name)
		}
	}
	return selected
}
