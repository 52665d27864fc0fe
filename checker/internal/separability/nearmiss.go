package separability

import (
	"context"
	"math/big"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// byNearMiss starts from a path that would be a run of both sides but for some
// counters. It decomposes only that path, with a few loops that move those counters hung into it.
// What cannot be separated there cannot be in the whole, and most of a large net stays out of it.
func (c contest) byNearMiss(ctx context.Context, path model.Path, wrong func(counter int) bool) (Verdict, error) {
	if path.Len().Cmp(big.NewInt(tuning.NearMissLength)) > 0 {
		return Verdict{}, budget.ErrGaveUp
	}
	steps := slices.Collect(path.All())
	var loops []int
	for i, t := range c.Machine.Transitions {
		if t.From == t.To && slices.ContainsFunc(t.Effect, func(e model.Entry) bool { return wrong(e.Counter) }) {
			loops = append(loops, i)
		}
	}
	width := func(t int) int { return len(c.Machine.Transitions[t].Guard) + len(c.Machine.Transitions[t].Effect) }
	slices.SortStableFunc(loops, func(a, b int) int { return width(a) - width(b) })

	for n := 2; n <= tuning.NearMissLoops && n < 2*len(loops); n *= 2 {
		scheme, origin := schemeOf(c.Machine, steps, loops[:min(n, len(loops))])
		witness, _, err := klm.Decide(budget.TakingTurns(ctx), klm.Problem{Machine: scheme, Sides: c.sides(), Effort: tuning.NearMissEffort})
		if _, spent := budget.Spent(err); err != nil && !spent {
			return Verdict{}, err
		}
		if witness == nil {
			continue
		}
		v := c.begin(wording.NearMissMethod)
		c.explainSurvivor(&v, klm.Grounds{})
		v.Refute = c.refutation(lead{paths: func(ctx context.Context) ([2]term.Pattern[int], error) {
			paths, err := witness.Patterns(ctx)
			for _, path := range paths {
				for i, r := range path {
					path[i].Body = term.Map(r.Body, func(t int) (int, bool) { return origin[t], true })
				}
			}
			return paths, err
		}})
		return v, nil
	}
	return Verdict{}, budget.ErrGaveUp
}

// schemeOf returns the machine that takes some steps of m, and may take some of its loops where it
// first and last is in their state. It also returns the transition of m behind each of its own.
func schemeOf(m *model.Machine, steps, loops []int) (scheme *model.Machine, origin []int) {
	scheme = &model.Machine{Counters: m.Counters, States: make([]string, len(steps)+1)}
	add := func(t, from, to int) {
		own := m.Transitions[t]
		own.From, own.To = from, to
		scheme.Transitions, origin = append(scheme.Transitions, own), append(origin, t)
	}
	visits := []int{m.Initial[0].State}
	for i, t := range steps {
		visits = append(visits[:i], m.Transitions[t].From, m.Transitions[t].To)
		add(t, i, i+1)
	}
	for _, t := range loops {
		state := m.Transitions[t].From
		first := slices.Index(visits, state)
		for i, visited := range slices.Backward(visits) {
			if visited == state {
				add(t, first, first)
				add(t, i, i)
				break
			}
		}
	}
	at := func(configs []model.Config, i int) (moved []model.Config) {
		for _, c := range configs {
			if c.State == visits[i] {
				c.State = i
				moved = append(moved, c)
			}
		}
		return moved
	}
	scheme.Initial, scheme.Final = at(m.Initial, 0), at(m.Final, len(steps))
	return scheme, origin
}
