package reach

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/lang"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/diagram"
	"vass/checker/internal/reach/reduce"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/search"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// A formulaPortfolio tries the techniques for a condition on the net that has been reduced for it.
type formulaPortfolio struct {
	reduce.Reduction
	whole   sets // of the net as it was, which other conditions share
	smaller bool // whether the reduced net is worth a diagram and a tree of its own
	space   *search.Space
}

// sets are the attempts that build all that a net reaches.
type sets struct{ tree, diagram attempt }

func setsOf(s *search.Space, t *search.CoverTree, d *diagram.Diagram, f *formula.Formula) sets {
	return sets{attemptOf(wording.CoverTree, t.Seek(f)), bySaturation(s, d, f)}
}

// decide gives the techniques turns of growing length, and then lets them race.
func (p *formulaPortfolio) decide(ctx context.Context) (outcome, error) {
	f := p.Net.Condition
	if o, plain := atOnce(p.Net, f); plain {
		o.Path = p.lift(o.Verdict)
		return o, nil
	}
	p.space = search.NewSpace(p.Net)
	attempts := p.attempts()
	for work := int64(tuning.FirstRound); work <= tuning.LastRound; work *= tuning.RoundGrowth {
		for _, a := range attempts {
			if o, err := a.attempt(budget.NewMeter(ctx, work)); !errors.Is(err, budget.ErrGaveUp) {
				return o, err
			}
		}
	}
	epilogue := tuning.EpilogueTurns
	if p.Net.Size() <= tuning.TinySize {
		epilogue = tuning.MainTurns
	}
	entrants := []budget.Entrant[outcome]{{
		Delay: time.Duration(min(f.Size(), tuning.LatestEpilogue)) * tuning.WaveDelay,
		Run:   func(ctx context.Context) (outcome, error) { return p.byEpilogue(budget.ShorterTurns(ctx, epilogue)) },
	}}
	for _, a := range attempts {
		entrants = append(entrants, budget.Entrant[outcome]{Run: func(ctx context.Context) (outcome, error) {
			return a.attempt(budget.NewMeter(budget.TakingTurns(budget.ShorterTurns(ctx, a.shorter)), unlimited))
		}})
	}
	return budget.Staggered(ctx, entrants...)
}

// A racer is an attempt whose turns in a race are so many times shorter than those of the shared diagram.
// That has the longest, since what it builds answers the later conditions too.
type racer struct {
	attempt
	shorter int
}

func (p *formulaPortfolio) attempts() []racer {
	const main, side = tuning.MainTurns, tuning.SideTurns
	f := p.Net.Condition
	attempts := []racer{{p.lifted(p.byCases()), main}}
	if l := p.space.NewLeaper(f); l != nil {
		attempts = append(attempts, racer{p.lifted(attemptOf(wording.Leaping, l.Run)), side})
	}
	if w := p.space.NewWalker(f); w != nil {
		attempts = append(attempts, racer{p.lifted(attemptOf(wording.Walk, w.Run)), main})
	}
	if s := p.space.NewStubborn(f); s != nil {
		attempts = append(attempts, racer{p.lifted(attemptOf(wording.Stubborn, s.Run)), main})
	}
	if !p.smaller {
		return append(attempts, racer{p.whole.tree, side}, racer{p.whole.diagram, 1})
	}
	own := setsOf(p.space, p.space.NewCoverTree(), diagram.New(p.Net), f)
	return append(attempts, racer{p.lifted(own.tree), side}, racer{p.whole.diagram, 1}, racer{p.lifted(own.diagram), main})
}

func (p *formulaPortfolio) lift(v petri.Verdict) model.Path {
	if !v.Found {
		return nil
	}
	return p.Lift(v.Path)
}

func (p *formulaPortfolio) lifted(a attempt) attempt {
	return func(meter *budget.Meter) (outcome, error) {
		o, err := a(meter)
		o.Path = p.lift(o.Verdict)
		return o, err
	}
}

// byCases refutes by the state equation, or makes a run of one of its solutions. Whenever it has had
// its fill of solutions, it starts again with more patience for them and more effort on each.
func (p *formulaPortfolio) byCases() attempt {
	f, effort := p.Net.Condition, 1
	equation := relax.NewCases(p.Net)
	follower := sync.OnceValue(func() *search.Walker { return p.space.NewWalker(f) })
	return attemptOf(wording.Cases, func(meter *budget.Meter) (v petri.Verdict, err error) {
		try := func(firings []float64) (_ bool, err error) {
			if follower() != nil {
				v, err = follower().Follow(meter, firings, effort)
			}
			if err == nil && !v.Found {
				v, err = p.schedule(meter, firings)
			}
			return v.Found, err
		}
		for ; effort <= tuning.CaseEffort; effort *= 2 {
			if refuted, err := equation.Refute(meter, f, effort*tuning.CasePatience, try); refuted || v.Found || err != nil {
				return v, err
			}
		}
		return v, budget.ErrGaveUp
	})
}

// schedule orders the firings into loops, if they are whole and too many for a walk.
func (p *formulaPortfolio) schedule(meter *budget.Meter, firings []float64) (petri.Verdict, error) {
	if slices.Max(firings) < tuning.ManyFirings {
		return petri.Verdict{}, nil
	}
	counts := make([]num.Int, len(firings))
	for t, count := range firings {
		whole, near := simplex.Whole(count)
		if counts[t] = num.Of(whole); !near {
			return petri.Verdict{}, nil
		}
	}
	path, found, err := p.space.Schedule(meter, counts)
	if !found || !p.Net.Condition.Holds(p.Net.After(path)) {
		return petri.Verdict{}, err
	}
	return petri.Verdict{Found: true, Path: path}, nil
}

// byEpilogue is complete: it asks for an accepting run of a machine that tests the condition at its end.
func (p *formulaPortfolio) byEpilogue(ctx context.Context) (outcome, error) {
	m, err := lang.Satisfying(p.Net.Machine(), p.Net.Condition)
	if err != nil {
		return outcome{}, err
	}
	// These reason about sets of markings and about large numbers, as no technique for conditions does.
	others := slices.DeleteFunc(slices.Clone(techniques[:]), func(t technique) bool { return t.method != wording.Backward && t.method != wording.Firings })
	r, err := decideBy(ctx, m, others)
	v := petri.Verdict{Found: r.Found, Modulus: r.Why.Modulus}
	v.Path = term.Map(r.Path, func(t int) (int, bool) { return t, t < len(p.Net.Transitions) })
	v.Path = p.lift(v)
	return outcome{v, r.Why.By}, err
}
