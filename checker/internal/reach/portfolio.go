package reach

import (
	"context"
	"errors"
	"slices"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/reduce"
	"vass/checker/internal/search"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// A portfolio tries the techniques on a reduced net.
type portfolio struct {
	reduce.Reduction
	m          *model.Machine
	original   *petri.Net
	space      *search.Space
	techniques []technique
}

func (p *portfolio) decide(ctx context.Context) (Result, error) {
	r, err := p.prepare(ctx)
	if errors.Is(err, budget.ErrGaveUp) && p.Net.Size() <= tuning.InlineSize {
		r, err = p.inTurn(ctx, p.Net.Size())
	}
	if errors.Is(err, budget.ErrGaveUp) {
		return p.race(ctx)
	}
	return r, err
}

// prepare glances at the net and reduces it. The error is budget.ErrGaveUp unless that decides.
func (p *portfolio) prepare(ctx context.Context) (r Result, err error) {
	if ctx.Err() != nil {
		return r, context.Cause(ctx)
	}
	if size := p.original.Size(); size <= tuning.GlanceSize || len(p.m.Counters) == 0 {
		work := int64(tuning.GlanceWork + tuning.GlanceWorkPerSize*size)
		if len(p.m.Counters) == 0 {
			work = unlimited
		}
		v, err := search.NewSpace(p.original).Breadth(budget.NewMeter(ctx, work))
		if !errors.Is(err, budget.ErrGaveUp) {
			return resultOf(p.m, wording.BreadthFirst, v), err
		}
	}
	if p.Reduction, err = reduce.Of(budget.NewMeter(ctx, unlimited), p.original); err != nil {
		return r, err
	}
	n := p.Net
	if len(n.Targets) == 0 {
		return p.result(wording.Reductions, petri.Verdict{}), nil
	}
	if slices.ContainsFunc(n.Targets, func(t petri.Target) bool { return t.MetBy(n.Initial) }) {
		return p.result(wording.Reductions, petri.Verdict{Found: true}), nil
	}
	p.space = search.NewSpace(n)
	return r, budget.ErrGaveUp
}

func (p *portfolio) try(t technique, meter *budget.Meter) (Result, error) {
	v, err := t.run(p.space, meter)
	if err != nil {
		return Result{}, err
	}
	return p.result(t.method, v), nil
}

// inTurn tries the techniques one after another. On a tiny machine a few steps of the
// decomposition come before counting, which is dearer. A run that they find is the last resort,
// since the searches find shorter ones.
func (p *portfolio) inTurn(ctx context.Context, size int) (Result, error) {
	var witness *klm.Witness
	for _, t := range p.techniques {
		if t.method == wording.Firings && p.original.Size() <= tuning.TinySize && len(p.m.Counters) <= tuning.TinyCounters {
			var grounds klm.Grounds
			var err error
			if witness, grounds, err = decomposeBriefly(ctx, p.m); witness == nil && err == nil {
				return refuted(p.m, grounds), nil
			}
		}
		if t.method == wording.Firings && (size > tuning.TinySize || witness != nil) || t.coverWave >= tuning.LateWave {
			continue
		}
		if r, err := p.try(t, budget.NewMeter(ctx, int64(tuning.InlineWork+tuning.InlineWorkPerSize*size))); !errors.Is(err, budget.ErrGaveUp) {
			return r, err
		}
	}
	if witness == nil {
		return Result{}, budget.ErrGaveUp
	}
	path, err := witness.Path(ctx, 1)
	return resultOf(p.m, wording.Decomposition, petri.Verdict{Found: true, Path: path}), err
}

func (p *portfolio) race(ctx context.Context) (Result, error) {
	exact := slices.Contains(p.Net.Exact(), true)
	unbounded := slices.ContainsFunc(p.Net.Transitions, isSource)
	var entrants []budget.Entrant[Result]
	enter := func(wave int, run func(context.Context) (Result, error)) {
		entrants = append(entrants, budget.Entrant[Result]{Delay: time.Duration(wave) * tuning.WaveDelay, Run: run})
	}
	for _, t := range p.techniques {
		wave, work := t.coverWave, int64(unlimited)
		if exact {
			wave = t.exactWave
		}
		if !t.refutes {
			work = tuning.FindingWork
		}
		enter(wave, func(ctx context.Context) (Result, error) {
			if wave >= tuning.LateWave && unbounded {
				ctx = budget.ShorterTurns(ctx, tuning.UnboundedTurns) // they cannot come to an end of the markings
			}
			return p.try(t, budget.NewMeter(budget.TakingTurns(ctx), work))
		})
	}
	enter(min(p.Net.Size()/tuning.TinySize, tuning.LastWave), func(ctx context.Context) (Result, error) {
		return p.complete(budget.TakingTurns(ctx))
	})
	return budget.Staggered(ctx, entrants...)
}

// isSource reports whether a transition makes tokens out of nothing.
func isSource(arcs []petri.Arc) bool {
	return len(arcs) > 0 && !slices.ContainsFunc(arcs, func(a petri.Arc) bool { return a.Need > 0 || a.Effect <= 0 })
}

// result maps a verdict on the reduced net back to the machine.
func (p *portfolio) result(by wording.Technique, v petri.Verdict) Result {
	if v.Found {
		v.Path = p.Lift(v.Path)
	}
	r := resultOf(p.m, by, v)
	if by != wording.Reductions && p.Net != p.original {
		size := func(n *petri.Net) [2]int { return [2]int{n.Places(), len(n.Transitions)} }
		r.Steps = slices.Insert(r.Steps, 0, wording.Reduced{Before: size(p.original), After: size(p.Net)}.Step())
	}
	return r
}
