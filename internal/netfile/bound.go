package netfile

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"vass/checker"
	"vass/internal/yield"
)

// With inhibitor arcs every question is undecidable, and with reset arcs reachability and
// boundedness are. But a place that never holds more than n tokens is a finite counter in 0..n,
// which may be tested and set. So such arcs are read once their places are proved bounded.

const (
	provingTime = 5 * time.Second // for the proof, if the context sets no limit
	maxGrowth   = 1 << 12         // of the greatest bound that is tried over the greatest number in the net
)

// boundPlaces makes each special place a finite counter whose range no run leaves, or refuses its arc.
func (d *draft) boundPlaces(special map[int]arc) {
	if len(special) == 0 {
		return
	}
	m := d.net.Machine
	most, step := d.evidentBounds(special)
	for p, n := range most {
		m.Counters[p].Finite = &checker.Domain{Most: n}
	}
	open := slices.SortedFunc(maps.Keys(step), func(p, q int) int { return cmp.Compare(special[p].at, special[q].at) })
	if len(open) == 0 {
		return
	}
	ctx := d.ctx
	if _, limited := ctx.Deadline(); !limited {
		var cancel context.CancelFunc
		ctx, cancel = yield.WithTimeout(ctx, provingTime)
		defer cancel()
	}
	// A run that takes an open place past its guess does so first by one step, so it is a run of the
	// machine whose ranges are one step wider. If that has none, the guesses are bounds.
	const huge = 1 << 48
	scale := min(largestNumber(m), huge)
	for guess := int64(1); ; guess *= 2 {
		exceeds := func(places []int) checker.Verdict {
			wider := *m
			wider.Counters, wider.Final = slices.Clone(m.Counters), nil
			for _, p := range open {
				m.Counters[p].Finite.Most = max(most[p], guess)
				wider.Counters[p].Finite = &checker.Domain{Most: d.sum(int(special[p].at), max(most[p], guess), step[p])}
			}
			for _, p := range places {
				over := checker.Constraint{Counter: p, Relation: checker.AtLeast, Value: max(most[p], guess) + 1}
				wider.Final = append(wider.Final, checker.Config{Constraints: []checker.Constraint{over}, Free: true})
			}
			return d.accepts(ctx, &wider)
		}
		switch verdict := exceeds(open); {
		case verdict == checker.No:
			return
		case verdict == checker.Unknown:
			d.heed(0)
			d.refuseArc(special[open[0]], "no bound on %s was proved within the limits of time and memory")
		case guess >= maxGrowth*scale:
			i := slices.IndexFunc(open, func(p int) bool { return len(open) == 1 || exceeds([]int{p}) == checker.Yes })
			d.refuseArc(special[open[max(i, 0)]], "%s can hold more than %d tokens", guess)
		}
	}
}

// accepts reports whether m accepts a word.
func (d *draft) accepts(ctx context.Context, m *checker.Machine) checker.Verdict {
	answer, err := checker.Check(ctx, checker.Query{Question: checker.Empty, K: checker.Of(m)}, checker.Options{Memory: d.opts.Memory, NoEvidence: true})
	switch {
	case err != nil:
		d.failf(0, "cannot bound the places with inhibitor or reset arcs: %v", err)
	case answer.Verdict == checker.Yes:
		return checker.No
	case answer.Verdict == checker.No:
		return checker.Yes
	}
	return checker.Unknown
}

// evidentBounds returns for each special place the most tokens that it is seen to get: at the start,
// at the end, by a reset, or under an inhibitor arc or a capacity. That is a bound, unless the place
// is in step, with the most that a transition adds to it regardless.
func (d *draft) evidentBounds(special map[int]arc) (most, step map[int]int64) {
	most, step = map[int]int64{}, map[int]int64{}
	raise := func(p int, n int64) {
		if _, ok := special[p]; ok {
			most[p] = max(most[p], n)
		}
	}
	for p := range special {
		raise(p, max(d.tokens[p], d.net.Places[p].Capacity, 1))
	}
	for _, final := range d.net.Machine.Final {
		for _, k := range final.Constraints {
			raise(k.Counter, k.Value)
		}
	}
	for _, t := range d.net.Machine.Transitions {
		for _, e := range t.Sets {
			raise(e.Counter, e.Value)
		}
		for _, e := range t.Effect {
			a, ok := special[e.Counter]
			if !ok || e.Value < 0 || d.net.Places[e.Counter].Capacity > 0 {
				continue
			}
			inhibits := func(k checker.Constraint) bool { return k.Counter == e.Counter && k.Relation == checker.AtMost }
			if i := slices.IndexFunc(t.Tests, inhibits); i >= 0 {
				raise(e.Counter, d.sum(int(a.at), t.Tests[i].Value, e.Value))
			} else {
				step[e.Counter] = max(step[e.Counter], e.Value)
			}
		}
	}
	return most, step
}

// largestNumber returns the greatest weight or initial value in m, or 1.
func largestNumber(m *checker.Machine) int64 {
	n := int64(1)
	for _, k := range m.Initial[0].Constraints {
		n = max(n, k.Value)
	}
	for _, t := range m.Transitions {
		for _, k := range t.Tests {
			n = max(n, k.Value)
		}
		for _, e := range t.Effect {
			n = max(n, e.Value)
		}
	}
	return n
}

// refuseArc fails on an inhibitor or reset arc. The reason's first argument is the arc's place.
func (d *draft) refuseArc(a arc, reason string, args ...any) {
	what := "inhibitor arc: an arc that tests for the absence of tokens"
	if a.kind == resetArc {
		what = "reset arc: an arc that empties its place"
	}
	place := quote(d.net.Machine.Counters[a.place].Name)
	d.failf(int(a.at), what+" is read only on a bounded place, and "+reason, append([]any{place}, args...)...)
}
