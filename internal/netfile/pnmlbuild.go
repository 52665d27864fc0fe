package netfile

import (
	"cmp"
	"slices"

	"vass/checker"
)

// build turns the objects of the net into a machine.
//
// A place with a capacity gets a complement, which holds the room that is left in it. So a
// transition can fire if the marking after it is within the capacities.
func (r *pnmlReader) build(m *checker.Machine) {
	for _, id := range r.refined {
		if n := r.nodes[composed(id)]; n != nil && !n.isPlace && n.ref == "" {
			r.transitions[n.index].refined = true
		}
	}
	names, taken := r.placeNames()
	m.Counters = make([]checker.Counter, len(names))
	var initial []checker.Constraint
	var limited []int // the places with a capacity
	for i, p := range r.places {
		m.Counters[i].Name = names[i]
		r.net.Places = append(r.net.Places, Node{ID: p.id, At: p.at, Capacity: p.capacity})
		if p.tokens > 0 {
			initial = append(initial, checker.Constraint{Counter: i, Value: p.tokens})
		}
		if p.capacity > 0 {
			r.withinCapacity(p.at, i, p.tokens)
			limited = append(limited, i)
			m.Counters = append(m.Counters, checker.Counter{Name: taken.fresh(names[i] + "_free")})
		}
	}
	for k, i := range limited {
		if room := r.places[i].capacity - r.places[i].tokens; room > 0 {
			initial = append(initial, checker.Constraint{Counter: len(r.places) + k, Value: room})
		}
	}
	m.Initial = []checker.Config{{Constraints: initial}}
	m.Transitions = r.buildTransitions(limited)
	if len(r.placeFinal.bounds) > 0 && len(r.finals) == 0 {
		r.finals = append(r.finals, r.placeFinal)
	}
	for i, marking := range r.finals {
		r.room(0, i*len(limited), maxExpansion, "constraints once its capacities are spelt out")
		m.Final = append(m.Final, r.buildFinal(marking, limited))
	}
}

// placeNames calls each place by its name, or by its id if the name is missing or not its alone.
func (r *pnmlReader) placeNames() ([]string, nameSet) {
	uses := map[string]int{}
	for _, p := range r.places {
		uses[p.name]++
	}
	names, taken := make([]string, len(r.places)), make(nameSet, len(r.places))
	for i, p := range r.places {
		if p.name != "" && uses[p.name] == 1 {
			names[i] = taken.fresh(p.name)
		}
	}
	for i, p := range r.places {
		if names[i] == "" {
			names[i] = taken.fresh(p.id)
		}
	}
	return names, taken
}

func (r *pnmlReader) withinCapacity(at, place int, tokens int64) {
	if p := r.places[place]; p.capacity > 0 && tokens > p.capacity {
		r.failf(at, "the place %s holds %d tokens, more than its capacity of %d", quote(p.id), tokens, p.capacity)
	}
}

// resolve returns the place or transition that an id stands for.
func (r *pnmlReader) resolve(at int, id string) *node {
	var chain []*node
	for {
		n := r.nodes[id]
		switch {
		case n == nil:
			r.failf(at, "no place or transition has the id %s", quote(id))
		case len(chain) > 0 && n.isPlace != chain[0].isPlace:
			r.failf(at, "the reference to %s joins a place and a transition", quote(id))
		case len(chain) > len(r.nodes):
			r.failf(at, "the references to %s form a cycle", quote(id))
		case n.ref == "":
			for _, reference := range chain {
				reference.index, reference.ref = n.index, ""
			}
			return n
		}
		chain, id, at = append(chain, n), n.ref, n.at
	}
}

// A flow is what a transition does to a place.
type flow struct {
	transition, place int
	take, read, put   int64
	at                int
}

// flows returns one flow for each pair of nodes that arcs join, in the order of the transitions
// and then of the places. Parallel arcs add up.
func (r *pnmlReader) flows() []flow {
	flows := make([]flow, len(r.arcs))
	for i, a := range r.arcs {
		place, transition := r.resolve(a.at, a.source), r.resolve(a.at, a.target)
		if place.isPlace == transition.isPlace {
			r.failf(a.at, "the arc from %s to %s does not join a place and a transition", quote(a.source), quote(a.target))
		}
		f := flow{at: a.at}
		switch {
		case a.kind == readArc:
			f.read = a.weight
		case a.kind == twoWayArc:
			f.take, f.put = a.weight, a.weight
		case place.isPlace:
			f.take = a.weight
		default:
			f.put = a.weight
		}
		if !place.isPlace {
			place, transition = transition, place
		}
		f.place, f.transition = place.index, transition.index
		flows[i] = f
	}
	slices.SortFunc(flows, func(a, b flow) int {
		return cmp.Or(a.transition-b.transition, a.place-b.place, a.at-b.at)
	})
	merged := flows[:min(1, len(flows))]
	for _, f := range flows[len(merged):] {
		last := &merged[len(merged)-1]
		if last.transition != f.transition || last.place != f.place {
			merged = append(merged, f)
			continue
		}
		if last.read > 0 && (f.take > 0 || f.read > 0) || f.read > 0 && last.take > 0 {
			r.failf(f.at, "a read arc runs beside another arc from %s, and tools disagree on whether their weights add up", quote(r.places[f.place].id))
		}
		last.take, last.put, last.read = r.sum(f.at, last.take, f.take), r.sum(f.at, last.put, f.put), max(last.read, f.read)
	}
	return merged
}

func (r *pnmlReader) buildTransitions(limited []int) []checker.Transition {
	ts := make([]checker.Transition, 0, len(r.transitions))
	flows := r.flows()
	var entries arena[checker.Entry]
	var guard, effect, room checker.Vector
	for i, t := range r.transitions {
		guard, effect, room = guard[:0], effect[:0], room[:0]
		for ; len(flows) > 0 && flows[0].transition == i; flows = flows[1:] {
			f := flows[0]
			if need := max(f.take, f.read); need > 0 {
				guard = append(guard, checker.Entry{Counter: f.place, Value: need})
			}
			if f.put == f.take {
				continue
			}
			effect = append(effect, checker.Entry{Counter: f.place, Value: f.put - f.take})
			if k, ok := slices.BinarySearch(limited, f.place); ok {
				room = append(room, checker.Entry{Counter: len(r.places) + k, Value: f.take - f.put})
			}
		}
		if effect = append(effect, room...); !t.refined {
			r.net.Transitions = append(r.net.Transitions, t.Node)
			ts = append(ts, checker.Transition{Letter: t.letter, Guard: entries.clone(guard), Effect: entries.clone(effect)})
		}
	}
	return ts
}

func (r *pnmlReader) buildFinal(marking pnmlMarking, limited []int) checker.Config {
	final := checker.Config{Free: marking.free}
	given := make(map[int]checker.Constraint, len(marking.bounds))
	for _, b := range marking.bounds {
		n := r.resolve(b.at, b.place)
		if !n.isPlace {
			r.failf(b.at, "the final marking names %s, which is a transition", quote(b.place))
		}
		if _, twice := given[n.index]; twice {
			r.failf(b.at, "the final marking names %s twice", quote(b.place))
		}
		r.withinCapacity(b.at, n.index, b.tokens)
		given[n.index] = checker.Constraint{Counter: n.index, Relation: b.relation, Value: b.tokens}
		if b.tokens > 0 || marking.free != (b.relation == checker.AtLeast) {
			final.Constraints = append(final.Constraints, given[n.index])
		}
	}
	slices.SortFunc(final.Constraints, func(a, b checker.Constraint) int { return a.Counter - b.Counter })
	if marking.free {
		return final
	}
	for k, i := range limited {
		room := checker.Constraint{Counter: len(r.places) + k, Relation: checker.AtLeast}
		if given[i].Relation == checker.Exactly {
			room.Relation, room.Value = checker.Exactly, r.places[i].capacity-given[i].Value
		}
		final.Constraints = append(final.Constraints, room)
	}
	return final
}
