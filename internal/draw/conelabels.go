package draw

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"vass/checker"
	"vass/internal/name"
	"vass/internal/report"
)

// An arrow of a plot is an axis, the drift or a generator.
type arrow struct {
	group       string // the attributes of its group
	tail, tip   point
	colour      string
	width       float64
	dashed      bool
	label       label
	shadowUnder vector // the tip in space, if lines should show how high it is
}

// arrows returns the arrows from the bottom to the top.
func (p *conePlot) arrows() []arrow {
	var arrows []arrow
	for i, c := range p.cone.Counters {
		end := p.at(p.towards(axis(i), 1))
		arrows = append(arrows, arrow{
			group: fmt.Sprintf(`class="axis" data-counter="%d"`, c), tail: end.times(-1), tip: end.plus(end.unit().times(16)),
			colour: p.muted, width: 1, label: label{text: name.Label(p.cone.Machine.Counters[c].Name)},
		})
	}
	if u := p.cone.Drift; u != nil {
		arrows = append(arrows, arrow{
			group: `class="drift"`, tip: p.at(p.towards(approximate(u), 0.97)),
			colour: p.second, width: 1.8, dashed: true, label: label{text: "drift", detail: tuple(u)},
		})
	}
	for i, g := range p.cone.Generators {
		v := approximate(g.Effect)
		if !p.onGrid {
			v = p.towards(v, 0.65)
		}
		a := arrow{
			group: fmt.Sprintf(`class="generator" data-transitions="%s"`, join(slices.Collect(g.Cycle.All()), " ", strconv.Itoa)),
			tip:   p.at(v), colour: p.accent, width: 2,
		}
		if i < mostNamed {
			a.label, a.shadowUnder = label{text: cycleName(p.cone.Machine, g), detail: tuple(g.Effect)}, v
		}
		arrows = append(arrows, a)
	}
	return arrows
}

func (p *conePlot) draw(a arrow) {
	p.printf("<g %s>", a.group)
	if v := a.shadowUnder; v[2] != 0 && (v[0] != 0 || v[1] != 0) {
		foot := vector{v[0], v[1]}
		p.stroke(path{straight(point{}, p.at(foot)), straight(p.at(foot), a.tip)}, p.muted, 0.8, ` stroke-dasharray="2 2"`)
	}
	dashes := ""
	if a.dashed {
		dashes = ` stroke-dasharray="6 3"`
	}
	if a.tip.minus(a.tail).length() > 1 { // else it points at the viewer
		p.arrow(path{straight(a.tail, a.tip)}, false, a.colour, a.width, dashes)
	}
	if a.label.text != "" {
		lines := abridge([]label{{text: a.label.text}, {detail: a.label.detail}})
		if a.label.detail == "" {
			lines = lines[:1]
		}
		room, far := p.place(a.tip, blockSize(lines))
		if far {
			p.stroke(path{straight(a.tip, room.nearest(a.tip))}, a.colour, 0.6, "")
		}
		for i, l := range lines {
			weight := ""
			if l.text != "" {
				weight = ` font-weight="bold"`
			}
			p.text(lineIn(room, i), a.colour, weight, escapeXML(l.String()))
		}
	}
	p.printf("</g>\n")
}

// key says, below the plot, what is to be seen.
func (p *conePlot) key() {
	lines := []label{{text: "arrows: the effects of cycles"}, {text: "shaded: the cone that they span"}}
	switch {
	case len(p.cone.Generators) == 0:
		lines = []label{{text: "no cycle changes a counter"}}
	case !p.onGrid:
		lines[0].text += ", not to scale"
	case p.showsLattice():
		lines = append(lines, label{text: "dots: their integer combinations"})
	}
	size := blockSize(lines)
	room := boxAround(point{0, p.bounds.max.y + 10 + size.y/2}, size.x, size.y)
	for i, l := range lines {
		p.text(lineIn(room, i), p.muted, "", l.text)
	}
	p.bounds = p.bounds.union(room)
}

// cycleName names a cycle by its word or, if it is silent, by the state that it starts in.
func cycleName(m *checker.Machine, g checker.Generator) string {
	if len(g.Word) > 0 {
		return report.Word(g.Word)
	}
	for t := range g.Cycle.All() {
		if state := m.States[m.Transitions[t].From]; state != "" {
			return silent + " at " + name.Label(state)
		}
	}
	return silent
}

func tuple(v []*big.Int) string { return "(" + minus(join(v, ", ", (*big.Int).String)) + ")" }
