package draw

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const lineWidth = 1.2

// SVG returns a picture of g, or an error if g is too large for one.
//
// A state, place or transition is a group of that class with its index in data-state, data-counter
// or data-transition. An edge is a group of class "edge" with its transitions in data-transitions,
// and each of its labels has its own in data-transition.
func (g *Graph) SVG(theme Theme) (string, error) {
	l, err := g.layOut()
	if err != nil {
		return "", err
	}
	c := &canvas{palette: theme.palette()}
	for _, e := range l.edges {
		if len(e.transitions) > 0 {
			c.printf(`<g class="edge" data-transitions="%s">`, join(e.transitions, " ", strconv.Itoa))
		} else {
			c.printf(`<g class="edge">`)
		}
		c.edge(e.edge, l.visible(e))
		c.labels(e.labels, e.labelBox)
		c.printf("</g>\n")
	}
	for _, n := range l.nodes {
		c.node(n)
	}
	c.labels(l.legend, l.legendBox)
	return c.finish(g.title, l.bounds), nil
}

const dashes = ` stroke-dasharray="4 3"`

func (c *canvas) edge(e edge, p path) {
	switch e.kind {
	case inhibitorEdge:
		p, centre := inhibitor(p)
		c.stroke(p, c.ink, lineWidth, "")
		c.printf(`<circle cx="%s" cy="%s" r="%v" fill="none" stroke="%s" stroke-width="%v"/>`, number(centre.x), number(centre.y), inhibitorRadius, c.ink, lineWidth)
	case testEdge:
		c.stroke(p, c.ink, lineWidth, dashes)
	case setEdge:
		c.arrow(p, false, c.ink, lineWidth, dashes)
	default:
		c.arrow(p, e.bothWays, c.ink, lineWidth, "")
	}
}

func (c *canvas) node(n placedNode) {
	corner := n.body.size().y / 2
	switch n.shape {
	case sourceShape:
		return
	case stateShape:
		c.printf(`<g class="state" data-state="%d">`, n.index)
	case placeShape:
		c.printf(`<g class="place" data-counter="%d">`, n.index)
	case transitionShape:
		c.printf(`<g class="transition" data-transition="%d">`, n.index)
		corner = 2
	}
	if n.unseen {
		c.outline(n.body, corner, "none", dashes)
	} else {
		c.outline(n.body, corner, c.fill, "")
	}
	if n.accepting {
		c.outline(n.body.grown(-ring), corner-ring, "none", "")
	}
	if count := strings.Count(n.text, token); n.shape == placeShape && count > 0 {
		c.tokens(n.body.centre(), count)
	} else if n.text != "" {
		c.text(n.body.centre(), c.ink, "", escapeXML(n.text))
	}
	c.labels(n.caption, n.captionBox)
	c.printf("</g>\n")
}

// tokens draws one dot at the centre of a place, or several around it.
func (c *canvas) tokens(centre point, count int) {
	const size, spread = 3.6, 6
	for i := range count {
		angle := 2 * math.Pi * (float64(i) + 0.5) / float64(count)
		c.dot(centre.plus(point{math.Sin(angle), math.Cos(angle)}.times(spread*float64(min(count-1, 1)))), size, c.ink)
	}
}

func (c *canvas) outline(b box, corner float64, fill, attributes string) {
	c.printf(`<rect x="%s" y="%s" width="%s" height="%s" rx="%s" fill="%s" stroke="%s" stroke-width="%v"%s/>`,
		number(b.min.x), number(b.min.y), number(b.size().x), number(b.size().y), number(corner), fill, c.accent, lineWidth, attributes)
}

func (c *canvas) labels(labels []label, b box) {
	for i, l := range labels {
		attributes, content := "", escapeXML(l.text)
		if l.transition != none {
			attributes = fmt.Sprintf(` data-transition="%d"`, l.transition)
		}
		if l.text != "" && l.detail != "" {
			content = `<tspan font-weight="bold">` + content + "</tspan> "
		} else if l.text != "" {
			attributes += ` font-weight="bold"`
		}
		if l.detail != "" {
			content += fmt.Sprintf(`<tspan fill="%s">%s</tspan>`, c.muted, escapeXML(l.detail))
		}
		c.text(lineIn(b, i), c.ink, attributes, content)
	}
}
