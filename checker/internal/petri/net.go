// Package petri holds the form of a reachability question that reductions, relaxations and
// searches share: a Petri net with one initial marking and a union of targets.
package petri

import (
	"math"

	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// A Net asks whether a marking in one of Targets is reachable from Initial. It is never changed
// once it is built.
type Net struct {
	Signed      []bool // for each place, whether it may be negative
	Initial     []int64
	Transitions [][]Arc // each sorted by place
	Targets     []Target

	// Condition, if it is set, must hold as well; the only target is then empty. The reductions heed
	// it, but the searches for targets do not.
	Condition *formula.Formula
}

// An Arc lets a transition fire only if Place holds at least Need, and adds Effect to it.
// On a signed place Need is NoNeed; on any other, neither Need nor Need + Effect is negative.
type Arc struct {
	Place        int
	Need, Effect int64
}

// NoNeed is the Need of an arc on a signed place.
const NoNeed = math.MinInt64

// Takes reports whether the place must be marked before the transition.
func (a Arc) Takes() bool { return a.Need > 0 }

// Leaves reports whether the place is sure to be marked after the transition.
func (a Arc) Leaves() bool { return a.Need > -a.Effect }

// A Target is a conjunction of goals, sorted by place. Other places may hold anything.
type Target []Goal

// A Goal asks for at least Value on Place, and for no more if Exact is set.
type Goal struct {
	Place int
	Value int64
	Exact bool
}

// MetBy reports whether a value meets g.
func (g Goal) MetBy(v int64) bool { return v == g.Value || v > g.Value && !g.Exact }

// Constraint returns g as a constraint on the counter with the number of its place.
func (g Goal) Constraint() model.Constraint {
	if g.Exact {
		return model.Constraint{Counter: g.Place, Value: g.Value}
	}
	return model.Constraint{Counter: g.Place, Relation: model.AtLeast, Value: g.Value}
}

// MetBy reports whether a marking, given place by place, is in t.
func (t Target) MetBy(marking []int64) bool {
	for _, g := range t {
		if !g.MetBy(marking[g.Place]) {
			return false
		}
	}
	return true
}

// A Verdict answers the question of a Net.
type Verdict struct {
	Found bool
	Path  model.Path // if Found

	Modulus num.Int // unless zero, the proof is that the state equation fails modulo this number
}

// Places returns the number of places.
func (n *Net) Places() int { return len(n.Initial) }

// Size returns the number of places, transitions, arcs and goals.
func (n *Net) Size() int {
	size := n.Places() + len(n.Transitions)
	for _, arcs := range n.Transitions {
		size += len(arcs)
	}
	for _, t := range n.Targets {
		size += len(t)
	}
	return size
}

// Exact returns, for each place, whether a token more can spoil the end of a run: some target asks
// for an exact value on it, or the condition weighs it negatively.
func (n *Net) Exact() []bool {
	exact := make([]bool, n.Places())
	for _, t := range n.Targets {
		for _, g := range t {
			exact[g.Place] = exact[g.Place] || g.Exact
		}
	}
	n.EachTerm(func(e model.Entry) { exact[e.Counter] = exact[e.Counter] || e.Value < 0 })
	return exact
}

// EachTerm visits the terms of the sums in the condition, if there is one.
func (n *Net) EachTerm(visit func(model.Entry)) {
	if n.Condition != nil {
		n.Condition.Each(func(atom *formula.Formula) {
			for _, e := range atom.Sum {
				visit(e)
			}
		})
	}
}

// ByPlace returns, for each place, the transitions that have a chosen arc on it.
func (n *Net) ByPlace(chosen func(Arc) bool) [][]int32 {
	counts, total := make([]int32, n.Places()), 0
	for _, arcs := range n.Transitions {
		for _, a := range arcs {
			if chosen(a) {
				counts[a.Place]++
				total++
			}
		}
	}
	lists, room := make([][]int32, n.Places()), make([]int32, total)
	for p, count := range counts {
		lists[p], room = room[:0:count], room[count:]
	}
	for t, arcs := range n.Transitions {
		for _, a := range arcs {
			if chosen(a) {
				lists[a.Place] = append(lists[a.Place], int32(t))
			}
		}
	}
	return lists
}

// Enables reports whether a marking, given place by place, has what a transition needs.
func (n *Net) Enables(tokens []int64, t int) bool {
	for _, a := range n.Transitions[t] {
		if tokens[a.Place] < a.Need {
			return false
		}
	}
	return true
}

// Fire takes a step in a marking, unless the transition is not enabled or a value would overflow.
func (n *Net) Fire(tokens []int64, t int) (fired bool) {
	for _, a := range n.Transitions[t] {
		if _, fits := Add(tokens[a.Place], a.Effect); tokens[a.Place] < a.Need || !fits {
			return false
		}
	}
	for _, a := range n.Transitions[t] {
		tokens[a.Place] += a.Effect
	}
	return true
}

// Add returns a + b, and whether its magnitude is below math.MaxInt64.
func Add(a, b int64) (int64, bool) {
	s := a + b
	return s, (s > a) == (b > 0) && s > -math.MaxInt64 && s < math.MaxInt64
}
