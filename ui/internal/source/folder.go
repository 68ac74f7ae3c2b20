package source

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var (
	formulaName = regexp.MustCompile(`(?i)\.(qdimacs|dimacs|q?cnf|qbf|qcir|qcsp|(lim)?boole)(\.(gz|bz2|xz|zst))?$`)
	// otherName matches what may quote a formula or be packed, and yet is none.
	otherName     = regexp.MustCompile(`(?i)^readme|\.(md|rst|tex|html?|py|sh|go|log|csv|tsv|jsonl?|qrp|tar|tgz)(\.(gz|bz2|xz|zst))?$`)
	formulaHeader = regexp.MustCompile(`(?im)(^|\r)\W{0,4}(p\s+(cnf|qcsp)\s|#QCIR)`)
	packedMagics  = []string{"\x1f\x8b", "BZh", "\xfd7zXZ", "\x28\xb5\x2f\xfd"}
)

// FilesIn lists the formulas in a folder and below it, sorted. Benchmark folders also
// hold notes and results, so it takes the files that are named like a formula or start
// like one, and passes over what is hidden. What cannot be read, such as a broken link
// or a locked subfolder, is listed, so that loading it reports the fault.
func FilesIn(ctx context.Context, folder string) (paths []string, err error) {
	// The separator makes the walk enter a folder that is itself a link.
	root := filepath.Clean(folder) + string(filepath.Separator)
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if path == root {
			return err
		}
		switch hidden := strings.HasPrefix(entry.Name(), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case err != nil, !hidden && !entry.IsDir() && isFormula(path):
			paths = append(paths, filepath.Clean(path))
		}
		return ctx.Err()
	})
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("%s: no file in this folder is named like a formula, such as NAME.qdimacs, NAME.cnf.gz or NAME.qcir, or starts like one", folder)
	}
	return paths, err
}

func isFormula(path string) bool {
	name := filepath.Base(path)
	switch info, err := os.Stat(path); {
	case err == nil && !info.Mode().IsRegular(): // reading a pipe might never end
		return false
	case formulaName.MatchString(name):
		return true
	}
	return !otherName.MatchString(name) && startsLikeFormula(path)
}

func startsLikeFormula(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 16<<10))
	for _, magic := range packedMagics {
		if bytes.HasPrefix(head, []byte(magic)) {
			return true
		}
	}
	return formulaHeader.Match(bytes.ReplaceAll(head, []byte{0}, nil)) // the zeros of UTF-16
}
