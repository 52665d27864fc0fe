package klm

import (
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/term"
)

// A projection is a digraph, read forwards or backwards, with only some of its natural counters, which
// are known at the start. They are numbered by their place in it.
type projection struct {
	digraph
	out     graph.Index
	changes []term.Change // for each edge
	initial []value
}

func (g digraph) projection(backward bool, tracked []int, initial func(counter int) value) projection {
	v := projection{digraph: g}
	if backward {
		v.digraph = g.reversed()
	}
	for _, c := range tracked {
		v.initial = append(v.initial, initial(c))
	}
	v.out, v.changes = v.leaving(), make([]term.Change, len(g.edges))
	for i, e := range g.edges {
		for _, t := range e.change {
			if backward {
				t = t.Backward()
			}
			var ok bool
			if t.Counter, ok = slices.BinarySearch(tracked, t.Counter); ok {
				v.changes[i] = append(v.changes[i], t)
			}
		}
	}
	return v
}

// fire returns the values after an edge, if it can fire.
func (v projection) fire(values []value, e int) ([]value, bool) {
	for _, t := range v.changes[e] {
		if x := values[t.Counter]; x.known && x.n.Less(t.Need) {
			return nil, false
		}
	}
	values = slices.Clone(values)
	for _, t := range v.changes[e] {
		if x := &values[t.Counter]; x.known {
			x.n = x.n.Add(t.Effect)
		}
	}
	return values, true
}
