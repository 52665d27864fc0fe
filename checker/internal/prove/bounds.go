package prove

import (
	"errors"
	"slices"

	"vass/checker/internal/bound"
	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

var solver = bound.Solver{Reach: reach.Decide}

// bounded shows the engine's bound. Without one, any will do that is large enough.
func (p *prover) bounded() error {
	beyond := func(k int64) *verify.System { return verify.Reaching(p.ctx, p.K, p.Sums, k) }
	if p.Bound != nil {
		return p.atMost(num.OfBig(p.Bound), beyond, p.Runs)
	}
	return p.someBound(beyond)
}

// atMost shows that no run goes beyond k and, if one is given, that it reaches k.
func (p *prover) atMost(k num.Int, reaching func(int64) *verify.System, runs []model.Run) error {
	most, fits := k.Int64()
	if !fits || most >= verify.Infinity-1 {
		return verify.ErrLimit
	}
	p.word("bound")
	p.number(most)
	if p.line(either(len(runs) > 0, "attained", "only")); len(runs) > 0 {
		err := p.plainRun(0, reaching(most), runs[0])
		if errors.Is(err, errMisfit) && finite.Any(p.K) { // it may meet the bound in the middle of a transition
			err = p.someRun(reaching(most))
		}
		if err != nil {
			return err
		}
	}
	return p.noRun(reaching(most + 1))
}

// someBound tries a power of ten far above the numbers in the machine, and then its powers.
func (p *prover) someBound(reaching func(int64) *verify.System) error {
	k, start := num.Of(tuning.ProofBoundMargin), len(p.text)
	for _, e := range p.of(p.K).Edges {
		for _, a := range e.Arcs {
			large := max(anchorOf(a.Range), -anchorOf(a.Range), a.Effect, -a.Effect, either(a.Hi < verify.Infinity, a.Hi, 0))
			for k.Less(num.Of(large).Mul(num.Of(tuning.ProofBoundMargin))) && k.Less(num.Of(verify.Infinity/100)) {
				k = k.Mul(num.Of(10))
			}
		}
	}
	for ; ; k, p.text = k.Mul(num.Of(tuning.ProofBoundMargin)), p.text[:start] {
		if err := p.atMost(k, reaching, nil); !errors.Is(err, errRun) {
			return err
		}
	}
}

// growing shows that a sum is unbounded, by the runs that the engine finds for it.
func (p *prover) growing() error {
	plain := p.Lowerings[0].Plain
	for i := range p.Sums {
		sum := (p.Growing + i) % len(p.Sums)
		// Finite counters make no difference, and without them it does not matter where in a transition a run ends.
		weights := slices.DeleteFunc(slices.Clone(p.Sums[sum]), func(e model.Entry) bool { return p.K.Counters[e.Counter].Finite != nil })
		if len(weights) == 0 {
			continue
		}
		r, err := solver.Greatest(p.ctx, plain, bound.Sum{Weights: weights})
		if err == nil && r.Bounded && slices.ContainsFunc(weights, func(e model.Entry) bool { return e.Value < 0 || plain.Counters[e.Counter].Integer }) {
			r, err = solver.Least(p.ctx, plain, bound.Sum{Weights: weights})
		}
		if err != nil {
			return err
		}
		if r.Bounded {
			continue
		}
		p.word("sum")
		p.number(int64(sum))
		p.line()
		s, _ := verify.Measuring(p.ctx, p.K, p.Sums[sum])
		if r.Method != bound.ByInitial {
			return p.pump(s, bound.Traces(plain), r.Family)
		}
		only := *plain
		only.Initial = only.Initial[r.Initial:][:1]
		run, err := replay.Path(bound.Traces(&only), nil)
		if err != nil {
			return err
		}
		start := startOf(run)
		start.Values[r.Counter].Slope = num.One
		return p.pumpFrom(s, start, nil)
	}
	return errors.New("no sum turns out to be unbounded")
}

func (p *prover) letters(unbounded bool) error {
	counting := func(k int64) *verify.System { return verify.Counting(p.ctx, p.K, p.Letters, k) }
	plain := p.Lowerings[0].Plain
	r, err := solver.Letters(p.ctx, plain, slices.Compact(slices.Sorted(slices.Values(p.Letters))))
	switch {
	case err != nil:
		return err
	case r.Bounded == unbounded:
		return errors.New("a second look gives the other verdict")
	case unbounded:
		return p.pump(counting(0), plain, r.Family)
	case !r.Exact:
		return p.someBound(counting)
	case r.Value.IsZero():
		return p.atMost(r.Value, counting, nil)
	}
	run, err := replay.Path(plain, r.Path)
	if err != nil {
		return err
	}
	return p.atMost(r.Value, counting, []model.Run{run})
}

// pump writes a family of accepting runs of a plain machine.
func (p *prover) pump(s *verify.System, plain *model.Machine, family pump.Family) error {
	if family == nil {
		return budget.ErrGaveUp
	}
	start, _, err := replay.Pattern(plain, term.Pattern[int](family))
	if err != nil {
		return err
	}
	return p.pumpFrom(s, start, term.Pattern[int](family))
}

func (p *prover) pumpFrom(s *verify.System, start model.Start, pattern term.Pattern[int]) error {
	paths, err := p.fit(0, s, start, pattern)
	p.word("pump")
	p.pattern(slices.Concat(paths...))
	p.line()
	return err
}
