package pair

import (
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A pattern shows only words. A nondeterministic machine can read r^N along very many cycles, and
// a reader need see none of them. While its counters are high, their order does not matter either.
// So instead of listing those cycles, a circuit lets the linear program choose a flow among them.

// A circuit is the strongly connected graph of the ways in which one side reads a root over and
// over. Its nodes pair a state with a place in the root, and node 0 is where it begins and ends.
type circuit struct {
	nodes   int
	edges   []arc
	breadth int // how many different transitions they take
}

// An arc of a circuit takes a transition.
type arc struct {
	from, to   int
	transition int
	change     term.Change
	completes  bool // whether it reads the last letter of the root
}

// circuitAt returns the piece for the circuit at a state that takes only some transitions, each
// given as a piece, or nil if that reads nothing.
func (d *side) circuitAt(state int, root model.Word, usable [][]*piece) *piece {
	type node struct{ state, place int }
	nodes, number := []node{{state, 0}}, map[node]int{{state, 0}: 0}
	c := &circuit{}
	for from := 0; from < len(nodes); from++ {
		at := nodes[from]
		for _, p := range usable[at.state] {
			t := d.Transitions[p.path[0].Atom]
			next := node{t.To, at.place}
			if t.Letter == root[at.place].Atom {
				next.place = (at.place + 1) % len(root)
			} else if t.Letter != "" {
				continue
			}
			if _, ok := number[next]; !ok {
				number[next], nodes = len(nodes), append(nodes, next)
			}
			c.edges = append(c.edges, arc{from, number[next], p.path[0].Atom, p.change, t.Letter != "" && next.place == 0})
		}
	}
	c.nodes = len(nodes)
	returns := graph.Between(c.nodes, len(c.edges), c.ends, []int{0}, []int{0})
	c.edges = slices.DeleteFunc(c.edges, func(e arc) bool { return !returns[e.to] })
	if !slices.ContainsFunc(c.edges, func(e arc) bool { return e.completes }) {
		return nil
	}
	taken := make([]bool, len(d.Transitions))
	for _, e := range c.edges {
		if !taken[e.transition] {
			taken[e.transition], c.breadth = true, c.breadth+1
		}
	}
	return &piece{side: d.index, cycle: true, root: root, circuit: c}
}

func (c *circuit) ends(e int) (from, to int) { return c.edges[e].from, c.edges[e].to }

// addCircuit gives each edge of a circuit a variable, and moves the values of the counters across
// it. Those that it needs must grow with N at both its ends. It reports false if one plainly cannot.
func (h *half) addCircuit(p *piece, values []row, ignored func(counter int) bool) bool {
	var needed []int
	for _, e := range p.circuit.edges {
		for _, t := range e.change {
			if t.Need.Sign() > 0 && !ignored(t.Counter) && !slices.Contains(needed, t.Counter) {
				needed = append(needed, t.Counter)
			}
		}
	}
	high := func() {
		for _, counter := range needed {
			h.rows = append(h.rows, row{weights: slices.Clip(values[counter].weights), grows: true, counter: counter})
		}
	}
	high()
	flows := make([][]linear.Entry, p.circuit.nodes)
	for _, e := range p.circuit.edges {
		j := len(h.cycles)
		h.cycles, h.flat = append(h.cycles, p), append(h.flat, false)
		flows[e.to] = append(flows[e.to], linear.Entry{Var: j, Value: num.One})
		flows[e.from] = append(flows[e.from], linear.Entry{Var: j, Value: num.Of(-1)})
		for _, t := range e.change {
			if !t.Effect.IsZero() {
				values[t.Counter].weights = append(values[t.Counter].weights, linear.Entry{Var: j, Value: t.Effect})
			}
		}
	}
	for _, flow := range flows[1:] {
		h.require(row{weights: linear.Sum(flow), exact: true})
	}
	h.afterCircuits = len(h.rows)
	high()
	return !slices.ContainsFunc(needed, func(counter int) bool { return len(values[counter].weights) == 0 })
}

// pattern returns a path that takes each edge slope·N + constant times. The slopes are positive, so
// a few rounds of them make the constants a walk, and the other rounds follow.
func (c *circuit) pattern(slopes, constants []num.Int) (path term.Pattern[int]) {
	tour := func(flow []num.Int) model.Path {
		return term.Map(graph.Euler(c.nodes, c.ends, 0, nil, flow), func(e int) (int, bool) { return c.edges[e].transition, true })
	}
	slopes, constants = slices.Clone(slopes[:len(c.edges)]), slices.Clone(constants[:len(c.edges)])
	var lent num.Int
	if slices.ContainsFunc(constants, func(n num.Int) bool { return !n.IsZero() }) {
		for e, n := range constants {
			lent = num.Max(lent, num.One.Sub(n).DivUp(slopes[e]))
		}
		for e := range constants {
			constants[e] = constants[e].Add(lent.Mul(slopes[e]))
		}
		path = term.Pattern[int]{{Body: tour(constants), Times: term.Once}}
	}
	return append(path, term.Repeat[int]{Body: tour(slopes), Times: term.Affine{Slope: num.One, Constant: lent.Neg()}})
}
