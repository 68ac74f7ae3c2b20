package cli

import (
	"slices"
	"strings"
	"testing"
)

func TestImportsPointOneWay(t *testing.T) {
	allowed := map[string][]string{"model": {"model"}, "solvers": {"model", "solvers"}, "samples": {"model", "samples"}, "ui": {"model", "solvers", "samples", "ui"}}
	for path, imports := range goList(t, `{{join .Imports " "}}`) {
		local, own := strings.CutPrefix(path, module)
		if !own {
			continue
		}
		top, _, _ := strings.Cut(local, "/")
		for imported := range strings.FieldsSeq(imports) {
			target, inside := strings.CutPrefix(imported, module)
			if target, _, _ = strings.Cut(target, "/"); inside && !slices.Contains(allowed[top], target) ||
				strings.Contains(imported, "charmbracelet") && top != "ui" ||
				strings.Contains(imported, "charmbracelet/bubble") && !strings.HasPrefix(local, "ui/tui") {
				t.Errorf("%s imports %s", local, imported)
			}
		}
	}
}
