package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qbfscope/qbfscope/model"
)

var faulty = Parameter{"faulty", "1 for the variant with a fault", 0, 0, 1}

var adder = Family{
	Name:    "adder",
	Summary: "a ripple-carry adder equals its specification, at every width up to K",
	Details: "A non-prenex circuit for Qubos: at each width, both sides quantify their own carries.\n" +
		"It is true. The faulty adder loses a carry that should pass through bit K, and is false.",
	Format:     model.QCIR,
	Parameters: []Parameter{{"k", "greatest width", 4, 1, 500}, faulty},
	write:      writeAdder,
}

var mutex = Family{
	Name:    "mutex",
	Summary: "Peterson's protocol keeps mutual exclusion for K steps",
	Details: "A non-prenex circuit for Qubos: in every run, each state has an owner, and no other process\n" +
		"is in its critical section. It is true. In the faulty protocol a process takes the turn\n" +
		"instead of giving it away, which is false from K = 6 on.",
	Format:     model.QCIR,
	Parameters: []Parameter{{"k", "number of steps", 8, 1, 100_000}, faulty},
	write:      writeMutex,
}

// netlist writes QCIR. A wire is a name, after a minus sign if it is negated.
type netlist struct {
	*draft
	gates int
}

// newNetlist starts a claim about all values of the inputs, to be ended by claim.
func newNetlist(d *draft, inputs []string) *netlist {
	fmt.Fprintf(d, "#QCIR-G14\n# %s\nforall(%s)\noutput(claim)\n", d.command, strings.Join(inputs, ", "))
	return &netlist{draft: d}
}

func (n *netlist) claim(op string, inputs ...string) {
	fmt.Fprintf(n, "claim = %s(%s)\n", op, strings.Join(inputs, ", "))
}

func (n *netlist) gate(op string, inputs ...string) string {
	n.gates++
	name := fmt.Sprint("g", n.gates)
	fmt.Fprintf(n, "%s = %s(%s)\n", name, op, strings.Join(inputs, ", "))
	return name
}

func (n *netlist) and(inputs ...string) string { return n.gate("and", inputs...) }
func (n *netlist) or(inputs ...string) string  { return n.gate("or", inputs...) }
func (n *netlist) xor(x, y string) string      { return n.gate("xor", x, y) }
func (n *netlist) same(x, y string) string     { return not(n.xor(x, y)) }

func (n *netlist) exists(vars []string, body string) string {
	return n.gate("exists", strings.Join(vars, ", ")+"; "+body)
}

func not(wire string) string {
	if plain, negated := strings.CutPrefix(wire, "-"); negated {
		return plain
	}
	return "-" + wire
}

// numbered returns a stem with each number from one to another.
func numbered(stem string, from, to int) (names []string) {
	for i := from; i <= to; i++ {
		names = append(names, fmt.Sprint(stem, i))
	}
	return names
}

func writeAdder(d *draft) {
	k := d.values["k"]
	a, b, sum := numbered("a", 1, k), numbered("b", 1, k), numbered("s", 1, k)
	n := newNetlist(d, slices.Concat(a, b, sum, []string{"cin", "cout"}))

	built := func(i int, in, out string) string {
		half := n.xor(a[i], b[i])
		carry := n.and(a[i], b[i])
		if i < k-1 || d.values["faulty"] == 0 {
			carry = n.or(carry, n.and(half, in))
		}
		return n.and(n.same(sum[i], n.xor(half, in)), n.same(out, carry))
	}
	specified := func(i int, in, out string) string {
		x, y := a[i], b[i]
		odd := n.or(n.and(x, y, in), n.and(x, not(y), not(in)), n.and(not(x), y, not(in)), n.and(not(x), not(y), in))
		atLeastTwo := n.or(n.and(x, y), n.and(x, in), n.and(y, in))
		return n.and(n.same(sum[i], odd), n.same(out, atLeastTwo))
	}
	chain := func(stem string, width int, cell func(i int, in, out string) string) string {
		carries := numbered(fmt.Sprint(stem, width, "_"), 0, width)
		parts := []string{n.same(carries[0], "cin")}
		for i := range width {
			parts = append(parts, cell(i, carries[i], carries[i+1]))
		}
		return n.exists(carries, n.and(append(parts, n.same(carries[width], "cout"))...))
	}
	var widths []string
	for width := 1; width <= k; width++ {
		widths = append(widths, n.same(chain("c", width, built), chain("d", width, specified)))
	}
	n.claim("and", widths...)
}

// process is the place of a process in Peterson's protocol, as a counter of two bits:
// idle, flag raised, waiting, critical.
type process struct{ high, low string }

// moment is a state of the protocol. The turn is true when it is the second process's.
type moment struct {
	processes [2]process
	turn      string
}

func writeMutex(d *draft) {
	var moments []moment
	var inputs []string
	for t := range d.values["k"] + 1 {
		at := func(name string) string {
			inputs = append(inputs, fmt.Sprint(name, t))
			return inputs[len(inputs)-1]
		}
		moments = append(moments, moment{[2]process{{at("p_high"), at("p_low")}, {at("q_high"), at("q_low")}}, at("turn")})
	}
	n := newNetlist(d, inputs)
	var run, safe []string
	for _, p := range moments[0].processes {
		run = append(run, not(p.high), not(p.low))
	}
	for t, now := range moments[1:] {
		mover, owner := fmt.Sprint("mover", t+1), fmt.Sprint("owner", t+1)
		step := n.gate("ite", mover, n.move(1, moments[t], now), n.move(0, moments[t], now))
		run = append(run, n.exists([]string{mover}, step))
		p, q := now.processes[0], now.processes[1]
		owned := n.and(n.or(not(p.high), not(p.low), not(owner)), n.or(not(q.high), not(q.low), owner))
		safe = append(safe, n.exists([]string{owner}, owned))
	}
	n.claim("or", not(n.and(run...)), n.and(safe...))
}

// move says that process i takes one step, or waits, while the other stays where it is.
func (n *netlist) move(i int, before, after moment) string {
	self, other := before.processes[i], before.processes[1-i]
	others := func(turn string) string { return [...]string{turn, not(turn)}[i] }
	blocked := n.and(self.high, n.or(other.high, other.low), others(before.turn))
	yielded := others(after.turn)
	if n.values["faulty"] == 1 {
		yielded = not(yielded)
	}
	return n.and(
		n.same(after.processes[i].low, n.and(not(self.low), not(blocked))),
		n.same(after.processes[i].high, n.xor(self.high, self.low)),
		n.gate("ite", n.and(not(self.high), self.low), yielded, n.same(after.turn, before.turn)),
		n.same(after.processes[1-i].low, other.low),
		n.same(after.processes[1-i].high, other.high))
}
