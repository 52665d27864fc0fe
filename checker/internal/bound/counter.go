package bound

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/search"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
	"vass/internal/yield"
)

// A Sum is a weighted sum of the counters of a machine.
type Sum struct {
	Weights model.Vector
	States  []int // unless nil, it is taken in these states only; they include the initial ones
}

// Counter returns the sum of one counter.
func Counter(counter int) Sum { return Sum{Weights: formula.Unit(counter)} }

// Greatest returns the greatest value of a sum on m, or how it grows. If time or memory ends
// when it is only known to be bounded, the result says that, and is not Exact.
func (s Solver) Greatest(ctx context.Context, m *model.Machine, sum Sum) (Result, error) {
	return s.greatest(ctx, m, sum, false)
}

// Least is like Greatest, for the least value.
func (s Solver) Least(ctx context.Context, m *model.Machine, sum Sum) (Result, error) {
	return s.least(ctx, m, sum, false)
}

func (s Solver) least(ctx context.Context, m *model.Machine, sum Sum, enough bool) (Result, error) {
	r, err := s.greatest(ctx, m, Sum{formula.Minus(sum.Weights), sum.States}, enough)
	r.Value, r.Down = r.Value.Neg(), true
	return r, err
}

// greatest stops at the first proof that there is a bound, if that is enough.
func (s Solver) greatest(ctx context.Context, m *model.Machine, sum Sum, enough bool) (Result, error) {
	if r, plain := atStart(m, sum.Weights); plain {
		return r, nil
	}
	var err error
	tracked, counter := m, sum.Weights[0].Counter
	if len(sum.Weights) > 1 || sum.Weights[0].Value != 1 {
		if tracked, counter, err = tracking(m, sum.Weights); err != nil {
			return Result{}, err
		}
	}
	states := slices.Clip(sum.States)
	for q := len(m.States); states != nil && q < len(tracked.States); q++ {
		states = append(states, q)
	}
	c := climb{Solver: s, height: counterHeight(tracked, counter, states), enough: enough}
	if len(tracked.States) == len(m.States) && s.Conditions != nil && !enough {
		c.conditions, c.sum = s.Conditions(m), sum
	}
	if c.best.Value, err = c.of(nil); err != nil {
		return Result{}, err
	}
	r, err := c.settle(func(c climb) (Result, error) { return c.race(ctx, tracked, counter, sum.States == nil) })
	if r.Counter, r.Path = sum.Weights[0].Counter, own(m, r.Path); len(tracked.States) > len(m.States) {
		r.Family = r.Family.Within(len(m.Transitions))
	}
	return r, err
}

// atStart settles a sum that an initial configuration leaves free to be high, or in which it is as
// high as the signs of the counters allow.
func atStart(m *model.Machine, sum model.Vector) (Result, bool) {
	highest := len(m.Initial) == 0
	for i, initial := range m.Initial {
		zero := true
		for _, e := range sum {
			k, integer := model.ConstraintOn(initial, e.Counter), m.Counters[e.Counter].Integer
			if e.Value > 0 && k.Relation != model.Exactly || integer && k.Relation == model.Anything {
				return Result{Method: ByInitial, Counter: e.Counter, Initial: i}, true
			}
			zero = zero && e.Value < 0 && !integer && k.Value == 0
		}
		highest = highest || zero
	}
	return Result{Bounded: true, Method: ByInitial, Exact: true}, highest
}

// race runs the attempts at the greatest value of a counter. A tree takes it in every state.
func (c climb) race(ctx context.Context, m *model.Machine, counter int, everywhere bool) (Result, error) {
	if c.Plain {
		return c.complete(ctx)
	}
	small := len(m.Counters)+len(m.States) <= tuning.SmallBound
	// A climb that has a ceiling is sure to end, and its conditions grow a tree of their own.
	limited, setLimited := yield.WithCancel(ctx)
	defer setLimited()
	attempts := []attempt{until(limited, later(c.complete))}
	if everywhere && !c.treeless {
		if small || c.conditions == nil {
			if r, err := byTree(ctx, m, search.Goal{Counter: counter, Work: tuning.BriefTreeWork}); !errors.Is(err, budget.ErrGaveUp) {
				return r, err
			}
		}
		tree := later(wholeTree(m, counter))
		if c.conditions != nil {
			tree = until(limited, tree)
		}
		attempts = append(attempts, tree)
	}
	limit := func(ctx context.Context) error {
		err := c.limit(ctx, m, counter)
		if c.shared.ceiling.Load() != nil {
			setLimited()
		}
		return err
	}
	if small || c.conditions == nil {
		return budget.First(ctx, append(attempts, takingTurns(func(ctx context.Context) (Result, error) {
			if err := limit(ctx); err != nil && !errors.Is(err, budget.ErrGaveUp) {
				return Result{}, err
			}
			return c.run(ctx)
		}))...)
	}
	return budget.First(ctx, append(attempts, c.run, later(func(ctx context.Context) (Result, error) {
		return Result{}, cmp.Or(limit(ctx), budget.ErrGaveUp)
	}))...)
}

// limit tells the climbs in a race of the ceiling that the state equation gives, if it gives one soon.
func (c climb) limit(ctx context.Context, m *model.Machine, counter int) error {
	if len(m.Counters)+len(m.States) > tuning.CeilingRows {
		return nil
	}
	soon, cancel := yield.WithTimeout(ctx, tuning.CeilingTime)
	defer cancel()
	value, err := ceiling(soon, m, counter)
	if value != nil {
		c.shared.ceiling.Store(value)
		c.shared.proof.CompareAndSwap(nil, &Result{Bounded: true, Method: ByEquation})
	}
	if soon.Err() != nil {
		return nil
	}
	return err
}

// freeAtStart returns an initial configuration that sets no limit on a counter.
func freeAtStart(m *model.Machine) (Result, bool) {
	for i, initial := range m.Initial {
		for counter := range m.Counters {
			if model.ConstraintOn(initial, counter).Relation != model.Exactly {
				return Result{Method: ByInitial, Counter: counter, Initial: i}, true
			}
		}
	}
	return Result{}, false
}

// counterHeight is the value in which a path can leave a counter whose initial values are fixed.
// The path ends in one of the states, unless they are nil.
func counterHeight(m *model.Machine, counter int, states []int) height {
	traces, effect := Traces(m), pump.Effect(m, counter)
	if states != nil {
		traces.Final = nil
		for _, q := range states {
			traces.Final = append(traces.Final, model.Config{State: q, Free: true})
		}
	}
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

// Attaining replays the path of an exact result for a sum on m, from the initial values that lead
// to its value.
func Attaining(m *model.Machine, sum model.Vector, r Result) (model.Run, error) {
	start, narrow := r.Value, Traces(m)
	for _, e := range sum {
		start = start.Sub(num.Of(e.Value).Mul(pump.Effect(m, e.Counter).Of(r.Path)))
	}
	for _, initial := range m.Initial {
		// A value that is left open counts against the sum, so the least one is best.
		for _, e := range sum {
			if k := model.ConstraintOn(initial, e.Counter); m.Counters[e.Counter].Integer {
				initial = with(initial, model.Constraint{Counter: e.Counter, Value: k.Value})
			}
		}
		narrow.Initial = []model.Config{initial}
		if run, err := replay.Path(narrow, r.Path); err == nil && model.Weigh(sum, run.Values).Cmp(start.Big()) == 0 {
			run.Machine = m
			return run, nil
		}
	}
	return model.Run{}, errors.New("internal error: no run attains a bound")
}

// wholeTree returns the attempt that dives for a distant pump, and then grows all of the tree.
func wholeTree(m *model.Machine, counter int) attempt {
	return func(ctx context.Context) (r Result, err error) {
		for _, goal := range []search.Goal{{Work: tuning.DeepTreeWork}, {Work: tuning.DeepTreeWork, Deep: true}, {Work: tuning.FullTreeWork}} {
			goal.Counter = counter
			if r, err = byTree(ctx, m, goal); !errors.Is(err, budget.ErrGaveUp) {
				break
			}
		}
		return r, err
	}
}

func byTree(ctx context.Context, m *model.Machine, goal search.Goal) (Result, error) {
	switch tree := search.Cover(ctx, m, goal); {
	case tree.Unbounded != search.Nothing:
		family, found, err := pump.Find(ctx, Traces(m), tree.Witness, pump.Effect(m, tree.Unbounded))
		if err == nil && !found {
			err = budget.ErrGaveUp
		}
		return Result{Method: ByTree, Counter: tree.Unbounded, Family: family}, err
	case !tree.Exhaustive:
		return Result{}, budget.ErrGaveUp
	case goal.Counter == search.AnyNatural:
		return Result{Bounded: true, Method: ByTree, Configurations: tree.Size, Greatest: tree.Greatest}, nil
	default:
		r := Result{Bounded: true, Method: ByTree, Exact: true, Value: num.Of(tree.Greatest[goal.Counter]), Path: term.Simplify(tree.Witness)}
		_, err := Attaining(m, formula.Unit(goal.Counter), r)
		return r, err
	}
}
