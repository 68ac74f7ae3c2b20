package session

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/qbfscope/qbfscope/samples"
	"github.com/qbfscope/qbfscope/solvers"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/ui/internal/lesson"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/source"
)

func open(t *testing.T, argument string, options engine.Options) *Session {
	t.Helper()
	options.Seed = 1
	s, err := Open(t.Context(), source.Argument(argument), options, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func screen(s *Session) string {
	var text strings.Builder
	for _, line := range s.Frame().Lines {
		text.WriteString(line.String() + "\n")
	}
	return text.String()
}

// do runs commands, which start with a colon, and presses keys.
func do(t *testing.T, s *Session, inputs ...string) {
	t.Helper()
	for _, input := range inputs {
		if input[0] != ':' {
			s.Press(input)
		} else if err := s.Run(input); err != nil {
			t.Fatalf("%s: %v", input, err)
		}
	}
}

func expectOnScreen(t *testing.T, s *Session, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(strings.Join(strings.Fields(screen(s)), " "), text) {
			t.Fatalf("%q is not on the screen:\n%s", text, screen(s))
		}
	}
}

// everyMethod visits a session for each method, on the first of some samples that it accepts.
func everyMethod(t *testing.T, visit func(*testing.T, *Session)) {
	for _, method := range solvers.Methods() {
		t.Run(method.Name, func(t *testing.T) {
			for _, name := range []string{"toy", "umbrella"} {
				if problem, _ := samples.Load(name); solvers.Accepts(method, problem) == nil {
					visit(t, open(t, samples.Prefix+name, engine.Options{Solver: method.Name}))
					return
				}
			}
			t.Fatal("it accepts none of the samples")
		})
	}
}

func TestSteppingBackShowsTheScreenThatWasThere(t *testing.T) {
	everyMethod(t, func(t *testing.T, s *Session) {
		for _, tab := range []string{"0", "1", "2", "3", "4"} {
			do(t, s, "g", tab)
			if s.shown().Name == "Runs" {
				continue // its timeline remembers how far the user has been
			}
			screens := []string{screen(s)}
			for !s.Current.Ended() && len(screens) < 60 {
				do(t, s, "right")
				screens = append(screens, screen(s))
			}
			for step := len(screens) - 2; step >= 0; step-- {
				if do(t, s, "left"); screen(s) != screens[step] {
					t.Fatalf("step %d was\n%s\nand is now\n%s", step, screens[step], screen(s))
				}
			}
		}
	})
}

func TestEveryStepHasASentence(t *testing.T) {
	everyMethod(t, func(t *testing.T, s *Session) {
		for ; s.Current.Now().Step < 500; do(t, s, "right") {
			sentence := s.Sentence().String()
			if !strings.HasSuffix(sentence, ".") || strings.Contains(sentence, "{}") || len(s.Sentence().Wrap(78)) > noticeHeight {
				t.Fatalf("step %d, a %v, reads %q", s.Current.Now().Step, s.Current.Now().Event.Kind, sentence)
			}
			if s.Current.Ended() {
				return
			}
		}
	})
}

func TestRandomKeysAndSizesFitTheWindow(t *testing.T) {
	keys := strings.Fields("s v f i w z y [ ] , . backspace right right right d c enter down tab")
	for _, group := range Keys() {
		for _, binding := range group.Bindings {
			keys = append(keys, slices.Sorted(slices.Values(binding.Names))...)
		}
	}
	everyMethod(t, func(t *testing.T, s *Session) {
		random := rand.New(rand.NewPCG(7, 7))
		for range 400 {
			switch random.IntN(20) {
			case 0:
				s.Resize(60+random.IntN(160), 16+random.IntN(50))
			case 1:
				s.Click(random.IntN(s.width), random.IntN(s.height))
			case 2:
				s.Wheel(random.IntN(s.width), random.IntN(s.height), 1-2*random.IntN(2))
			case 3:
				s.Search([]string{"soup", "1", "nothing"}[random.IntN(3)])
			default:
				s.Press(keys[random.IntN(len(keys))])
			}
			lines := s.Frame().Lines
			if len(lines) != s.height || !strings.Contains(lines[len(lines)-1].String(), "step ") {
				t.Fatalf("%d lines in a window of %d:\n%s", len(lines), s.height, screen(s))
			}
			for _, line := range lines {
				if text := line.String(); line.Width() > s.width || strings.Count(rich.ASCII(text), "?") != strings.Count(text, "?") {
					t.Fatalf("%q is too wide for %d columns, or has no ASCII form", text, s.width)
				}
			}
		}
	})
}

func TestLookingNeverChangesTheRun(t *testing.T) {
	plain, watched := open(t, "sample:toy", engine.Options{}), open(t, "sample:toy", engine.Options{})
	do(t, plain, "G")
	do(t, watched, ":view why", "v", "d")
	expectOnScreen(t, watched, "Each heuristic would pick", "moms", "at the root", "exact here", "mean error")
	for !watched.Current.Ended() {
		do(t, watched, "right", "v")
		screen(watched)
	}
	if a, b := plain.Current.Now(), watched.Current.Now(); a.Digest != b.Digest || a.Engine.Stats() != b.Engine.Stats() {
		t.Fatal("the runs differ")
	}
}

func TestBreakpointsStopInBothDirections(t *testing.T) {
	s := open(t, "sample:toy", engine.Options{})
	do(t, s, ":break conflict", ":break learn cube", "G")
	expectOnScreen(t, s, "Breakpoint 1: conflict", "Conflict in")
	conflict := s.Current.Now().Step
	do(t, s, ":continue")
	expectOnScreen(t, s, "Breakpoint 2", "Learn the cube")
	if do(t, s, "R"); s.Current.Now().Step != conflict {
		t.Fatalf("went back to step %d, want %d", s.Current.Now().Step, conflict)
	}
	do(t, s, ":disable 2", ":delete 1", ":breakpoints")
	expectOnScreen(t, s, "2 learn cube (disabled)")
	do(t, s, "G")
	expectOnScreen(t, s, "TRUE")
}

func TestDecideForksOrRefusesWithTheReason(t *testing.T) {
	s := open(t, "sample:toy", engine.Options{})
	if err := s.Run("decide soup"); err == nil || !strings.Contains(err.Error(), "cannot decide soup") || len(s.Forks) != 1 {
		t.Fatalf("got %v and %d runs", err, len(s.Forks))
	}
	do(t, s, ":decide -ann")
	expectOnScreen(t, s, "decides ¬ann", "run 2/2")
	do(t, s, "right", ":instead cy")
	expectOnScreen(t, s, "decides cy", "run 3/3")
	do(t, s, ":heuristic order", ":set restart-interval 7", ":forks")
	expectOnScreen(t, s, "order", "interval 7", "true")
	do(t, s, ":fork 1")
	expectOnScreen(t, s, "step 0", "bph · seed 1 · run 1/5")
}

func TestASavedRunReopensAtTheSameStep(t *testing.T) {
	path := filepath.Join(t.TempDir(), "toy.json")
	s := open(t, "sample:toy", engine.Options{})
	do(t, s, ":break unit c4", ":break restart", ":disable 2", ":decide -bob", "c", ":save "+path, "0")
	reopened := open(t, path, engine.Options{Solver: "dpll"})
	if do(t, reopened, "0"); screen(reopened) != screen(s) {
		t.Fatalf("saved\n%s\nreopened\n%s", screen(s), screen(reopened))
	}
	do(t, reopened, ":breakpoints")
	expectOnScreen(t, reopened, "1 unit c4", "2 restart (disabled)")

	before, _ := os.ReadFile(path)
	do(t, s, "right", ":save "+path)
	expectOnScreen(t, s, "Overwrite it?")
	do(t, s, "n")
	if after, _ := os.ReadFile(path); string(after) != string(before) {
		t.Fatal("the file was overwritten without a yes")
	}
}

func TestADivergingReplayIsNotShownAsTheSavedRun(t *testing.T) {
	path := filepath.Join(t.TempDir(), "toy.json")
	do(t, open(t, "sample:toy", engine.Options{}), ":break conflict", "c", ":save "+path)
	text, _ := os.ReadFile(path)
	if err := os.WriteFile(path, []byte(strings.Replace(string(text), `"bph"`, `"order"`, 1)), 0o644); err != nil {
		t.Fatal(err)
	}
	s := open(t, path, engine.Options{})
	expectOnScreen(t, s, "This is not the saved run", "step 0", "qcdcl · order")
	do(t, s, "G")
	expectOnScreen(t, s, "Breakpoint 1: conflict")
}

func TestOpeningASavedRunStartsNoProgram(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("python3 is not installed")
	}
	folder := t.TempDir()
	marker, script, path := filepath.Join(folder, "started"), filepath.Join(folder, "first.py"), filepath.Join(folder, "run.json")
	program := "import json, sys\nopen(sys.argv[1], 'w').close()\nfor line in sys.stdin:\n" +
		"    message = json.loads(line)\n    if message['type'] == 'decide':\n" +
		"        print(json.dumps({'literal': message['eligible'][0]}), flush=True)\n"
	if err := os.WriteFile(script, []byte(program), 0o644); err != nil {
		t.Fatal(err)
	}
	s := open(t, "sample:toy", engine.Options{Heuristic: "exec:python3 " + script + " " + marker})
	do(t, s, "d", "d", ":save "+path)
	expectOnScreen(t, s, "as your program chose")
	if err := os.Remove(marker); err != nil {
		t.Fatal(err)
	}
	reopened := open(t, path, engine.Options{})
	expectOnScreen(t, reopened, "as your program chose", ":trust")
	do(t, reopened, ":forks", "G")
	expectOnScreen(t, reopened, "UNKNOWN")
	if _, err := os.Stat(marker); err == nil {
		t.Fatal("the saved command was run")
	}
	reopened.Resize(300, 24)
	do(t, reopened, ":trust", "y", "G")
	expectOnScreen(t, reopened, "TRUE")
}

// Each format version that was ever released has a fixture here, which is never rewritten.
func TestSavedRunsOfEveryVersionOpen(t *testing.T) {
	s := open(t, "testdata/saved-v1.json", engine.Options{})
	if s.Problem.Formula.NumClauses() != 9 || len(s.Forks) != 2 || len(s.Breakpoints) != 2 || !s.Breakpoints[1].Disabled || s.Current.Plan.Heuristic() != "order" {
		t.Fatalf("something was lost:\n%s", screen(s))
	}
	expectOnScreen(t, s, "Reopened at step")
}

func TestDamagedSavedRunsAreRefusedClearly(t *testing.T) {
	whole, _ := os.ReadFile("testdata/saved-v1.json")
	for want, text := range map[string]string{
		"run.json:1: this saved run is damaged": string(whole[:len(whole)/2]),
		"upgrade":                               strings.Replace(string(whole), `"version":1`, `"version":99`, 1),
		"no solver is called":                   strings.Replace(string(whole), `"dpll"`, `"magic"`, 1),
	} {
		if _, err := Open(t.Context(), source.Memory("run.json", []byte(text)), engine.Options{}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCompletion(t *testing.T) {
	problem, _ := samples.Load("toy")
	for line, want := range map[string]string{
		"dec": "decide", "decide -so": "decide -soup", "break backjump": "break backjump", "solver dpll bpd": "solver dpll bpdh",
		"set textbook of": "set textbook off", "save testdata/saved-v": "save testdata/saved-v1.json",
	} {
		if got := Complete(problem, line); len(got) == 0 || got[0] != want {
			t.Errorf("%q completes to %q, want %q first", line, got, want)
		}
	}
}

func TestPredictModeWaitsForTheAnswer(t *testing.T) {
	s := open(t, "sample:toy", engine.Options{})
	do(t, s, ":break imply", "G", "left", "p", "right")
	step := s.Current.Now().Step
	expectOnScreen(t, s, "Which literal is forced next?")
	do(t, s, ":answer bob")
	expectOnScreen(t, s, "✗ bob is already true")
	do(t, s, ":answer -soup")
	if expectOnScreen(t, s, "✓ Right", "predict 0/1"); s.Current.Now().Step != step+1 {
		t.Fatal("a right answer did not make the step")
	}
}

func TestEveryLessonPlaysToItsEnd(t *testing.T) {
	for _, builtIn := range samples.Lessons() {
		t.Run(builtIn.Name, func(t *testing.T) {
			l, err := lesson.Load(builtIn.Name)
			if err != nil {
				t.Fatal(err)
			}
			s, err := OpenLesson(t.Context(), l)
			if err != nil {
				t.Fatal(err)
			}
			defer s.Close()
			for _, stop := range l.Stops {
				if lines := len(stop.Lines(78)); lines == 0 || lines > 5 {
					t.Errorf("%q has %d lines of text, and a window of 80×24 has room for 5", stop.Title, lines)
				}
				moves := slices.ContainsFunc(stop.Directives, func(d lesson.Directive) bool { return d.Name == "until" })
				if moves && !slices.ContainsFunc(stop.Directives, func(d lesson.Directive) bool { return d.Name == "expect" }) {
					t.Errorf("%q checks none of its claims", stop.Title)
				}
				expectOnScreen(t, s, stop.Title)
				do(t, s, ":next")
			}
			expectOnScreen(t, s, "last page")
		})
	}
}

func TestAFaultInALessonNamesItsLine(t *testing.T) {
	const head = "# Title\n```formula\nforall x exists y: x <-> y\n```\n## Stop\n"
	for text, want := range map[string]string{
		head + "@until verdict\n@expect false\n": "mine.md:7: @expect",
		head + "@until restart\n":                "mine.md:6: @until: no later step",
		head + "@save /tmp/x\n":                  "mine.md:6: no directive",
		head + "@solver qcdcl exec:sh\n":         "mine.md:6: a lesson cannot start a program",
		head + "```formula\nx &\n& y\n```\n":     "mine.md:8:",
		"# Title\n## Stop\n":                     "mine.md:1: a lesson gives its formula first",
	} {
		l, err := lesson.Parse("mine.md", text)
		if err == nil {
			_, err = OpenLesson(t.Context(), l)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnEditedProgramIsAskedAfreshButRewindingIsNot(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("python3 is not installed")
	}
	script := filepath.Join(t.TempDir(), "mine.py")
	answerWith := func(expression string) {
		program := "import json, sys\nfor line in sys.stdin:\n    m = json.loads(line)\n    if m['type'] == 'decide':\n" +
			"        print(json.dumps({'literal': " + expression + "}), flush=True)\n"
		if err := os.WriteFile(script, []byte(program), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	answerWith("99")
	s := open(t, "sample:toy", engine.Options{Heuristic: "exec:python3 " + script})
	do(t, s, "G")
	expectOnScreen(t, s, "The run broke off", "99", "UNKNOWN")
	answerWith("-min(m['eligible'])")
	do(t, s, "g", ":heuristic exec:python3 "+script, "d")
	expectOnScreen(t, s, "decides ¬ann")
	answerWith("max(m['eligible'])")
	do(t, s, ":heuristic exec:python3 "+script)
	expectOnScreen(t, s, "2 ◆ ∀ cy")
	do(t, s, "g", "d")
	expectOnScreen(t, s, "decides ¬ann")
}
