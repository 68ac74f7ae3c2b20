package certificate

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/qbfscope/qbfscope/model"
)

// write writes s in ASCII AIGER.
func (s *strategy) write(ctx context.Context, w io.Writer) error {
	out := bufio.NewWriterSize(w, 1<<16)
	fmt.Fprintf(out, "aag %d %d 0 %d %d\n", s.numNodes()-1, len(s.inputs), len(s.outputs), len(s.gates))
	for i := range s.inputs {
		fmt.Fprintln(out, signalOf(1+i))
	}
	for _, o := range s.outputs {
		fmt.Fprintln(out, o.signal)
	}
	for i, g := range s.gates {
		if err := interrupted(ctx, i); err != nil {
			return err
		}
		fmt.Fprintln(out, signalOf(s.firstGate()+i), g[0], g[1])
	}
	for i, v := range s.inputs {
		fmt.Fprintf(out, "i%d %d\n", i, s.formula.Number(v))
	}
	for i, o := range s.outputs {
		fmt.Fprintf(out, "o%d %d\n", i, s.formula.Number(o.variable))
	}
	fmt.Fprintf(out, "c\n%s functions: the formula is %v. Each symbol is the number of a variable.\n",
		[...]string{model.Exists: "Skolem", model.Forall: "Herbrand"}[s.winner], valueFor(s.winner))
	for v := model.Var(1); int(v) <= s.formula.NumVars(); v++ {
		if name := s.formula.GivenName(v); name != "" {
			fmt.Fprintln(out, s.formula.Number(v), name)
		}
	}
	return out.Flush()
}

// aigerReader holds a file's circuit, whose nodes may have any numbers and any order.
type aigerReader struct {
	*strategy
	text      *lines
	highest   int64         // the largest signal that the header allows
	nodes     map[int]int32 // by the file's number: a node of the strategy, or ^index in unsorted
	unsorted  []fileGate
	numbers   []int64
	hasSymbol []bool // by variable
}

type fileGate struct {
	node     int
	operands gate
	line     int
	visiting bool
}

// readStrategy reads on from the header.
func readStrategy(text *lines, f *model.Formula) (*strategy, error) {
	header, err := text.numbers(nil, 1)
	if err != nil {
		return nil, err
	}
	if len(header) != 5 || min(header[0], header[1], header[3], header[4]) < 0 || header[0] > math.MaxInt32/2 {
		return nil, text.errorf("the header is aag and five counts below 2³⁰: nodes, inputs, latches, outputs and gates")
	}
	if header[2] != 0 {
		return nil, text.errorf("a strategy has no latches")
	}
	r := &aigerReader{
		strategy:  &strategy{formula: f, name: text.name},
		text:      text,
		highest:   2*header[0] + 1,
		nodes:     map[int]int32{0: 0},
		hasSymbol: make([]bool, f.NumVars()+1),
	}
	if err := r.readCircuit(header[1], header[3], header[4]); err != nil {
		return nil, err
	}
	if err := r.readSymbols(); err != nil {
		return nil, err
	}
	return r.strategy, r.sort()
}

func (r *aigerReader) readCircuit(inputs, outputs, gates int64) error {
	for range inputs {
		r.inputs = append(r.inputs, 0)
		if err := r.readDefinition("an input", 1, int32(len(r.inputs))); err != nil {
			return err
		}
	}
	for range outputs {
		if err := r.readSignals("an output", 1); err != nil {
			return err
		}
		r.outputs = append(r.outputs, output{signal: signal(r.numbers[0]), line: r.text.number})
	}
	for range gates {
		if err := r.readDefinition("a gate", 3, ^int32(len(r.unsorted))); err != nil {
			return err
		}
		operands := gate{signal(r.numbers[1]), signal(r.numbers[2])}
		r.unsorted = append(r.unsorted, fileGate{node: signal(r.numbers[0]).node(), operands: operands, line: r.text.number})
	}
	return nil
}

func (r *aigerReader) readSignals(what string, count int) (err error) {
	if !r.text.next() {
		return r.text.ended(what + " that its header announces")
	}
	if r.numbers, err = r.text.numbers(r.numbers[:0], 0); err != nil {
		return err
	}
	if len(r.numbers) != count {
		return r.text.errorf("by the header's counts this line is %s, which has %d numbers, not %d", what, count, len(r.numbers))
	}
	for _, number := range r.numbers {
		if number < 0 || number > r.highest {
			return r.text.errorf("the header allows literals from 0 to %d, not %d", r.highest, number)
		}
	}
	return nil
}

func (r *aigerReader) readDefinition(what string, count int, node int32) error {
	if err := r.readSignals(what, count); err != nil {
		return err
	}
	defined := signal(r.numbers[0])
	if _, taken := r.nodes[defined.node()]; taken || defined.negated() {
		return r.text.errorf("%s needs an even literal of its own, not %d", what, defined)
	}
	r.nodes[defined.node()] = node
	return nil
}

func (r *aigerReader) readSymbols() error {
	for r.text.next() && !r.text.is(0, "c") {
		if err := r.readSymbol(); err != nil {
			return err
		}
	}
	if r.text.failure != nil {
		return r.text.failure
	}
	for i, v := range r.inputs {
		if v == 0 {
			return r.text.errorf(`no symbol "i%d NUMBER" says which variable input %[1]d is`, i)
		}
	}
	for i, o := range r.outputs {
		if o.variable == 0 {
			return r.text.errorf(`no symbol "o%d NUMBER" says which variable output %[1]d is`, i)
		}
	}
	return nil
}

func (r *aigerReader) readSymbol() error {
	words := r.text.words
	var variable *model.Var
	switch position, err := strconv.ParseUint(string(words[0][1:]), 10, 31); {
	case err == nil && words[0][0] == 'i' && int(position) < len(r.inputs):
		variable = &r.inputs[position]
	case err == nil && words[0][0] == 'o' && int(position) < len(r.outputs):
		variable = &r.outputs[position].variable
	}
	if variable == nil || *variable != 0 || len(words) < 2 {
		return r.text.errorf(`expected one symbol for each input and output, such as "i0 7", or the comment line "c"`)
	}
	number, err := strconv.ParseInt(string(words[1]), 10, 64)
	l, ok := literalOf(r.formula, number)
	if err != nil || !ok || !l.Positive() {
		return r.text.errorf("the formula has no variable with the number %.20q", words[1])
	}
	if r.hasSymbol[l.Var()] {
		return r.text.errorf("variable %d has a symbol already", number)
	}
	*variable, r.hasSymbol[l.Var()] = l.Var(), true
	return nil
}

// sort moves the gates into the strategy, each after its operands.
func (r *aigerReader) sort() error {
	for i, g := range r.unsorted {
		if err := interrupted(r.text.ctx, i); err != nil {
			return err
		}
		if err := r.place(g.node); err != nil {
			return err
		}
	}
	for i, o := range r.outputs {
		node, defined := r.nodes[o.signal.node()]
		if !defined {
			return faultAt(r.name, o.line, "literal %d is neither an input nor a gate", o.signal)
		}
		r.outputs[i].signal = signalOf(int(node)).signed(!o.signal.negated())
	}
	return nil
}

// place searches depth first with a stack of its own, since circuits can be very deep.
func (r *aigerReader) place(root int) error {
	path := append(make([]int32, 0, 8), r.nodes[root])
search:
	for len(path) > 0 && path[0] < 0 {
		g := &r.unsorted[^path[len(path)-1]]
		g.visiting = true
		var sorted gate
		for k, operand := range g.operands {
			switch node, defined := r.nodes[operand.node()]; {
			case !defined:
				return faultAt(r.name, g.line, "literal %d is neither an input nor a gate", operand)
			case node >= 0:
				sorted[k] = signalOf(int(node)).signed(!operand.negated())
			case r.unsorted[^node].visiting:
				return faultAt(r.name, g.line, "gate %d depends on itself", signalOf(g.node))
			default:
				path = append(path, node)
				continue search
			}
		}
		r.nodes[g.node] = int32(r.numNodes())
		r.gates, path = append(r.gates, sorted), path[:len(path)-1]
	}
	return nil
}
