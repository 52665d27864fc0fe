package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Schedule looks for a run that fires each transition a given number of times. Whenever the end of
// the run so far can be repeated, it repeats it as often as possible in one step, so its cost
// follows the digits of the numbers. It reports false if it finds none.
func (s *Space) Schedule(meter *budget.Meter, firings []num.Int) (model.Path, bool, error) {
	random, size := rand.New(rand.NewPCG(7, 8)), s.Size()
	for try := range tuning.ScheduleTries {
		p := plan{Net: s.Net, left: slices.Clone(firings), tokens: make([]num.Int, s.Places())}
		for place, v := range s.Initial {
			p.tokens[place] = num.Of(v)
		}
		for range tuning.ScheduleFactors {
			due := p.due()
			if len(due) == 0 {
				return p.path, true, nil
			}
			if try > 1 {
				random.Shuffle(len(due), func(i, j int) { due[i], due[j] = due[j], due[i] })
			}
			// Firing one transition as often as possible gives the shortest terms, but may leave
			// the others no room.
			i := slices.IndexFunc(due, func(t int) bool { return p.fire(term.Of(t), 1, try%2 == 0) })
			if i < 0 {
				break
			}
			p.repeatEnd()
			if err := meter.Spend(tuning.ScheduleCost*size + tuning.ScheduleLoopCost*min(len(p.path), tuning.ScheduleLoop)); err != nil {
				return nil, false, err
			}
		}
	}
	return nil, false, nil
}

// A plan is a run, with the marking that it ends in and the firings that it still owes.
type plan struct {
	*petri.Net
	path   model.Path
	tokens []num.Int
	left   []num.Int
}

// due returns the transitions that are still owed, the most owed first.
func (p *plan) due() (due []int) {
	for t, count := range p.left {
		if count.Sign() > 0 {
			due = append(due, t)
		}
	}
	slices.SortStableFunc(due, func(t, u int) int { return p.left[u].Cmp(p.left[t]) })
	return due
}

// repeatEnd repeats the shortest end of the run that can fire twice more.
func (p *plan) repeatEnd() {
	for length := 2; length <= min(len(p.path), tuning.ScheduleLoop); length++ {
		start := len(p.path) - length
		if loop := slices.Clone(p.path[start:]); p.fire(loop, 2, true) {
			times := num.OfBig(p.path[len(p.path)-1].Times).Add(num.One)
			p.path = append(p.path[:start], term.Power(loop, times.Big()))
			length = 1
		}
	}
}

// fire appends a power of a loop, the least given or else about the greatest possible, that
// strands none of the firings still owed. It reports whether there is one.
func (p *plan) fire(loop model.Path, least int64, greatest bool) bool {
	counts := map[int]num.Int{}
	term.Each(loop, func(t int, times num.Int) { counts[t] = counts[t].Add(times) })
	times := num.Of(-1)
	for t, c := range counts {
		if most := p.left[t].Div(c); times.Sign() < 0 || most.Less(times) {
			times = most
		}
	}
	if times.Less(num.Of(least)) {
		return false
	}
	if !greatest {
		times = num.Of(least)
	}
	change := p.ChangeOf(loop)
	for _, c := range change {
		switch spare := p.tokens[c.Counter].Sub(c.Need); {
		case p.Signed[c.Counter]:
		case spare.Sign() < 0:
			return false
		case c.Effect.Sign() < 0:
			times = num.Min(times, spare.Div(c.Effect.Neg()).Add(num.One))
		}
	}
	for _, k := range []num.Int{times, times.Sub(num.One), times.Div(num.Of(2))} {
		if k.Less(num.Of(least)) {
			break
		}
		if p.shift(change, counts, k); !p.stranded() {
			p.path = append(p.path, term.Power(loop, k.Big()))
			return true
		}
		p.shift(change, counts, k.Neg())
	}
	return false
}

func (p *plan) shift(change term.Change, counts map[int]num.Int, times num.Int) {
	for _, c := range change {
		p.tokens[c.Counter] = p.tokens[c.Counter].Add(c.Effect.Mul(times))
	}
	for t, c := range counts {
		p.left[t] = p.left[t].Sub(c.Mul(times))
	}
}

// stranded reports whether some firing that is owed can plainly no longer happen.
func (p *plan) stranded() bool {
	here := petri.Net{Signed: p.Signed, Transitions: p.Transitions, Initial: make([]int64, len(p.tokens))}
	for place, v := range p.tokens {
		var small bool
		if here.Initial[place], small = v.Int64(); !small {
			here.Initial[place] = math.MaxInt64
		}
	}
	return here.KeepUsable(owed(p.left))
}

func owed(firings []num.Int) []bool {
	alive := make([]bool, len(firings))
	for t, count := range firings {
		alive[t] = count.Sign() > 0
	}
	return alive
}

// Helper returns a live transition that is not among some firings, and raises a place of which
// they need more than it starts with. Those that they cannot start to raise come first.
func (s *Space) Helper(firings []num.Int, alive []bool) (transition int, ok bool) {
	wanted, fired := make([]bool, s.Places()), owed(firings)
	start := petri.Net{Signed: s.Signed, Transitions: s.Transitions, Initial: s.Initial}
	usable := slices.Clone(fired)
	stuck := start.KeepUsable(usable)
	drifts := s.Drifts(usable)
	for t, arcs := range s.Transitions {
		for _, a := range arcs {
			if fired[t] && a.Need > s.Initial[a.Place] && (!stuck || !drifts[a.Place].Rises) {
				wanted[a.Place] = true
			}
		}
	}
	costs, least := s.supplyCosts(1), math.Inf(1)
	for t, arcs := range s.Transitions {
		if !alive[t] || fired[t] || !slices.ContainsFunc(arcs, func(a petri.Arc) bool { return a.Effect > 0 && wanted[a.Place] }) {
			continue
		}
		if cost := s.firingCost(arcs, costs, 1); cost < least {
			transition, least, ok = t, cost, true
		}
	}
	return transition, ok
}
