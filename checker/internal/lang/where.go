package lang

import (
	"math"
	"slices"
	"strconv"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// Where returns a machine for the runs of m that end where a condition holds. The states, counters
// and transitions of m, which has no finite counters, keep their numbers; the added transitions
// are silent.
func Where(m *model.Machine, c *model.Condition) (*model.Machine, error) {
	// Two counters hold the last state of m, counted from either end, so that guards can test it.
	up, down, last := len(m.Counters), len(m.Counters)+1, len(m.States)-1
	f, err := formula.Of(m, c, func(q int) *formula.Formula {
		return formula.Join(formula.All, formula.AtLeast(formula.Unit(up), num.Of(int64(q))), formula.AtMost(formula.Unit(up), num.Of(int64(q))))
	})
	if err != nil {
		return nil, err
	}
	inState := func(f *formula.Formula, q int) *formula.Formula {
		return f.Map(func(a *formula.Formula) *formula.Formula {
			if a.Sum[0].Counter != up {
				return a
			}
			return formula.Constant(a.Holds(func(int) num.Int { return num.Of(int64(q)) }))
		})
	}
	if plain, ok := asFinal(m, f, inState); ok {
		return plain, nil
	}
	states := false
	f = f.Map(func(a *formula.Formula) *formula.Formula {
		if a.Sum[0].Counter != up {
			return a
		}
		if states = true; a.Sum[0].Value < 0 {
			return formula.AtLeast(formula.Unit(down), a.Least.Add(num.Of(int64(last))))
		}
		return a
	})
	x := newEpilogue(m)
	if states {
		x.counter("state", false)
		x.counter("state_from_end", false)
	}
	start := x.state()
	for q := range m.States {
		t := model.Transition{From: q, To: start}
		if states {
			t.Effect = slices.DeleteFunc(model.Vector{{Counter: up, Value: int64(q)}, {Counter: down, Value: int64(last - q)}}, func(e model.Entry) bool { return e.Value == 0 })
		}
		x.Transitions = append(x.Transitions, t)
	}
	return x.test(f, start)
}

// Satisfying is Where for a formula on the counters of m, which has one state.
func Satisfying(m *model.Machine, f *formula.Formula) (*model.Machine, error) {
	if plain, ok := asFinal(m, f, func(f *formula.Formula, _ int) *formula.Formula { return f }); ok {
		return plain, nil
	}
	x := newEpilogue(m)
	x.Transitions = append(x.Transitions, model.Transition{To: x.state()})
	return x.test(f, 1)
}

// asFinal returns m with other final configurations, if in each state the formula is a list of such.
func asFinal(m *model.Machine, f *formula.Formula, inState func(*formula.Formula, int) *formula.Formula) (*model.Machine, bool) {
	if len(m.Counters) > 0 && len(m.States)*f.Size() > tuning.MachineSize {
		return nil, false
	}
	r := *m
	r.Final = nil
	for q := range m.States {
		here := inState(f, q)
		cases := []*formula.Formula{here}
		if here.Kind == formula.Any {
			cases = here.Args
		}
		for _, c := range cases {
			constraints, possible, ok := constraintsOf(m, c)
			if !ok {
				return nil, false
			} else if possible {
				r.Final = append(r.Final, model.Config{State: q, Constraints: constraints, Free: true})
			}
		}
	}
	return &r, true
}

// constraintsOf spells a conjunction as constraints, if it only fixes counters or bounds them below.
func constraintsOf(m *model.Machine, f *formula.Formula) (constraints []model.Constraint, possible, ok bool) {
	atoms := []*formula.Formula{f}
	if f.Kind == formula.All {
		atoms = f.Args
	}
	ranges := map[int][2]int64{}
	for _, a := range atoms {
		least, fits := a.Least.Int64()
		if len(a.Sum) != 1 || !fits || least == math.MinInt64 || least == -math.MaxInt64 {
			return nil, false, false
		}
		counter := a.Sum[0].Counter
		r, known := ranges[counter]
		if !known {
			if r[1] = math.MaxInt64; m.Counters[counter].Integer {
				r[0] = math.MinInt64
			}
		}
		if a.Sum[0].Value > 0 {
			r[0] = max(r[0], least)
		} else {
			r[1] = min(r[1], -least)
		}
		ranges[counter] = r
	}
	for counter, r := range ranges {
		if r[0] > r[1] {
			return nil, false, true
		}
		k := model.Constraint{Counter: counter, Value: r[0]}
		if r[1] == math.MaxInt64 {
			k.Relation = model.AtLeast
		}
		constraints = append(constraints, k)
	}
	slices.SortFunc(constraints, func(a, b model.Constraint) int { return a.Counter - b.Counter })
	return constraints, true, !slices.ContainsFunc(constraints, func(k model.Constraint) bool {
		return k.Relation == model.Exactly && k.Value != ranges[k.Counter][1]
	})
}

// An epilogue is a machine with silent steps at its end that test a formula.
//
// A conjunction is a path and a disjunction a choice. An atom x ≥ k is a guard. Any other atom has an
// integer counter, its tally, that must end at k or more; in a branch that is not chosen a loop raises
// it at will. At the very end loops drain the machine's counters into the tallies, by their weights.
type epilogue struct {
	model.Machine
	drains []model.Vector     // for each counter of the machine, what a token adds to the tallies
	goals  []model.Constraint // of the tallies, in their order
	fault  error
}

func newEpilogue(m *model.Machine) *epilogue {
	x := &epilogue{Machine: *m, drains: make([]model.Vector, len(m.Counters))}
	x.States, x.Counters, x.Transitions = slices.Clip(m.States), slices.Clip(m.Counters), slices.Clip(m.Transitions)
	return x
}

func (x *epilogue) state() int { return model.AddState(&x.Machine) }

// counter adds a counter that starts at 0.
func (x *epilogue) counter(name string, integer bool) int {
	x.Counters = append(x.Counters, model.Counter{Name: name, Integer: integer})
	return len(x.Counters) - 1
}

func (x *epilogue) move(from, to int, effect model.Vector) {
	x.Transitions = append(x.Transitions, model.Transition{From: from, To: to, Effect: effect})
}

// test finishes the machine with the test of f from a state.
func (x *epilogue) test(f *formula.Formula, start int) (*model.Machine, error) {
	end := x.state()
	x.connect(f, start, end)
	final := model.Config{State: end, Free: true}
	for counter, gains := range x.drains {
		if gains == nil {
			continue
		}
		drain := slices.Concat(model.Vector{{Counter: counter, Value: -1}}, gains)
		if x.move(end, end, drain); x.Counters[counter].Integer {
			x.move(end, end, formula.Minus(drain))
		}
		final.Constraints = append(final.Constraints, model.Constraint{Counter: counter})
	}
	final.Constraints = append(final.Constraints, x.goals...)
	x.Final, x.Initial = []model.Config{final}, slices.Clone(x.Initial)
	for i, initial := range x.Initial {
		for counter := len(x.drains); initial.Free && counter < len(x.Counters); counter++ {
			x.Initial[i].Constraints = append(slices.Clip(x.Initial[i].Constraints), model.Constraint{Counter: counter})
		}
	}
	if x.fault == nil && size(&x.Machine) > 4*tuning.MachineSize {
		x.fault = errTooLarge()
	}
	return &x.Machine, x.fault
}

// connect adds the paths that test f between two states.
func (x *epilogue) connect(f *formula.Formula, from, to int) {
	switch f.Kind {
	case formula.Atom:
		x.atom(f, from, to)
	case formula.All:
		for _, a := range f.Args {
			next := x.state()
			x.connect(a, from, next)
			from = next
		}
		x.move(from, to, nil)
	case formula.Any:
		// One rail of states runs before the chosen branch and one after it. Both waive what they pass.
		before, after := x.state(), x.state()
		x.move(from, before, nil)
		for _, a := range f.Args {
			tallies, nextBefore, nextAfter := len(x.goals), x.state(), x.state()
			x.connect(a, before, nextAfter)
			x.waive(x.goals[tallies:], before, nextBefore)
			x.waive(x.goals[tallies:], after, nextAfter)
			before, after = nextBefore, nextAfter
		}
		x.move(after, to, nil)
	}
}

func (x *epilogue) atom(f *formula.Formula, from, to int) {
	t := model.Transition{From: from, To: to}
	first := f.Sum[0]
	switch least, fits := f.Least.Int64(); {
	case len(f.Sum) == 1 && first.Value > 0 && !x.Counters[first.Counter].Integer && fits:
		if least > 0 {
			t.Guard = model.Vector{{Counter: first.Counter, Value: least}}
		}
	default:
		// Half of the number is paid on the way, so that one of 64 bits fits.
		paid := num.Int{}
		if !fits || least == math.MinInt64 {
			paid = f.Least.Div(num.Of(2))
		}
		goal := model.Constraint{Counter: x.counter("test"+strconv.Itoa(len(x.goals)+1), true), Relation: model.AtLeast}
		if goal.Value, fits = f.Least.Sub(paid).Int64(); !fits || goal.Value == math.MinInt64 {
			x.fault = budget.Exceeded("a condition compares with %v, which is past 2^63 in magnitude", f.Least)
		} else if !paid.IsZero() {
			amount, _ := paid.Neg().Int64()
			t.Effect = model.Vector{{Counter: goal.Counter, Value: amount}}
		}
		for _, e := range f.Sum {
			x.drains[e.Counter] = append(x.drains[e.Counter], model.Entry{Counter: goal.Counter, Value: e.Value})
		}
		x.goals = append(x.goals, goal)
	}
	x.Transitions = append(x.Transitions, t)
}

// waive connects two states by a path on which some tallies may be raised at will.
func (x *epilogue) waive(goals []model.Constraint, from, to int) {
	if len(goals) > 0 {
		raise, middle := make(model.Vector, len(goals)), x.state()
		for i, g := range goals {
			raise[i] = model.Entry{Counter: g.Counter, Value: 1}
		}
		x.move(from, middle, nil)
		x.move(middle, middle, raise)
		from = middle
	}
	x.move(from, to, nil)
}
