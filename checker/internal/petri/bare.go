package petri

import (
	"math"

	"vass/checker/internal/model"
)

// Omega stands for as many tokens as one likes.
const Omega = math.MaxInt64

// Bare returns the net with the transitions of m and no others, and the greatest marking of each initial
// configuration, in which an open value is Omega. The net starts from the greatest value that any of
// them gives each place. It has no targets, and no arcs on the integer counters that fail the test.
//
// The markings are exact unless a value had to be lowered to tell it from Omega.
func Bare(m *model.Machine, tracked func(counter int) bool) (n *Net, starts []model.Vector, exact bool) {
	ample := make([]bool, len(m.Counters))
	for c, counter := range m.Counters {
		ample[c] = counter.Integer && !tracked(c)
	}
	b := newBuilder(m, ample, len(m.States) > 1)
	exact = true
	for _, initial := range m.Initial {
		var start model.Vector
		for c := range m.Counters {
			k := model.ConstraintOn(initial, c)
			if k.Relation != model.Exactly {
				k.Value = Omega
			}
			if b.Initial[c] = max(b.Initial[c], k.Value); k.Value == Omega && k.Relation == model.Exactly {
				k.Value, exact = Omega-1, false
			}
			if k.Value != 0 && !ample[c] {
				start = append(start, model.Entry{Counter: c, Value: k.Value})
			}
		}
		if b.stateful {
			start, b.Initial[b.state(initial.State)] = append(start, model.Entry{Counter: b.state(initial.State), Value: 1}), 1
		}
		starts = append(starts, start)
	}
	return &b.Net, starts, exact
}

// MayFire reports for each transition of m whether it passes a test that all those that fire pass:
// something leads to its state, and something raises each counter of which it needs more than there is
// at the start. Transitions that are known to be dead, if any, are left out.
func MayFire(m *model.Machine, dead []bool) []bool {
	may := make([]bool, len(m.Transitions))
	for t := range may {
		may[t] = len(m.Initial) > 0 && (dead == nil || !dead[t])
	}
	n, _, _ := Bare(m, func(int) bool { return false })
	n.KeepSupplied(may)
	return may
}
