package verify

import (
	"context"
	"slices"

	"vass/checker/internal/model"
)

// Where returns the system of the accepting runs of m that end where c holds, or of them all if c
// is nil. Unless m has finite counters, its transition i is edge i.
func Where(ctx context.Context, m *model.Machine, c *model.Condition) *System {
	b := begin(ctx, m)
	b.end(c)
	return b.System
}

// Not returns the negation of c.
func Not(c *model.Condition) *model.Condition {
	return &model.Condition{Kind: model.Not, Args: []*model.Condition{c}}
}

// Reaching returns the system of the accepting runs of m that end with one of some sums at least k, or at most -k.
func Reaching(ctx context.Context, m *model.Machine, sums []model.Vector, k int64) *System {
	far := &model.Condition{Kind: model.Or}
	for _, sum := range sums {
		far.Args = append(far.Args,
			&model.Condition{Kind: model.Compare, Sum: sum, Is: model.AtLeast, Value: k},
			&model.Condition{Kind: model.Compare, Sum: sum, Is: model.AtMost, Value: -k})
	}
	return Where(ctx, m, far)
}

// Measuring returns the system of the accepting runs of m, with a counter that holds a sum.
func Measuring(ctx context.Context, m *model.Machine, sum model.Vector) (s *System, counter int) {
	b := begin(ctx, m)
	counter = b.counterFor(sum)
	b.end(nil)
	return b.System, counter
}

// Counting returns the system of the accepting runs of m that read each of some letters at least
// k times. The counters for them follow those of m.
func Counting(ctx context.Context, m *model.Machine, letters []string, k int64) *System {
	b := begin(ctx, m)
	var enough []test
	for _, letter := range letters {
		counter := b.tally(func(_ int, e Edge) int64 {
			if e.Letter == letter {
				return 1
			}
			return 0
		})
		enough = append(enough, test{counter: counter, Range: Range{k, Infinity}})
	}
	b.end(nil, enough...)
	return b.System
}

// A builder makes the system of a machine.
type builder struct {
	*System
	m    *model.Machine
	sums map[string]int // the counter for each sum
}

// begin adds the transitions of m, and then its initial configurations.
func begin(ctx context.Context, m *model.Machine) *builder {
	b := &builder{System: newSystem(ctx, FirstState+len(m.States), nil), m: m, sums: map[string]int{}}
	b.Edges = make([]Edge, 0, len(m.Transitions)+len(m.Initial)+len(m.Final))
	for _, c := range m.Counters {
		switch {
		case c.Finite != nil:
			b.addCounter(Range{finite(c.Finite.Least), finite(c.Finite.Most)})
		case c.Integer:
			b.addCounter(Integers)
		default:
			b.addCounter(Range{0, Infinity})
		}
	}
	for _, t := range m.Transitions {
		b.transition(t)
	}
	for _, c := range m.Initial {
		b.whenAll(Source, FirstState+c.State, "", b.config(c))
	}
	return b
}

// end adds the final configurations of m, with further tests, and after them the test of c.
func (b *builder) end(c *model.Condition, further ...test) {
	for _, final := range b.m.Final {
		first, last := final.State, final.State
		if final.State == model.AnyState {
			first, last = 0, len(b.m.States)-1
		}
		tests := append(b.config(final), further...)
		for q := first; q <= last; q++ {
			to := Sink
			if c != nil {
				to = b.addState()
			}
			if b.whenAll(FirstState+q, to, "", tests); c != nil {
				b.when(to, Sink, q, c, true)
			}
		}
	}
}

// A test asks for a counter to be in a range, or outside it.
type test struct {
	counter int
	Range
	outside bool
}

func compare(counter int, is model.Relation, value int64) test {
	t := test{counter, Integers, is == model.Differs}
	if is != model.Anything && is != model.AtMost {
		t.Lo = finite(value)
	}
	if is != model.Anything && is != model.AtLeast {
		t.Hi = finite(value)
	}
	return t
}

// ways returns an arc for each way to pass t.
func (t test) ways() (arcs []Arc) {
	if !t.outside {
		return []Arc{{t.counter, t.Range, 0}}
	}
	if !infinite(t.Lo) {
		arcs = append(arcs, Arc{t.counter, Range{-Infinity, plus(t.Lo, -1)}, 0})
	}
	if !infinite(t.Hi) {
		arcs = append(arcs, Arc{t.counter, Range{plus(t.Hi, 1), Infinity}, 0})
	}
	return arcs
}

// config returns the tests that the values in c pass.
func (b *builder) config(c model.Config) (tests []test) {
	for _, k := range c.Constraints {
		tests = append(tests, compare(k.Counter, k.Relation, k.Value))
	}
	if !c.Free {
		listed := make([]bool, len(b.m.Counters))
		for _, k := range c.Constraints {
			listed[k.Counter] = true
		}
		for counter := range listed {
			if !listed[counter] {
				tests = append(tests, compare(counter, model.Exactly, 0))
			}
		}
	}
	return tests
}

func (b *builder) wraps(counter int) bool {
	return b.m.Counters[counter].Finite != nil && b.m.Counters[counter].Finite.Wraps
}

// tested returns the guards and tests of t.
func tested(t model.Transition) (tests []test) {
	for _, g := range t.Guard {
		tests = append(tests, compare(g.Counter, model.AtLeast, g.Value))
	}
	for _, k := range t.Tests {
		tests = append(tests, compare(k.Counter, k.Relation, k.Value))
	}
	return tests
}

// enabling returns the tests under which t can fire.
func (b *builder) enabling(t model.Transition) []test {
	tests := tested(t)
	for _, e := range t.Effect {
		if !b.wraps(e.Counter) {
			tests = append(tests, test{counter: e.Counter, Range: b.Domains[e.Counter].Shift(-finite(e.Value))})
		}
	}
	return tests
}

// transition adds the edges of t. A counter that wraps takes whichever of two effects keeps it in
// its domain. One that is set moves freely in a state of its own, which it leaves with its new value.
func (b *builder) transition(t model.Transition) {
	to := FirstState + t.To
	if len(t.Sets) > 0 {
		to = b.addState()
		var set []test
		for _, e := range t.Sets {
			b.add(to, to, "", Arc{e.Counter, Integers, 1})
			b.add(to, to, "", Arc{e.Counter, Integers, -1})
			set = append(set, compare(e.Counter, model.Exactly, e.Value))
		}
		b.whenAll(to, FirstState+t.To, "", set)
	}
	arcs := make([]Arc, 0, len(t.Effect)+len(t.Guard)+len(t.Tests))
	var choices [][]Arc
	for _, e := range t.Effect {
		if !b.wraps(e.Counter) {
			arcs = append(arcs, Arc{e.Counter, Integers, e.Value})
			continue
		}
		period := plus(plus(b.Domains[e.Counter].Hi, -b.Domains[e.Counter].Lo), 1)
		up := plus(e.Value%period, period) % period
		choices = append(choices, []Arc{{e.Counter, Integers, up}, {e.Counter, Integers, up - period}})
	}
	b.choose(Edge{FirstState + t.From, to, t.Letter, arcs}, tested(t), choices)
}

// choose adds a copy of e for each way to pass some tests and to take one arc of each choice.
func (s *System) choose(e Edge, tests []test, choices [][]Arc) {
	for _, t := range tests {
		if t.outside {
			choices = append(slices.Clip(choices), t.ways())
		} else {
			e.Arcs = append(e.Arcs, Arc{t.counter, t.Range, 0})
		}
	}
	if limit(len(choices)*(len(choices)+len(e.Arcs)) <= maxItems, "the number of choices in a transition"); len(choices) == 0 {
		s.add(e.From, e.To, e.Letter, e.Arcs...)
		return
	}
	for _, a := range choices[0] {
		s.choose(Edge{e.From, e.To, e.Letter, append(slices.Clip(e.Arcs), a)}, nil, choices[1:])
	}
}

// whenAll adds edges of which one can be taken exactly if all of some tests pass.
func (s *System) whenAll(from, to int, letter string, tests []test) {
	s.choose(Edge{from, to, letter, make([]Arc, 0, len(tests))}, tests, nil)
}

// whenNone adds paths of which one can be taken exactly if a test fails in each of some lists.
func (s *System) whenNone(from, to int, letter string, lists [][]test) {
	if slices.ContainsFunc(lists, func(tests []test) bool { return len(tests) == 0 }) {
		return
	}
	s.inSeries(from, to, letter, len(lists), func(i, from, to int, letter string) {
		for _, t := range lists[i] {
			t.outside = !t.outside
			s.whenAll(from, to, letter, []test{t})
		}
	})
}

// inSeries links two states by n links in a row, of which the first reads a letter.
func (s *System) inSeries(from, to int, letter string, n int, link func(i, from, to int, letter string)) {
	if n == 0 {
		s.add(from, to, letter)
	}
	for i := range n {
		next := to
		if i < n-1 {
			next = s.addState()
		}
		link(i, from, next, letter)
		from, letter = next, ""
	}
}

// when adds paths of which one can be taken exactly if c holds, or fails, with the machine in a state.
func (b *builder) when(from, to, state int, c *model.Condition, holds bool) {
	var lists [][]test // c holds if all the tests in one of them pass
	switch b.grow(1); c.Kind {
	case model.Not:
		b.when(from, to, state, c.Args[0], !holds)
		return
	case model.And, model.Or:
		if (c.Kind == model.And) == holds {
			b.inSeries(from, to, "", len(c.Args), func(i, from, to int, _ string) { b.when(from, to, state, c.Args[i], holds) })
			return
		}
		for _, arg := range c.Args {
			b.when(from, to, state, arg, holds)
		}
		return
	case model.Compare:
		lists = [][]test{{compare(b.counterFor(c.Sum), c.Is, c.Value)}}
	case model.InState:
		if slices.Contains(c.Indices, state) {
			lists = [][]test{nil}
		}
	case model.Enabled:
		for _, i := range c.Indices {
			if t := b.m.Transitions[i]; t.From == state {
				lists = append(lists, b.enabling(t))
			}
		}
	}
	if !holds {
		b.whenNone(from, to, "", lists)
		return
	}
	for _, tests := range lists {
		b.whenAll(from, to, "", tests)
	}
}
