package bound

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/search/explore"
	"vass/checker/internal/term"
)

// Greatest returns the greatest value of a counter of m, or how it grows. If time or memory ends
// when it is only known to be bounded, the result says that, and is not Exact.
func (s Solver) Greatest(ctx context.Context, m *model.Machine, counter int) (Result, error) {
	return s.greatest(ctx, m, counter, false)
}

// Least is like Greatest, for the least value.
func (s Solver) Least(ctx context.Context, m *model.Machine, counter int) (Result, error) {
	return s.least(ctx, m, counter, false)
}

func (s Solver) least(ctx context.Context, m *model.Machine, counter int, enough bool) (Result, error) {
	for i, initial := range m.Initial {
		switch k := model.ConstraintOn(initial, counter); {
		case m.Counters[counter].Integer && k.Relation == model.Anything:
			return Result{Method: ByInitial, Counter: counter, Initial: i, Down: true}, nil
		case !m.Counters[counter].Integer && k.Value == 0:
			return Result{Bounded: true, Method: ByInitial, Exact: true}, nil
		}
	}
	opposite, mirror := mirrored(m, counter)
	r, err := s.greatest(ctx, opposite, mirror, enough)
	r.Value, r.Path, r.Counter, r.Down = r.Value.Neg(), own(m, r.Path), counter, true
	return r, err
}

// greatest stops at the first proof that there is a bound, if that is enough.
func (s Solver) greatest(ctx context.Context, m *model.Machine, counter int, enough bool) (Result, error) {
	if len(m.Initial) == 0 {
		return Result{Bounded: true, Method: ByInitial, Exact: true}, nil
	}
	if r, free := freeAtStart(m, func(c int) bool { return c == counter }); free {
		return r, nil
	}
	c := climb{Solver: s, height: counterHeight(m, counter), enough: enough}
	var err error
	if c.best.Value, err = c.of(nil); err != nil {
		return Result{}, err
	}
	r, err := c.settle(func(c climb) (Result, error) {
		switch {
		case s.Plain:
			return c.complete(ctx)
		case s.treeless:
			return budget.First(ctx, c.fromEquation(m, counter), later(c.complete))
		}
		if r, err := byTree(ctx, m, explore.Goal{Counter: counter, Work: briefWork}); !errors.Is(err, budget.ErrGaveUp) {
			return r, err
		}
		return budget.First(ctx, takingTurns(c.fromEquation(m, counter)), takingTurns(wholeTree(m, counter)), later(c.complete))
	})
	r.Counter = counter
	return r, err
}

// fromEquation returns the attempt that climbs to the ceiling that the state equation gives, or
// without one if it gives none soon.
func (c climb) fromEquation(m *model.Machine, counter int) attempt {
	return func(ctx context.Context) (Result, error) {
		const maxRows, patience = 500, time.Second
		if len(m.Counters)+len(m.States) > maxRows {
			return c.run(ctx)
		}
		soon, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		var err error
		if c.ceiling, err = ceiling(soon, m, counter); err != nil && soon.Err() == nil {
			return Result{}, err
		}
		c.best.Method = ByEquation
		return c.run(ctx)
	}
}

// freeAtStart returns an initial configuration that sets no limit on a counter that passes the test.
func freeAtStart(m *model.Machine, test func(counter int) bool) (Result, bool) {
	for i, initial := range m.Initial {
		for counter := range m.Counters {
			if test(counter) && model.ConstraintOn(initial, counter).Relation != model.Exactly {
				return Result{Method: ByInitial, Counter: counter, Initial: i}, true
			}
		}
	}
	return Result{}, false
}

// counterHeight is the value in which a path can leave a counter whose initial values are fixed.
func counterHeight(m *model.Machine, counter int) height {
	traces, effect := Traces(m), pump.Effect(m, counter)
	start := func(c model.Config) num.Int { return num.Of(model.ConstraintOn(c, counter).Value) }
	highestFirst := *traces
	highestFirst.Initial = slices.SortedStableFunc(slices.Values(m.Initial), func(a, b model.Config) int { return start(b).Cmp(start(a)) })
	return height{
		m: traces, measures: []pump.Measure{effect},
		of: func(path model.Path) (num.Int, error) {
			run, err := replay.Path(&highestFirst, path)
			if err != nil {
				return num.Int{}, err
			}
			return num.OfBig(run.Values[counter]).Add(effect.Of(path)), nil
		},
		atLeast: func(value num.Int) *model.Machine {
			x := extend(traces)
			x.demand(value, counter)
			return &x.Machine
		},
		counted: func() (*model.Machine, [][]int) {
			x := extend(traces)
			x.demand(num.Int{}, counter)
			end := x.epilogue()[0]
			return &x.Machine, [][]int{{x.move(end, end, by(counter, -1))}}
		},
	}
}

// Attaining replays the path of an exact result for a counter of m, from the initial
// configuration that leads to its value.
func Attaining(m *model.Machine, counter int, r Result) (model.Run, error) {
	start, narrow := r.Value.Sub(pump.Effect(m, counter).Of(r.Path)), Traces(m)
	narrow.Initial = slices.DeleteFunc(slices.Clone(m.Initial), func(c model.Config) bool {
		return !num.Of(model.ConstraintOn(c, counter).Value).Equal(start)
	})
	run, err := replay.Path(narrow, r.Path)
	if err != nil {
		return model.Run{}, fmt.Errorf("internal error: no run attains a bound: %w", err)
	}
	run.Machine = m
	return run, nil
}

// wholeTree returns the attempt that dives for a distant pump, and then grows all of the tree.
func wholeTree(m *model.Machine, counter int) attempt {
	return func(ctx context.Context) (r Result, err error) {
		for _, goal := range []explore.Goal{{Work: deepWork}, {Work: deepWork, Deep: true}, {Work: fullWork}} {
			goal.Counter = counter
			if r, err = byTree(ctx, m, goal); !errors.Is(err, budget.ErrGaveUp) {
				break
			}
		}
		return r, err
	}
}

func byTree(ctx context.Context, m *model.Machine, goal explore.Goal) (Result, error) {
	switch tree := explore.Cover(ctx, m, goal); {
	case tree.Unbounded != explore.Nothing:
		family, found, err := pump.Find(ctx, Traces(m), tree.Witness(), pump.Effect(m, tree.Unbounded))
		if err == nil && !found {
			err = budget.ErrGaveUp
		}
		return Result{Method: ByTree, Counter: tree.Unbounded, Family: family}, err
	case !tree.Exhaustive:
		return Result{}, budget.ErrGaveUp
	case goal.Counter == explore.AnyNatural:
		return Result{Bounded: true, Method: ByTree, Configurations: tree.Size(), Greatest: tree.Greatest}, nil
	default:
		r := Result{Bounded: true, Method: ByTree, Exact: true, Value: num.Of(tree.Greatest[goal.Counter]), Path: term.Simplify(tree.Witness())}
		_, err := Attaining(m, goal.Counter, r)
		return r, err
	}
}
