package netfile

import (
	"cmp"
	"slices"

	"vass/checker"
)

// A draft is a net of places, transitions and arcs, as the readers of PNML, TINA and LoLA gather it.
// Building it is where they all get the same meaning. The nodes are those of the source's Net.
type draft struct {
	*source
	names       []string // of the places, or ""
	tokens      []int64  // on each place at the start
	complements int      // the counters that capacities will add
	letters     []string // of the transitions
	arcs        []arc

	readsAdd bool // whether a read arc may be meant to add to the weight of a parallel arc
}

type arc struct {
	weight                int64
	transition, place, at int32
	kind                  arcKind
}

type arcKind int8

const (
	inputArc arcKind = iota
	outputArc
	readArc      // needs its tokens and leaves them
	twoWayArc    // takes its tokens and puts them back
	inhibitorArc // needs fewer tokens than its weight
	resetArc     // empties its place, before tokens are put there
)

// reserve makes room for about so many nodes and arcs.
func (d *draft) reserve(places, transitions, arcs int) {
	places, transitions = min(places, maxPlaces), min(transitions, maxTransitions)
	d.heed((places+transitions)*nodeSize + arcs*arcSize)
	d.net.Places, d.names, d.tokens = make([]Node, 0, places), make([]string, 0, places), make([]int64, 0, places)
	d.net.Transitions, d.letters = make([]Node, 0, transitions), make([]string, 0, transitions)
	d.arcs = make([]arc, 0, arcs)
}

// addPlace returns the index of a further place, which is called by its id until it gets a name.
func (d *draft) addPlace(id string, at int) int {
	d.room(at, len(d.names)+d.complements, maxPlaces, "places")
	d.net.Places, d.names, d.tokens = append(d.net.Places, Node{ID: id, At: at}), append(d.names, ""), append(d.tokens, 0)
	return len(d.names) - 1
}

// addTransition returns the index of a further transition, which reads its id until it gets a letter.
func (d *draft) addTransition(id string, at int) int {
	d.room(at, len(d.letters), maxTransitions, "transitions")
	d.net.Transitions, d.letters = append(d.net.Transitions, Node{ID: id, At: at}), append(d.letters, id)
	return len(d.letters) - 1
}

func (d *draft) addArc(kind arcKind, place, transition int, weight int64, at int) {
	if kind == inhibitorArc && weight == 0 {
		d.failf(at, "the inhibitor arc has the weight 0, which may mean never or when empty; for the latter, give it the weight 1")
	}
	d.arcs = append(d.arcs, arc{weight, int32(transition), int32(place), int32(at), kind})
}

// build fills in the machine of the net, which has the final markings already.
//
// A place with a capacity gets a complement, which holds the room that is left in it. So a
// transition can fire if the marking after it is within the capacities.
func (d *draft) build() {
	d.checkOmissions()
	m := d.net.Machine
	if len(d.names)+len(d.letters) == 0 {
		d.failf(0, "the net has neither places nor transitions")
	}
	d.heed(counterSize*len(d.names) + transitionSize*len(d.letters) + arcSize*len(d.arcs))
	limited := d.net.limited()
	m.Counters = d.counters(limited)
	var initial checker.Config
	for i, tokens := range d.tokens {
		if d.withinCapacity(d.net.Places[i].At, i, tokens); tokens > 0 {
			initial.Constraints = append(initial.Constraints, checker.Constraint{Counter: i, Value: tokens})
		}
	}
	initial = d.net.withRoom(initial, limited)
	initial.Constraints = slices.DeleteFunc(initial.Constraints, func(k checker.Constraint) bool { return k.Value == 0 })
	m.Initial = []checker.Config{initial}
	for i, final := range m.Final {
		d.room(0, i*len(limited), maxExpansion, "constraints once its capacities are spelt out")
		m.Final[i] = d.net.withRoom(final, limited)
	}
	d.boundPlaces(d.transitions(limited))
}

// counters calls each place by its name, or by its id if the name is missing or not its alone.
func (d *draft) counters(limited []int) []checker.Counter {
	counters, byID := make([]checker.Counter, len(d.names), len(d.names)+len(limited)), len(limited) == 0
	for i, p := range d.net.Places {
		counters[i].Name, byID = p.ID, byID && (d.names[i] == "" || d.names[i] == p.ID)
	}
	if byID { // and ids are distinct
		return counters
	}
	taken, shared := make(nameSet, len(d.names)), map[string]bool{}
	for i, name := range d.names {
		if name != "" {
			if taken[name]++; taken[name] > 1 {
				shared[name] = true
			}
		}
		d.pace(i)
	}
	for name := range shared {
		delete(taken, name)
	}
	for i, name := range d.names {
		if name == "" || shared[name] {
			name = taken.fresh(d.net.Places[i].ID)
		}
		counters[i].Name = name
		d.pace(i)
	}
	for _, i := range limited {
		counters = append(counters, checker.Counter{Name: taken.fresh(counters[i].Name + "_free")})
	}
	return counters
}

func (d *draft) withinCapacity(at, place int, tokens int64) {
	if p := d.net.Places[place]; p.Capacity > 0 && tokens > p.Capacity {
		d.failf(at, "the place %s holds %d tokens, more than its capacity of %d", quote(p.ID), tokens, p.Capacity)
	}
}

// A flow is what the arcs between a transition and a place come to.
type flow struct {
	place           int
	take, read, put int64
	below           int64 // the weight of an inhibitor arc, or 0
	reset           bool
}

// nextFlow merges the first arcs, which join the same two nodes, and returns the others too.
func (d *draft) nextFlow(arcs []arc) (flow, []arc) {
	first := arcs[0]
	f := flow{place: int(first.place)}
	for ; len(arcs) > 0 && arcs[0].transition == first.transition && arcs[0].place == first.place; arcs = arcs[1:] {
		a, at := arcs[0], int(arcs[0].at)
		takes := a.kind == inputArc || a.kind == twoWayArc
		if d.readsAdd && a.weight > 0 && (a.kind == readArc && f.take+f.read > 0 || takes && f.read > 0) {
			d.failf(at, "a read arc runs beside another arc from %s, and tools disagree on whether their weights add up", quote(d.net.Places[f.place].ID))
		}
		if takes {
			f.take = d.sum(at, f.take, a.weight)
		}
		switch a.kind {
		case outputArc, twoWayArc:
			f.put = d.sum(at, f.put, a.weight)
		case readArc:
			f.read = max(f.read, a.weight)
		case inhibitorArc:
			f.below = min(cmp.Or(f.below, a.weight), a.weight)
		case resetArc:
			f.reset = true
		}
	}
	return f, arcs
}

// transitions builds the transitions. It returns, for each place with an inhibitor or reset arc,
// the first such arc: these places are to become finite counters.
func (d *draft) transitions(limited []int) (special map[int]arc) {
	special = map[int]arc{}
	for _, a := range d.arcs {
		if _, known := special[int(a.place)]; a.kind >= inhibitorArc && !known {
			special[int(a.place)] = a
		}
	}
	arcs := d.sortedArcs()
	ts := make([]checker.Transition, len(d.letters))
	var entries arena[checker.Entry]
	var guard, effect, room checker.Vector
	alive := len(ts) == 0
	for i := range ts {
		d.pace(i)
		t, enabled := &ts[i], true
		guard, effect, room = guard[:0], effect[:0], room[:0]
		for len(arcs) > 0 && int(arcs[0].transition) == i {
			var f flow
			f, arcs = d.nextFlow(arcs)
			need, change := max(f.take, f.read), f.put-f.take
			enabled = enabled && d.tokens[f.place] >= need && (f.below == 0 || d.tokens[f.place] < f.below)
			if _, finite := special[f.place]; finite {
				t.Tests, t.Sets = f.appendTests(t.Tests), f.appendSet(t.Sets)
			} else if need > 0 {
				guard = append(guard, checker.Entry{Counter: f.place, Value: need})
			}
			k, capped := slices.BinarySearch(limited, f.place)
			if capped && f.reset {
				d.refuse(int(special[f.place].at), "reset arc", "an arc that empties a place with a capacity")
			}
			if change != 0 && !f.reset {
				if effect = append(effect, checker.Entry{Counter: f.place, Value: change}); capped {
					room = append(room, checker.Entry{Counter: len(d.names) + k, Value: -change})
					enabled = enabled && change <= d.net.Places[f.place].Capacity-d.tokens[f.place]
				}
			}
		}
		effect = append(effect, room...)
		t.Letter, t.Guard, t.Effect = d.letters[i], entries.clone(guard), entries.clone(effect)
		alive = alive || enabled
	}
	if d.net.Machine.Transitions = ts; !alive {
		d.warnDead()
	}
	return special
}

func (f flow) appendTests(tests []checker.Constraint) []checker.Constraint {
	if need := max(f.take, f.read); need > 0 {
		tests = append(tests, checker.Constraint{Counter: f.place, Relation: checker.AtLeast, Value: need})
	}
	if f.below > 0 {
		tests = append(tests, checker.Constraint{Counter: f.place, Relation: checker.AtMost, Value: f.below - 1})
	}
	return tests
}

func (f flow) appendSet(sets []checker.Entry) []checker.Entry {
	if f.reset {
		sets = append(sets, checker.Entry{Counter: f.place, Value: f.put})
	}
	return sets
}

// sortedArcs returns the arcs by their transitions, then by their places, then as they are written.
func (d *draft) sortedArcs() []arc {
	ends := make([]int, len(d.letters)+1)
	for _, a := range d.arcs {
		ends[a.transition+1]++
	}
	for i := range d.letters {
		ends[i+1] += ends[i]
	}
	sorted := make([]arc, len(d.arcs))
	for _, a := range d.arcs {
		sorted[ends[a.transition]] = a
		ends[a.transition]++
	}
	start := 0
	for i, end := range ends {
		slices.SortFunc(sorted[start:end], func(a, b arc) int { return int(cmp.Or(a.place-b.place, a.at-b.at)) })
		start = end
		d.pace(i)
	}
	d.arcs = nil
	return sorted
}

func (d *draft) warnDead() {
	at := d.net.Transitions[0].At
	if slices.ContainsFunc(d.tokens, func(n int64) bool { return n > 0 }) {
		d.warnf(at, "no transition can fire in the initial marking")
	} else {
		d.warnf(at, "no transition can fire: the net has no tokens, so it may have been saved without its initial marking")
	}
}
