package reach

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/reduce"
	"vass/checker/internal/search"
)

// A net of at most inlineSize is given to the techniques one after another, each for inlineWork,
// before they race. The decomposition is quick on one of at most tinySize, and so is exact counting.
const (
	tinySize     = 300
	tinyCounters = 10
	inlineSize   = 1500
	inlineWork   = 8_000
)

// A technique joins the race after its wave times waveDelay. One that cannot refute leaves after
// findingWork, which is some seconds, so that in the end the others have all the time.
const (
	waveDelay   = 2 * time.Millisecond
	findingWork = 2_000_000_000
	lastWave    = 25
)

// A portfolio tries the techniques on a reduced net.
type portfolio struct {
	reduce.Reduction
	m        *model.Machine
	original *petri.Net
	space    *search.Space
}

func (p *portfolio) decide(ctx context.Context) (Result, error) {
	n := p.Net
	if len(n.Targets) == 0 {
		return p.result(reductions, petri.Verdict{}), nil
	}
	if slices.ContainsFunc(n.Targets, func(t petri.Target) bool { return t.MetBy(n.Initial) }) {
		return p.result(reductions, petri.Verdict{Found: true}), nil
	}
	p.space = search.NewSpace(n)
	if size := n.Size(); size <= inlineSize {
		if r, err := p.inTurn(ctx, size); !errors.Is(err, budget.ErrGaveUp) {
			return r, err
		}
	}
	return p.race(ctx)
}

// inTurn tries the techniques one after another. On a tiny machine a few steps of the
// decomposition come before counting, which is dearer. A run that they find is the last resort,
// since the searches find shorter ones.
func (p *portfolio) inTurn(ctx context.Context, size int) (Result, error) {
	var witness *klm.Witness
	for _, t := range techniques {
		if t.method == counting && p.original.Size() <= tinySize && len(p.m.Counters) <= tinyCounters {
			var grounds klm.Grounds
			var err error
			if witness, grounds, err = decomposeBriefly(ctx, p.m); witness == nil && err == nil {
				return refuted(p.m, grounds), nil
			}
		}
		if t.method == counting && (size > tinySize || witness != nil) {
			continue
		}
		v, err := t.run(p.space, budget.NewMeter(ctx, int64(inlineWork+32*size)))
		if err == nil {
			return p.result(t.method, v), nil
		}
		if !errors.Is(err, budget.ErrGaveUp) {
			return Result{}, err
		}
	}
	if witness == nil {
		return Result{}, budget.ErrGaveUp
	}
	path, err := witness.Path(ctx, 1)
	return resultOf(p.m, decomposition, petri.Verdict{Found: true, Path: path}), err
}

func (p *portfolio) race(ctx context.Context) (Result, error) {
	exact := slices.Contains(p.Net.Exact(), true)
	var entrants []budget.Entrant[Result]
	enter := func(wave int, run func(context.Context) (Result, error)) {
		entrants = append(entrants, budget.Entrant[Result]{Delay: time.Duration(wave) * waveDelay, Run: run})
	}
	for _, t := range techniques {
		wave, work := t.coverWave, int64(unlimited)
		if exact {
			wave = t.exactWave
		}
		if !t.refutes {
			work = findingWork
		}
		enter(wave, func(ctx context.Context) (Result, error) {
			v, err := t.run(p.space, budget.NewMeter(budget.TakingTurns(ctx), work))
			if err != nil {
				return Result{}, err
			}
			return p.result(t.method, v), nil
		})
	}
	enter(min(p.Net.Size()/tinySize, lastWave), func(ctx context.Context) (Result, error) {
		return p.complete(budget.TakingTurns(ctx))
	})
	return budget.Staggered(ctx, entrants...)
}

// result maps a verdict on the reduced net back to the machine.
func (p *portfolio) result(by method, v petri.Verdict) Result {
	if v.Found {
		v.Path = p.Lift(v.Path)
	}
	r := resultOf(p.m, by, v)
	if by != reductions && p.Net != p.original {
		r.Steps = slices.Insert(r.Steps, 0, model.Step{Detail: true, Text: fmt.Sprintf(
			"Read as a net, the question has %s and %s. Structural reductions leave %d and %d.",
			counted(p.original.Places(), "place"), counted(len(p.original.Transitions), "transition"), p.Net.Places(), len(p.Net.Transitions))})
	}
	return r
}
