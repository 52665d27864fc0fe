package replay

import (
	"errors"
	"fmt"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// One pair of words defeats the automata of one size. To defeat all, both runs are replayed with N
// as a symbol: every value is then a·N + c, and is high enough from some N on, or never.

// Family checks all that some blocks claim, and finds where their runs start and from which N on they hold.
func Family(machines [2]*model.Machine, blocks []model.Block) (*model.Family, error) {
	f := &model.Family{Blocks: blocks, From: num.One}
	var faults error
	for side, m := range machines {
		start, from, err := Pattern(m, model.PathOf(blocks, side))
		f.Starts[side], f.From, faults = start, num.Max(f.From, from), errors.Join(faults, err)
	}
	for i := 0; i < len(blocks) && faults == nil; i++ {
		faults = confusableBlock(machines, blocks[i])
	}
	if faults != nil {
		return nil, fmt.Errorf("internal error: the pattern of the pair fails its check: %w", faults)
	}
	return f, nil
}

// confusableBlock returns nil if both sides read powers of the root that differ at most in positive slopes.
func confusableBlock(machines [2]*model.Machine, b model.Block) error {
	length := num.OfBig(b.Root.Len())
	var totals [2]term.Affine
	for side, m := range machines {
		for _, r := range b.Paths[side] {
			var times num.Int
			if !length.IsZero() {
				times = num.OfBig(model.WordOf(m, r.Body).Len()).Div(length)
			}
			if err := Reads(model.Run{Machine: m, Path: r.Body}, model.Word{term.Power(b.Root, times.Big())}); err != nil {
				return err
			}
			totals[side] = totals[side].Add(r.Times.Scale(times))
		}
	}
	if !totals[0].Constant.Equal(totals[1].Constant) || totals[0].Slope.Sign() != totals[1].Slope.Sign() {
		return fmt.Errorf("an automaton tells the exponent %v from %v", totals[0], totals[1])
	}
	return nil
}

// A threshold is the least positive N from which on some numbers are not negative.
type threshold struct {
	from  num.Int
	never bool
}

func (t *threshold) demand(a term.Affine) {
	if a.Sign() < 0 {
		t.never = true
	} else if a.Slope.Sign() > 0 {
		t.from = num.Max(t.from, a.Constant.Neg().DivUp(a.Slope))
	}
}

// A trace is what a pattern does to one counter: the start must be at least each of its needs.
type trace struct {
	needs  []term.Affine
	effect term.Affine
}

// Pattern returns a start from which a path is an accepting run of m, and the least N from which on it is.
func Pattern(m *model.Machine, path term.Pattern[int]) (best model.Start, from num.Int, _ error) {
	whole, traces, exponents := summary{from: nowhere}, make([]trace, len(m.Counters)), threshold{from: num.One}
	for _, r := range path {
		round, err := summarise(m, r.Body)
		switch {
		case err != nil:
			return best, from, err
		case round.empty():
			continue
		case round.from != round.to && !r.Times.Equal(term.Once):
			return best, from, errNoCycle
		}
		if err := whole.move(m, round.from, round.to); err != nil {
			return best, from, err
		}
		exponents.demand(r.Times)
		for counter, c := range round.changes {
			t := &traces[counter]
			first := term.Affine{Constant: c.need}.Sub(t.effect)
			t.needs = append(t.needs, first, first.Sub(r.Times.Sub(term.Once).Scale(c.effect)))
			t.effect = t.effect.Add(r.Times.Scale(c.effect))
		}
	}
	err := errNoConfigs
	for _, initial := range m.Initial {
		begin, end := whole.from, whole.to
		if whole.empty() {
			begin, end = initial.State, initial.State
		}
		for _, final := range m.Final {
			if initial.State != begin || final.State != end && final.State != model.AnyState {
				continue
			}
			t, start := exponents, model.Start{State: begin, Values: make([]term.Affine, len(traces))}
			for counter, trace := range traces {
				start.Values[counter] = trace.start(m.Counters[counter], model.ConstraintOn(initial, counter), model.ConstraintOn(final, counter), &t)
			}
			if !t.never && (err != nil || t.from.Less(from)) {
				best, from, err = start, t.from, nil
			}
		}
	}
	return best, from, err
}

// start returns the initial value of a counter, and tells valid what that must satisfy.
func (t trace) start(counter model.Counter, initial, final model.Constraint, valid *threshold) (value term.Affine) {
	var lower, exact []term.Affine
	if !counter.Integer {
		lower = append(append(lower, term.Affine{}), t.needs...)
	}
	for i, c := range [2]model.Constraint{initial, final} {
		bound := term.Affine{Constant: num.Of(c.Value)}
		if i == 1 {
			bound = bound.Sub(t.effect)
		}
		switch c.Relation {
		case model.Exactly:
			exact = append(exact, bound)
		case model.AtLeast:
			lower = append(lower, bound)
		default:
			valid.never = valid.never || c.Relation != model.Anything
		}
	}
	if len(exact) > 0 {
		value = exact[0]
		valid.never = valid.never || !value.Equal(exact[len(exact)-1])
	} else {
		var atOne num.Int
		for _, bound := range lower {
			value.Slope, atOne = num.Max(value.Slope, bound.Slope), num.Max(atOne, bound.At(num.One))
		}
		value.Constant = atOne.Sub(value.Slope)
	}
	for _, bound := range lower {
		valid.demand(value.Sub(bound))
	}
	return value
}
