package diagram

import (
	"slices"

	"vass/checker/internal/petri"
)

// An encoding writes the markings of a net as values of variables, each of which gets a level. A variable
// is the tokens on one place. Or it is a group of places that hold one token at most, and says which of
// them has it, counted from 1. A model of a program then has a level for each of its own variables.
type encoding struct {
	members    [][]int32 // the places of each variable
	variableOf []int32   // by place
	valueOf    []int32   // what a token on each place adds to its variable
	initial    []int32   // by variable
	arcs       [][]arc   // of each transition; none if it never changes a marking
}

// An arc needs at least some value of a single place, and exactly that value of a group.
type arc struct{ variable, need, effect int32 }

// singly returns the groups in which each place of n is alone.
func singly(n *petri.Net) [][]int32 {
	groups := make([][]int32, n.Places())
	for p := range groups {
		groups[p] = []int32{int32(p)}
	}
	return groups
}

// encode is given the transitions that may fire. None of them needs or leaves two tokens in a group.
func encode(n *petri.Net, groups [][]int32, live []bool) *encoding {
	e := &encoding{
		members: groups, variableOf: make([]int32, n.Places()), valueOf: make([]int32, n.Places()),
		initial: make([]int32, len(groups)), arcs: make([][]arc, len(n.Transitions)),
	}
	for v, group := range groups {
		for i, p := range group {
			e.variableOf[p], e.valueOf[p] = int32(v), int32(i+1)
			e.initial[v] += int32(n.Initial[p]) * e.valueOf[p]
		}
	}
	drifts := n.Drifts(live)
	for t, arcs := range n.Transitions {
		if !live[t] || !slices.ContainsFunc(arcs, func(a petri.Arc) bool { return a.Effect != 0 }) {
			continue
		}
		var written []arc
		for _, a := range arcs {
			if drifts[a.Place] != (petri.Drift{}) || a.Need > n.Initial[a.Place] {
				value := e.valueOf[a.Place]
				written = append(written, arc{e.variableOf[a.Place], int32(a.Need) * value, int32(a.Effect) * value})
			}
		}
		slices.SortFunc(written, func(a, b arc) int { return int(a.variable - b.variable) })
		for _, a := range written {
			if i := len(e.arcs[t]) - 1; i >= 0 && e.arcs[t][i].variable == a.variable {
				e.arcs[t][i].need, e.arcs[t][i].effect = e.arcs[t][i].need+a.need, e.arcs[t][i].effect+a.effect
			} else {
				e.arcs[t] = append(e.arcs[t], a)
			}
		}
	}
	return e
}

func (e *encoding) isGroup(variable int32) bool { return len(e.members[variable]) > 1 }
