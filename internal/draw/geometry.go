package draw

import "math"

// A point is a position or a displacement in pixels. The y axis points down.
type point struct{ x, y float64 }

func (p point) plus(q point) point              { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point             { return point{p.x - q.x, p.y - q.y} }
func (p point) times(k float64) point           { return point{p.x * k, p.y * k} }
func (p point) dot(q point) float64             { return p.x*q.x + p.y*q.y }
func (p point) length() float64                 { return math.Hypot(p.x, p.y) }
func (p point) unit() point                     { return p.times(1 / p.length()) }
func (p point) normal() point                   { return point{-p.y, p.x} }
func (p point) toward(q point, t float64) point { return p.plus(q.minus(p).times(t)) }

// A box is a rectangle from its top left to its bottom right corner.
type box struct{ min, max point }

func boxAround(centre point, width, height float64) box {
	half := point{width / 2, height / 2}
	return box{centre.minus(half), centre.plus(half)}
}

func (b box) size() point   { return b.max.minus(b.min) }
func (b box) centre() point { return b.min.toward(b.max, 0.5) }

func (b box) grown(margin float64) box {
	return box{b.min.minus(point{margin, margin}), b.max.plus(point{margin, margin})}
}

func (b box) union(c box) box {
	return box{point{min(b.min.x, c.min.x), min(b.min.y, c.min.y)}, point{max(b.max.x, c.max.x), max(b.max.y, c.max.y)}}
}

func (b box) overlaps(c box) bool {
	return b.min.x < c.max.x && c.min.x < b.max.x && b.min.y < c.max.y && c.min.y < b.max.y
}

func (b box) contains(p point) bool { return b.overlaps(box{p, p}) }

// A curve is a cubic Bézier curve: its start, two control points, and its end.
type curve [4]point

func straight(from, to point) curve {
	return curve{from, from.toward(to, 1.0/3), from.toward(to, 2.0/3), to}
}

// swerve leaves from and reaches to horizontally.
func swerve(from, to point) curve {
	middle := (from.x + to.x) / 2
	return curve{from, {middle, from.y}, {middle, to.y}, to}
}

func (c curve) reversed() curve { return curve{c[3], c[2], c[1], c[0]} }

// from returns the part of c after time t, by de Casteljau's construction.
func (c curve) from(t float64) curve {
	p, q, r := c[0].toward(c[1], t), c[1].toward(c[2], t), c[2].toward(c[3], t)
	return curve{p.toward(q, t).toward(q.toward(r, t), t), q.toward(r, t), r, c[3]}
}

func (c curve) at(t float64) point { return c.from(t)[0] }

// hull returns a box that holds c.
func (c curve) hull() box {
	return box{c[0], c[0]}.union(box{c[1], c[1]}).union(box{c[2], c[2]}).union(box{c[3], c[3]})
}

// crosses reports whether c passes through b.
func (c curve) crosses(b box) bool {
	const samples = 48
	for i := range samples + 1 {
		if b.contains(c.at(float64(i) / samples)) {
			return true
		}
	}
	return false
}

// A path is a sequence of curves, each starting where the last ends.
type path []curve

func (p path) reversed() path {
	out := make(path, len(p))
	for i, c := range p {
		out[len(p)-1-i] = c.reversed()
	}
	return out
}

// leaving returns the part of p after it leaves a convex region that it starts in.
func (p path) leaving(inside func(point) bool) path {
	for len(p) > 1 && inside(p[0][3]) {
		p = p[1:]
	}
	in, out := 0.0, 1.0
	for range 20 {
		if t := (in + out) / 2; inside(p[0].at(t)) {
			in = t
		} else {
			out = t
		}
	}
	return append(path{p[0].from(in)}, p[1:]...)
}
