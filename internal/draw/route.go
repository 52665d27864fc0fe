package draw

import (
	"math"
	"slices"
)

// loop returns an edge from a node to itself, and the place of its labels, both above the node.
func loop(body box, labels []label) (path, box) {
	centre, top := body.centre(), body.min.y-loopHeight
	rise := func(side float64) curve {
		return curve{centre, {centre.x + 9*side, body.min.y}, {centre.x + 22*side, top}, {centre.x, top}}
	}
	size := blockSize(labels)
	return path{rise(-1), rise(1).reversed()}, boxAround(point{centre.x, top - 3 - size.y/2}, size.x, size.y)
}

// A router draws edges through the cells that were kept for them.
type router struct {
	layers layers
	widths []float64
}

// route returns the path through a chain of cells, and the place of its labels.
func (r router) route(chain []*cell, backwards bool) (path, box) {
	last := len(chain) - 1
	p := r.leave(chain[0], chain[1])
	for i := 1; i < last; i++ {
		if i > 1 {
			p = append(p, swerve(r.side(chain[i-1], 1), r.side(chain[i], -1)))
		}
		if r.widths[chain[i].layer] > 0 {
			p = append(p, straight(r.side(chain[i], -1), r.side(chain[i], 1)))
		}
	}
	p = append(p, r.leave(chain[last], chain[last-1]).reversed()...)
	if last == 2 && len(chain[1].obstacles) == 0 {
		p = r.shortcut(chain, p)
	}
	if backwards {
		p = p.reversed()
	}
	if c := labelCell(chain); len(c.obstacles) > 0 {
		return p, c.obstacles[0].moved(c.at)
	}
	return p, box{}
}

// side returns the point level with c on the left (-1) or right (1) border of its layer.
func (r router) side(c *cell, direction float64) point {
	return c.at.plus(point{direction * r.widths[c.layer] / 2, 0})
}

// leave returns a path from a node to the border of the next cell, which it reaches horizontally.
// It takes the most direct one that touches nothing, down to a horizontal start, which never does.
func (r router) leave(from, to *cell) path {
	direction := math.Copysign(1, to.at.x-from.at.x)
	end := r.side(to, -direction)
	for _, bend := range []float64{0.5, 0.65, 0.8} {
		corner := point{from.at.x + bend*(end.x-from.at.x), end.y}
		c := curve{from.at, from.at.toward(corner, 0.6), end.toward(corner, 0.7), end}
		if r.clear(c, from) {
			return path{c}
		}
	}
	// Edges that start level would hide each other, so each leans a little to where it goes.
	const lean = 12
	border := r.side(from, direction).plus(point{0, lean * math.Tanh((end.y-from.at.y)/(5*lean))})
	return path{straight(from.at, border), swerve(border, end)}
}

// shortcut returns the straight line along a short edge without labels, if that is free, and otherwise p.
func (r router) shortcut(chain []*cell, p path) path {
	from, to := chain[0], chain[2]
	line := straight(from.at, to.at)
	parallel := slices.ContainsFunc(from.right, func(c *cell) bool { return c != chain[1] && c.right[0] == to })
	if parallel || !r.clear(line, from, chain[1], to) {
		return p
	}
	return path{line}
}

// clear reports whether c avoids all that lies on the layers of some cells, but for their own bodies.
func (r router) clear(c curve, ends ...*cell) bool {
	for _, end := range ends {
		for _, other := range r.layers[end.layer] {
			for i, b := range other.obstacles {
				if (other != end || i > 0) && c.crosses(b.moved(other.at).grown(2)) {
					return false
				}
			}
		}
	}
	return true
}

// visible returns the part of the path of e that lies between the outlines of its nodes.
func (l *layout) visible(e placedEdge) path {
	return e.path.leaving(l.nodes[e.from].inside).reversed().leaving(l.nodes[e.to].inside).reversed()
}

const inhibitorRadius = 4

// inhibitor returns p up to the small circle at its end, and the centre of that.
func inhibitor(p path) (path, point) {
	tip := p[len(p)-1][3]
	p = p.reversed().leaving(func(q point) bool { return q.minus(tip).length() < 2*inhibitorRadius })
	return p.reversed(), tip.toward(p[0][0], 0.5)
}
