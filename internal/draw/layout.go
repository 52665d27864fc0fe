package draw

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// The largest graphs that are laid out: in layers, and freely, as only a net is. Beyond, no picture is readable.
const (
	maxNodes    = 150
	maxEdges    = 400
	maxNetNodes = 1000
	maxNetEdges = 3000
	maxCells    = 8000 // of all layers; long edges make them many
)

// Distances, in pixels.
const (
	radius     = 17 // of a state or a place with a short text
	ring       = 4  // between the two circles of an accepting state
	loopHeight = 26
	nodeMargin = 14 // above and below a node
	edgeMargin = 9  // above and below an edge
	layerGap   = 20
)

// A layout says where everything in a graph is drawn.
type layout struct {
	nodes  []placedNode
	edges  []placedEdge
	bounds box

	legend    []label
	legendBox box
}

type placedNode struct {
	node
	body, captionBox box
}

type placedEdge struct {
	edge
	path     path // from the centre of one node to the centre of the other
	labelBox box
}

// layOut places the nodes, edges and labels of g, after shortening what would not fit.
func (g *Graph) layOut() (*layout, error) {
	mostNodes, mostEdges := maxNodes, maxEdges
	if g.bipartite {
		mostNodes, mostEdges = maxNetNodes, maxNetEdges
	}
	if len(g.nodes) > mostNodes || len(g.edges) > mostEdges {
		return nil, fmt.Errorf("too large to draw: %d nodes and %d edges, where the limits are %d and %d",
			len(g.nodes), len(g.edges), mostNodes, mostEdges)
	}
	l := g.abridged()
	if g.drawn {
		at := make([]point, len(g.nodes))
		for i, n := range g.nodes {
			at[i] = n.at
		}
		l.layOutFreely(at, true)
		return l, nil
	}
	crossings, err := g.layOutInLayers(l)
	if g.bipartite && (err != nil || crossings > 0) {
		// Layers show which way a net runs, which is worth a few crossings.
		if at := g.relax(); err != nil || 2*g.crossings(at)+2 < crossings || g.isRing(l) {
			l, err = g.abridged(), nil
			l.layOutFreely(at, false)
		}
	}
	if err != nil {
		return nil, err
	}
	if g.legend != "" {
		l.legend = []label{remark(shorten(g.legend, legendColumns))}
		size := blockSize(l.legend)
		l.legendBox = boxAround(point{l.bounds.centre().x, l.bounds.max.y + size.y/2}, size.x, size.y)
		l.bounds = l.bounds.union(l.legendBox.grown(edgeMargin))
	}
	return l, nil
}

// isRing reports whether so many edges of a layout in layers run backwards that they show no way.
func (g *Graph) isRing(l *layout) bool {
	back := 0.0
	for _, e := range g.edges {
		back += max(l.nodes[e.from].body.min.x-l.nodes[e.to].body.max.x, 0)
	}
	return back > 2.5*l.bounds.size().x
}

// abridged returns the nodes and edges of g with texts that fit, and without places.
func (g *Graph) abridged() *layout {
	l := &layout{}
	for _, n := range g.nodes {
		n.text, n.caption = shorten(n.text, nameColumns), abridge(n.caption)
		l.nodes = append(l.nodes, placedNode{node: n})
	}
	for _, e := range g.edges {
		e.labels = abridge(e.labels)
		l.edges = append(l.edges, placedEdge{edge: e})
	}
	return l
}

// layOutInLayers places all of l, and returns how many edges cross.
func (g *Graph) layOutInLayers(l *layout) (crossings int, err error) {
	tangled := errors.New("too tangled to draw: too many edges span the whole picture")
	if len(g.nodes) > maxNodes || len(g.edges) > maxEdges {
		return 0, tangled
	}
	loops := make([][]label, len(g.nodes))
	for _, e := range l.edges {
		if e.from == e.to {
			loops[e.from] = e.labels
		}
	}
	var ls layers
	cells := make([]*cell, len(g.nodes))
	for i, rank := range g.ranks() {
		cells[i] = l.nodes[i].measure(loops[i])
		cells[i].layer = 2 * rank
		ls.add(cells[i])
	}
	// Edges that run backwards come last, so that they start out below the others.
	chains := make([][]*cell, len(g.edges))
	for _, backwards := range []bool{false, true} {
		for i, e := range l.edges {
			if from, to := cells[e.from], cells[e.to]; from != to && backwards == (from.layer > to.layer) {
				chains[i] = ls.addChain(from, to, e.labels)
			}
		}
	}
	if len(slices.Concat(ls...)) > maxCells {
		return 0, tangled
	}
	ls.untangle()
	ls.align()
	ls.straighten()
	widths := ls.spread()

	for i, c := range cells {
		n := &l.nodes[i]
		n.body, n.captionBox = n.body.moved(c.at), n.captionBox.moved(c.at)
	}
	for i := range l.edges {
		if e := &l.edges[i]; e.from == e.to {
			e.path, e.labelBox = loop(l.nodes[e.from].body, e.labels)
		} else {
			e.path, e.labelBox = router{ls, widths}.route(chains[i], cells[e.from].layer > cells[e.to].layer)
		}
	}
	l.bounds = ls.bounds()
	return ls.crossings(), nil
}

func (b box) moved(by point) box { return box{b.min.plus(by), b.max.plus(by)} }

// measure places n at the origin, and returns the cell that holds it, its caption and its loop.
func (n *placedNode) measure(loopLabels []label) *cell {
	switch width := textWidth(n.text); n.shape {
	case sourceShape:
		return &cell{above: edgeMargin, below: edgeMargin}
	case transitionShape:
		n.body = boxAround(point{}, max(width+16, 24), 28)
	default:
		n.body = boxAround(point{}, max(width+radius*0.6, 2*radius), 2*radius)
		if n.body.size().x > 2*radius {
			n.body = boxAround(point{}, width+1.4*radius, 2*radius)
		}
	}
	if n.accepting {
		n.body = n.body.grown(ring - 1)
	}
	size := blockSize(n.caption)
	n.captionBox = boxAround(point{0, n.body.max.y + 3 + size.y/2}, size.x, size.y)
	c := &cell{obstacles: []box{n.body}}
	if len(n.caption) > 0 {
		c.obstacles = append(c.obstacles, n.captionBox)
	}
	if len(loopLabels) > 0 {
		_, labelBox := loop(n.body, loopLabels)
		c.obstacles = append(c.obstacles, labelBox, box{point{-9, labelBox.max.y}, point{9, n.body.min.y}})
	}
	whole := n.body
	for _, b := range c.obstacles {
		whole = whole.union(b)
	}
	c.width, c.above, c.below = whole.size().x, nodeMargin-whole.min.y, nodeMargin+whole.max.y
	return c
}

// inside reports whether p lies in the outline of n: a box, or a circle stretched sideways.
func (n *placedNode) inside(p point) bool {
	if n.shape == transitionShape || n.shape == sourceShape {
		return n.body.contains(p)
	}
	size, d := n.body.size(), p.minus(n.body.centre())
	return math.Hypot(max(math.Abs(d.x)-(size.x-size.y)/2, 0), d.y) < size.y/2
}

// addChain joins the cells of two nodes by a cell on each layer between them, and returns all from
// left to right. The middle one holds the labels: above an edge that runs right, below one that runs left.
func (ls *layers) addChain(from, to *cell, labels []label) []*cell {
	backwards := from.layer > to.layer
	if backwards {
		from, to = to, from
	}
	chain := []*cell{from}
	for layer := from.layer + 1; layer < to.layer; layer++ {
		c := &cell{layer: layer, above: edgeMargin, below: edgeMargin, passing: true}
		ls.add(c)
		chain = append(chain, c)
	}
	chain = append(chain, to)
	for i, c := range chain[1:] {
		chain[i].right, c.left = append(chain[i].right, c), append(c.left, chain[i])
	}
	if size := blockSize(labels); len(labels) > 0 {
		c := labelCell(chain)
		c.width = size.x
		if offset := size.y/2 + 3; backwards {
			c.below, c.obstacles = c.below+size.y, []box{boxAround(point{0, offset}, size.x, size.y)}
		} else {
			c.above, c.obstacles = c.above+size.y, []box{boxAround(point{0, -offset}, size.x, size.y)}
		}
	}
	return chain
}

// labelCell returns the cell of an odd layer nearest to the middle of a chain.
func labelCell(chain []*cell) *cell { return chain[(len(chain)/2-1)|1] }

// spread gives the cells their x, leaving more room where edges are steep, and returns the width of each layer.
func (ls layers) spread() []float64 {
	widths := make([]float64, len(ls))
	x := 0.0
	for i, layer := range ls {
		drop := 0.0
		for _, c := range layer {
			widths[i] = max(widths[i], c.width)
			for _, d := range c.right {
				drop = max(drop, math.Abs(c.at.y-d.at.y))
			}
		}
		for _, c := range layer {
			c.at.x = x + widths[i]/2
		}
		x += widths[i] + layerGap + min(drop/4, 4*layerGap)
	}
	return widths
}

func (ls layers) bounds() box {
	var all *box
	for _, c := range slices.Concat(ls...) {
		b := box{point{-c.width/2 - edgeMargin, -c.above}, point{c.width/2 + edgeMargin, c.below}}.moved(c.at)
		if all != nil {
			b = b.union(*all)
		}
		all = &b
	}
	if all == nil {
		return box{}
	}
	return *all
}
