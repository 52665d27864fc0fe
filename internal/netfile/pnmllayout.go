package netfile

import (
	"math"
	"strconv"
)

// The sheets are the pages of a PNML file, each of which has coordinates of its own.
type sheets struct {
	count, current      int32
	places, transitions []int32 // the sheet of each
	cornered            bool    // whether the position of a node is its top left corner, as in WoPeD
}

// open begins a sheet, and returns the function that goes back to the one around it.
func (s *sheets) open() func() {
	around := s.current
	s.current = s.count
	s.count++
	return func() { s.current = around }
}

// stack moves each sheet below the one before it, so that all make one drawing.
func (s *sheets) stack(n *Net) {
	const gap, halfNode = 120, 20
	type extent struct {
		top, bottom float64
		used        bool
	}
	extents := make([]extent, s.count)
	each := func(do func(node *Node, sheet int32)) {
		for i := range n.Places {
			do(&n.Places[i], s.places[i])
		}
		for i := range n.Transitions {
			do(&n.Transitions[i], s.transitions[i])
		}
	}
	each(func(node *Node, sheet int32) {
		if e := &extents[sheet]; node.Placed && e.used {
			e.top, e.bottom = min(e.top, node.Y), max(e.bottom, node.Y)
		} else if node.Placed {
			*e = extent{node.Y, node.Y, true}
		}
	})
	shift, last := make([]float64, s.count), -1
	for i, e := range extents {
		if e.used && last >= 0 {
			shift[i] = extents[last].bottom + shift[last] + gap - e.top
		}
		if e.used {
			last = i
		}
	}
	each(func(node *Node, sheet int32) {
		if node.Placed {
			node.Y += shift[sheet]
		}
	})
	for _, route := range n.Routes {
		for i := range route.Bends {
			bend := &route.Bends[i]
			if bend.Y += shift[s.places[route.Place]]; s.cornered {
				bend.X, bend.Y = bend.X-halfNode, bend.Y-halfNode
			}
		}
	}
}

// pointOf returns the point in two attributes of e, and whether there is one.
func pointOf(e *element, x, y string) (Point, bool) {
	const far = 1e9
	if e.attribute(x) == "" {
		return Point{}, false
	}
	across, errX := strconv.ParseFloat(e.attribute(x), 64)
	down, errY := strconv.ParseFloat(e.attribute(y), 64)
	if errX != nil || errY != nil || !(math.Abs(across)+math.Abs(down) < far) {
		return Point{}, false
	}
	return Point{across, down}, true
}

// position reads the graphics of a node.
func (r *pnmlReader) position(n *Node) {
	for e := range r.xml.children() {
		if e.tag == "position" {
			n.Point, n.Placed = pointOf(&e, "x", "y")
		} else {
			r.skip(&e)
		}
	}
}

// bends appends the points in the graphics of an arc.
func (r *pnmlReader) bends(points []Point) []Point {
	for e := range r.xml.children() {
		if p, ok := pointOf(&e, "x", "y"); ok && e.tag == "position" {
			points = append(points, p)
		}
		r.skip(&e)
	}
	return points
}

// appendPathPoint appends a point of PIPE or TAPAAL, which place a node by its top left corner.
func appendPathPoint(points []Point, e *element) []Point {
	const halfNode = 15
	p, ok := pointOf(e, "x", "y")
	if !ok {
		p, ok = pointOf(e, "xCoord", "yCoord")
	}
	if ok {
		points = append(points, Point{p.X - halfNode, p.Y - halfNode})
	}
	return points
}
