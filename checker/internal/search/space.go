// Package search explores the markings of a net, forwards and backwards. Each search returns a
// verdict, or budget.ErrGaveUp if it has none.
package search

import (
	"sync"

	"vass/checker/internal/model"
	"vass/checker/internal/petri"
)

// A Space is a net with the indexes that make a step cost little more than the marked places.
// Searches may share it.
type Space struct {
	*petri.Net
	start  model.Vector
	starts []model.Vector // start alone, but in the space of a machine
	omegas bool           // whether those may hold ω

	// Each transition and each target is filed under one place that it needs marked, or else
	// under the number of places.
	transitionsAt, targetsAt filing

	wired func() *wiring
}

// A filing is a list of numbers for each place, and one more.
type filing struct{ starts, items []int32 }

func file(places int, keys []int32) filing {
	room := make([]int32, places+3+len(keys))
	f := filing{room[:places+3], room[places+3:]}
	for _, p := range keys {
		f.starts[p+2]++
	}
	for p := 2; p < len(f.starts); p++ {
		f.starts[p] += f.starts[p-1]
	}
	for i, p := range keys {
		f.items[f.starts[p+1]] = int32(i)
		f.starts[p+1]++
	}
	return f
}

func (f filing) at(place int) []int32 { return f.items[f.starts[place]:f.starts[place+1]] }

// NewSpace indexes n.
func NewSpace(n *petri.Net) *Space {
	s := &Space{Net: n, wired: sync.OnceValue(func() *wiring { return wire(n) })}
	for p, v := range n.Initial {
		if v != 0 {
			s.start = append(s.start, model.Entry{Counter: p, Value: v})
		}
	}
	s.starts = []model.Vector{s.start}
	// The place that the fewest transitions need is the best guess at one that is seldom marked.
	demand := make([]int32, n.Places()+1)
	demand[n.Places()] = int32(len(n.Transitions) + 1)
	for _, arcs := range n.Transitions {
		for _, a := range arcs {
			if a.Takes() {
				demand[a.Place]++
			}
		}
	}
	keys := make([]int32, max(len(n.Transitions), len(n.Targets)))
	for t, arcs := range n.Transitions {
		key := n.Places()
		for _, a := range arcs {
			if a.Takes() && demand[a.Place] < demand[key] {
				key = a.Place
			}
		}
		keys[t] = int32(key)
	}
	s.transitionsAt = file(n.Places(), keys[:len(n.Transitions)])
	for i, target := range n.Targets {
		key := n.Places()
		for _, g := range target {
			if g.Value > 0 && demand[g.Place] <= demand[key] {
				key = g.Place
			}
		}
		keys[i] = int32(key)
	}
	s.targetsAt = file(n.Places(), keys[:len(n.Targets)])
	return s
}
