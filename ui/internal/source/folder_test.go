package source

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestFilesInGoesByNameOrContent(t *testing.T) {
	const formula = "c a comment\np cnf 1 1\n1 0\n"
	dir := t.TempDir()
	var want []string
	for _, file := range []struct {
		name, content string
		listed        bool
	}{
		{".git/old.cnf", formula, false},
		{".hidden.cnf", formula, false},
		{"README.txt", formula, false},
		{"all.tar.gz", "\x1f\x8b", false},
		{"bare", formula, true},
		{"broken.QDIMACS.xz", "", true},
		{"deep/circuit.txt", "\ufeff#QCIR-G14\n", true},
		{"notes.txt", "Each file starts with p cnf and two numbers.\n", false},
		{"packed.gz", "\x1f\x8b", true},
		{"wide.txt", "\xff\xfep\x00 \x00c\x00n\x00f\x00 \x00", true},
	} {
		path := filepath.Join(dir, file.name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(file.content), 0o666); err != nil {
			t.Fatal(err)
		}
		if file.listed {
			want = append(want, path)
		}
	}
	if got, err := FilesIn(t.Context(), dir); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	if _, err := FilesIn(t.Context(), t.TempDir()); err == nil {
		t.Error("an empty folder gave no error")
	}
}
