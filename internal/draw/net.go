package draw

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/netfile"
)

const token = "•"

// isNet reports whether m names no state and has places to draw.
func isNet(m *checker.Machine) bool {
	return len(m.States) == 1 && m.States[0] == "" && len(m.Counters) > 0 && len(m.Initial) <= 1 &&
		!slices.ContainsFunc(m.Counters, func(c checker.Counter) bool { return c.Integer })
}

// Net returns the graph of m, which was read as the net file, unless that is nil. It has the
// capacities of the file as labels, and its drawing if there is one.
func Net(m *checker.Machine, file *netfile.Net) *Graph {
	if file == nil || !isNet(m) {
		return Machine(m)
	}
	g := net(m, len(file.Places))
	for i, p := range file.Places {
		if p.Capacity > 0 {
			g.nodes[i].caption = slices.Insert(g.nodes[i].caption, 1, remark("capacity "+strconv.FormatInt(p.Capacity, 10)))
		}
	}
	g.takeDrawing(file)
	return g
}

// net draws m as a Petri net, with its first counters as places. A place shows its initial tokens,
// and below its name what the final marking demands of it, if there is just one.
func net(m *checker.Machine, places int) *Graph {
	g := &Graph{title: m.Name, bipartite: true}
	for c, counter := range m.Counters[:places] {
		g.add(node{shape: placeShape, index: c, caption: []label{{text: counter.Name, transition: none}}})
	}
	for _, c := range m.Initial {
		for p, constraints := range everyConstraint(m, c)[:places] {
			g.nodes[p].text = tokens(constraints)
			g.nodes[p].start = g.nodes[p].text != ""
		}
	}
	if len(m.Final) == 1 {
		final := m.Final[0]
		for _, k := range final.Constraints {
			trivial := k.Value == 0 && (k.Relation == checker.AtLeast || k.Relation == checker.Anything || k.Relation == checker.Exactly && !final.Free)
			if k.Counter < places && !trivial {
				g.nodes[k.Counter].caption = append(g.nodes[k.Counter].caption, remark("finally "+strings.TrimPrefix(relation(k), "=")))
			}
		}
	}
	for i, t := range m.Transitions {
		box := node{shape: transitionShape, index: i, text: t.Letter} // which sets a letter off, so that it needs no quotes
		if isHidden(t) {
			box.text, box.unseen, box.caption = t.Original, true, []label{remark(unseen)}
		} else if t.Letter == "" || t.Letter == silent {
			box.text = letter(t.Letter)
		}
		g.addArcs(m, places, g.add(box), t)
	}
	return g
}

func tokens(constraints []checker.Constraint) string {
	const mostDots = 3
	if k := constraints[0]; len(constraints) == 1 && k.Relation == checker.Exactly && 0 <= k.Value && k.Value <= mostDots {
		return strings.Repeat(token, int(k.Value))
	}
	return join(constraints, ", ", func(k checker.Constraint) string { return strings.TrimLeft(relation(k), "= ") })
}

// An exchange is what a transition does at a place.
type exchange struct {
	in, out uint64 // a guard plus an effect may exceed an int64
	tests   []checker.Constraint
	set     *int64
}

// exchanges returns those of t by place. A guard takes tokens and puts them back.
func exchanges(m *checker.Machine, t checker.Transition) map[int]*exchange {
	all := map[int]*exchange{}
	at := func(place int) *exchange {
		if all[place] == nil {
			all[place] = &exchange{}
		}
		return all[place]
	}
	need := func(place int, tokens int64) {
		x := at(place)
		x.in = max(x.in, uint64(max(tokens, 0)))
		x.out = x.in
	}
	for _, e := range t.Guard {
		need(e.Counter, e.Value)
	}
	for _, e := range t.Sets {
		at(e.Counter).set = &e.Value
	}
	for _, k := range t.Tests {
		if x := at(k.Counter); k.Relation == checker.AtLeast && x.set == nil && holdsTokens(m.Counters[k.Counter]) {
			need(k.Counter, k.Value)
		} else {
			x.tests = append(x.tests, k)
		}
	}
	for _, e := range t.Effect {
		need(e.Counter, -e.Value)
		all[e.Counter].out += uint64(e.Value)
	}
	return all
}

// holdsTokens reports whether a counter stops at 0, as a place does.
func holdsTokens(c checker.Counter) bool {
	return c.Finite == nil || c.Finite.Least >= 0 && !c.Finite.Wraps
}

// addArcs joins the box of t to its places.
func (g *Graph) addArcs(m *checker.Machine, places, box int, t checker.Transition) {
	index := g.nodes[box].index
	add := func(e edge, text string) {
		if e.transitions = []int{index}; text != "1" {
			e.labels = []label{{text: text, transition: index}}
		}
		g.edges = append(g.edges, e)
	}
	all := exchanges(m, t)
	for _, place := range slices.Sorted(maps.Keys(all)) {
		if place >= places {
			break
		}
		x := all[place]
		if x.in > 0 {
			add(edge{from: place, to: box, bothWays: x.in == x.out}, strconv.FormatUint(x.in, 10))
		}
		if x.out > 0 && x.in != x.out {
			add(edge{from: box, to: place}, strconv.FormatUint(x.out, 10))
		}
		if len(x.tests) == 1 && x.tests[0].Relation == checker.AtMost && x.tests[0].Value >= 0 && holdsTokens(m.Counters[place]) {
			add(edge{from: place, to: box, kind: inhibitorEdge}, strconv.FormatUint(uint64(x.tests[0].Value)+1, 10))
		} else if len(x.tests) > 0 {
			add(edge{from: place, to: box, kind: testEdge}, join(x.tests, ", ", relation))
		}
		if x.set != nil {
			add(edge{from: box, to: place, kind: setEdge}, ":="+integer(*x.set))
		}
	}
}

// takeDrawing gives the nodes and edges of g their places in the drawing of a file, if that has one.
// Some tools save every node at one point, which is no drawing.
func (g *Graph) takeDrawing(file *netfile.Net) {
	nodes, points := slices.Concat(file.Places, file.Transitions), map[netfile.Point]bool{}
	placed := make([]bool, len(nodes))
	for i, n := range nodes {
		if placed[i] = n.Placed; n.Placed {
			g.nodes[i].at, points[n.Point] = point{n.X, n.Y}, true
		}
	}
	if g.drawn = 2*len(points) > len(nodes); !g.drawn {
		return
	}
	// A node without a position goes beside its neighbours, or else in a row above the others.
	corner := g.nodes[slices.Index(placed, true)].at
	for p := range points {
		corner = point{min(corner.x, p.X), min(corner.y, p.Y)}
	}
	for i, neighbours := range g.neighbours() {
		if placed[i] {
			continue
		}
		neighbours = slices.DeleteFunc(neighbours, func(n int) bool { return !placed[n] })
		for _, n := range neighbours {
			g.nodes[i].at = g.nodes[i].at.plus(g.nodes[n].at.plus(point{0, 2 * radius}).times(1 / float64(len(neighbours))))
		}
		if len(neighbours) == 0 {
			g.nodes[i].at, corner.x = corner.minus(point{0, 4 * radius}), corner.x+4*radius
		}
	}
	bends := map[[2]int][]netfile.Point{}
	for _, r := range file.Routes {
		ends := [2]int{r.Place, len(file.Places) + r.Transition}
		if r.ToPlace {
			ends[0], ends[1] = ends[1], ends[0]
		}
		bends[ends] = r.Bends
	}
	for i, e := range g.edges {
		for _, p := range bends[[2]int{e.from, e.to}] {
			g.edges[i].via = append(g.edges[i].via, point{p.X, p.Y})
		}
		// Some tools list the bends from the target back.
		if via, from, to := g.edges[i].via, g.nodes[e.from].at, g.nodes[e.to].at; len(via) > 1 {
			first, last := via[0], via[len(via)-1]
			if from.minus(last).length()+to.minus(first).length() < from.minus(first).length()+to.minus(last).length() {
				slices.Reverse(via)
			}
		}
		delete(bends, [2]int{e.from, e.to}) // or a parallel edge would lie on this one
	}
}
