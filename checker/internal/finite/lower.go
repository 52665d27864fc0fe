// Package finite rewrites a machine with finite counters as a plain one, which is all that the
// searches and the complete procedure know, and reads their runs back.
//
// A counter x in 0..n gets a complement, named "(n − x)", and every effect on x is taken from that.
// A lower test is then a guard on x and an upper test a guard on the complement, whatever n is.
//
// What is no single guard and effect falls into ways: x != 3 holds below 3 or above, an addition
// modulo k wraps or does not, and x := 0 subtracts each value that x may have. A transition becomes
// one for each choice of ways. Where those would be many, it becomes a chain instead:
//
//	silent tests  →  the letter, with all guards and effects  →  silent wraps and assignments
//
// The steps before the letter change nothing and those after it cannot fail, so any plain run stands
// for a run of the source. A wide assignment is a loop that walks the counter to its value.
package finite

import (
	"cmp"
	"fmt"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
	"vass/internal/name"
)

// A Lowering is a Plain machine with the language of a Source. The states, counters and transitions
// of Source keep their numbers. The further states lie in the middle of a transition.
// A Source without finite counters is its own Plain.
type Lowering struct {
	Source, Plain *model.Machine

	layouts []layout // for each counter of Source
	origins []int    // for each further transition, the one of Source that it fires, or inner or choosing
	starts  []int    // for each initial configuration of Plain, that of Source
}

// The origins of transitions that fire none of the source.
const (
	inner    = -1 // a test, a wrap or a step of an assignment
	choosing = -2 // raises an initial value that is left open
)

// A layout says which plain counters hold a finite one, x.
type layout struct {
	*model.Domain
	low    int   // holds x − base
	base   int64 // 0, unless x may be negative
	room   int   // holds Most − x, or is absent if nothing limits x from above
	signed int   // an integer counter that holds x itself, or absent
}

const absent = -1

// Lower returns a lowering in which each counter of m keeps its value, so that bounds, sums and
// comparisons mean the same of both machines.
func Lower(m *model.Machine) *Lowering { return lower(m, true) }

// LowerLanguage is Lower where only words matter. A range that starts below 0 is shifted up to 0,
// which saves an integer counter.
func LowerLanguage(m *model.Machine) *Lowering { return lower(m, false) }

func lower(m *model.Machine, keepValues bool) *Lowering {
	if !Any(m) {
		return &Lowering{Source: m, Plain: m}
	}
	plain := &model.Machine{Name: m.Name, States: slices.Clone(m.States), Transitions: make([]model.Transition, len(m.Transitions))}
	b := builder{Lowering: &Lowering{Source: m, Plain: plain}, sequels: map[sequel]int{}}
	changes := make([][]Change, len(m.Transitions))
	for i, t := range m.Transitions {
		changes[i] = Changes(m, t)
	}
	b.layOut(changes, keepValues)
	for i, t := range m.Transitions {
		b.transition(i, t, changes[i])
	}
	for i, c := range m.Initial {
		b.initial(i, c)
	}
	for _, c := range m.Final {
		b.final(c)
	}
	return b.Lowering
}

type builder struct {
	*Lowering
	sequels map[sequel]int // the state that begins each
}

// layOut makes the plain counters.
func (b *builder) layOut(changes [][]Change, keepValues bool) {
	limited := b.limited(changes)
	b.Plain.Counters, b.layouts = slices.Clone(b.Source.Counters), make([]layout, len(b.Source.Counters))
	add := func(name string) int {
		b.Plain.Counters = append(b.Plain.Counters, model.Counter{Name: name})
		return len(b.Plain.Counters) - 1
	}
	for i, c := range b.Source.Counters {
		if c.Finite == nil {
			continue
		}
		l := layout{Domain: c.Finite, low: i, base: min(c.Finite.Least, 0), room: absent, signed: absent}
		b.Plain.Counters[i].Finite = nil
		if shifted := fmt.Sprintf("(%s + %d)", name.Spell(c.Name), -l.base); l.base < 0 && keepValues {
			b.Plain.Counters[i].Integer = true
			l.signed, l.low = i, add(shifted)
		} else if l.base < 0 {
			b.Plain.Counters[i].Name = shifted
		}
		if limited[i] {
			l.room = add(fmt.Sprintf("(%d − %s)", l.Most, name.Spell(c.Name)))
		}
		b.layouts[i] = l
	}
}

// limited finds the finite counters that need a complement: all but those that start at a fixed
// value, only fall, and end at one value or anywhere above it.
func (b *builder) limited(changes [][]Change) []bool {
	m := b.Source
	limited := make([]bool, len(m.Counters))
	upwards := func(counter int, spans []Span) bool {
		return len(spans) == 1 && spans[0].Most == m.Counters[counter].Finite.Most
	}
	for _, c := range slices.Concat(changes...) {
		limited[c.Counter] = limited[c.Counter] || c.Sets || c.Add > 0 || !upwards(c.Counter, c.From)
	}
	for i, config := range slices.Concat(m.Initial, m.Final) {
		for _, c := range demands(m, config) {
			limited[c.Counter] = limited[c.Counter] || !single(c.From) && (i < len(m.Initial) || !upwards(c.Counter, c.From))
		}
	}
	return limited
}

// A way adds a number to a finite counter whose value lies in a span.
type way struct {
	counter int
	from    Span
	add     int64
}

// ways returns the ways in which c may happen, or nil for an assignment from many values.
func (b *builder) ways(c Change) (ways []way) {
	d := b.layouts[c.Counter]
	each := func(spans []Span, add int64) {
		for _, s := range spans {
			ways = append(ways, way{c.Counter, s, add})
		}
	}
	switch {
	case c.Sets:
		for _, s := range c.From {
			if s.Most-s.Least >= int64(tuning.SplitValues-len(ways)) {
				return nil
			}
			for i := range s.Most - s.Least + 1 {
				each([]Span{{s.Least + i, s.Least + i}}, c.Value-(s.Least+i))
			}
		}
	case d.Wraps && c.Add > 0:
		each(within(c.From, Span{0, d.Most - c.Add}), c.Add)
		each(within(c.From, Span{d.Most - c.Add + 1, d.Most}), c.Add-d.Most-1)
	default:
		each(c.From, c.Add)
	}
	return ways
}

// transition adds the plain form of t, which has a number in the source, or is inner.
func (b *builder) transition(number int, t model.Transition, changes []Change) {
	t.Tests, t.Sets = nil, nil
	t.Effect = slices.DeleteFunc(slices.Clone(t.Effect), func(e model.Entry) bool { return b.layouts[e.Counter].Domain != nil })
	if i := slices.IndexFunc(changes, func(c Change) bool { return len(c.From) == 0 }); i >= 0 {
		// It never fires, but keeps its number and its letter.
		l := b.layouts[changes[i].Counter]
		t.Guard, t.Effect = model.Vector{{Counter: l.room, Value: l.Most - l.Least + 1}}, nil
		b.Plain.Transitions[number] = t
		return
	}
	choices := [][]way{nil}
	for _, c := range changes {
		ways := b.ways(c)
		if len(ways) == 0 || len(ways) > 1 && len(ways)*len(choices) > tuning.SplitWays {
			ways = []way{b.chain(&t, c)}
		}
		choices = extended(choices, ways)
	}
	for i, choice := range choices {
		if plain := b.taking(t, choice...); i == 0 && number != inner {
			b.Plain.Transitions[number] = plain
		} else {
			b.add(number, plain)
		}
	}
}

// extended returns each choice followed by each way.
func extended(choices [][]way, ways []way) (longer [][]way) {
	for _, choice := range choices {
		for i, w := range ways {
			if i > 0 {
				choice = slices.Clone(choice)
			}
			longer = append(longer, append(choice, w))
		}
	}
	return longer
}

// chain moves the choices of c to silent steps before and after t, and returns the one way that is left.
func (b *builder) chain(t *model.Transition, c Change) way {
	if len(c.From) > 1 {
		tested := model.AddState(b.Plain)
		for _, s := range c.From {
			b.add(inner, b.taking(model.Transition{From: t.From, To: tested}, way{c.Counter, s, 0}))
		}
		t.From = tested
	}
	if c.Sets || c.Add > 0 && b.layouts[c.Counter].Wraps {
		t.To, c.Add = b.begin(sequel{c.Counter, c.Add, c.Value, t.To}), 0
	}
	return way{c.Counter, hull(c.From), c.Add}
}

// A sequel adds to a wrapping counter, or if add is 0 gives a counter a value, and goes on to a state.
type sequel struct {
	counter    int
	add, value int64
	to         int
}

// begin returns a state from which s happens, whatever the counter holds.
func (b *builder) begin(s sequel) int {
	state, known := b.sequels[s]
	if known {
		return state
	}
	state = model.AddState(b.Plain)
	b.sequels[s] = state
	step := func(to int, w way) { b.add(inner, b.taking(model.Transition{From: state, To: to}, w)) }
	d := b.layouts[s.counter].Domain
	if s.add > 0 {
		for _, w := range b.ways(Change{Counter: s.counter, From: []Span{whole(d)}, Add: s.add}) {
			step(s.to, w)
		}
		return state
	}
	if s.value < d.Most {
		step(state, way{s.counter, Span{s.value + 1, d.Most}, -1})
	}
	if s.value > d.Least {
		step(state, way{s.counter, Span{d.Least, s.value - 1}, 1})
	}
	step(s.to, way{s.counter, Span{s.value, s.value}, 0})
	return state
}

// taking returns t with the guards and effects of some ways.
func (b *builder) taking(t model.Transition, ways ...way) model.Transition {
	t.Guard, t.Effect = slices.Clone(t.Guard), slices.Clone(t.Effect)
	touch := func(counter int, need, add int64) {
		if counter != absent && need > max(0, -add) {
			t.Guard = append(t.Guard, model.Entry{Counter: counter, Value: need})
		}
		if counter != absent && add != 0 {
			t.Effect = append(t.Effect, model.Entry{Counter: counter, Value: add})
		}
	}
	for _, w := range ways {
		l := b.layouts[w.counter]
		touch(l.low, l.needed(w.from), w.add)
		touch(l.room, l.Most-w.from.Most, -w.add)
		touch(l.signed, 0, w.add)
	}
	for _, v := range []model.Vector{t.Guard, t.Effect} {
		slices.SortFunc(v, func(a, b model.Entry) int { return cmp.Compare(a.Counter, b.Counter) })
	}
	return t
}

// needed returns the guard on the low counter that keeps x from lying below s, or 0 if it cannot.
func (l layout) needed(s Span) int64 {
	if s.Least == l.Least {
		return 0
	}
	return s.Least - l.base
}

func (b *builder) add(origin int, t model.Transition) {
	b.Plain.Transitions, b.origins = append(b.Plain.Transitions, t), append(b.origins, origin)
}
