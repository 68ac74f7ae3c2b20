package export

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
	"github.com/qbfscope/qbfscope/samples"
	"github.com/qbfscope/qbfscope/solvers"
	"github.com/qbfscope/qbfscope/solvers/engine"
	"github.com/qbfscope/qbfscope/solvers/search"
	"github.com/qbfscope/qbfscope/ui/internal/debugger"
	"github.com/qbfscope/qbfscope/ui/internal/rich"
	"github.com/qbfscope/qbfscope/ui/internal/run"
	"github.com/qbfscope/qbfscope/ui/internal/tally"
	"github.com/qbfscope/qbfscope/ui/internal/view"
	"github.com/qbfscope/qbfscope/ui/internal/views"
)

const (
	maxToldSteps     = 2000
	maxListedClauses = 200
	maxListed        = 40 // blocks of a prefix, and literals or variables in a row
	// tellingWidth is the window that sentences are made for. They abbreviate less in a wide one.
	tellingWidth = 400
)

// markdownEscapes covers CommonMark, and the tables, formulas and bare links of its dialects.
var markdownEscapes = func() *strings.Replacer {
	pairs := []string{"://", `\://`, "www.", `www\.`}
	for _, r := range "\\`*_[]<>|#&$~@{}" {
		pairs = append(pairs, string(r), `\`+string(r))
	}
	return strings.NewReplacer(pairs...)
}()

// page is Markdown being written.
type page struct{ strings.Builder }

// printf writes a template, which is Markdown, around parts, which are only text.
func (p *page) printf(template string, parts ...rich.Line) {
	var escaped []any
	for _, part := range parts {
		escaped = append(escaped, markdownEscapes.Replace(part.String()))
	}
	fmt.Fprintf(p, template, escaped...)
}

func workedSolution(j job) (Document, error) {
	p := &page{}
	p.printf("# Worked solution: %s\n\n", rich.Text(j.input()))
	if sample, err := samples.Find(j.Run.Plan.Problem.Name); err == nil && samples.Prefix+sample.Name == j.Run.Plan.Problem.Name && sample.Story != "" {
		p.printf("%s\n\n", rich.Text(sample.Story))
	}
	p.problem(j.Run.Plan.Problem)
	p.method(j.Run.Plan)
	told, err := p.steps(j)
	if err != nil {
		return Document{}, err
	}
	note := ""
	if told < j.now.Step {
		note = fmt.Sprintf("Only the first %s of %s are told.", rich.Number(told), rich.Count(j.now.Step, "step"))
		p.printf("\n*%s*\n", rich.Text(note))
	}
	p.result(j)
	return Document{p.String(), note}, nil
}

func (p *page) problem(problem *model.Problem) {
	f := problem.Formula
	if f == nil {
		return
	}
	p.printf("## The formula\n\n")
	if hasGates(f) {
		p.printf("This is its clausal form, in which new existential variables stand for subformulas.\n\n")
	}
	var blocks []rich.Line
	for _, block := range f.Blocks()[:min(len(f.Blocks()), maxListed)] {
		var lits []model.Lit
		for _, v := range block.Vars {
			lits = append(lits, v.Pos())
		}
		blocks = append(blocks, rich.Fill("{} {}", rich.Quantifier(block.Quantifier), rich.Lits(f, lits, ", ", maxListed)))
	}
	if rest := len(f.Blocks()) - len(blocks); rest > 0 {
		blocks = append(blocks, rich.Text("and "+rich.Count(rest, "more block")))
	}
	p.printf("Prefix: %s\n\n", rich.Join(blocks, rich.Spaces(1)))
	for i := range min(f.NumClauses(), maxListedClauses) {
		p.printf("- **%s:** %s\n", rich.Plain.Printf("c%d", f.ClauseNumber(i)), rich.Clause(f, f.Clause(i), maxListed))
	}
	if rest := f.NumClauses() - maxListedClauses; rest > 0 {
		p.printf("- and %s\n", rich.Text(rich.Count(rest, "more clause")))
	}
	p.printf("\n")
}

func hasGates(f *model.Formula) bool {
	return slices.ContainsFunc(f.Blocks(), func(block model.Block) bool { return slices.ContainsFunc(block.Vars, f.IsGate) })
}

func (p *page) method(plan run.Plan) {
	options := plan.Options
	settings := []string{options.Solver}
	if plan.Heuristic() != "" {
		settings = append(settings, "heuristic "+plan.Heuristic())
	}
	if options.Preprocess != "" {
		settings = append(settings, "preprocessing "+options.Preprocess)
	}
	for _, name := range slices.Sorted(maps.Keys(options.Parameters)) {
		settings = append(settings, name+" "+options.Parameters[name])
	}
	settings = append(settings, fmt.Sprint("seed ", options.Seed))
	for _, change := range plan.Interventions {
		settings = append(settings, fmt.Sprintf("%s after step %d", change.Describe(plan.Problem.Formula), change.After))
	}
	p.printf("## The run\n\nMethod: %s.\n\n", rich.Text(strings.Join(settings, ", ")))
}

// sentence says what the explorer says at the current step of a run.
func sentence(r *run.Run, jobs *view.Jobs) rich.Line {
	fork := &debugger.Fork{Run: r, Number: 1}
	scene := view.SceneOf(&debugger.Debugger{Problem: r.Plan.Problem, Forks: []*debugger.Fork{fork}, Current: fork}, jobs)
	scene.Width, scene.State = tellingWidth, &view.State{}
	return views.Sentence(scene)
}

// steps replays the run and tells each step, except the verdict. It returns how far it got.
func (p *page) steps(j job) (told int64, err error) {
	replay, jobs := j.Run.Branch(), view.NewJobs(j.ctx, nil)
	defer replay.Close()
	defer jobs.Clear()
	parts, section := 0, ""
	var sweeps []rich.Line // the sentences of the latest steps, while those are sweeps
	lastSweep := int64(0)
	flush := func() {
		p.sweeps(lastSweep, sweeps)
		sweeps = nil
	}
	defer flush()
	for told < min(j.now.Step, maxToldSteps) {
		if told++; replay.GoTo(told, j.goesOn) == run.Interrupted || !j.goesOn() {
			return 0, errInterrupted
		}
		if replay.Ended() {
			break
		}
		now := replay.Now()
		if now.Event.Kind != engine.Sweep {
			flush()
		}
		if next := sectionOf(now, section); next != section {
			parts, section = parts+1, next
			p.printf(when(told > 1, "\n")+"### %s\n\n", rich.Plain.Printf("%d. %s", parts, section))
		}
		if now.Event.Kind == engine.Sweep {
			lastSweep, sweeps = told, append(sweeps, sentence(replay, jobs))
			continue
		}
		p.step(told, sentence(replay, jobs))
		if s, ok := engine.Active(now.Engine).(*search.Engine); ok && (now.Event.Kind == engine.Conflict || now.Event.Kind == engine.Solution) {
			p.trail(s)
		}
	}
	return told, nil
}

func (p *page) step(number int64, sentence rich.Line) {
	p.printf("- **Step %s.** %s\n", rich.Plain.Printf("%d", number), sentence)
}

// sweeps tells the first two and the last of a row of sweeps, since the others say the same.
func (p *page) sweeps(last int64, sentences []rich.Line) {
	first := last - int64(len(sentences)) + 1
	for i, sentence := range sentences {
		switch step := first + int64(i); {
		case i < 2 || step == last || len(sentences) < 5:
			p.step(step, sentence)
		case i == 2:
			p.printf("- **Steps %s.** The sweeps go on.\n", rich.Plain.Printf("%d to %d", step, last-1))
		}
	}
}

// sectionOf returns the heading that a step belongs under, given that of the step before.
// A method that has no parts to speak of goes without one.
func sectionOf(now *run.Moment, before string) string {
	s, searching := engine.Active(now.Engine).(*search.Engine)
	switch kind := now.Event.Kind; {
	case kind == engine.Phase && isMethod(now.Event.Rule):
		return now.Event.Rule + " takes over"
	case kind == engine.Move:
		return fmt.Sprint("Round ", now.History.Count(kind))
	case !searching, kind == engine.Resolve, kind == engine.Reduce, kind == engine.Learn, kind == engine.Backjump:
		return before
	case kind == engine.Sweep:
		return "Message passing"
	case s.Learns() && (kind == engine.Conflict || kind == engine.Solution):
		return fmt.Sprintf("Learning from %v %d", kind, now.History.Count(kind))
	case kind == engine.Backtrack:
		return "Back to level " + fmt.Sprint(now.Event.Level) + ", with " + s.Formula().LitName(now.Event.Lit)
	case !s.Learns() && strings.HasPrefix(before, "Back"):
		return before
	}
	return "Deciding and propagating"
}

func isMethod(name string) bool {
	_, err := solvers.Method(name)
	return name != "" && err == nil
}

func (p *page) trail(s *search.Engine) {
	trail := s.Trail()
	if len(trail) == 0 || len(trail) > maxListed {
		return
	}
	p.printf("  - The trail, with decisions in bold:")
	for place, l := range trail {
		template := " %s"
		if cause := s.Assignment(place).Cause; cause == search.Decided || cause == search.SecondBranch {
			template = " **%s**"
		}
		p.printf(when(place > 0, ",")+template, rich.Lit(s.Formula(), l))
	}
	p.printf("\n")
}

func (p *page) result(j job) {
	if !j.Run.Ended() {
		p.printf("\n## So far\n\nThe run goes on after step %s.\n", rich.Plain.Printf("%d", j.now.Step))
		return
	}
	jobs := view.NewJobs(j.ctx, nil)
	defer jobs.Clear()
	p.printf("\n## Result\n\n%s\n", sentence(j.Run, jobs))
	if f, witness := j.now.Engine.Formula(), j.now.Engine.Result().Witness; f != nil && len(witness) > 0 {
		p.printf("\nA winning first move for %s is %s.\n", rich.Quantifier(f.Quantifier(witness[0].Var())), rich.Lits(f, witness, ", ", maxListed))
	}
	costs := strings.Join(tally.Phrases(j.now.Engine.Stats()), ", ")
	p.printf("\nIt took %s.\n", rich.Text(rich.Count(j.now.Step, "step")+when(costs != "", ", with "+costs)))
}
