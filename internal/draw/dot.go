package draw

import (
	"fmt"
	"strings"
)

// DOT returns g for Graphviz, in full however large it is.
func (g *Graph) DOT() string {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph \"%s\" {\n  rankdir=LR;\n  node [shape=circle];\n", escapeDOT(g.title))
	if g.legend != "" {
		fmt.Fprintf(&b, "  label=\"%s\";\n", escapeDOT(g.legend))
	}
	for i, n := range g.nodes {
		attributes := []string{`label="` + escapeDOT(n.text) + `"`}
		switch {
		case n.shape == sourceShape:
			attributes = append(attributes, "shape=none", "width=0", "height=0")
		case n.shape == transitionShape:
			attributes = append(attributes, "shape=box")
		case n.accepting:
			attributes = append(attributes, "shape=doublecircle")
		}
		if n.unseen {
			attributes = append(attributes, "style=dashed")
		}
		if g.drawn { // for neato -n
			attributes = append(attributes, fmt.Sprintf(`pos="%s,%s"`, number(n.at.x), number(-n.at.y)))
		}
		if len(n.caption) > 0 {
			attributes = append(attributes, "xlabel="+dotLines(n.caption))
		}
		fmt.Fprintf(&b, "  n%d [%s];\n", i, strings.Join(attributes, ", "))
	}
	for _, e := range g.edges {
		fmt.Fprintf(&b, "  n%d -> n%d [label=%s", e.from, e.to, dotLines(e.labels))
		if e.bothWays {
			b.WriteString(", dir=both")
		}
		switch e.kind {
		case inhibitorEdge:
			b.WriteString(", arrowhead=odot")
		case testEdge:
			b.WriteString(", style=dashed, dir=none")
		case setEdge:
			b.WriteString(", style=dashed")
		}
		b.WriteString("];\n")
	}
	return b.String() + "}\n"
}

func dotLines(labels []label) string {
	return `"` + join(labels, `\n`, func(l label) string { return escapeDOT(l.String()) }) + `"`
}

// escapeDOT also escapes '&', since Graphviz reads HTML entities in labels.
func escapeDOT(s string) string {
	return replace(s, map[rune]string{'"': `\"`, '\\': `\\`, '&': "&amp;"})
}
