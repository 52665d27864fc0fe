package lang

import (
	"slices"

	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/model/digest"
)

// An nfa is a machine seen as a finite automaton: all that a transition does, and all that a
// configuration demands, is an opaque label. What keeps the labelled paths keeps the language.
type nfa struct {
	names          []string
	edges          []edge
	initial, final []endpoint
}

// An edge is a transition. Label 0 reads no letter and touches no counter.
type edge struct{ from, label, to int }

// An endpoint is an initial or a final configuration.
type endpoint struct{ state, label int }

// labels holds a transition or a configuration for each label of an nfa.
type labels struct {
	actions []model.Transition
	demands []model.Config
}

func nfaOf(m *model.Machine) (*nfa, labels) {
	s := &nfa{names: m.States}
	var actions interned[model.Transition]
	var demands interned[model.Config]
	action := func(t model.Transition) int { return actions.label(actionDigest(t), t) }
	endpoints := func(configs []model.Config) (endpoints []endpoint) {
		for _, c := range configs {
			var w digest.Writer
			c.Free = c.Free && (len(c.Constraints) < len(m.Counters) || finite.Any(m))
			w.Config(at(0, c))
			endpoints = append(endpoints, endpoint{c.State, demands.label(w, c)})
		}
		return endpoints
	}
	action(model.Transition{})
	for _, t := range m.Transitions {
		s.edges = append(s.edges, edge{t.From, action(t), t.To})
	}
	s.initial, s.final = endpoints(m.Initial), endpoints(m.Final)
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

// machine undoes nfaOf, and gives every counter a name of its own.
func (s *nfa) machine(l labels, counters []model.Counter) *model.Machine {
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

// flip turns every path around.
func (s *nfa) flip() {
	for i, e := range s.edges {
		s.edges[i] = edge{e.to, e.label, e.from}
	}
	s.initial, s.final = s.final, s.initial
}

// outgoing returns the edges that leave each state, and the labels of its final endpoints.
func (s *nfa) outgoing() (edges [][]edge, finals [][]int) {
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
func (s *nfa) quotient(block []int) {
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
	endpoints := func(k endpoint) (endpoint, bool) { return endpoint{image[k.state], k.label}, image[k.state] != dropped }
	s.names, s.initial, s.final = names, rewrite(s.initial, endpoints), rewrite(s.final, endpoints)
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
