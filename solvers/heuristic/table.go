package heuristic

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/solvers/engine"
)

// Default names the fastest heuristic, which an empty name stands for.
const Default = "vsids"

// Entry describes a heuristic. Flags, help and the picker derive from it.
type Entry struct {
	Name    string
	Summary string // one line
	// New must be quick. Heavy work belongs in a [Preparer].
	New func(*model.Formula, engine.Options) Heuristic
}

// table is the one list of heuristics, in the order that users see them.
var table = []Entry{
	{Default, "the variable most active in recent conflicts and solutions, with its last value", newVSIDS},
	{"moms", "the variable with most occurrences in the shortest open clauses", newMOMS},
	{"order", "the lowest number, false first, as on a blackboard", newOrder},
	{"bph", "by BP bias at the start: existentials with their bias, universals against it", newBPH},
	{"bpdh", "in the order that a BP decimation fixes the variables, with the signs of bph", newBPDH},
	{"sp", "by SP bias under the current assignment; vsids where SP is trivial", newSP},
	{"counts", "by occurrences of the commoner literal at the start, as the first VSIDS does without learning", newCounts},
}

// All lists the heuristics, apart from exec:COMMAND.
func All() []Entry { return slices.Clone(table) }

// Register adds a heuristic from another package. Call it before any run starts.
// It panics if the name is taken.
func Register(entry Entry) {
	if Check(entry.Name) == nil {
		panic("heuristic: the name " + entry.Name + " is taken")
	}
	table = append(table, entry)
}

// Check says what is wrong with the name of a heuristic.
func Check(name string) error {
	_, err := Lookup(name)
	return err
}

// Lookup returns the heuristic of that name, which may be empty or exec:COMMAND.
func Lookup(name string) (Entry, error) {
	if command, outside := strings.CutPrefix(name, "exec:"); outside {
		if strings.TrimSpace(command) == "" {
			return Entry{}, errors.New("exec: needs a command, as in 'exec:python3 heuristic.py'")
		}
		return execEntry(command), nil
	}
	var names []string
	for _, entry := range table {
		if entry.Name == name || name == "" && entry.Name == Default {
			return entry, nil
		}
		names = append(names, entry.Name)
	}
	return Entry{}, fmt.Errorf("no heuristic is called %q; choose from %s or exec:COMMAND", name, strings.Join(names, ", "))
}
