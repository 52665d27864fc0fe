package draw

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"vass/checker"
	"vass/internal/name"
	"vass/internal/report"
)

const (
	silent = "ε"
	unseen = "unseen"
)

// Machine returns the graph of m: its states and transitions or, for a Petri net, its places,
// transitions and arcs.
func Machine(m *checker.Machine) *Graph {
	if !isNet(m) {
		return automaton(m)
	}
	g := net(m, len(m.Counters))
	for i, c := range m.Counters {
		if c.Finite != nil {
			g.nodes[i].caption = slices.Insert(g.nodes[i].caption, 1, remark(domain(c)))
		}
	}
	return g
}

// Monitor returns the graph of a monitor: always its states, with what it watches below them.
// Letters that do the same share a line.
func Monitor(monitor *checker.Monitor) *Graph {
	g := automaton(monitor.Machine)
	g.title, g.legend = "monitor", monitor.Summary
	if monitor.AcceptsRight {
		g.legend = strings.TrimSuffix("accepts the second language: "+g.legend, ": ")
	}
	for i, e := range g.edges {
		var lines []label
		for _, l := range e.labels {
			alike := func(line label) bool { return l.text != "" && line.detail == l.detail && line.hasRoomFor(l.text) }
			if at := slices.IndexFunc(lines, alike); at >= 0 && len(lines) <= maxLines {
				lines[at].text += ", " + l.text
			} else {
				lines = append(lines, l)
			}
		}
		g.edges[i].labels = lines
	}
	return g
}

func (l label) hasRoomFor(letter string) bool {
	const lineLength = 24
	return report.Columns(l.text+letter) < lineLength
}

// automaton draws the states of m. The ranges of its finite counters stand on its first initial arrow.
func automaton(m *checker.Machine) *Graph {
	g := withStates(m.Name, m.States)
	for _, c := range m.Initial {
		g.addInitial(c.State, initialValues(m, c))
	}
	if len(m.Initial) > 0 {
		var ranges []label
		for _, c := range m.Counters {
			if c.Finite != nil {
				ranges = append(ranges, remark(name.Label(c.Name)+" "+domain(c)))
			}
		}
		g.edges[0].labels = append(ranges, g.edges[0].labels...)
	}
	for _, c := range m.Final {
		n := &g.nodes[c.State]
		n.accepting = true
		if len(m.Counters) > 0 {
			n.caption = append(n.caption, remark(finalValues(m, c)))
		}
	}
	for i, t := range m.Transitions {
		l := label{letter(t.Letter), operations(m, t), i}
		if isHidden(t) {
			l.text, l.detail = letter(t.Original), strings.TrimSpace("("+unseen+") "+l.detail)
		}
		g.addTransition(t.From, t.To, l)
	}
	return g
}

func isHidden(t checker.Transition) bool { return t.Letter == "" && t.Original != "" }

// Transducer returns the graph of t. Its rules count as transitions.
func Transducer(t *checker.Transducer) *Graph {
	g := withStates(t.Name, t.States)
	for _, q := range t.Initial {
		g.addInitial(q, "")
	}
	for _, q := range t.Final {
		g.nodes[q].accepting = true
	}
	for i, r := range t.Rules {
		emitted := silent
		if len(r.Emit) > 0 {
			emitted = join(r.Emit, " ", letter)
		}
		g.addTransition(r.From, r.To, label{letter(r.Letter), "/ " + emitted, i})
	}
	return g
}

// Separator returns the graph of d.
func Separator(d checker.DFA) *Graph {
	states := make([]string, len(d.Next))
	for q := range states {
		states[q] = strconv.Itoa(q)
	}
	g := withStates("separator", states)
	g.addInitial(d.Initial, "")
	for _, q := range d.Accepting {
		g.nodes[q].accepting = true
	}
	for q, next := range d.Next {
		for _, a := range slices.Sorted(maps.Keys(next)) {
			e := g.between(q, next[a])
			if last := len(e.labels) - 1; last >= 0 && e.labels[last].hasRoomFor(a) {
				e.labels[last].text += ", " + letter(a)
			} else {
				e.labels = append(e.labels, label{text: letter(a), transition: none})
			}
		}
	}
	return g
}

func withStates(title string, states []string) *Graph {
	g := &Graph{title: title}
	for q, text := range states {
		g.add(node{shape: stateShape, index: q, text: text})
	}
	return g
}

func letter(a string) string {
	switch a {
	case "":
		return silent
	case silent:
		return strconv.Quote(a)
	default:
		return name.Quote(a)
	}
}

func join[T any](items []T, separator string, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, separator)
}
