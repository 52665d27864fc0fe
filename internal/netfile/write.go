package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/textfile"
)

// A writer holds a copy of a machine, which it changes until a format can hold it.
// Each change keeps the language and boundedness, or else says in a note what it does not keep.
type writer struct {
	checker.Machine
	places, transitions []Node // of the first counters and transitions: those that are not added here
	routes              []Route
	out                 strings.Builder
	notes               []string
}

func (w *writer) notef(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

func (w *writer) printf(format string, args ...any) {
	if !w.full() {
		fmt.Fprintf(&w.out, format, args...)
	}
}

// full reports whether the text could not be read again. Nothing more is written then.
func (w *writer) full() bool {
	return w.out.Len() > textfile.MaxSize || len(w.Counters) > maxPlaces || len(w.Transitions) > maxTransitions
}

func (w *writer) withinLimits() error {
	if w.full() {
		return fmt.Errorf("the net would be above the limits of %d MiB, %d places and %d transitions", textfile.MaxSize>>20, maxPlaces, maxTransitions)
	}
	return nil
}

// flatten leaves a Petri net with one initial configuration.
func (w *writer) flatten() error {
	for _, c := range w.Counters {
		if c.Integer {
			return fmt.Errorf("the counter %s may be negative, which a place of a Petri net cannot be", quote(c.Name))
		}
	}
	w.States, w.Counters, w.Transitions = slices.Clone(w.States), slices.Clone(w.Counters), slices.Clone(w.Transitions)
	if err := w.finiteToPlaces(); err != nil {
		return err
	}
	if len(w.Initial) != 1 {
		w.chooseInitial()
	}
	if len(w.States) > 1 {
		w.statesToPlaces()
	}
	return w.withinLimits()
}

// takeLayout gives a node to each counter and transition: the one of a net, as far as that has one.
func (w *writer) takeLayout(n *Net) {
	w.places, w.transitions, w.routes = make([]Node, len(w.Counters)), make([]Node, len(w.Transitions)), n.Routes
	copy(w.places, n.Places)
	copy(w.transitions, n.Transitions)
	for k, p := range n.limited() {
		w.places[len(n.Places)+k] = beside(n.Places[p], 1)
	}
}

// beside returns the node of something that is added, so many steps from the one that it belongs to.
func beside(n Node, steps int) Node {
	const step = 50
	if steps > 0 {
		n.ID, n.X, n.Y = "", n.X+step*float64(steps), n.Y+step*float64(steps)
	}
	return n
}

// oneMarking returns the initial marking for a format that has exactly one, and has weighted arcs.
func (w *writer) oneMarking() (checker.Vector, error) {
	least, open := w.split(w.Initial[0])
	if len(open) > 0 {
		w.notef("the format has one initial marking, so each place that may start higher (%d in all) gets a silent transition that adds a token", len(open))
		w.addSources(0, open)
	}
	if len(w.Counters)+len(w.Transitions) == 0 {
		return nil, errors.New("the net has neither places nor transitions")
	}
	for _, t := range w.Transitions {
		for d := range demands(t) {
			if d.overflows() {
				return nil, fmt.Errorf("an arc to %s would weigh more than the limit of 2^63-1", quote(w.Counters[d.place].Name))
			}
		}
	}
	return least, nil
}

// noteWide warns of a number that a tool with 32-bit numbers would misread.
func (w *writer) noteWide(tool string) {
	var widest uint64
	for _, t := range w.Transitions {
		for d := range demands(t) {
			widest = max(widest, uint64(d.need), uint64(d.need)+uint64(d.change))
		}
	}
	for _, c := range slices.Concat(w.Initial, w.Final) {
		for _, k := range c.Constraints {
			widest = max(widest, uint64(k.Value))
		}
	}
	if widest > math.MaxInt32 {
		w.notef("the number %d is past 2^31-1, so %s would read another in its place, without a word", widest, tool)
	}
}

// chooseInitial adds a state from which silent transitions set up each initial configuration.
func (w *writer) chooseInitial() {
	w.notef("the format has one initial marking, so added transitions choose among the machine's %d", len(w.Initial))
	start := len(w.States)
	w.States = append(w.States, "start")
	for _, c := range w.Initial {
		if w.full() {
			break
		}
		least, open := w.split(c)
		if len(open) == 0 {
			w.Transitions = append(w.Transitions, checker.Transition{From: start, To: c.State, Effect: least})
			continue
		}
		fill := len(w.States)
		w.States = append(w.States, "fill")
		w.Transitions = append(w.Transitions, checker.Transition{From: start, To: fill, Effect: least}, checker.Transition{From: fill, To: c.State})
		w.addSources(fill, open)
	}
	w.Initial = []checker.Config{{State: start}}
}

// addSources adds, for each of the counters, a silent loop that increments it.
func (w *writer) addSources(state int, counters []int) {
	for _, c := range counters {
		w.Transitions = append(w.Transitions, checker.Transition{From: state, To: state, Effect: checker.Vector{{Counter: c, Value: 1}}})
	}
}

// split returns the least marking of c, and the counters that may be greater.
func (w *writer) split(c checker.Config) (least checker.Vector, open []int) {
	for k := range w.spell(c, false) {
		if k.Value > 0 {
			least = append(least, checker.Entry{Counter: k.Counter, Value: k.Value})
		}
		if k.Relation == checker.AtLeast {
			open = append(open, k.Counter)
		}
	}
	return least, open
}

// spell yields constraints, each Exactly or AtLeast, that describe c to a reader who takes the other
// counters to be free, or else to be 0.
func (w *writer) spell(c checker.Config, free bool) iter.Seq[checker.Constraint] {
	return func(yield func(checker.Constraint) bool) {
		rest := c.Constraints
		for i := 0; i < len(w.Counters); i++ {
			if c.Free == free {
				if len(rest) == 0 {
					return
				}
				i = rest[0].Counter
			}
			k := checker.Constraint{Counter: i}
			if len(rest) > 0 && rest[0].Counter == i {
				k, rest = rest[0], rest[1:]
			} else if c.Free {
				k.Relation = checker.AtLeast
			}
			if k.Relation == checker.Anything {
				k.Relation = checker.AtLeast
			}
			if (k.Value > 0 || free != (k.Relation == checker.AtLeast)) && !yield(k) {
				return
			}
		}
	}
}

// statesToPlaces gives each state a place, which holds a token while the machine is in that state.
func (w *writer) statesToPlaces() {
	w.notef("each of the %d states becomes a place", len(w.States))
	first, taken := len(w.Counters), w.counterNames()
	initial := checker.Config{Constraints: slices.Collect(w.spell(w.Initial[0], false))}
	initial.Constraints = append(initial.Constraints, checker.Constraint{Counter: first + w.Initial[0].State, Value: 1})
	w.Initial = []checker.Config{initial}
	for _, s := range w.States {
		w.Counters = append(w.Counters, checker.Counter{Name: taken.fresh(cmp.Or(s, "running"))})
	}
	w.States = []string{""}
	for i, t := range w.Transitions {
		from, to := checker.Entry{Counter: first + t.From, Value: -1}, checker.Entry{Counter: first + t.To, Value: 1}
		t.Guard = append(slices.Clip(t.Guard), checker.Entry{Counter: from.Counter, Value: 1})
		if t.From != t.To {
			t.Effect = append(slices.Clip(t.Effect), from, to)
			slices.SortFunc(t.Effect, byCounter)
		}
		w.Transitions[i] = checker.Transition{Letter: t.Letter, Guard: t.Guard, Effect: t.Effect}
	}
	w.Final = slices.Clone(w.Final)
	for i, c := range w.Final {
		token := checker.Constraint{Counter: first + c.State, Value: 1}
		if c.Free {
			token.Relation = checker.AtLeast // which keeps a coverability target one
		}
		w.Final[i] = checker.Config{Constraints: append(slices.Clip(c.Constraints), token), Free: c.Free}
	}
}

func (w *writer) counterNames() nameSet {
	taken := make(nameSet, len(w.Counters))
	for _, c := range w.Counters {
		taken[c.Name] = 1
	}
	return taken
}

// A demand is what a transition needs on a place, and what it adds to it.
type demand struct {
	place        int
	need, change int64
}

// overflows reports whether the arc back to the place would weigh more than 2^63-1.
func (d demand) overflows() bool { return d.change > math.MaxInt64-d.need }

// demands yields the demands of t in the order of the places.
func demands(t checker.Transition) iter.Seq[demand] {
	return func(yield func(demand) bool) {
		for guard, effect := t.Guard, t.Effect; len(guard)+len(effect) > 0; {
			var d demand
			if len(effect) == 0 || len(guard) > 0 && guard[0].Counter <= effect[0].Counter {
				d.place, d.need, guard = guard[0].Counter, guard[0].Value, guard[1:]
			} else {
				d.place = effect[0].Counter
			}
			if len(effect) > 0 && effect[0].Counter == d.place {
				d.change, effect = effect[0].Value, effect[1:]
			}
			if d.need = max(d.need, -d.change); !yield(d) {
				return
			}
		}
	}
}
