package reduce

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
)

// fuse carries out Berthelot's agglomerations. A place starts empty, producers put one token on
// it and consumers take one. If each consumer can be brought forward to its producer, or each
// producer put off until its consumer, the pairs become transitions and the place goes.
func fuse(n *petri.Net) (*petri.Net, lift) {
	f := fusion{Net: n, exact: n.Exact(), buffers: all(n.Places()), emptied: make([]int, n.Places())}
	if !f.findBuffers() {
		return nil, nil
	}
	producers := n.ByPlace(func(a petri.Arc) bool { return f.buffers[a.Place] && a.Effect > 0 })
	consumers := n.ByPlace(func(a petri.Arc) bool { return f.buffers[a.Place] && a.Effect < 0 })
	places, alive := all(n.Places()), all(len(n.Transitions))
	var fused [][]petri.Arc
	var pairs []model.Path
	gone := func(t int32) bool { return !alive[t] }
	for p, before := range producers {
		after := consumers[p]
		if len(before) == 0 || len(after) == 0 || len(before)*len(after) > len(before)+len(after) ||
			slices.ContainsFunc(before, gone) || slices.ContainsFunc(after, gone) ||
			!f.movable(p, after, 1) && !f.movable(p, before, -1) {
			continue
		}
		places[p] = false
		for _, h := range before {
			for _, g := range after {
				fused = append(fused, compose(n.Transitions[h], n.Transitions[g]))
				pairs = append(pairs, term.Of(int(h), int(g)))
				alive[h], alive[g] = false, false
			}
		}
	}
	if fused == nil {
		return nil, nil
	}
	wider := *n
	wider.Transitions = slices.Concat(n.Transitions, fused)
	smaller, back := restrict(&wider, places, append(alive, all(len(fused))...), n.Targets)
	return smaller, func(path model.Path) model.Path {
		return term.Substitute(back(path), func(t int) model.Path {
			if t < len(n.Transitions) {
				return term.Of(t)
			}
			return pairs[t-len(n.Transitions)]
		})
	}
}

type fusion struct {
	*petri.Net
	exact   []bool
	buffers []bool
	emptied []int // how many targets want each place empty
}

// findBuffers keeps the places that start empty, that tokens enter and leave one by one, and that
// every target wants empty or every target ignores. It reports whether there are any.
func (f *fusion) findBuffers() bool {
	const large = 1 << 61 // sums of smaller numbers do not overflow
	for _, arcs := range f.Transitions {
		small := true
		for _, a := range arcs {
			small = small && a.Need < large && -large < a.Effect && a.Effect < large
		}
		for _, a := range arcs {
			if !small || (a.Need != 0 || a.Effect != 1) && (a.Need != 1 || a.Effect != -1) {
				f.buffers[a.Place] = false
			}
		}
	}
	for _, t := range f.Targets {
		for _, g := range t {
			if g.Exact && g.Value == 0 {
				f.emptied[g.Place]++
			} else {
				f.buffers[g.Place] = false
			}
		}
	}
	f.EachTerm(func(e model.Entry) { f.buffers[e.Counter] = false })
	for p, count := range f.emptied {
		if f.Initial[p] != 0 || count != 0 && count != len(f.Targets) {
			f.buffers[p] = false
		}
	}
	return slices.Contains(f.buffers, true)
}

// movable reports whether transitions only give (sign 1) or only take (sign -1) on other places
// than the buffer, so that they can fire sooner or later. If tokens may stay in the buffer, it
// must also do no harm to consume them, or not to produce them.
func (f *fusion) movable(buffer int, transitions []int32, sign int64) bool {
	for _, t := range transitions {
		for _, a := range f.Transitions[t] {
			switch {
			case a.Place == buffer:
			case f.emptied[buffer] == 0 && f.exact[a.Place]:
				return false
			case f.Signed[a.Place] && f.emptied[buffer] > 0:
			case a.Effect*sign < 0, a.Need > max(0, -a.Effect):
				return false
			}
		}
	}
	return true
}

// compose returns the arcs of one transition followed by another.
func compose(first, second []petri.Arc) []petri.Arc {
	arcs := make([]petri.Arc, 0, len(first)+len(second))
	for _, b := range second {
		for len(first) > 0 && first[0].Place < b.Place {
			arcs, first = append(arcs, first[0]), first[1:]
		}
		if len(first) > 0 && first[0].Place == b.Place {
			a := first[0]
			if b.Need != petri.NoNeed {
				b.Need = max(a.Need, b.Need-a.Effect)
			}
			b.Effect, first = a.Effect+b.Effect, first[1:]
		}
		if b.Takes() || b.Effect != 0 {
			arcs = append(arcs, b)
		}
	}
	return append(arcs, first...)
}
