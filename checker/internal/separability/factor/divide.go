package factor

import (
	"context"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/model"
)

// divide returns a machine for each part, given the part of each edge, or nil unless s is exactly
// their shuffle. How the edges were assigned therefore does not matter to soundness.
func (s *side) divide(ctx context.Context, part []int, count int) []*model.Machine {
	machines := make([]*model.Machine, count)
	for c := range machines {
		machines[c] = &model.Machine{Name: s.Name, Initial: []model.Config{{Free: s.Initial[0].Free}}, Final: []model.Config{{Free: s.Final[0].Free}}}
	}
	number := s.shareCounters(part, machines)
	members := graph.Group(count, len(part), func(i int) (int, int) { return part[i], i })
	var moving []int
	for i, e := range s.edges {
		if e.From != e.To {
			moving = append(moving, i)
		}
	}

	s.copies = map[instance]int{}
	code, combinations := make([]int, len(s.States)), 1 // the states of the parts, as digits
	for c, m := range machines {
		local := s.project(m, moving, func(e int) bool { return part[e] != c })
		for _, state := range s.states {
			code[state] += combinations * local[state]
		}
		if combinations *= len(m.States); combinations > len(s.states) || ctx.Err() != nil {
			return nil
		}
		type shape struct{ from, to, label int }
		transitions, before := map[shape]int{}, len(s.copies)
		for _, i := range members.At(c) {
			e := s.edges[i]
			key := shape{local[e.From], local[e.To], e.label}
			if _, known := transitions[key]; !known {
				transitions[key] = len(m.Transitions)
				m.Transitions = append(m.Transitions, model.Transition{
					From: key.from, To: key.to, Letter: e.Letter, Guard: renumbered(e.Guard, number), Effect: renumbered(e.Effect, number),
				})
			}
			s.copies[instance{e.From, c, transitions[key]}] = e.number
		}
		if (len(s.copies)-before)*len(m.States) != len(m.Transitions)*len(s.states) {
			return nil
		}
	}
	taken := make([]bool, len(s.states))
	for _, state := range s.states {
		if taken[code[state]] {
			return nil
		}
		taken[code[state]] = true
	}
	return machines
}

// project gives m a state for each set of states that the edges of other parts connect, and
// returns the one for each state of s.
func (s *side) project(m *model.Machine, moving []int, other func(edge int) bool) []int {
	same := graph.NewPartition(len(s.States))
	for _, i := range moving {
		if other(i) {
			same.Join(s.edges[i].From, s.edges[i].To)
		}
	}
	local := make([]int, len(s.States))
	for _, state := range s.states {
		if root := same.Find(state); root < state {
			local[state] = local[root]
		} else {
			local[state], m.States = len(m.States), append(m.States, s.States[state])
		}
	}
	m.Initial[0].State, m.Final[0].State = local[s.Initial[0].State], local[s.Final[0].State]
	return local
}

// shareCounters gives each counter, with its constraints, to the part that touches it or else to
// the first, and returns its number there.
func (s *side) shareCounters(part []int, machines []*model.Machine) (number []int) {
	owner, number := make([]int, len(s.Counters)), make([]int, len(s.Counters))
	for i, e := range s.edges {
		for _, x := range slices.Concat(e.Guard, e.Effect) {
			owner[x.Counter] = part[i]
		}
	}
	for counter, k := range s.Counters {
		m := machines[owner[counter]]
		number[counter], m.Counters = len(m.Counters), append(m.Counters, k)
	}
	share := func(k model.Constraint, to *model.Config) {
		k.Counter = number[k.Counter]
		to.Constraints = append(to.Constraints, k)
	}
	for _, k := range s.Initial[0].Constraints {
		share(k, &machines[owner[k.Counter]].Initial[0])
	}
	for _, k := range s.Final[0].Constraints {
		share(k, &machines[owner[k.Counter]].Final[0])
	}
	return number
}

func renumbered(v model.Vector, number []int) model.Vector {
	v = slices.Clone(v)
	for i := range v {
		v[i].Counter = number[v[i].Counter]
	}
	return v
}
