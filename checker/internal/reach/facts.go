package reach

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/wording"
	"vass/internal/name"
)

// A reader turns facts about the net of a machine into facts about the machine.
type reader struct {
	m *model.Machine
	n *petri.Net
}

func (r reader) state(q int) string {
	if q >= len(r.m.States) {
		return ""
	}
	return r.m.States[q]
}

// bound returns the comparison that a counter is at most a value, or with the sign −1 at least.
func (r reader) bound(counter int, sign, value int64, equal bool) wording.Comparison {
	terms := []wording.Term{{Counter: r.m.Counters[counter].Name, Weight: num.Of(sign)}}
	return wording.Comparison{Terms: terms, Equal: equal, Bound: num.Of(sign * value)}
}

// barred says that a place does not drift to its goal.
func (r reader) barred(g petri.Goal, d petri.Drift) wording.Obstacle {
	if g.Place >= len(r.m.Counters) {
		return wording.Obstacle{Drift: true, Local: true, State: r.state(g.Place - len(r.m.Counters))}
	}
	sign := int64(1)
	if d.Rises {
		sign = -1
	}
	return wording.Obstacle{
		Drift: true, Law: r.bound(g.Place, sign, r.n.Initial[g.Place], !d.Rises && !d.Falls),
		Demands: []wording.Comparison{r.bound(g.Place, -1, g.Value, g.Exact)},
	}
}

// invariant says what an invariant makes of the counters in a state, or in every state, and what a
// target demands of them.
func (r reader) invariant(v relax.Invariant, state int, target petri.Target) (o wording.Obstacle) {
	counters := len(r.m.Counters)
	offset := func(q int) int64 { return model.At(v.Weights, counters+q) }
	least, everywhere := offset(0), true
	for q := range r.m.States {
		least, everywhere = min(least, offset(q)), everywhere && offset(q) == offset(0)
	}
	if state != model.AnyState && !everywhere {
		least, o.Local, o.State = offset(state), true, r.state(state)
	}
	o.Law.Equal, o.Law.Bound = (everywhere || state != model.AnyState) && v.KeptBy(r.n), v.Bound.Sub(num.Of(least))
	for _, w := range v.Weights {
		if w.Counter >= counters {
			break
		}
		counter := r.m.Counters[w.Counter].Name
		o.Law.Terms = append(o.Law.Terms, wording.Term{Counter: counter, Weight: num.Of(w.Value)})
		if i := slices.IndexFunc(target, func(g petri.Goal) bool { return g.Place == w.Counter }); i >= 0 {
			o.Demands = append(o.Demands, r.bound(w.Counter, -1, target[i].Value, target[i].Exact))
		} else if name.Stem(counter) != counter { // the end of a range, which the reader may not think of
			o.Demands = append(o.Demands, r.bound(w.Counter, -1, 0, false))
		}
	}
	return o
}
