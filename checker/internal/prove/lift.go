package prove

import (
	"context"
	"math/big"
	"slices"
	"strconv"

	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// The engine's runs are those of a plain machine. The verifier does not trust the lowering that
// made it, and has edges of its own for wraps and assignments. Which of them fires a transition
// depends on the values of the finite counters, so the run is followed with those.

// A lifter follows a run through the system of a machine with finite counters.
type lifter struct {
	*verify.System
	ctx      context.Context
	lowering *finite.Lowering
	firings  [][]int // the edges of each transition
	leaving  [][]int
	readings []reading // for each counter
	factors  int       // that have been made
	err      error
}

// A reading is the value of a finite counter, and how much higher or lower it might have been on all
// the edges of the current round.
type reading struct{ value, up, down int64 }

// lift turns a plain start, and some patterns that follow each other from there, into a start of
// the query's first or second machine and patterns of its edges.
func (p *prover) lift(side int, start model.Start, patterns ...term.Pattern[int]) (model.Start, []term.Pattern[int], error) {
	m := either(side == 0, p.K, p.L)
	if !finite.Any(m) {
		return start, patterns, nil
	}
	l := newLifter(p.ctx, m, p.Lowerings[side])
	start = l.begin(start, slices.Concat(patterns...))
	lifted := make([]term.Pattern[int], len(patterns))
	for i, pattern := range patterns {
		for _, r := range pattern {
			lifted[i] = append(lifted[i], l.repeat(term.Map(r.Body, l.lowering.Origin), r.Times)...)
		}
	}
	return start, lifted, l.err
}

func newLifter(ctx context.Context, m *model.Machine, lowering *finite.Lowering) *lifter {
	s := verify.Where(ctx, verify.Numbered(m), nil)
	l := &lifter{System: s, ctx: ctx, lowering: lowering, firings: make([][]int, len(m.Transitions)), leaving: s.Leaving(), readings: make([]reading, len(m.Counters))}
	for i, e := range s.Edges {
		if t, err := strconv.Atoi(e.Letter); err == nil {
			l.firings[t] = append(l.firings[t], i)
		}
	}
	return l
}

func (l *lifter) finite(counter int) bool { return l.lowering.Source.Counters[counter].Finite != nil }

// begin returns the start that a plain one stands for. The pattern may choose some of its values.
func (l *lifter) begin(plain model.Start, pattern term.Pattern[int]) model.Start {
	run := model.Run{State: plain.State}
	for _, v := range plain.Values {
		run.Values = append(run.Values, v.Constant.Big())
	}
	run.Path = slices.DeleteFunc(pattern, func(r term.Repeat[int]) bool { return !r.Times.Slope.IsZero() }).At(num.One)
	start := startOf(l.lowering.Run(run))
	for c := range start.Values {
		if l.finite(c) {
			l.readings[c].value, _ = start.Values[c].Constant.Int64()
		} else {
			start.Values[c] = plain.Values[c]
		}
	}
	return start
}

// repeat follows some transitions a·N + c times. The first rounds may differ from the rest, since
// a plain cycle can begin in the middle of a transition.
func (l *lifter) repeat(body model.Path, times term.Affine) (pattern term.Pattern[int]) {
	if times.Slope.IsZero() {
		return once(l.power(body, times.Constant))
	}
	for l.err == nil {
		before := slices.Clone(l.readings)
		round := l.follow(body)
		if slices.EqualFunc(before, l.readings, func(a, b reading) bool { return a.value == b.value }) {
			return append(pattern, term.Repeat[int]{Body: round, Times: times})
		}
		pattern, times = append(pattern, once(round)...), times.Sub(term.Once)
	}
	return nil
}

func (l *lifter) follow(transitions model.Path) (edges model.Path) {
	if l.factors += 1 + len(transitions); l.err == nil && (l.factors > tuning.ProofSearchItems || l.ctx.Err() != nil) {
		l.err = budget.ErrGaveUp
	}
	for i := 0; i < len(transitions) && l.err == nil; i++ {
		if f := transitions[i]; f.Times == nil {
			edges = l.fire(edges, f.Atom)
		} else {
			edges = append(edges, l.power(f.Body, num.OfBig(f.Times))...)
		}
	}
	return edges
}

// power follows some transitions n times. It keeps the edges of a round for as long as they can be taken.
func (l *lifter) power(body model.Path, n num.Int) (edges model.Path) {
	for n.Sign() > 0 && l.err == nil {
		outer := slices.Clone(l.readings)
		for c := range l.readings {
			l.readings[c].up, l.readings[c].down = verify.Infinity, verify.Infinity
		}
		round, further := l.follow(body), n.Sub(num.One)
		for c, g := range l.readings {
			if step := g.value - outer[c].value; step != 0 {
				further = num.Min(further, num.Of(either(step > 0, g.up, -g.down)/step))
			}
		}
		for c, g := range l.readings {
			moved, _ := further.Mul(num.Of(g.value - outer[c].value)).Int64()
			l.readings[c] = reading{g.value + moved, min(outer[c].up, g.up-max(moved, 0)), min(outer[c].down, g.down+min(moved, 0))}
		}
		if n = n.Sub(further).Sub(num.One); further.IsZero() {
			edges = append(edges, round...)
		} else if len(round) > 0 {
			edges = append(edges, term.Power(round, further.Add(num.One).Big()))
		}
	}
	return edges
}

// fire appends the edge of a transition that the values allow, and the loops and the edge that
// carry out its assignments.
func (l *lifter) fire(edges model.Path, transition int) model.Path {
	i := slices.IndexFunc(l.firings[transition], func(edge int) bool {
		return !slices.ContainsFunc(l.Edges[edge].Arcs, func(a verify.Arc) bool {
			return l.finite(a.Counter) && (l.readings[a.Counter].value < a.Lo || l.readings[a.Counter].value > a.Hi)
		})
	})
	if i < 0 {
		l.err = errMisfit
		return nil
	}
	edge := l.firings[transition][i]
	edges = append(edges, term.Of(edge)...)
	for _, a := range l.Edges[edge].Arcs {
		if g := l.readings[a.Counter]; l.finite(a.Counter) {
			l.readings[a.Counter] = reading{g.value + a.Effect, min(g.up, a.Hi-g.value), min(g.down, g.value-a.Lo)}
		}
	}
	sets := l.lowering.Source.Transitions[transition].Sets
	if len(sets) == 0 {
		return edges
	}
	out := l.leaving[l.Edges[edge].To]
	for _, loop := range out[:len(out)-1] {
		a := l.Edges[loop].Arcs[0]
		if rounds := (model.At(sets, a.Counter) - l.readings[a.Counter].value) * a.Effect; rounds > 0 {
			edges = append(edges, term.Power(term.Of(loop), big.NewInt(rounds)))
		}
	}
	for _, e := range sets {
		l.readings[e.Counter] = reading{value: e.Value}
	}
	return append(edges, term.Of(out[len(out)-1])...)
}
