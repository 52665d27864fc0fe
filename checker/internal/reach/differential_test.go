package reach

import (
	"context"
	"errors"
	"flag"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/reduce"
	"vass/checker/internal/search"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

var nets = flag.Int("nets", 200, "the number of random machines in each differential test")

func TestBoundedNetsAgainstExhaustiveSearch(t *testing.T) {
	tally := tally{}
	for seed := range *nets {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		m, want := boundedQuestion(r)
		for by, found := range tally.verdicts(t, seed, m, true) {
			if found != want {
				t.Fatalf("seed %d: %s says %v of %+v", seed, by, found, *m)
			}
		}
	}
	tally.report(t)
}

// Multiplying every number by one factor keeps the verdict. The factor is the greatest that the
// numbers allow, so the values on a run tend to outgrow a machine word.
func TestNothingWraps(t *testing.T) {
	for seed := range *nets {
		m, want := boundedQuestion(rand.New(rand.NewPCG(uint64(seed), 3)))
		greatest := int64(1)
		eachNumber(m, func(v *int64) { greatest = max(greatest, *v, -*v) })
		eachNumber(m, func(v *int64) { *v *= math.MaxInt64 / greatest })
		for by, found := range (tally{}).verdicts(t, seed, m, false) {
			if found != want {
				t.Fatalf("seed %d: %s says %v of %+v", seed, by, found, *m)
			}
		}
	}
}

func eachNumber(m *model.Machine, visit func(*int64)) {
	for _, t := range m.Transitions {
		for _, v := range []model.Vector{t.Guard, t.Effect} {
			for i := range v {
				visit(&v[i].Value)
			}
		}
	}
	for _, c := range slices.Concat(m.Initial, m.Final) {
		for i := range c.Constraints {
			visit(&c.Constraints[i].Value)
		}
	}
}

// Without a bound, a run within a box is one, and the techniques must agree among themselves. A third
// of the machines have their numbers multiplied, which keeps the verdict and makes searches leap.
func TestUnboundedMachinesAgree(t *testing.T) {
	tally := tally{}
	for seed := range *nets {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		m := randomnet.Machine(r, randomnet.Kind(seed%4), 3)
		reached, exact := exhaust.Reachable(m, 5)
		boxed := slices.ContainsFunc(slices.Collect(maps.Keys(reached)), func(c exhaust.Config) bool { return isFinal(m, c) })
		if seed%3 == 0 {
			eachNumber(m, func(v *int64) { *v *= tuning.LeapFrom })
		}
		verdicts := tally.verdicts(t, seed, m, true)
		want := boxed || !exact && slices.Contains(slices.Collect(maps.Values(verdicts)), true)
		for by, found := range verdicts {
			if found != want {
				t.Fatalf("seed %d: %s says %v of %+v", seed, by, found, *m)
			}
		}
	}
	tally.report(t)
}

// A tally counts how often each way of deciding said no, said yes and gave up.
type tally map[string][3]int

func (c tally) report(t *testing.T) {
	for _, by := range slices.Sorted(maps.Keys(c)) {
		t.Logf("%-36s no %6d  yes %6d  gave up %6d", by, c[by][0], c[by][1], c[by][2])
		if c[by][0]+c[by][1] == 0 {
			t.Errorf("%s decided nothing", by)
		}
	}
}

// verdicts asks each technique alone, with and without reductions, and then perhaps the portfolio
// and its race. It replays every run.
func (c tally) verdicts(t *testing.T, seed int, m *model.Machine, portfolioToo bool) map[string]bool {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	verdicts := map[string]bool{}
	note := func(by string, r Result, err error) {
		counts := c[by]
		switch {
		case errors.Is(err, budget.ErrGaveUp) || errors.Is(err, context.DeadlineExceeded):
			counts[2]++
		case err != nil:
			t.Fatalf("seed %d: %s: %v", seed, by, err)
		case r.Found:
			if _, err := replay.Path(m, r.Path); err != nil {
				t.Fatalf("seed %d: %s: %v: %v of %+v", seed, by, r.Path, err, *m)
			}
			verdicts[by], counts[1] = true, counts[1]+1
		default:
			verdicts[by], counts[0] = false, counts[0]+1
		}
		c[by] = counts
	}
	n, err := petri.Of(inAnyState(m))
	if err != nil {
		t.Fatal(err)
	}
	reduction, err := reduce.Of(budget.NewMeter(ctx, unlimited), n)
	if err != nil {
		t.Fatal(err)
	}
	for suffix, reduction := range map[string]reduce.Reduction{"": {Net: n}, ", reduced": reduction} {
		p := portfolio{Reduction: reduction, m: m, original: n, space: search.NewSpace(reduction.Net)}
		if len(p.Net.Targets) == 0 {
			note("reductions alone", Result{}, nil)
			continue
		}
		for _, technique := range techniques {
			v, err := technique.run(p.space, budget.NewMeter(ctx, 40_000))
			note(technique.method.String()+suffix, p.result(technique.method, v), err)
		}
		if portfolioToo && seed%16 == 0 {
			r, err := p.race(ctx)
			note("race"+suffix, r, err)
			r, err = p.complete(ctx)
			note(wording.Decomposition.String()+suffix, r, err)
		}
	}
	if portfolioToo {
		r, err := Explain(ctx, m, wording.OwnTarget)
		note("portfolio", r, err)
	}
	return verdicts
}
