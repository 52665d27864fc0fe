package lang

import (
	"slices"
	"strconv"

	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/model/digest"
)

// A sketch is a machine seen as a finite automaton: all that a transition does, and all that a
// configuration demands, is an opaque label. What keeps the labelled paths keeps the language.
type sketch struct {
	names          []string
	edges          []edge
	initial, final []mark
}

// An edge is a transition. Label 0 reads no letter and touches no counter.
type edge struct{ from, label, to int }

// A mark is an initial or a final configuration.
type mark struct{ state, label int }

// labels holds a transition or a configuration for each label of a sketch.
type labels struct {
	actions []model.Transition
	demands []model.Config
}

func sketchOf(m *model.Machine) (*sketch, labels) {
	s := &sketch{names: m.States}
	var actions interned[model.Transition]
	var demands interned[model.Config]
	action := func(t model.Transition) int { return actions.label(actionDigest(t), t) }
	marks := func(configs []model.Config) (marks []mark) {
		for _, c := range configs {
			var w digest.Writer
			c.Free = c.Free && (len(c.Constraints) < len(m.Counters) || finite.Any(m))
			w.Config(at(0, c))
			marks = append(marks, mark{c.State, demands.label(w, c)})
		}
		return marks
	}
	action(model.Transition{})
	for _, t := range m.Transitions {
		s.edges = append(s.edges, edge{t.From, action(t), t.To})
	}
	s.initial, s.final = marks(m.Initial), marks(m.Final)
	return s, labels{actions.values, demands.values}
}

func actionDigest(t model.Transition) (w digest.Writer) {
	w.Action(t)
	return w
}

// interned numbers values by their digests.
type interned[T any] struct {
	index  map[digest.Sum]int
	values []T
}

func (in *interned[T]) label(w digest.Writer, value T) int {
	key := w.Finish()
	label, known := in.index[key]
	if !known {
		if in.index == nil {
			in.index = map[digest.Sum]int{}
		}
		label = len(in.values)
		in.index[key], in.values = label, append(in.values, value)
	}
	return label
}

// machine undoes sketchOf, and gives every counter a name of its own.
func (s *sketch) machine(l labels, counters []model.Counter) *model.Machine {
	if len(s.names) == 0 {
		return &model.Machine{States: []string{""}, Initial: []model.Config{{}}}
	}
	m := &model.Machine{States: s.names, Counters: distinctCounters(counters)}
	for _, e := range s.edges {
		t := l.actions[e.label]
		t.From, t.To = e.from, e.to
		m.Transitions = append(m.Transitions, t)
	}
	for _, k := range s.initial {
		m.Initial = append(m.Initial, at(k.state, l.demands[k.label]))
	}
	for _, k := range s.final {
		m.Final = append(m.Final, at(k.state, l.demands[k.label]))
	}
	return m
}

func distinctCounters(counters []model.Counter) []model.Counter {
	names := make([]string, len(counters))
	for i, c := range counters {
		names[i] = c.Name
	}
	counters = slices.Clone(counters)
	for i, name := range distinct(names, "x") {
		counters[i].Name = name
	}
	return counters
}

// distinct returns the names with each repeat numbered (p, p_2), and each blank too (q0, q1).
func distinct(names []string, blank string) []string {
	taken := map[string]bool{}
	for _, name := range names {
		taken[name] = true
	}
	next := map[string]int{"": 0}
	out := slices.Clone(names)
	for i, name := range names {
		if _, repeat := next[name]; !repeat {
			next[name] = 2
			continue
		}
		stem := name + "_"
		if name == "" {
			stem = blank
		}
		for taken[out[i]] {
			out[i] = stem + strconv.Itoa(next[name])
			next[name]++
		}
		taken[out[i]] = true
	}
	return out
}

// flip turns every path around.
func (s *sketch) flip() {
	for i, e := range s.edges {
		s.edges[i] = edge{e.to, e.label, e.from}
	}
	s.initial, s.final = s.final, s.initial
}

// outgoing returns the edges that leave each state, and the labels of its final marks.
func (s *sketch) outgoing() (edges [][]edge, finals [][]int) {
	edges, finals = make([][]edge, len(s.names)), make([][]int, len(s.names))
	for _, e := range s.edges {
		edges[e.from] = append(edges[e.from], e)
	}
	for _, k := range s.final {
		finals[k.state] = append(finals[k.state], k.label)
	}
	return edges, finals
}

const dropped = -1

// quotient merges the states of each block, and removes those whose block is dropped.
// Edges that come to repeat another or to do nothing go too.
func (s *sketch) quotient(block []int) {
	var names []string
	index := slices.Repeat([]int{dropped}, len(block))
	image := slices.Repeat([]int{dropped}, len(block))
	for state, b := range block {
		if b == dropped {
			continue
		}
		if index[b] == dropped {
			index[b], names = len(names), append(names, "")
		}
		if image[state] = index[b]; names[index[b]] == "" {
			names[index[b]] = s.names[state]
		}
	}
	marks := func(k mark) (mark, bool) { return mark{image[k.state], k.label}, image[k.state] != dropped }
	s.names, s.initial, s.final = names, rewrite(s.initial, marks), rewrite(s.final, marks)
	s.edges = rewrite(s.edges, func(e edge) (edge, bool) {
		e.from, e.to = image[e.from], image[e.to]
		return e, e.from != dropped && e.to != dropped && (e.label != 0 || e.from != e.to)
	})
}

// rewrite maps and filters items in place, and removes repeats.
func rewrite[T comparable](items []T, image func(T) (T, bool)) []T {
	seen := make(map[T]bool, len(items))
	out := items[:0]
	for _, item := range items {
		if item, keep := image(item); keep && !seen[item] {
			seen[item] = true
			out = append(out, item)
		}
	}
	return out
}
