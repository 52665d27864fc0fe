package bound

import (
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// Traces returns m with every configuration final.
func Traces(m *model.Machine) *model.Machine {
	return lang.Reaching(m, model.Config{State: model.AnyState, Free: true})
}

// An extension is a copy of a machine, to which states, counters and transitions can be added.
type extension struct{ model.Machine }

func extend(m *model.Machine) *extension {
	return &extension{model.Machine{
		Name: m.Name, States: slices.Clone(m.States), Counters: slices.Clone(m.Counters),
		Initial: slices.Clone(m.Initial), Final: slices.Clone(m.Final), Transitions: slices.Clone(m.Transitions),
	}}
}

func (x *extension) state(name string) int {
	x.States = append(x.States, name)
	return len(x.States) - 1
}

// counter adds a counter, with its value in each initial configuration.
func (x *extension) counter(c model.Counter, start func(initial int) int64) int {
	x.Counters = append(x.Counters, c)
	for i := range x.Initial {
		x.Initial[i] = with(x.Initial[i], model.Constraint{Counter: len(x.Counters) - 1, Value: start(i)})
	}
	return len(x.Counters) - 1
}

// move adds a silent transition. The effect is in the order of the counters.
func (x *extension) move(from, to int, effect ...model.Entry) int {
	x.Transitions = append(x.Transitions, model.Transition{From: from, To: to, Effect: effect})
	return len(x.Transitions) - 1
}

// affect gives a transition an effect on a counter that comes after all that it changes so far.
func (x *extension) affect(transition, counter int, value int64) {
	if t := &x.Transitions[transition]; value != 0 {
		t.Effect = append(slices.Clip(t.Effect), by(counter, value))
	}
}

// demand makes every final configuration demand that some counters, in ascending order, are at
// least a value. One past 64 bits is held, a digit each, in new counters that are drained with them.
func (x *extension) demand(value num.Int, counters ...int) {
	const base = 1 << 62
	least, fits := value.Int64()
	if !fits {
		least = 0
	}
	var demands []model.Constraint
	var lower model.Vector
	for _, counter := range counters {
		demands = append(demands, model.Constraint{Counter: counter, Relation: model.AtLeast, Value: least})
		lower = append(lower, by(counter, -int64(value.Sign())))
	}
	if !fits {
		ends := x.epilogue()
		for rest := value.Abs(); !rest.IsZero(); rest = rest.Div(num.Of(base)) {
			digit, _ := rest.Mod(num.Of(base)).Int64()
			held := x.counter(model.Counter{Name: "digit"}, func(int) int64 { return digit })
			for _, end := range ends {
				x.move(end, end, slices.Concat(lower, model.Vector{by(held, -1)})...)
			}
			demands, lower = append(demands, model.Constraint{Counter: held}), model.Vector{by(held, base)}
		}
	}
	for i := range x.Final {
		for _, k := range demands {
			x.Final[i] = with(x.Final[i], k)
		}
	}
}

// epilogue moves the final configurations to new states that silent transitions lead to, and
// returns those. Neighbours that make the same demands share one.
func (x *extension) epilogue() (ends []int) {
	var finals []model.Config
	for _, c := range x.Final {
		from := c.State
		if n := len(finals); n == 0 || c.Free != finals[n-1].Free || !slices.Equal(c.Constraints, finals[n-1].Constraints) {
			c.State = x.state("end")
			finals, ends = append(finals, c), append(ends, c.State)
		}
		x.move(from, ends[len(ends)-1])
	}
	x.Final = finals
	return ends
}

// tracking returns m with one more counter, an integer that always holds a sum. No initial
// configuration lets that sum be arbitrarily high.
func tracking(m *model.Machine, sum model.Vector) (_ *model.Machine, tracker int, err error) {
	weigh := func(value func(counter int) int64) int64 {
		total, fits := formula.Weigh(sum, func(counter int) num.Int { return num.Of(value(counter)) }).Int64()
		if !fits || total == math.MinInt64 {
			err = budget.Exceeded("the sum starts at, or changes in one step by, more than 2^63-1")
		}
		return total
	}
	x := extend(m)
	tracker = x.counter(model.Counter{Name: "sum", Integer: true}, func(i int) int64 {
		return weigh(func(counter int) int64 { return model.ConstraintOn(m.Initial[i], counter).Value })
	})
	for i, t := range m.Transitions {
		if slices.ContainsFunc(t.Effect, func(e model.Entry) bool { return model.At(sum, e.Counter) != 0 }) {
			x.affect(i, tracker, weigh(func(counter int) int64 { return model.At(t.Effect, counter) }))
		}
	}
	for i, initial := range m.Initial {
		for _, e := range sum {
			k := model.ConstraintOn(initial, e.Counter)
			if k.Relation == model.Exactly {
				continue
			}
			x.Initial[i] = with(x.Initial[i], model.Constraint{Counter: e.Counter, Value: k.Value})
			if !m.Counters[e.Counter].Integer { // a higher start may enable more
				start := x.state("start")
				x.move(start, start, by(e.Counter, 1), by(tracker, e.Value))
				x.move(start, x.Initial[i].State)
				x.Initial[i].State = start
			}
		}
	}
	return &x.Machine, tracker, err
}

// with returns c with k in place of what it demands of that counter.
func with(c model.Config, k model.Constraint) model.Config {
	i, known := slices.BinarySearchFunc(c.Constraints, k, func(a, b model.Constraint) int { return a.Counter - b.Counter })
	rest := c.Constraints[i:]
	if known {
		rest = rest[1:]
	}
	c.Constraints = slices.Concat(c.Constraints[:i], []model.Constraint{k}, rest)
	return c
}

func by(counter int, value int64) model.Entry { return model.Entry{Counter: counter, Value: value} }
