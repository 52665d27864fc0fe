package reach

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/reach/reduce"
	"vass/checker/internal/search"
	"vass/checker/internal/wording"
)

// Each technique for conditions is asked alone, with and without reductions, and so is their portfolio.
func TestConditionsAgainstExhaustiveSearch(t *testing.T) {
	tally := tally{}
	for seed := range *nets {
		r := rand.New(rand.NewPCG(uint64(seed), 4))
		m, reached := boundedMachine(r)
		conditions := NewConditions(m)
		for asked := 0; asked < 4; {
			c := randomnet.Condition(r, m, 3)
			first := slices.IndexFunc(reached, func(at exhaust.Config) bool { return exhaust.Holds(m, c, at) })
			if first == 0 {
				continue
			}
			asked++
			for by, found := range tally.onCondition(t, conditions, c, seed%4 == 0) {
				if found != (first > 0) {
					t.Fatalf("seed %d: %s says %v of %+v", seed, by, found, *m)
				}
			}
		}
		sum, greatest := randomnet.Sum(r, m), int64(math.MinInt64)
		for _, at := range reached {
			greatest = max(greatest, exhaust.Weigh(sum, at))
		}
		byTree := conditions.tree.Ceiling(budget.NewMeter(t.Context(), unlimited), sum)
		ceiling, by := conditions.Ceiling(t.Context(), sum)
		if byTree != nil && byTree.Less(num.Of(greatest)) || by == wording.BoundByDiagram && !ceiling.Equal(num.Of(greatest)) {
			t.Fatalf("seed %d: the tree bounds %v by %v and the %s by %v, but it reaches %d, in %+v", seed, sum, byTree, by, ceiling, greatest, *m)
		}
	}
	tally.report(t)
}

func TestConditionsOnUnboundedMachinesAgree(t *testing.T) {
	tally := tally{}
	for seed := range *nets {
		r := rand.New(rand.NewPCG(uint64(seed), 5))
		m := randomnet.Machine(r, randomnet.Kind(seed%4), 3)
		if len(m.Counters) == 0 || len(m.Transitions) == 0 {
			continue
		}
		c := randomnet.Condition(r, m, 2)
		reached, exact := exhaust.Reachable(m, 5)
		boxed := slices.ContainsFunc(slices.Collect(maps.Keys(reached)), func(at exhaust.Config) bool { return exhaust.Holds(m, c, at) })
		verdicts := tally.onCondition(t, NewConditions(m), c, true)
		want := boxed || !exact && slices.Contains(slices.Collect(maps.Values(verdicts)), true)
		for by, found := range verdicts {
			if found != want {
				t.Fatalf("seed %d: %s says %v of %+v", seed, by, found, *m)
			}
		}
	}
	tally.report(t)
}

// onCondition returns the verdicts on a condition, and checks where each run ends.
func (c tally) onCondition(t *testing.T, on *Conditions, condition *model.Condition, completeToo bool) map[string]bool {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	f, err := formulaOf(on.m, condition)
	if err != nil {
		t.Fatal(err)
	}
	f = formula.Join(formula.All, f, on.started)
	verdicts := map[string]bool{}
	note := func(by string, o outcome, err error) {
		counts := c[by]
		switch {
		case errors.Is(err, budget.ErrGaveUp) || errors.Is(err, context.DeadlineExceeded):
			counts[2]++
		case err != nil:
			t.Fatalf("%s: %v", by, err)
		case o.Found && (!on.space.Wins(o.Path) || !f.Holds(on.space.After(o.Path))):
			t.Fatalf("%s: %v is no run to the condition in %+v", by, o.Path, *on.m)
		case o.Found:
			verdicts[by], counts[1] = true, counts[1]+1
		default:
			verdicts[by], counts[0] = false, counts[0]+1
		}
		c[by] = counts
	}
	asked := *on.space.Net
	asked.Condition = f
	reduction, err := reduce.Of(budget.NewMeter(ctx, unlimited), &asked)
	if err != nil {
		t.Fatal(err)
	}
	for suffix, reduction := range map[string]reduce.Reduction{"": {Net: &asked}, ", reduced": reduction} {
		p := formulaPortfolio{Reduction: reduction, space: search.NewSpace(reduction.Net), smaller: suffix != ""}
		if o, plain := atOnce(p.Net, p.Net.Condition); plain {
			o.Path = p.lift(o.Verdict)
			note("at once"+suffix, o, nil)
			continue
		}
		p.whole = setsOf(on.space, on.tree, on.diagram, f)
		for _, a := range p.attempts() {
			// Two short turns, so that an attempt must go on from where it stopped.
			o, err := a.attempt(budget.NewMeter(ctx, 300))
			if errors.Is(err, budget.ErrGaveUp) {
				o, err = a.attempt(budget.NewMeter(ctx, 40_000))
			}
			note(o.by.String()+suffix, o, err)
		}
		if completeToo && suffix != "" {
			briefly, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
			o, err := p.byEpilogue(briefly)
			cancel()
			note("epilogue", o, err)
		}
	}
	o, err := on.decide(ctx, on.space.Settle(f, on.drifts))
	note("portfolio", o, err)
	return verdicts
}
