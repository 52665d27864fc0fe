package checker

import (
	"context"
	"slices"
	"time"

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
// It may take about as long again as the verdict took.
func rejection(ctx context.Context, k *lang.Compiled, word Word, r member.Result, took time.Duration, opts Options) (why wording.Rejection, known bool) {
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
		r = member.Simulate(ctx, m, word, k.Lowering().Midway)
	}
	if r.Halt == nil && opts.NoEvidence {
		return why, false
	} else if r.Halt == nil {
		ctx, cancel := budget.Share(ctx, tuning.HaltShare, 2*took)
		defer cancel()
		traces := lang.Reaching(m, anywhere)
		var err error
		if r.Halt, err = member.Locate(ctx, word, r.Readable, func(ctx context.Context, w Word) (bool, error) {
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

// lacking says what keeps some plain configurations from reading a letter, or if that is "" from being
// final: a lack for each way on, if they are few and each has a demand that all the runs with a way on
// miss on the same side; or else the state, if they agree on that and it has no way on.
func lacking(k *lang.Compiled, in []member.Configuration, letter string) (state string, lacks []wording.Lack) {
	m, l := k.Source, k.Lowering()
	ways := map[int][][]Constraint{}
	var states []int
	var least, most []num.Int
	for _, c := range in {
		if _, known := ways[c.State]; !known && !l.Midway(c.State) {
			ways[c.State], states = waysOn(m, c.State, letter), append(states, c.State)
		}
		for i := 0; i < len(m.Counters) && len(ways[c.State]) > 0; i++ {
			if v := l.Value(i, c.Values[i]); i == len(least) {
				least, most = append(least, v), append(most, v)
			} else {
				least[i], most[i] = num.Min(least[i], v), num.Max(most[i], v)
			}
		}
	}
	missed := func(d Constraint) bool {
		nearest := num.Max(least[d.Counter], num.Min(most[d.Counter], num.Of(d.Value)))
		return !model.Satisfies(least[d.Counter], d) && !model.Satisfies(most[d.Counter], d) && !model.Satisfies(nearest, d)
	}
	for _, q := range states {
		for _, demands := range ways[q] {
			i := slices.IndexFunc(demands, missed)
			if i < 0 || len(lacks) == tuning.LacksShown {
				return "", nil
			}
			lacks = append(lacks, lackOf(m, demands[i], least[demands[i].Counter], most[demands[i].Counter]))
		}
	}
	if len(states) == 1 && len(lacks) == 0 {
		state = k.StateName(states[0])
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

func lackOf(m *Machine, k Constraint, least, most num.Int) wording.Lack {
	return wording.Lack{Counter: m.Counters[k.Counter].Name, Least: least, Most: most, Is: k.Relation, Value: k.Value}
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
			why.Lacks = []wording.Lack{lackOf(m, k, held, held)}
			break
		}
	}
	return why
}
