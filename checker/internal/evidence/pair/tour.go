package pair

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/search"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A semiflow knows no guards, so in a protocol with many tests it may have no order that fires.
// Such cycles are mostly short, and a search among the values of the bounded counters finds them.

// tourThrough returns a short cycle at a state that takes a transition, or nil.
func (l *lockstep) tourThrough(meter *budget.Meter, state, transition int) model.Path {
	return l.tour(meter, state, 1, func(stage, t int) (int, bool) {
		if t == transition {
			return 1, true
		}
		return stage, true
	})
}

// tourReading returns a short cycle at a state that reads a power of a root, or nil.
func (l *lockstep) tourReading(meter *budget.Meter, state int, root model.Word) model.Path {
	return l.tour(meter, state, len(root), func(stage, t int) (int, bool) {
		if letter := l.m.Transitions[t].Letter; letter != "" {
			return stage%len(root) + 1, letter == root[stage%len(root)].Atom
		}
		return stage, true
	})
}

// tour returns a short cycle at a state that fires from the initial values of the bounded counters,
// restores them, and leads an automaton from stage 0 to its last. It returns nil if none is near.
func (l *lockstep) tour(meter *budget.Meter, state, last int, next func(stage, transition int) (int, bool)) model.Path {
	if meter.Spend(tuning.PieceWork*(last+1)*len(l.m.Transitions)) != nil {
		return nil
	}
	n := len(l.m.States)
	staged := &model.Machine{Counters: l.m.Counters, States: make([]string, (last+1)*n)}
	var home []model.Constraint
	for counter, bounded := range l.bounded {
		if bounded {
			home = append(home, model.ConstraintOn(l.m.Initial[0], counter))
		}
	}
	staged.Initial, staged.Final = []model.Config{{State: state, Constraints: home}}, []model.Config{{State: last*n + state, Constraints: home}}
	bounded := func(v model.Vector) model.Vector {
		return slices.DeleteFunc(slices.Clone(v), func(e model.Entry) bool { return !l.bounded[e.Counter] })
	}
	var origins []int
	for i, t := range l.m.Transitions {
		guard, effect := bounded(t.Guard), bounded(t.Effect)
		for stage := range last + 1 {
			if to, ok := next(stage, i); ok && l.component[t.To] == l.component[state] {
				staged.Transitions = append(staged.Transitions, model.Transition{From: stage*n + t.From, To: to*n + t.To, Guard: guard, Effect: effect})
				origins = append(origins, i)
			}
		}
	}
	return term.Roll(term.Map(runOf(meter, staged), func(t int) (int, bool) { return origins[t], true }))
}

// runOf returns an accepting path of m, if one of a few brief searches finds it.
func runOf(meter *budget.Meter, m *model.Machine) model.Path {
	net, err := petri.Of(m)
	if err != nil {
		return nil
	}
	space := search.NewSpace(net)
	for _, find := range []func(*budget.Meter) (petri.Verdict, error){space.Breadth, space.Greedy, space.Leaping} {
		own := budget.NewMeter(meter.Context(), tuning.TourWork)
		v, err := find(own)
		if meter.Spend(int(own.Used())) != nil || err == nil {
			return term.Map(v.Path, func(t int) (int, bool) { return t, t < len(m.Transitions) })
		}
	}
	return nil
}
