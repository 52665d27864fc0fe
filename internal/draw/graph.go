// Package draw makes pictures of machines, separators and cones, with no outside program.
package draw

import "strings"

// A Graph is a machine, a net or an automaton, ready to be written as SVG, DOT or TikZ.
type Graph struct {
	title string
	nodes []node
	edges []edge
	index map[[2]int]int // of the edge between two nodes

	legend    string // a line below the picture
	bipartite bool   // whether it is a net
	drawn     bool   // whether its author has placed its nodes
}

// A shape says what a node stands for.
type shape int

const (
	stateShape      shape = iota // a circle around a name
	placeShape                   // a circle around a number of tokens
	transitionShape              // a box around a letter
	sourceShape                  // the invisible tail of an initial arrow
)

// none is the index of what has no counterpart in the machine.
const none = -1

type node struct {
	shape     shape
	index     int // of the state, counter or transition
	text      string
	caption   []label // below the node
	accepting bool
	start     bool  // whether the layout should put it first
	unseen    bool  // whether it is a transition whose letter was hidden
	at        point // in a graph that is drawn
}

// An edge stands for all transitions from one node to another, with a label for each.
type edge struct {
	from, to    int
	labels      []label
	transitions []int
	bothWays    bool
	kind        edgeKind
	via         []point // where its author bent it
}

// An edgeKind says what an arc of a net does other than move tokens. Outline shows it as it is spelt.
type edgeKind string

const (
	inhibitorEdge edgeKind = "inhibitor" // ends in a small circle
	testEdge      edgeKind = "test"      // dashed, without a head
	setEdge       edgeKind = "set"       // dashed
)

// A label is one line of text: a letter or a name, and in a lighter colour what goes with it.
type label struct {
	text, detail string
	transition   int
}

// remark returns a label that is all in the lighter colour.
func remark(text string) label { return label{detail: text, transition: none} }

func (l label) String() string { return strings.TrimSpace(l.text + " " + l.detail) }

func (g *Graph) add(n node) int {
	g.nodes = append(g.nodes, n)
	return len(g.nodes) - 1
}

// between returns the edge from one node to another, which it adds if there is none.
// The result is valid until the next edge is added.
func (g *Graph) between(from, to int) *edge {
	i, ok := g.index[[2]int{from, to}]
	if !ok {
		if g.index == nil {
			g.index = map[[2]int]int{}
		}
		i = len(g.edges)
		g.index[[2]int{from, to}] = i
		g.edges = append(g.edges, edge{from: from, to: to})
	}
	return &g.edges[i]
}

// addTransition draws the transition of l from one node to another.
func (g *Graph) addTransition(from, to int, l label) {
	e := g.between(from, to)
	e.labels, e.transitions = append(e.labels, l), append(e.transitions, l.transition)
}

// addInitial draws an arrow into a node, with the values that the counters start at.
func (g *Graph) addInitial(to int, values string) {
	e := g.between(g.add(node{shape: sourceShape, index: none, start: true}), to)
	if values != "" {
		e.labels = []label{remark(values)}
	}
}
