package reduce

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
)

// A source is a transition that can fire at the start as often as one likes, with the initial
// values of the places that it is the first to raise.
type source struct {
	transition int
	raises     model.Vector
}

// dropSupplied drops the places that a source raises: a run can begin by filling them. A source
// changes no place with an exact goal or in the condition, lowers only what other sources supply, and needs of other
// places only what they start with.
func dropSupplied(n *petri.Net) (*petri.Net, lift) {
	exact := n.Exact()
	n.EachTerm(func(e model.Entry) { exact[e.Counter] = true })
	hinders := func(a petri.Arc) bool {
		return a.Need > n.Initial[a.Place] || a.Effect < 0 || a.Effect > 0 && exact[a.Place]
	}
	var ready []int32
	obstacles := make([]int32, len(n.Transitions))
	for t, arcs := range n.Transitions {
		for _, a := range arcs {
			if hinders(a) {
				obstacles[t]++
			}
		}
		if obstacles[t] == 0 {
			ready = append(ready, int32(t))
		}
	}
	if len(ready) == 0 {
		return nil, nil
	}
	var sources []source
	scarce, hindered := all(n.Places()), n.ByPlace(hinders)
	for i := 0; i < len(ready); i++ {
		s := source{transition: int(ready[i])}
		for _, a := range n.Transitions[s.transition] {
			if a.Effect <= 0 || !scarce[a.Place] {
				continue
			}
			scarce[a.Place] = false
			s.raises = append(s.raises, model.Entry{Counter: a.Place, Value: n.Initial[a.Place]})
			for _, t := range hindered[a.Place] {
				if obstacles[t]--; obstacles[t] == 0 {
					ready = append(ready, t)
				}
			}
		}
		if s.raises != nil {
			sources = append(sources, s)
		}
	}
	smaller, back := restrict(n, scarce, all(len(n.Transitions)), n.Targets)
	return smaller, func(path model.Path) model.Path { return supply(n, scarce, sources, back(path)) }
}

// supply puts before a path the firings of the sources that make it a run to a target.
func supply(n *petri.Net, scarce []bool, sources []source, path model.Path) model.Path {
	value := n.After(path)
	misses := func(g petri.Goal) bool { return scarce[g.Place] && g.MissedBy(value(g.Place)) }
	met := slices.IndexFunc(n.Targets, func(t petri.Target) bool { return !slices.ContainsFunc(t, misses) })
	demand := n.NewDemand(n.Targets[met])
	demand.Prepend(path)
	filling := make(model.Path, len(sources), len(sources)+len(path))
	for i, s := range slices.Backward(sources) {
		filling[i] = demand.Pump(term.Of(s.transition), s.raises, 0)
	}
	return append(term.Simplify(filling), path...)
}
