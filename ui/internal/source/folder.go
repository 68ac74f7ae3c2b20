package source

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var formulaName = regexp.MustCompile(`(?i)\.(qdimacs|dimacs|q?cnf|qcir|qcsp|(lim)?boole)(\.(gz|bz2|xz|zst))?$`)

// FilesIn lists the formulas in a folder and below it, sorted. It goes by their names,
// since benchmark folders also hold notes and results, and passes over what is hidden.
func FilesIn(ctx context.Context, folder string) (paths []string, err error) {
	// The separator makes the walk enter a folder that is itself a link.
	root := filepath.Clean(folder) + string(filepath.Separator)
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		switch hidden := path != root && strings.HasPrefix(entry.Name(), "."); {
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && formulaName.MatchString(entry.Name()):
			// A broken link is listed, so that reading it reports the fault.
			if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
				paths = append(paths, filepath.Clean(path))
			}
		}
		return ctx.Err()
	})
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("%s: no file in this folder is named like a formula, such as NAME.qdimacs, NAME.cnf.gz or NAME.qcir", folder)
	}
	return paths, err
}
