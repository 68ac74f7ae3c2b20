// Package source resolves what a user gives as INPUT.
package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/model/input"
	"github.com/qbfscope/qbfscope/samples"
)

// keepLimit is the size up to which [Source.Keep] holds a file in memory.
const keepLimit = 16 << 20

// generatedLimit is the size of the largest formula that is generated into memory.
const generatedLimit = 256 << 20

// Source is a place to load a problem from. The zero value is no source.
type Source struct {
	Name  string // as messages give it
	Path  string // of a file or folder, if it is one
	Typed bool   // the content is a typed formula, whatever it looks like

	content  []byte // nil until it is held in memory
	generate func(io.Writer) error
	stream   io.Reader   // standard input
	stamp    os.FileInfo // of a kept file that is too large to hold
	err      error       // why there is nothing to load
}

// Argument returns the source for a path, - or sample:NAME.
func Argument(argument string) Source {
	switch {
	case strings.HasPrefix(argument, samples.Prefix):
		sample, err := samples.Find(argument)
		return Source{Name: argument, content: []byte(sample.Text), err: err}
	case argument == "-":
		return Source{Name: "stdin", stream: os.Stdin}
	}
	return File(argument)
}

// File returns the source for a path, whatever it is called.
func File(path string) Source { return Source{Name: path, Path: path} }

// Memory returns the source for the content of a file.
func Memory(name string, content []byte) Source {
	return Source{Name: name, content: append([]byte{}, content...)}
}

// Typed returns the source for a formula given with -e.
func Typed(formula string) Source {
	s := Memory("-e", []byte(formula))
	s.Typed = true
	return s
}

// IsZero reports whether s is no source.
func (s Source) IsZero() bool { return s.Name == "" && s.content == nil }

// IsFolder reports whether s names a folder.
func (s Source) IsFolder() bool {
	info, err := os.Stat(s.Path)
	return err == nil && info.IsDir()
}

// IsRegularFile reports whether s names a file that can be read more than once.
func (s Source) IsRegularFile() bool {
	info, err := os.Stat(s.Path)
	return err == nil && info.Mode().IsRegular()
}

// Load reads the problem. It returns as soon as ctx ends, even from a silent pipe.
// Progress, if not nil, is called from another goroutine.
func (s Source) Load(ctx context.Context, progress func(done, total int64)) (*model.Problem, error) {
	options := input.Options{Progress: progress}
	switch {
	case s.err != nil:
		return nil, s.err
	case s.Typed:
		return input.Typed(s.Name, string(s.content))
	case s.content != nil:
		return input.Read(ctx, s.Name, bytes.NewReader(s.content), options)
	case s.stream != nil:
		return input.Read(ctx, s.Name, s.stream, options)
	case s.generate != nil:
		return s.Keep().Load(ctx, progress)
	}
	return input.Open(ctx, s.Path, options)
}

// Keep returns a source whose [Source.Content] stays what it is now. It may block
// on a pipe. A file that cannot be read is left for Load to report.
func (s Source) Keep() Source {
	if s.content != nil {
		return s
	}
	if s.generate != nil {
		buffer := limitedBuffer{[]byte{}}
		s.err = s.generate(&buffer)
		s.content = buffer.text
		return s
	}
	if s.stream == nil {
		file, err := os.Open(s.Path)
		if err != nil {
			return s
		}
		defer file.Close()
		if s.stamp, err = file.Stat(); err != nil || s.stamp.IsDir() || s.stamp.Size() > keepLimit {
			return s
		}
		if s.stamp.Mode()&os.ModeDevice != 0 {
			return s
		}
		s.stream = file
	}
	content, err := io.ReadAll(io.LimitReader(s.stream, input.MaxBytes+1))
	if s.content, s.stream = content, nil; err != nil {
		s.err = fmt.Errorf("%s: %w", s.Name, err)
	}
	return s
}

// Held returns the bytes of a source that is held in memory, or nil.
func (s Source) Held() []byte { return s.content }

// Content returns the bytes of a kept source as they are stored, compressed or not.
func (s Source) Content() ([]byte, error) {
	if s.content != nil {
		return s.content, nil
	}
	now, err := os.Stat(s.Path)
	if err != nil {
		return nil, err
	}
	if s.stamp == nil || !now.Mode().IsRegular() || now.Size() != s.stamp.Size() || !now.ModTime().Equal(s.stamp.ModTime()) {
		return nil, fmt.Errorf("%s has changed since it was opened", s.Name)
	}
	return os.ReadFile(s.Path)
}

// Head returns the first bytes of a kept source, if it has any.
func (s Source) Head() []byte {
	head := make([]byte, 256)
	if s.content != nil || s.stamp == nil || !s.stamp.Mode().IsRegular() {
		return head[:copy(head, s.content)]
	}
	file, err := os.Open(s.Path)
	if err != nil {
		return nil
	}
	defer file.Close()
	n, _ := io.ReadFull(file, head)
	return head[:n]
}

// Generated returns the source for text that a function writes when it is kept.
func Generated(name string, write func(io.Writer) error) Source {
	return Source{Name: name, generate: write}
}

// limitedBuffer refuses to grow past generatedLimit.
type limitedBuffer struct{ text []byte }

func (b *limitedBuffer) Write(more []byte) (int, error) {
	if len(b.text)+len(more) > generatedLimit {
		return 0, errors.New("it is too large to generate here; write it to a file with 'qbfscope gen'")
	}
	b.text = append(b.text, more...)
	return len(more), nil
}
