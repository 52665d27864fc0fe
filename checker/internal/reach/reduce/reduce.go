// Package reduce shrinks a net by structural rules that keep its verdict, and maps the runs of
// the result back.
package reduce

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A Reduction is a smaller net that reaches a target exactly if the original does.
type Reduction struct {
	Net   *petri.Net
	lifts []lift
}

// A lift maps a run to a target of a reduced net to one of the net before.
type lift func(model.Path) model.Path

// A rule returns a smaller net, or nil if it does not apply.
type rule func(*petri.Net) (*petri.Net, lift)

// Of applies the rules in rounds, for as long as that pays.
func Of(meter *budget.Meter, n *petri.Net) (Reduction, error) {
	r := Reduction{Net: n}
	for size := n.Size(); ; {
		for _, apply := range []rule{trim, dropSupplied, fuse} {
			if err := meter.Spend(tuning.ReductionCost * size); err != nil {
				return r, err
			}
			if smaller, back := apply(r.Net); smaller != nil {
				r.Net, r.lifts = smaller, append(r.lifts, back)
			}
			if len(r.Net.Targets) == 0 {
				return r, nil
			}
		}
		before := size
		if size = r.Net.Size(); before-size <= before/tuning.ReductionShare {
			return r, nil
		}
	}
}

// Lift maps a run to a target of the reduced net to one of the original.
func (r Reduction) Lift(path model.Path) model.Path {
	for _, back := range slices.Backward(r.lifts) {
		path = back(path)
	}
	return path
}

// restrict returns the net of some places and transitions of n, without repeated or idle
// transitions, and with the given targets less their goals on other places. The places
// include those of the condition.
func restrict(n *petri.Net, places, transitions []bool, targets []petri.Target) (*petri.Net, lift) {
	out, renamed := &petri.Net{}, make([]int, n.Places())
	for p, keep := range places {
		if keep {
			renamed[p] = out.Places()
			out.Signed, out.Initial = append(out.Signed, n.Signed[p]), append(out.Initial, n.Initial[p])
		}
	}
	room, count := 0, 0
	for t, keep := range transitions {
		if keep {
			room, count = room+len(n.Transitions[t]), count+1
		}
	}
	arcs, origins, seen := make([]petri.Arc, 0, room), make([]int32, 0, count), petri.NewCatalogue(count)
	for t, keep := range transitions {
		if !keep {
			continue
		}
		start, idle := len(arcs), true
		for _, a := range n.Transitions[t] {
			if places[a.Place] {
				a.Place = renamed[a.Place]
				arcs, idle = append(arcs, a), idle && a.Effect == 0
			}
		}
		if !idle && seen.Add(arcs[start:len(arcs):len(arcs)]) == len(origins) {
			origins = append(origins, int32(t))
		} else {
			arcs = arcs[:start]
		}
	}
	out.Transitions = seen.Lists
	room = 0
	for _, target := range targets {
		room += len(target)
	}
	goals := make([]petri.Goal, 0, room)
	out.Targets = make([]petri.Target, len(targets))
	for i, target := range targets {
		start := len(goals)
		for _, g := range target {
			if places[g.Place] {
				g.Place = renamed[g.Place]
				goals = append(goals, g)
			}
		}
		out.Targets[i] = goals[start:len(goals):len(goals)]
	}
	if n.Condition != nil {
		out.Condition = n.Condition.Map(func(atom *formula.Formula) *formula.Formula {
			sum := slices.Clone(atom.Sum)
			for i, e := range sum {
				sum[i].Counter = renamed[e.Counter]
			}
			return formula.AtLeast(sum, atom.Least)
		})
	}
	return out, func(path model.Path) model.Path {
		return term.Map(path, func(t int) (int, bool) { return int(origins[t]), true })
	}
}

func all(n int) []bool { return slices.Repeat([]bool{true}, n) }
