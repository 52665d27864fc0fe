package pair

import (
	"cmp"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A semiflow says how often each transition fires, and a cycle needs an order. This search prefers
// transitions that are enabled and have waited longest, which gives resources back soon. The bounded
// counters start at their initial values, and what is lacking is borrowed: it becomes the cycle's
// need. When a transition comes round again, the stretch since its last turn is repeated as often
// as it can be, so a capacity of a million costs no more than one of ten.

// A firing is the state of that search.
type firing struct {
	*lockstep
	root  model.Word // if not nil, the letters must follow it
	home  int
	tries int
}

// A prefix is the beginning of an order.
type prefix struct {
	path         model.Path
	places       []int // in the root, before each factor of the path
	state, place int
	values       []num.Int
	pending      linear.Vector // how often each transition has yet to fire
}

// fire returns a cycle at a state that takes the transitions as often as a flow says, or nil.
func (l *lockstep) fire(meter *budget.Meter, flow linear.Vector, state int, root model.Word) model.Path {
	at := prefix{state: state, values: make([]num.Int, len(l.m.Counters)), pending: flow}
	for counter, bounded := range l.bounded {
		if bounded {
			at.values[counter] = num.Of(model.ConstraintOn(l.m.Initial[0], counter).Value)
		}
	}
	f := firing{l, root, state, tuning.LockstepTries}
	path := f.complete(at)
	if meter.Spend((tuning.LockstepTries-f.tries)*(len(at.values)+tuning.PieceWork*len(flow))) != nil {
		return nil
	}
	return term.Simplify(path)
}

// complete returns an order that begins with a prefix, or nil.
func (f *firing) complete(at prefix) model.Path {
	if len(at.pending) == 0 && at.state == f.home {
		return at.path
	}
	type option struct {
		transition int
		lacks      [2]int // how many bounded and how many other counters are too low
		since      int    // the latest factor that begins with it, or -1
	}
	var options []option
	for _, e := range at.pending {
		t := f.m.Transitions[e.Var]
		if t.From != at.state || f.root != nil && t.Letter != "" && t.Letter != f.root[at.place].Atom {
			continue
		}
		o := option{transition: e.Var, since: len(at.path) - 1}
		for o.since >= 0 && firstOf(at.path[o.since:]) != e.Var {
			o.since--
		}
		for _, need := range model.Need(f.m, t) {
			if short := at.values[need.Counter].Less(num.Of(need.Value)); short && f.bounded[need.Counter] {
				o.lacks[0]++
			} else if short {
				o.lacks[1]++
			}
		}
		options = append(options, o)
	}
	slices.SortStableFunc(options, func(a, b option) int {
		return cmp.Or(a.lacks[0]-b.lacks[0], a.lacks[1]-b.lacks[1], a.since-b.since)
	})
	for _, o := range options {
		if f.tries--; f.tries < 0 {
			break
		}
		if o.since >= 0 && at.places[o.since] == at.place {
			stretch := slices.Clone(at.path[o.since:])
			if times := f.untilChance(at, stretch, f.repeatable(at, stretch, o.lacks[0] > 0)); times.Sign() > 0 {
				next := f.after(at, stretch, times)
				next.path = append(at.path[:o.since:o.since], term.Power(stretch, times.Add(num.One).Big()))
				next.places = at.places[: o.since+1 : o.since+1]
				if path := f.complete(next); path != nil {
					return path
				}
			}
		}
		t, next := f.m.Transitions[o.transition], f.after(at, term.Of(o.transition), num.One)
		next.path, next.places = slices.Concat(at.path, term.Of(o.transition)), append(slices.Clip(at.places), at.place)
		if next.state = t.To; t.Letter != "" && f.root != nil {
			next.place = (at.place + 1) % len(f.root)
		}
		if path := f.complete(next); path != nil {
			return path
		}
	}
	return nil
}

func (l *lockstep) changeOf(path model.Path) term.Change {
	return term.ChangeOf(path, func(t int) term.Change { return model.ChangeOf(l.m.Transitions[t]) })
}

func flowOf(path model.Path) linear.Vector {
	var flow []linear.Entry
	term.Each(path, func(t int, times num.Int) { flow = append(flow, linear.Entry{Var: t, Value: times}) })
	return linear.Sum(flow)
}

// after moves the values and the pending transitions of a prefix behind some rounds of a stretch.
func (f *firing) after(at prefix, stretch model.Path, times num.Int) prefix {
	at.values, at.pending = slices.Clone(at.values), linear.Combine(num.One, at.pending, times.Neg(), flowOf(stretch))
	for _, t := range f.changeOf(stretch).Repeated(times) {
		at.values[t.Counter] = num.Max(at.values[t.Counter], t.Need).Add(t.Effect)
	}
	return at
}

// repeatable returns how many more rounds of a cycle are pending, and can be taken with the
// bounded counters at hand, unless it is borrowing already.
func (f *firing) repeatable(at prefix, cycle model.Path, borrowing bool) num.Int {
	var limits []num.Int
	for _, e := range flowOf(cycle) {
		limits = append(limits, at.pending.At(e.Var).Div(e.Value))
	}
	for _, t := range f.changeOf(cycle) {
		if !borrowing && f.bounded[t.Counter] && t.Effect.Sign() < 0 {
			limits = append(limits, at.values[t.Counter].Sub(t.Need).Div(t.Effect.Neg()).Add(num.One))
		}
	}
	return slices.MinFunc(limits, num.Int.Cmp)
}

// untilChance cuts some rounds of a cycle short where they would pass the only values at which
// another pending transition can fire, such as one hour of a clock.
func (f *firing) untilChance(at prefix, cycle model.Path, rounds num.Int) num.Int {
	change, own := f.changeOf(cycle), flowOf(cycle)
	for _, e := range at.pending {
		t := f.m.Transitions[e.Var]
		if t.From != at.state || !own.At(e.Var).IsZero() {
			continue
		}
		first, last := num.Int{}, rounds
		for _, need := range model.Need(f.m, t) {
			if !f.bounded[need.Counter] {
				continue
			}
			var effect num.Int
			if i := slices.IndexFunc(change, func(u term.Touch) bool { return u.Counter == need.Counter }); i >= 0 {
				effect = change[i].Effect
			}
			switch lack := num.Of(need.Value).Sub(at.values[need.Counter]); {
			case effect.Sign() > 0:
				first = num.Max(first, lack.DivUp(effect))
			case lack.Sign() > 0:
				last = num.One.Neg()
			case effect.Sign() < 0:
				last = num.Min(last, lack.Neg().Div(effect.Neg()))
			}
		}
		if first.Sign() > 0 && !last.Less(first) && last.Less(rounds) {
			rounds = first
		}
	}
	return rounds
}
