package draw

import (
	"errors"
	"fmt"
	"strings"
)

// TikZ returns a tikzpicture of g that needs no TikZ library, or an error if g is too large for one.
func (g *Graph) TikZ() (string, error) {
	l, err := g.layOut()
	if err != nil {
		return "", err
	}
	const farthest = 24_000 // TeX has no length above 16,383 pt
	if b := l.bounds; max(b.size().x, b.size().y, -b.min.x, -b.min.y, b.max.x, b.max.y) > farthest {
		return "", errors.New("too large to draw: TeX has no page of this size")
	}
	var b strings.Builder
	// At this scale a column of the layout is as wide as one of \footnotesize\ttfamily.
	b.WriteString(`\begin{tikzpicture}[x=0.65pt, y=-0.65pt, >=stealth, font=\footnotesize\ttfamily, inner sep=0pt, align=center]` + "\n")
	for _, n := range l.nodes {
		writeTikZNode(&b, n)
	}
	for _, e := range l.edges {
		tips := "->"
		if e.bothWays {
			tips = "<->"
		}
		p := l.visible(e)
		switch e.kind {
		case inhibitorEdge:
			var centre point
			p, centre = inhibitor(p)
			fmt.Fprintf(&b, `  \draw %s circle[radius=%v];`+"\n", coordinate(centre), inhibitorRadius)
			tips = "-"
		case testEdge:
			tips = "dashed"
		case setEdge:
			tips = "->, dashed"
		}
		fmt.Fprintf(&b, `  \draw[%s] %s`, tips, coordinate(p[0][0]))
		for _, c := range p {
			fmt.Fprintf(&b, " .. controls %s and %s .. %s", coordinate(c[1]), coordinate(c[2]), coordinate(c[3]))
		}
		b.WriteString(";\n")
		writeTikZLabels(&b, e.labels, e.labelBox)
	}
	writeTikZLabels(&b, l.legend, l.legendBox)
	return b.String() + `\end{tikzpicture}` + "\n", nil
}

func writeTikZNode(b *strings.Builder, n placedNode) {
	if n.shape == sourceShape {
		return
	}
	outlines := []box{n.body}
	if n.accepting {
		outlines = append(outlines, n.body.grown(-ring))
	}
	for _, o := range outlines {
		corner, style := 0.65*o.size().y/2, ""
		if n.unseen {
			style = ", dashed"
		}
		if n.shape == transitionShape {
			corner = 0
		}
		fmt.Fprintf(b, `  \draw[rounded corners=%.2fpt%s] %s rectangle %s;`+"\n", corner, style, coordinate(o.min), coordinate(o.max))
	}
	if n.text != "" {
		writeTikZLabels(b, []label{{text: n.text}}, n.body)
	}
	writeTikZLabels(b, n.caption, n.captionBox)
}

func writeTikZLabels(b *strings.Builder, labels []label, place box) {
	if len(labels) > 0 {
		lines := join(labels, `\\`, func(l label) string { return "{" + escapeTeX(l.String()) + "}" })
		fmt.Fprintf(b, `  \node at %s {%s};`+"\n", coordinate(place.centre()), lines)
	}
}

func coordinate(p point) string { return "(" + number(p.x) + "," + number(p.y) + ")" }
