package prove

import (
	"errors"
	"slices"

	"vass/checker/internal/bound"
	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/verify"
)

var solver = bound.Solver{Reach: reach.Decide}

// bounded shows the engine's bound. Without one, any will do that is large enough.
func (p *prover) bounded() error {
	beyond := func(k int64) *verify.System { return verify.Reaching(p.ctx, p.K, p.Condition, p.Sums, k) }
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
		if err := p.run(reaching(most), runs[0]); err != nil {
			return err
		}
	}
	return p.noRun(reaching(most + 1))
}

// someBound tries a power of ten far above the numbers in the machine, and then its powers.
func (p *prover) someBound(reaching func(int64) *verify.System) error {
	const margin = 1_000_000
	k, start := num.Of(margin), len(p.text)
	for _, e := range p.of(p.K).Edges {
		for _, a := range e.Arcs {
			for k.Less(num.Max(num.Of(anchorOf(a.Range)).Abs(), num.Of(a.Effect).Abs()).Mul(num.Of(margin))) && k.Less(num.Of(verify.Infinity/100)) {
				k = k.Mul(num.Of(10))
			}
		}
	}
	for ; ; k, p.text = k.Mul(num.Of(margin)), p.text[:start] {
		if err := p.atMost(k, reaching, nil); !errors.Is(err, errRun) {
			return err
		}
	}
}

// growing shows that a sum is unbounded, by the runs that the engine finds for it.
func (p *prover) growing() error {
	for i := range p.Sums {
		sum := (p.Growing + i) % len(p.Sums)
		s, counter := verify.Measuring(p.ctx, p.K, p.Condition, p.Sums[sum])
		m := machineOf(s)
		r, err := solver.Greatest(p.ctx, m.Machine, bound.Counter(counter))
		if err == nil && r.Bounded && m.Counters[counter].Integer {
			r, err = solver.Least(p.ctx, m.Machine, bound.Counter(counter))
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
		if r.Method != bound.ByInitial {
			return p.pump(s, m, bound.Traces(m.Machine), r.Family)
		}
		only := *m.Machine
		only.Initial = only.Initial[r.Initial:][:1]
		run, err := replay.Path(bound.Traces(&only), nil)
		if err != nil {
			return err
		}
		start := startOf(run)
		start.Values[counter].Slope = num.Of(either[int64](r.Down, -1, 1))
		return p.pumpFrom(s, start, nil)
	}
	return errors.New("no sum turns out to be unbounded")
}

func (p *prover) letters(unbounded bool) error {
	counting := func(k int64) *verify.System { return verify.Counting(p.ctx, p.K, p.Letters, k) }
	r, err := solver.Letters(p.ctx, p.K, slices.Compact(slices.Sorted(slices.Values(p.Letters))))
	switch {
	case err != nil:
		return err
	case r.Bounded == unbounded:
		return errors.New("a second look gives the other verdict")
	case unbounded:
		return p.pump(counting(0), machine{Machine: p.K, edges: upTo(len(p.K.Transitions))}, p.K, r.Family)
	case !r.Exact:
		return p.someBound(counting)
	case r.Value.IsZero():
		return p.atMost(r.Value, counting, nil)
	}
	run, err := replay.Path(p.K, r.Path)
	if err != nil {
		return err
	}
	return p.atMost(r.Value, counting, []model.Run{run})
}

// pump writes a family of the runs of m, all of which accepting accepts.
func (p *prover) pump(s *verify.System, m machine, accepting *model.Machine, family pump.Family) error {
	if family == nil {
		return budget.ErrGaveUp
	}
	pattern := slices.Clone(term.Pattern[int](family))
	start, _, err := replay.Pattern(accepting, pattern)
	if err != nil {
		return err
	}
	for i, r := range pattern {
		pattern[i].Body = m.edgesOf(r.Body)
	}
	return p.pumpFrom(s, start, pattern)
}

func (p *prover) pumpFrom(s *verify.System, start model.Start, pattern term.Pattern[int]) error {
	first, last, err := ends(s, start, pattern)
	p.word("pump")
	p.pattern(slices.Concat(first, pattern, last))
	p.line()
	return err
}
