package bound

import (
	"context"
	"slices"

	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/invariant"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// byWeights looks for a weighted sum that no cycle raises. By Farkas's lemma there is none exactly
// when some cycles together lower no counter and raise one. It tries to pump those, or else to
// drop a transition of theirs as dead and look again. Failing both, it takes the counters one by
// one, starting with those that the cycles raise.
func (s Solver) byWeights(ctx context.Context, m *model.Machine, counters []int) (Result, error) {
	for liveness := s.newLiveness(m); ; {
		// Each state gets a weight too, which makes up for what the transitions of a cycle do singly.
		weighing := invariant.Search{Positive: slices.Repeat([]bool{true}, len(m.Counters)+len(m.States))}
		var usable []int
		for t, may := range petri.MayFire(m, liveness.dead) {
			if may {
				usable, weighing.Steps = append(usable, t), append(weighing.Steps, column(m, m.Transitions[t]))
			}
		}
		weights, obstacle, err := weighing.Solve(ctx)
		if err != nil {
			return Result{}, err
		} else if weights != nil {
			return Result{Bounded: true, Method: ByWeights, Weights: primitive(weights[:len(m.Counters)]), SomeDead: len(usable) < len(m.Transitions)}, nil
		}
		var cycles []quota
		var gains []linear.Entry
		for i, times := range obstacle {
			if times > 0 {
				cycles, gains = append(cycles, quota{usable[i], times}), append(gains, weighing.Steps[i].Scale(num.Of(times))...)
			}
		}
		gain := linear.Sum(gains)
		slices.SortStableFunc(counters, func(a, b int) int { return gain.At(b).Cmp(gain.At(a)) })
		family, dead, err := liveness.pumpOrDrop(ctx, cycles, counters[0])
		switch {
		case err != nil || family != nil:
			return Result{Method: ByEquation, Counter: counters[0], Family: family}, err
		case !dead:
			return s.oneByOne(ctx, m, counters)
		}
	}
}

func primitive(weights []num.Int) []num.Int {
	var common num.Int
	for _, w := range weights {
		common = num.GCD(common, w)
	}
	for i, w := range weights {
		weights[i] = w.Div(common)
	}
	return weights
}

// A quota says how often a transition is to fire.
type quota struct {
	transition int
	times      int64
}

// pumpOrDrop tries to fire the quotas so as to pump a counter, from the start and from where each
// of their transitions is enabled. It stops at a transition that turns out to be dead.
func (c liveness) pumpOrDrop(ctx context.Context, quotas []quota, counter int) (_ pump.Family, dead bool, err error) {
	traces := Traces(c.m)
	var lead model.Path
	for rest := quotas; ; rest = rest[1:] {
		if round := fulfil(traces, lead, quotas); round != nil {
			path := append(slices.Clip(lead), term.Power(round, num.One.Big()))
			if family, found, err := pump.Find(ctx, traces, path, pump.Effect(c.m, counter)); found || err != nil {
				return family, false, err
			}
		}
		for len(rest) > 0 && c.live[rest[0].transition] {
			rest = rest[1:]
		}
		if len(rest) == 0 {
			return nil, false, nil
		}
		path, err := c.settle(ctx, rest[0].transition)
		if path == nil {
			return nil, err == nil, err
		}
		lead = term.Simplify(path[:len(path)-1])
	}
}

// fulfil returns an order in which the quotas can fire after lead, or nil if firing each
// transition as soon as it is enabled finds none.
func fulfil(traces *model.Machine, lead model.Path, quotas []quota) model.Path {
	run, err := replay.Path(traces, lead)
	if err != nil || slices.ContainsFunc(quotas, func(q quota) bool { return q.times >= tuning.CycleSteps }) {
		return nil
	}
	// A state is held like a counter, in the row that the state equation gives it.
	held := make([]num.Int, len(traces.Counters)+len(traces.States))
	for counter, v := range run.Values {
		held[counter] = num.OfBig(v)
	}
	held[len(traces.Counters)+run.State] = num.One
	add := func(t int, times num.Int) linear.Vector {
		change := column(traces, traces.Transitions[t])
		for _, e := range change {
			held[e.Var] = held[e.Var].Add(e.Value.Mul(times))
		}
		return change
	}
	term.Each(lead, func(t int, times num.Int) { add(t, times) })

	var round []int
	waiting := map[int][]quota{} // by a row that holds too little
	for ready := slices.Clone(quotas); len(ready) > 0 && len(round) < tuning.CycleSteps; ready = ready[1:] {
		q := ready[0]
		t := traces.Transitions[q.transition]
		needs := append(model.Need(traces, t), by(len(traces.Counters)+t.From, 1))
		if i := slices.IndexFunc(needs, func(e model.Entry) bool { return held[e.Counter].Less(num.Of(e.Value)) }); i >= 0 {
			waiting[needs[i].Counter] = append(waiting[needs[i].Counter], q)
			continue
		}
		for _, e := range add(q.transition, num.One) {
			if e.Value.Sign() > 0 {
				ready = append(ready, waiting[e.Var]...)
				delete(waiting, e.Var)
			}
		}
		if round, q.times = append(round, q.transition), q.times-1; q.times > 0 {
			ready = append(ready, q)
		}
	}
	if len(waiting) > 0 || len(round) == tuning.CycleSteps {
		return nil
	}
	return term.Simplify(term.Of(round...))
}
