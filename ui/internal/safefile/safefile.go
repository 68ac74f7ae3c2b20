// Package safefile writes a file whole or not at all.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Exists reports whether writing to path would replace a file.
func Exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Write puts what write produces at path. If anything fails, write included, what
// was at path stays as it was. A device or pipe is written directly.
func Write(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o644)
	if info, err := os.Stat(path); err == nil {
		if mode = info.Mode(); !mode.IsRegular() {
			stream, err := os.OpenFile(path, os.O_WRONLY, 0)
			if err != nil {
				return describe(path, err)
			}
			return errors.Join(fill(stream, write), stream.Close())
		}
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), ".qbfscope-*")
	if err != nil {
		return describe(path, err)
	}
	defer os.Remove(temporary.Name())
	if err := fill(temporary, write); err != nil {
		temporary.Close()
		return err
	}
	if err := errors.Join(temporary.Chmod(mode), temporary.Sync(), temporary.Close()); err != nil {
		return describe(path, err)
	}
	return describe(path, os.Rename(temporary.Name(), path))
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// describe names the file that the user asked for, not the temporary one.
func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
		err = failure.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
