package search

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A role says what the value of a place means in a set of markings.
type role uint8

const (
	floor       role = iota // that many tokens or more
	exact                   // just that value
	signedFloor             // that value or more, on a signed place
	ignored                 // nothing, on a signed place
)

// rolesIn returns the role of each place in a target.
func rolesIn(n *petri.Net, target petri.Target) []role {
	roles := make([]role, n.Places())
	for p, signed := range n.Signed {
		if signed {
			roles[p] = ignored
		}
	}
	for _, g := range target {
		if g.Exact {
			roles[g.Place] = exact
		} else if n.Signed[g.Place] {
			roles[g.Place] = signedFloor
		}
	}
	return roles
}

// A regression plays the token game backwards. Its marking stands for a set, by the roles of the
// places, and the markings from which a transition leads into such a set are one with the same roles.
type regression struct {
	*game
	roles  []role
	into   [][]int32 // for each place, transitions worth undoing if it is marked
	always []int32
	stamps []int32 // the last call of candidates that listed each transition
	calls  int32
}

func (s *Space) newRegression(roles []role) *regression {
	r := &regression{game: s.newGame(), roles: roles, stamps: make([]int32, len(s.Transitions))}
	r.into = s.ByPlace(func(a petri.Arc) bool {
		return roles[a.Place] == exact && a.Leaves() || roles[a.Place] == floor && a.Effect > 0
	})
	// A transition that leaves tokens on an exact place cannot be undone unless it is marked, so
	// one such place will do. Otherwise it is of use if it raises a floor, or changes another role.
	const anyFloor, anywhere = -1, -2
	keys := slices.Repeat([]int{anyFloor}, len(s.Transitions))
	for t, arcs := range s.Transitions {
		for _, a := range arcs {
			switch role := roles[a.Place]; {
			case role == exact && a.Leaves():
				if keys[t] < 0 || len(r.into[a.Place]) < len(r.into[keys[t]]) {
					keys[t] = a.Place
				}
			case keys[t] == anyFloor && (role == exact || role == signedFloor) && a.Effect != 0:
				keys[t] = anywhere
			}
		}
		if keys[t] == anywhere {
			r.always = append(r.always, int32(t))
		}
	}
	for p, list := range r.into {
		r.into[p] = slices.DeleteFunc(list, func(t int32) bool { return keys[t] != p && keys[t] != anyFloor })
	}
	r.work += 4 * s.Size()
	return r
}

// candidates returns the transitions that may lead into the set from outside it.
// The list is valid until the next call.
func (r *regression) candidates() []int32 {
	r.calls++
	r.choices = append(r.choices[:0], r.always...)
	for _, e := range r.marking {
		for _, t := range r.into[e.Counter] {
			if r.stamps[t] != r.calls && r.canUndo(t) {
				r.stamps[t], r.choices = r.calls, append(r.choices, t)
			}
		}
		r.work += 2 * len(r.into[e.Counter])
	}
	return r.choices
}

func (r *regression) canUndo(t int32) bool {
	useful := false
	for _, a := range r.Transitions[t] {
		switch tokens := r.tokens[a.Place]; r.roles[a.Place] {
		case floor:
			useful = useful || a.Effect > 0 && tokens > a.Need
		case exact:
			if !r.Signed[a.Place] && tokens-a.Need < a.Effect {
				return false
			}
			fallthrough
		case signedFloor:
			useful = useful || a.Effect != 0
		}
	}
	return useful
}

// before returns the set from which a candidate leads into this one, unless a value would
// overflow. It is valid until the next call.
func (r *regression) before(t int32) (model.Vector, bool) {
	next, rest := r.next[:0], r.marking
	for _, a := range r.Transitions[t] {
		if r.roles[a.Place] == ignored {
			continue
		}
		for len(rest) > 0 && rest[0].Counter <= a.Place {
			if rest[0].Counter < a.Place {
				next = append(next, rest[0])
			}
			rest = rest[1:]
		}
		v, ok := petri.Add(r.tokens[a.Place], -a.Effect)
		if !ok {
			return nil, false
		}
		if v = max(v, a.Need); v != 0 {
			next = append(next, model.Entry{Counter: a.Place, Value: v})
		}
	}
	r.next = append(next, rest...)
	r.work += tuning.FiringCost + 2*len(r.next)
	return r.next, true
}

// setOf returns a target as a set. It is valid until the next call.
func (r *regression) setOf(target petri.Target) model.Vector {
	r.next = r.next[:0]
	for _, g := range target {
		if g.Value != 0 {
			r.next = append(r.next, model.Entry{Counter: g.Place, Value: g.Value})
		}
	}
	return r.next
}

// goal returns what the set asks of a place.
func (r *regression) goal(place int) petri.Goal {
	return petri.Goal{Place: place, Value: r.tokens[place], Exact: r.roles[place] == exact}
}

// misses returns 1 if a value of a place is outside the set, and otherwise 0.
func (r *regression) misses(place int, value int64) int {
	if r.roles[place] == ignored || r.goal(place).MetBy(value) {
		return 0
	}
	return 1
}

// holdsStart reports whether the initial marking is in the set.
func (r *regression) holdsStart() bool {
	for _, places := range []model.Vector{r.marking, r.start} {
		for _, e := range places {
			if r.work++; r.misses(e.Counter, r.Initial[e.Counter]) > 0 {
				return false
			}
		}
	}
	return true
}

// appendTarget appends the set as a target.
func (r *regression) appendTarget(target petri.Target) petri.Target {
	for p, role := range r.roles {
		if role != ignored && (role != floor || r.tokens[p] > 0) {
			target = append(target, r.goal(p))
		}
	}
	return target
}
