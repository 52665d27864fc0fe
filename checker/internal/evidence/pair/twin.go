package pair

import (
	"math/big"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// A machine that must fail at least once is two copies of one, and the fault leads from the first
// to the second. Taken as a single step, it leaves a batch half done, and the integer program has
// to finish that batch from loops. It is far easier to cross over in the middle of a whole cycle:
// the twin of a cycle at the second copy takes like transitions, but starts at the first. Since it
// does what the cycle does, it only takes the place of its first round.

// crossings yields the walks that follow one by the twin of a cycle of either side.
func (w *weaver) crossings(at *walk, yield func(*walk)) {
	here := w.statesOf(at.state)
	for state, distance := range w.distance {
		if distance < 0 || distance >= w.distance[at.state] || w.meter.Spend(len(w.outgoing[state])) != nil {
			continue
		}
		there := w.statesOf(state)
		for _, d := range w.sides {
			if here[1-d.index] != there[1-d.index] || !d.copies(here[d.index], there[d.index]) {
				continue
			}
			for _, g := range slices.Backward(w.groupsAt(state)) {
				for _, p := range slices.Backward(g) {
					if p.side != d.index || !at.top.admits(p) {
						continue
					}
					if twin := d.twins(here[d.index], p.path).to(there[d.index]); twin != nil {
						yield(w.crossed(at, state, d.newPiece(twin, false), g))
					}
				}
			}
		}
	}
}

// crossed returns the walk after a twin. The group of its cycle follows at once, so that the other side can read along.
func (w *weaver) crossed(at *walk, state int, twin *piece, g group) *walk {
	next := at.onTo(state, w.distance[at.state]-w.distance[state])
	next.crossed = true
	next.take(twin)
	for _, p := range g {
		if next.top.admits(p) {
			next.take(p)
		}
	}
	return next
}

func alike(t, u model.Transition) bool {
	return t.Letter == u.Letter && slices.Equal(t.Guard, u.Guard) && slices.Equal(t.Effect, u.Effect)
}

// copies reports whether another state has a transition like each of those of a state.
func (d *side) copies(state, other int) bool {
	if state < 0 || other < 0 || state == other {
		return false
	}
	return !slices.ContainsFunc(d.outgoing[state], func(t int) bool { return len(d.twins(other, term.Of(t))) == 0 })
}

// An arrival is a path with the state that it ends in.
type arrival struct {
	state int
	path  model.Path
}

// Some arrivals have different states.
type arrivals []arrival

func (all arrivals) to(state int) model.Path {
	if i := slices.IndexFunc(all, func(a arrival) bool { return a.state == state }); i >= 0 {
		return all[i].path
	}
	return nil
}

func (all arrivals) with(state int, paths ...model.Path) arrivals {
	if all.to(state) != nil {
		return all
	}
	return append(all, arrival{state, slices.Concat(paths...)})
}

// twins returns paths from a state whose transitions are like those of a path. In a power, only the
// first round may differ from the others.
func (d *side) twins(state int, path model.Path) arrivals {
	all := arrivals{{state: state}}
	for _, f := range path {
		var next arrivals
		for _, a := range all {
			if f.Times == nil {
				for _, t := range d.outgoing[a.state] {
					if alike(d.Transitions[t], d.Transitions[f.Atom]) {
						next = next.with(d.Transitions[t].To, a.path, term.Of(t))
					}
				}
				continue
			}
			for _, first := range d.twins(a.state, f.Body) {
				if round := d.twins(first.state, f.Body).to(first.state); round != nil {
					next = next.with(first.state, a.path, first.path, model.Path{term.Power(round, new(big.Int).Sub(f.Times, big.NewInt(1)))})
				}
			}
		}
		all = next
	}
	return all
}
