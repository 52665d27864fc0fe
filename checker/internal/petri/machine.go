package petri

import (
	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// Of returns a net that reaches a target exactly if m has an accepting run. The error is
// budget.ErrGaveUp if the net would be much larger than m.
//
// The first places are the counters of m; its states follow, unless it has just one state and one
// initial configuration. The first transitions are those of m. The others choose an initial
// configuration and raise its open values; a path without them is a path of m.
func Of(m *model.Machine) (*Net, error) { return build(m, ampleCounters) }

// Whole is Of for questions about all reachable configurations. It ignores the final ones of m, and
// has one empty target. A marking stands for a configuration if the formula started holds in it.
func Whole(m *model.Machine) (n *Net, started *formula.Formula, err error) {
	traces := *m
	traces.Final = []model.Config{{State: model.AnyState, Free: true}}
	if n, err = build(&traces, func(m *model.Machine) []bool { return make([]bool, len(m.Counters)) }); err != nil {
		return nil, nil, err
	}
	started, n.Targets = FormulaOf(n.Targets), []Target{nil}
	return n, started, nil
}

func build(m *model.Machine, ample func(*model.Machine) []bool) (*Net, error) {
	spelt := len(m.Initial)
	for _, final := range m.Final {
		if !final.Free {
			spelt++
		}
	}
	if spelt*len(m.Counters) > tuning.SpeltValues {
		return nil, budget.ErrGaveUp
	}
	b := newBuilder(m, ample(m), len(m.States) > 1 || len(m.Initial) != 1)
	if len(m.Initial) == 1 {
		b.startIn(m.Initial[0])
	} else {
		b.startInAny()
	}
	b.addTargets()
	return &b.Net, nil
}

type builder struct {
	Net
	m        *model.Machine
	ample    []bool
	stateful bool
}

// newBuilder begins a net with the places and the transitions of m.
func newBuilder(m *model.Machine, ample []bool, stateful bool) *builder {
	b, places := &builder{m: m, ample: ample, stateful: stateful}, len(m.Counters)
	if stateful {
		places += len(m.States)
	}
	b.Signed, b.Initial = make([]bool, places), make([]int64, places)
	for c, counter := range m.Counters {
		b.Signed[c] = counter.Integer
	}
	b.addTransitions()
	return b
}

// ampleCounters finds the counters that stop no run, because a suitable initial value can always
// be chosen. They get neither arcs nor goals.
func ampleCounters(m *model.Machine) []bool {
	pinned := make([]bool, len(m.Counters))
	for _, final := range m.Final {
		for c := range pinned {
			if final.Free {
				break
			}
			pinned[c] = pinned[c] || model.ConstraintOn(final, c).Relation == model.Exactly
		}
		for _, k := range final.Constraints {
			pinned[k.Counter] = pinned[k.Counter] || k.Relation == model.Exactly
		}
	}
	ample := make([]bool, len(m.Counters))
	for c, counter := range m.Counters {
		ample[c] = true
		for _, initial := range m.Initial {
			r := model.ConstraintOn(initial, c).Relation
			ample[c] = ample[c] && (r != model.Exactly && !pinned[c] || r == model.Anything && counter.Integer)
		}
	}
	return ample
}

func (b *builder) state(q int) int { return len(b.m.Counters) + q }

func (b *builder) newPlace(tokens int64) int {
	b.Signed, b.Initial = append(b.Signed, false), append(b.Initial, tokens)
	return len(b.Initial) - 1
}

// arc returns the arc with an effect and the least need.
func (b *builder) arc(place int, effect int64) Arc {
	if b.Signed[place] {
		return Arc{place, NoNeed, effect}
	}
	return Arc{place, max(0, -effect), effect}
}

// appendMove appends the arcs that move a token between two places.
func appendMove(arcs []Arc, from, to int) []Arc {
	switch {
	case from < to:
		return append(arcs, Arc{from, 1, -1}, Arc{to, 0, 1})
	case from > to:
		return append(arcs, Arc{to, 0, 1}, Arc{from, 1, -1})
	}
	return append(arcs, Arc{from, 1, 0})
}

func (b *builder) addTransitions() {
	room := 0
	for _, t := range b.m.Transitions {
		room += len(t.Effect)
		for _, g := range t.Guard {
			if model.At(t.Effect, g.Counter) == 0 {
				room++
			}
		}
	}
	if b.stateful {
		room += 2 * len(b.m.Transitions)
	}
	arcs := make([]Arc, 0, room)
	b.Transitions = make([][]Arc, len(b.m.Transitions), len(b.m.Transitions)+2)
	for i, t := range b.m.Transitions {
		start := len(arcs)
		for guard, effect := t.Guard, t.Effect; len(guard)+len(effect) > 0; {
			var a Arc
			if len(guard) == 0 || len(effect) > 0 && effect[0].Counter <= guard[0].Counter {
				a, effect = b.arc(effect[0].Counter, effect[0].Value), effect[1:]
			} else {
				a.Place = guard[0].Counter
			}
			if len(guard) > 0 && guard[0].Counter == a.Place {
				a.Need, guard = max(a.Need, guard[0].Value), guard[1:]
			}
			if !b.ample[a.Place] {
				arcs = append(arcs, a)
			}
		}
		if b.stateful {
			arcs = appendMove(arcs, b.state(t.From), b.state(t.To))
		}
		b.Transitions[i] = arcs[start:len(arcs):len(arcs)]
	}
}

// open adds the transitions that vary the open values of an initial configuration, each with the
// given further arcs, and returns the values that they start from. Such a transition may as well
// fire first, so it need not be confined to the start of a run.
func (b *builder) open(initial model.Config, further ...Arc) (values []Arc) {
	for c := range b.m.Counters {
		if b.ample[c] {
			continue
		}
		k := model.ConstraintOn(initial, c)
		if k.Value != 0 {
			values = append(values, b.arc(c, k.Value))
		}
		if k.Relation != model.Exactly {
			b.Transitions = append(b.Transitions, append([]Arc{b.arc(c, 1)}, further...))
		}
		if k.Relation == model.Anything && b.Signed[c] {
			b.Transitions = append(b.Transitions, append([]Arc{b.arc(c, -1)}, further...))
		}
	}
	return values
}

func (b *builder) startIn(initial model.Config) {
	for _, a := range b.open(initial) {
		b.Initial[a.Place] = a.Effect
	}
	if b.stateful {
		b.Initial[b.state(initial.State)] = 1
	}
}

// startInAny starts with a token on a new place, from which transitions lead to each initial
// configuration: by way of another new place if it has open values.
func (b *builder) startInAny() {
	start := b.newPlace(1)
	for _, initial := range b.m.Initial {
		from, before := start, len(b.Transitions)
		values := b.open(initial, Arc{Place: b.Places(), Need: 1})
		if len(b.Transitions) > before {
			from = b.newPlace(0)
			b.Transitions = append(b.Transitions, appendMove(nil, start, from))
		}
		b.Transitions = append(b.Transitions, appendMove(values, from, b.state(initial.State)))
	}
}

func (b *builder) addTargets() {
	var goals []Goal
	add := func(k model.Constraint) {
		trivial := k.Relation == model.Anything || k.Relation == model.AtLeast && k.Value == 0 && !b.Signed[k.Counter]
		if !trivial && !b.ample[k.Counter] {
			goals = append(goals, Goal{k.Counter, k.Value, k.Relation == model.Exactly})
		}
	}
	b.Targets = make([]Target, len(b.m.Final))
	for i, final := range b.m.Final {
		start := len(goals)
		if final.Free {
			for _, k := range final.Constraints {
				add(k)
			}
		} else {
			for c := range b.m.Counters {
				add(model.ConstraintOn(final, c))
			}
		}
		switch {
		case final.State == model.AnyState:
			// The token must have left the places that choose an initial configuration.
			for p := b.state(len(b.m.States)); p < b.Places(); p++ {
				goals = append(goals, Goal{Place: p, Exact: true})
			}
		case b.stateful:
			goals = append(goals, Goal{Place: b.state(final.State), Value: 1})
		}
		b.Targets[i] = goals[start:len(goals):len(goals)]
	}
}

// Machine returns n as a machine with one state, and with the same transitions.
func (n *Net) Machine() *model.Machine {
	m := &model.Machine{States: []string{""}, Initial: make([]model.Config, 1)}
	for p, v := range n.Initial {
		m.Counters = append(m.Counters, model.Counter{Integer: n.Signed[p]})
		m.Initial[0].Constraints = append(m.Initial[0].Constraints, model.Constraint{Counter: p, Value: v})
	}
	for _, arcs := range n.Transitions {
		var t model.Transition
		for _, a := range arcs {
			if a.Need > max(0, -a.Effect) {
				t.Guard = append(t.Guard, model.Entry{Counter: a.Place, Value: a.Need})
			}
			if a.Effect != 0 {
				t.Effect = append(t.Effect, model.Entry{Counter: a.Place, Value: a.Effect})
			}
		}
		m.Transitions = append(m.Transitions, t)
	}
	for _, target := range n.Targets {
		final := model.Config{Free: true}
		for _, g := range target {
			final.Constraints = append(final.Constraints, g.Constraint())
		}
		m.Final = append(m.Final, final)
	}
	return m
}
