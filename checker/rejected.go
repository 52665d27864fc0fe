package checker

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/member"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// rejection finds out, with a bounded effort, where a word that k rejects sticks and what it lacks there.
func rejection(ctx context.Context, k *lang.Compiled, word Word, r member.Result, opts Options) (why wording.Rejection, known bool) {
	m, letters := k.Machine, model.Letters(k.Machine)
	term.Each(word, func(a string, _ num.Int) {
		if _, reads := slices.BinarySearch(letters, a); !reads && !why.Foreign {
			why.Next, why.Foreign = a, true
		}
	})
	if why.Foreign || len(m.Initial) == 0 {
		return why, why.Foreign
	}
	if r.Settled && len(r.Rejected) == 1 && len(m.Initial) == 1 && m == k.Lowering().Source {
		if why = onlyPath(m, r.Rejected[0]); len(why.Lacks) > 0 {
			return why, true
		}
	}
	if r.Halt == nil {
		r.Halt = member.Simulate(ctx, m, word, k.Lowering().Midway).Halt
	}
	if r.Halt == nil && opts.NoEvidence {
		return why, false
	} else if r.Halt == nil {
		ctx, cancel := budget.Share(ctx, tuning.HaltShare, 0)
		defer cancel()
		traces := lang.Reaching(m, Config{State: AnyState, Free: true})
		var err error
		if r.Halt, err = member.Locate(ctx, word, func(ctx context.Context, w Word) (bool, error) {
			r, _, err := findReading(ctx, k, traces, w, opts)
			return r.Found, err
		}); err != nil {
			return why, false
		}
	}
	why = wording.Rejection{}
	why.Read, why.Next, _ = member.Cut(word, r.Halt.Read)
	if k.Lowering().Source == k.Source {
		why.State, why.Lacks = lacking(k, r.Halt.In, why.Next)
	}
	return why, true
}

// lacking says what keeps some plain configurations from reading a letter, or if that is "" from
// being final: a lack for each way on, if they are few and all runs that have a way agree on the
// values; or else the state, if there is one configuration and no way.
func lacking(k *lang.Compiled, in []member.Configuration, letter string) (state string, lacks []wording.Lack) {
	m, l := k.Source, k.Lowering()
	in = slices.DeleteFunc(in, func(c member.Configuration) bool { return l.Midway(c.State) })
	var agreed []num.Int
	for _, c := range in {
		value := func(counter int) num.Int { return l.Value(counter, c.Values[counter]) }
		for _, demands := range waysOn(m, c.State, letter) {
			i := slices.IndexFunc(demands, func(d Constraint) bool { return !model.Satisfies(value(d.Counter), d) })
			if i < 0 || len(lacks) == tuning.LacksShown || agreed != nil && !slices.EqualFunc(agreed, c.Values, num.Int.Equal) {
				return "", nil
			}
			agreed, lacks = c.Values, append(lacks, lackOf(m, demands[i], value(demands[i].Counter)))
		}
	}
	if len(in) == 1 && len(lacks) == 0 {
		state = k.StateName(in[0].State)
	}
	return state, lacks
}

// waysOn returns what each transition from a state that reads a letter demands of the counters,
// or if the letter is "" each final configuration in that state.
func waysOn(m *Machine, state int, letter string) (ways [][]Constraint) {
	for _, t := range m.Transitions {
		if letter != "" && t.From == state && t.Letter == letter {
			ways = append(ways, demandsOf(m, t))
		}
	}
	for _, final := range m.Final {
		if letter == "" && final.State == state {
			var demands []Constraint
			for i := range m.Counters {
				demands = append(demands, model.ConstraintsOn(final, i)...)
			}
			ways = append(ways, demands)
		}
	}
	return ways
}

func demandsOf(m *Machine, t Transition) []Constraint {
	demands := slices.Clone(t.Tests)
	for _, need := range model.Need(m, t) {
		demands = append(demands, Constraint{Counter: need.Counter, Relation: AtLeast, Value: need.Value})
	}
	for _, c := range finite.Changes(m, Transition{Effect: t.Effect}) {
		for _, s := range c.From {
			demands = append(demands, Constraint{Counter: c.Counter, Relation: AtLeast, Value: s.Least}, Constraint{Counter: c.Counter, Relation: AtMost, Value: s.Most})
		}
	}
	return demands
}

func lackOf(m *Machine, k Constraint, held num.Int) wording.Lack {
	return wording.Lack{Counter: m.Counters[k.Counter].Name, Holds: held.Big(), Is: k.Relation, Value: k.Value}
}

// onlyPath says which counter keeps a plain machine from accepting a path from its initial to a
// final state. It names none that the initial configuration leaves open.
func onlyPath(m *Machine, path Path) wording.Rejection {
	run, next, err := member.Stuck(m, path)
	if err != nil {
		return wording.Rejection{}
	}
	why := wording.Rejection{OnlyPath: true, Read: model.WordOf(m, run.Path)}
	var ways [][]Constraint
	if next >= 0 {
		why.Label, ways = pump.Label(m, next), [][]Constraint{demandsOf(m, m.Transitions[next])}
	} else {
		end := run.State
		term.Each(path, func(t int, _ num.Int) { end = m.Transitions[t].To })
		ways = waysOn(m, end, "")
	}
	if len(ways) != 1 {
		return why
	}
	for _, k := range ways[0] {
		if k.Relation == Anything || model.ConstraintOn(m.Initial[0], k.Counter).Relation != Exactly {
			continue
		}
		if held := num.OfBig(run.Values[k.Counter]).Add(pump.Effect(m, k.Counter).Of(run.Path)); !model.Satisfies(held, k) {
			why.Lacks = []wording.Lack{lackOf(m, k, held)}
			break
		}
	}
	return why
}
