package draw

import (
	"math"
	"slices"
)

// A free layout starts from a position for each node, which its author or relax has chosen.
// It makes room for our nodes, bends the edges around them, and puts each text where there is space.

// layOutFreely places the nodes of l near some positions, which are those of a drawing or else of relax.
func (l *layout) layOutFreely(at []point, drawn bool) {
	for i := range l.nodes {
		l.nodes[i].measure(nil)
	}
	scale, gap := l.stretch(at), 2.0*clearance
	if !drawn {
		scale, gap = l.edgeLength(at), 3.2*clearance
	}
	for i, p := range at {
		l.nodes[i].body = l.nodes[i].body.moved(p.scaled(scale))
	}
	l.pushApart(gap)
	l.routeFreely(scale)
	l.placeTexts()
}

// edgeLength returns how long to make an edge across and down, so that the nodes at some positions
// of relax have room, however crowded those are.
func (l *layout) edgeLength(at []point) point {
	const arrow, areaOfNode = 52, 2 // the latter in squares of an edge
	length, bounds := point{arrow, arrow + 2*radius}, box{at[0], at[0]}
	for i, n := range l.nodes {
		length.x += n.body.size().x / float64(len(at))
		bounds = bounds.union(box{at[i], at[i]})
	}
	size := bounds.grown(0.5).size()
	return length.times(math.Sqrt(max(1, areaOfNode*float64(len(at))/(size.x*size.y))))
}

func (p point) scaled(by point) point { return point{p.x * by.x, p.y * by.y} }

// clearance is half the least gap between two nodes, which leaves room for an arrow.
const clearance = 11

// stretch returns by how much to scale a drawing across and down, so that a typical node is
// well apart from the next, and hardly any two meet.
func (l *layout) stretch(at []point) point {
	const spacing = 66
	var nearest []float64
	for _, p := range at {
		least := math.Inf(1)
		for _, q := range at {
			if d := p.minus(q); d != (point{}) {
				least = min(least, d.dot(d))
			}
		}
		nearest = append(nearest, math.Sqrt(least))
	}
	slices.Sort(nearest)
	typical := nearest[len(nearest)/2]
	if math.IsInf(typical, 1) || typical < 1e-6 {
		return point{1, 1}
	}
	base := min(max(typical, spacing), 2*spacing) / typical
	var scale point
	for _, more := range []point{{1, 1}, {1.2, 1}, {1.2, 1.2}, {1.5, 1.1}, {1.5, 1.4}, {1.9, 1.3}, {2.3, 1.5}} {
		scale = more.times(base)
		meetings := 0
		for i, p := range at {
			b := l.nodes[i].body.moved(p.scaled(scale)).grown(2 * clearance)
			for j, q := range at[:i] {
				if b.overlaps(l.nodes[j].body.moved(q.scaled(scale))) {
					meetings++
				}
			}
		}
		if meetings <= len(at)/12 {
			break
		}
	}
	return scale
}

// pushApart moves nodes that are closer than a gap away from each other, by the shorter way.
func (l *layout) pushApart(gap float64) {
	const rounds = 200
	for round, moved := 0, true; moved && round < rounds; round++ {
		moved = false
		for i := range l.nodes {
			for j := range i {
				a, b := &l.nodes[i].body, &l.nodes[j].body
				if !a.grown(gap).overlaps(*b) {
					continue
				}
				d, reach := a.centre().minus(b.centre()), a.size().plus(b.size()).times(0.5)
				across, down := reach.x+gap+1-math.Abs(d.x), reach.y+gap+1-math.Abs(d.y)
				push := point{0, math.Copysign(down/2, d.y)}
				if across < down {
					push = point{math.Copysign(across/2, d.x), 0}
				}
				*a, *b, moved = a.moved(push), b.moved(push.times(-1)), true
			}
		}
	}
}

// routeFreely gives each edge its author's bends, or else the least bow that misses the other nodes
// and the edges between the same two.
func (l *layout) routeFreely(scale point) {
	const step = 13
	type pair [2]int
	count, taken := map[pair]int{}, map[pair][]float64{}
	key := func(e edge) pair { return pair{min(e.from, e.to), max(e.from, e.to)} }
	for _, e := range l.edges {
		if e.via == nil {
			count[key(e.edge)]++
		}
	}
	for i := range l.edges {
		e := &l.edges[i]
		from, to := l.nodes[e.from].body, l.nodes[e.to].body
		var corners []point
		for _, p := range e.via {
			if p = p.scaled(scale); !from.grown(clearance).contains(p) && !to.grown(clearance).contains(p) {
				corners = append(corners, p)
			}
		}
		if len(corners) > 0 {
			e.path = rounded(slices.Concat([]point{from.centre()}, corners, []point{to.centre()}))
			continue
		}
		k, fewest, chosen := key(e.edge), math.MaxInt, 0.0
		for _, bow := range []float64{0, 1, -1, 2, -2, 3, -3, 4.5, -4.5, 6, -6} {
			if slices.ContainsFunc(taken[k], func(other float64) bool { return math.Abs(bow-other) < 1.5 }) || bow == 0 && count[k] == 2 {
				continue
			}
			c := bowed(l.nodes[k[0]].body.centre(), l.nodes[k[1]].body.centre(), bow*step)
			if hits := l.nodesHit(c, k); hits < fewest {
				e.path, fewest, chosen = path{c}, hits, bow
			}
			if fewest == 0 {
				break
			}
		}
		if taken[k] = append(taken[k], chosen); e.from != k[0] {
			e.path = e.path.reversed()
		}
	}
}

// nodesHit counts the nodes that c passes through, other than its ends.
func (l *layout) nodesHit(c curve, ends [2]int) (n int) {
	hull := c.hull().grown(4)
	for i := range l.nodes {
		if b := l.nodes[i].body; hull.overlaps(b) && i != ends[0] && i != ends[1] && c.crosses(b.grown(4)) {
			n++
		}
	}
	return n
}

// bowed returns a curve whose middle lies beside that of the straight line.
func bowed(from, to point, aside float64) curve {
	c := straight(from, to)
	if aside != 0 && from != to {
		shift := to.minus(from).unit().normal().times(aside * 4 / 3)
		c[1], c[2] = c[1].plus(shift), c[2].plus(shift)
	}
	return c
}

// rounded returns the path along some points, with its corners cut.
func rounded(points []point) (p path) {
	const cut = 14
	points = slices.Compact(points)
	from := points[0]
	for i, corner := range points[1 : len(points)-1] {
		near := func(q point) point { return corner.toward(q, min(cut/q.minus(corner).length(), 0.45)) }
		in, out := near(points[i]), near(points[i+2])
		p, from = append(p, straight(from, in), curve{in, in.toward(corner, 0.7), out.toward(corner, 0.7), out}), out
	}
	return append(p, straight(from, points[len(points)-1]))
}

// placeTexts puts each label beside its edge and each caption beside its node, and sets the bounds.
func (l *layout) placeTexts() {
	var boxes, hulls []box
	var curves []curve
	for _, n := range l.nodes {
		boxes = append(boxes, n.body)
	}
	for _, e := range l.edges {
		for _, c := range l.visible(e) {
			curves, hulls = append(curves, c), append(hulls, c.hull().grown(1))
		}
	}
	// choose takes the first of the places that are least in the way.
	choose := func(places []box) (best box) {
		const overBox, overEdge, nearBox, near = 12, 2, 1, 14 // a text near another node may be taken for its
		least := math.MaxInt
		for _, b := range places {
			cost := 0
			for _, other := range boxes {
				if b.overlaps(other) {
					cost += overBox
				} else if b.grown(near).overlaps(other) {
					cost += nearBox
				}
			}
			for i := 0; i < len(curves) && cost < least; i++ {
				if hulls[i].overlaps(b) && curves[i].crosses(b) {
					cost += overEdge
				}
			}
			if cost < least {
				best, least = b, cost
			}
		}
		boxes = append(boxes, best.grown(1))
		return best
	}
	for i := range l.edges {
		if e := &l.edges[i]; len(e.labels) > 0 {
			e.labelBox = choose(alongside(l.visible(*e), blockSize(e.labels)))
		}
	}
	for i := range l.nodes {
		if n := &l.nodes[i]; len(n.caption) > 0 {
			n.captionBox = choose(around(n.body, blockSize(n.caption)))
		} else {
			n.captionBox = box{}
		}
	}
	l.bounds = boxes[0]
	for _, b := range slices.Concat(boxes, hulls) {
		l.bounds = l.bounds.union(b)
	}
	l.bounds = l.bounds.grown(nodeMargin)
}

// alongside returns places for a text of some size next to a path, from its middle outwards.
func alongside(p path, size point) (places []box) {
	c := p[len(p)/2]
	for _, t := range []float64{0.5, 0.35, 0.65, 0.2} {
		tangent := c.at(t + 0.01).minus(c.at(t))
		if tangent == (point{}) {
			tangent.x = 1
		}
		normal := tangent.unit().normal()
		distance := 2 + (math.Abs(normal.x)*size.x+math.Abs(normal.y)*size.y)/2
		for _, side := range []float64{-1, 1} {
			places = append(places, boxAround(c.at(t).plus(normal.times(side*distance)), size.x, size.y))
		}
	}
	return places
}

// around returns places for a text of some size next to a node, the one below it first.
func around(body box, size point) (places []box) {
	reach := body.size().plus(size).times(0.5).plus(point{4, 3})
	for _, side := range []point{{0, 1}, {0, -1}, {1, 0}, {-1, 0}, {0.85, 1}, {-0.85, 1}, {0.85, -1}, {-0.85, -1}, {1, 0.6}, {-1, 0.6}, {1, -0.6}, {-1, -0.6}} {
		places = append(places, boxAround(body.centre().plus(reach.scaled(side)), size.x, size.y))
	}
	return places
}
