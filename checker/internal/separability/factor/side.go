package factor

import (
	"context"
	"encoding/binary"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/model"
)

// A side is a machine with one initial and one final configuration, and the edges that can matter.
type side struct {
	*model.Machine
	states []int // on a path from the initial state to the final one
	edges  []edge
	first  int              // the number of its first edge among those of both sides
	copies map[instance]int // the transition that is each instance
}

// An edge is a transition with its number, and a label that is equal for equal letters, guards and effects.
type edge struct {
	*model.Transition
	number, label int
}

// An instance is a transition of a part, taken in a state of the whole.
type instance struct{ state, part, transition int }

func newSide(m *model.Machine, first int) *side {
	if len(m.Initial) != 1 || len(m.Final) != 1 {
		return nil
	}
	alive := graph.Between(len(m.States), len(m.Transitions), func(t int) (int, int) { return m.Transitions[t].From, m.Transitions[t].To },
		[]int{m.Initial[0].State}, []int{m.Final[0].State})
	s := &side{Machine: m, first: first}
	for state := range m.States {
		if alive[state] {
			s.states = append(s.states, state)
		}
	}
	if s.states == nil {
		return nil
	}
	for i := range m.Transitions {
		t := &m.Transitions[i]
		idle := t.From == t.To && t.Letter == "" && len(t.Guard)+len(t.Effect) == 0
		if alive[t.From] && alive[t.To] && !idle {
			s.edges = append(s.edges, edge{Transition: t, number: i})
		}
	}
	return s
}

// tieByUse ties the edges that share a letter or a counter.
func (s *side) tieByUse(tied graph.Partition, readers map[string]int) {
	users := slices.Repeat([]int{-1}, len(s.Counters))
	for i, e := range s.edges {
		if reader, read := readers[e.Letter]; read {
			tied.Join(reader, s.first+i)
		} else if e.Letter != "" {
			readers[e.Letter] = s.first + i
		}
		for _, v := range []model.Vector{e.Guard, e.Effect} {
			for _, x := range v {
				if users[x.Counter] >= 0 {
					tied.Join(users[x.Counter], s.first+i)
				}
				users[x.Counter] = s.first + i
			}
		}
	}
}

func (s *side) label() {
	labels := map[string]int{}
	for i, e := range s.edges {
		var key []byte
		for _, v := range []model.Vector{e.Guard, e.Effect} {
			key = binary.AppendUvarint(key, uint64(len(v)))
			for _, x := range v {
				key = binary.AppendVarint(binary.AppendUvarint(key, uint64(x.Counter)), x.Value)
			}
		}
		text := string(key) + e.Letter
		if _, known := labels[text]; !known {
			labels[text] = len(labels)
		}
		s.edges[i].label = labels[text]
	}
}

// tieByStates ties two edges that meet unless they are two sides of a square, as edges of
// different parts always are. In a square, it ties the opposite sides.
func (s *side) tieByStates(ctx context.Context, tied graph.Partition) error {
	s.label()
	type exit struct{ state, label int }
	exits := map[exit][]int{}
	for i, e := range s.edges {
		exits[exit{e.From, e.label}] = append(exits[exit{e.From, e.label}], i)
	}
	like := func(i, from int) []int { return exits[exit{from, s.edges[i].label}] }
	join := func(i, j int) { tied.Join(s.first+i, s.first+j) }
	// square reports whether e then f leads where some f2 then e2 do, which are labelled like f and e.
	square := func(e, f, f2 int) bool {
		a, b, b2 := s.edges[e], s.edges[f], s.edges[f2]
		if (b.From == b.To) != (b2.From == b2.To) || b2.To == a.To || b.To == a.From {
			return false
		}
		for _, e2 := range like(e, b2.To) {
			if s.edges[e2].To == b.To {
				join(e, e2)
				join(f, f2)
				return true
			}
		}
		return false
	}
	out := graph.Group(len(s.States), len(s.edges), func(i int) (int, int) { return s.edges[i].From, i })
	for e, a := range s.edges {
		if a.From == a.To {
			continue
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		apart := func(f int) bool { return tied.Find(s.first+e) != tied.Find(s.first+f) }
		for _, f := range out.At(a.To) {
			if apart(f) && !slices.ContainsFunc(like(f, a.From), func(f2 int) bool { return square(e, f, f2) }) {
				join(e, f)
			}
		}
		for _, f2 := range out.At(a.From) {
			if apart(f2) && !slices.ContainsFunc(like(f2, a.To), func(f int) bool { return square(e, f, f2) }) {
				join(e, f2)
			}
		}
	}
	return nil
}
