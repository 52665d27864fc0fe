package search

import (
	"math"
	"math/big"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A timer that runs up to a million and is then reset defeats the other searches: its loop is bounded,
// so no tree accelerates it, and the state equation does not know in what order the loops are run.
// But little happens between two thresholds. So this search leaps: it repeats a transition, or a
// stretch of the run that lowers nothing or little, up to where some guard or goal changes its truth.

// A Leaper looks for a run to a formula on a net with large numbers. It never refutes.
type Leaper struct {
	net        *petri.Net
	goal       *formula.Formula
	thresholds []threshold
	landings   []landing
	seen       store   // the marking of each landing
	tokens     []int64 // and those again, place by place
	sparse     model.Vector
	pending    queue
	work       int
}

// A threshold is a weighted sum of places, and a value at which it begins to matter.
type threshold struct {
	sum   model.Vector
	least num.Int
}

// A landing is reached from its parent by repeating a transition, or else the stretch of the run from
// an earlier landing to the parent.
type landing struct {
	link
	stretch int32 // that landing, or none
	times   int64
}

// NewLeaper returns a search for a formula, or nil if the net is large or its numbers are small.
func (s *Space) NewLeaper(goal *formula.Formula) *Leaper {
	if s.Size()+goal.Size() > tuning.LeapSize {
		return nil
	}
	far := func(v int64) bool { return v != petri.NoNeed && max(v, -v) >= tuning.LeapFrom }
	l, wide := &Leaper{net: s.Net, goal: goal}, slices.ContainsFunc(s.Initial, far)
	goal.Each(func(atom *formula.Formula) {
		l.thresholds, wide = append(l.thresholds, threshold{atom.Sum, atom.Least}), wide || !atom.Least.Abs().Less(num.Of(tuning.LeapFrom))
	})
	wide = wide || slices.ContainsFunc(s.Transitions, func(arcs []petri.Arc) bool {
		return slices.ContainsFunc(arcs, func(a petri.Arc) bool { return far(a.Need) || far(a.Effect) })
	})
	if !wide {
		return nil
	}
	needs := map[model.Entry]bool{}
	for _, a := range slices.Concat(s.Transitions...) {
		if need := (model.Entry{Counter: a.Place, Value: a.Need}); a.Takes() && !needs[need] {
			needs[need], l.thresholds = true, append(l.thresholds, threshold{formula.Unit(a.Place), num.Of(a.Need)})
		}
	}
	l.tokens = slices.Clone(s.Initial)
	l.land(landing{link: link{parent: none}}, 0)
	return l
}

// Leaping is the search of a Leaper for the targets.
func (s *Space) Leaping(meter *budget.Meter) (petri.Verdict, error) {
	if s.Size() <= tuning.LeapSize {
		if l := s.NewLeaper(petri.FormulaOf(s.Targets)); l != nil {
			return l.Run(meter)
		}
	}
	return petri.Verdict{}, budget.ErrGaveUp
}

// Run goes on from where the last call ran out of work.
func (l *Leaper) Run(meter *budget.Meter) (petri.Verdict, error) {
	for len(l.pending) > 0 && len(l.landings)*(16+l.net.Places()) < tuning.LeapNumbers {
		next := l.pending.pop()
		tokens := l.tokensAt(next.parent)
		if l.goal.Holds(func(p int) num.Int { return num.Of(tokens[p]) }) {
			return petri.Verdict{Found: true, Path: term.Simplify(l.between(0, next.parent))}, nil
		}
		l.work = l.goal.Size() + l.net.Size()
		l.expand(next.parent, next.rank)
		if err := meter.Spend(l.work); err != nil {
			return petri.Verdict{}, err
		}
	}
	return petri.Verdict{}, budget.ErrGaveUp
}

func (l *Leaper) tokensAt(id int32) []int64 {
	return l.tokens[int(id)*l.net.Places():][:l.net.Places()]
}

// land keeps the marking that has been appended to the tokens, if it is new.
func (l *Leaper) land(to landing, cost float64) {
	id := int32(len(l.landings))
	l.sparse = l.sparse[:0]
	for p, v := range l.tokensAt(id) {
		if v != 0 {
			l.sparse = append(l.sparse, model.Entry{Counter: p, Value: v})
		}
	}
	l.work += tuning.MarkingCost + tuning.MoveCost + 3*l.net.Places()
	if _, fresh := l.seen.add(l.sparse); fresh {
		l.pending.push(move{cost, link{parent: id}})
		l.landings = append(l.landings, to)
	}
	l.tokens = l.tokens[:len(l.landings)*l.net.Places()]
}

// between returns the path from one landing to a later one.
func (l *Leaper) between(from, to int32) (path model.Path) {
	for ; to != from; to = l.landings[to].parent {
		at := l.landings[to]
		body := term.Of(int(at.transition))
		if at.stretch != none {
			body = l.between(at.stretch, at.parent)
		}
		path = append(path, term.Power(body, big.NewInt(at.times)))
	}
	slices.Reverse(path)
	return path
}

func (l *Leaper) expand(id int32, cost float64) {
	tokens := l.tokensAt(id)
	var effect model.Vector
	for t, arcs := range l.net.Transitions {
		if !l.net.Enables(tokens, t) {
			continue
		}
		effect = effect[:0]
		most := num.Of(math.MaxInt64)
		for _, a := range arcs {
			if a.Effect != 0 {
				effect = append(effect, model.Entry{Counter: a.Place, Value: a.Effect})
			}
			if a.Effect < 0 && a.Need != petri.NoNeed {
				most = num.Min(most, num.Of(tokens[a.Place]-a.Need).Div(num.Of(-a.Effect)).Add(num.One))
			}
		}
		// Where a leap is to be had, a single step that crosses no threshold is a last resort.
		counts, single := l.counts(tokens, effect, most), 1.0
		if len(counts) > 0 && !counts[0].IsOne() {
			single = tuning.LeapShunning
		}
		step := landing{link: link{id, int32(t)}, stretch: none}
		l.leap(step, effect, num.One, cost+single)
		for _, times := range counts {
			l.leap(step, effect, times, cost+1)
		}
	}
	last := int32(none)
	for _, draining := range []bool{false, true} {
		if from, effect := l.pump(id, draining); effect != nil && from != last {
			for _, times := range l.counts(tokens, effect, l.rounds(from, id, draining)) {
				l.leap(landing{link: link{parent: id}, stretch: from}, effect, times, cost+1)
			}
			last = from
		}
	}
}

// rounds returns how often the stretch between two landings can be repeated from the later one.
func (l *Leaper) rounds(from, to int32, draining bool) num.Int {
	most := num.Of(math.MaxInt64)
	if !draining {
		return most
	}
	path := l.between(from, to)
	l.work += tuning.LeapTermCost * len(path) * l.net.Places()
	for _, touch := range l.net.ChangeOf(path) {
		if touch.Effect.Sign() < 0 && !l.net.Signed[touch.Counter] {
			spare := num.Of(l.tokensAt(to)[touch.Counter]).Sub(touch.Need)
			most = num.Min(most, spare.Div(touch.Effect.Neg()).Add(num.One))
		}
	}
	if most.Sign() <= 0 {
		return num.One // of which no count comes
	}
	return most
}

// pump returns the nearest earlier landing from which no place has fallen, or if draining none by
// more than a small part of what it holds, and what has been added since.
func (l *Leaper) pump(id int32, draining bool) (from int32, effect model.Vector) {
	now := l.tokensAt(id)
	from = l.landings[id].parent
	for steps := 1; from != none && steps <= tuning.LeapLookBack; steps, from = steps+1, l.landings[from].parent {
		effect = effect[:0]
		for p, before := range l.tokensAt(from) {
			l.work++
			gain, fits := petri.Add(now[p], -before)
			if gain < 0 && !l.net.Signed[p] && (!draining || now[p]/tuning.LeapFrom < -gain) || !fits && before != 0 {
				effect = nil
				break
			} else if gain != 0 {
				effect = append(effect, model.Entry{Counter: p, Value: gain})
			}
		}
		if len(effect) > 0 && steps > 1 {
			return from, effect
		}
	}
	return none, nil
}

// counts returns, ascending, how often an effect has to be added to meet a threshold, or to be about
// to fall below one, or to come to the most that it can be.
func (l *Leaper) counts(tokens []int64, effect model.Vector, most num.Int) (counts []num.Int) {
	if most.IsOne() {
		return nil
	}
	if most.Less(num.Of(math.MaxInt64)) {
		counts = append(counts, most)
	}
	for _, th := range l.thresholds {
		var slope num.Int
		lack := th.least
		for _, e := range th.sum {
			slope = slope.Add(num.Of(e.Value).Mul(num.Of(model.At(effect, e.Counter))))
			lack = lack.Sub(num.Of(e.Value).Mul(num.Of(tokens[e.Counter])))
		}
		var times num.Int
		if l.work += tuning.LeapTermCost * len(th.sum); slope.Sign() > 0 {
			times = lack.DivUp(slope)
		} else if slope.Sign() < 0 {
			times = lack.Neg().Div(slope.Neg())
		}
		if times.Sign() > 0 && times.Less(most) {
			counts = append(counts, times)
		}
	}
	slices.SortFunc(counts, num.Int.Cmp)
	return slices.CompactFunc(counts, num.Int.Equal)
}

// leap lands where an effect leads when it is repeated, unless the numbers grow too large.
func (l *Leaper) leap(to landing, effect model.Vector, times num.Int, cost float64) {
	start := len(l.tokens)
	to.times, _ = times.Int64()
	l.tokens = append(l.tokens, l.tokensAt(to.parent)...)
	for _, e := range effect {
		v, fits := num.Of(e.Value).Mul(times).Add(num.Of(l.tokens[start+e.Counter])).Int64()
		if l.tokens[start+e.Counter] = v; !fits || v == math.MinInt64 {
			l.tokens = l.tokens[:start]
			return
		}
	}
	l.land(to, cost)
}
