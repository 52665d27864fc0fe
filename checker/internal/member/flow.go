package member

import (
	"maps"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A flow is the state equation of a machine along the outline of a word. It has a variable for
// each transition at each position of each stage, and keeps the natural counters from being
// negative between two stages.
type flow struct {
	linear.System
	*outline
	m       *model.Machine // anchored
	own     int            // how many of its transitions are the given machine's
	arcs    []arc          // the first variables
	ofStage graph.Index    // the arcs of each stage
	levels  [][]levels     // of each stage, in the first and the last round of each group that holds it
}

// The levels of a stage give, for each counter, its value before the stage and what it has to spare.
type levels struct{ before, spare []linear.Vector }

// An arc joins two nodes, which are each a position and a state. An exit leads to the next stage.
type arc struct {
	from, to, transition, stage int
	opensRound                  bool
}

const exit = -1 // in place of a transition

// flowOf returns the flow of an anchored machine along an outline, or nil if it is too large or
// has no path.
func flowOf(anchored *model.Machine, own int, o *outline) *flow {
	if len(anchored.Transitions) > tuning.PlanArcs || len(anchored.Counters)*len(o.stages) > tuning.PlanArcs {
		return nil
	}
	f := &flow{outline: o, m: anchored, own: own}
	positions := 0
	for i := range o.stages {
		if positions = f.addArcs(i, positions); len(f.arcs) > tuning.PlanArcs {
			return nil
		}
	}
	nodes := (positions + 1) * len(f.m.States)
	source, sink := f.m.Initial[0].State, positions*len(f.m.States)+f.m.Final[0].State
	alive := graph.Between(nodes, len(f.arcs), func(a int) (int, int) { return f.arcs[a].from, f.arcs[a].to }, []int{source}, []int{sink})
	if !alive[source] {
		return nil
	}
	f.arcs = slices.DeleteFunc(f.arcs, func(a arc) bool { return !alive[a.from] || !alive[a.to] })
	f.Vars, f.ofStage = len(f.arcs), graph.Group(len(o.stages), len(f.arcs), func(a int) (int, int) { return f.arcs[a].stage, a })
	f.conserve(source, sink)
	f.balance()
	return f
}

// addArcs adds the arcs of a stage that begins at a position, and returns where the next begins.
func (f *flow) addArcs(i, first int) (next int) {
	s, states := f.stages[i], len(f.m.States)
	add := func(from, to, transition int, opensRound bool) {
		t := f.m.Transitions[transition]
		f.arcs = append(f.arcs, arc{(first+from)*states + t.From, (first+to)*states + t.To, transition, i, opensRound})
	}
	positions, last := max(1, len(s.letters)), 0
	if s.rounds == nil {
		positions, last = 2, 1
	}
	for t, transition := range f.m.Transitions {
		if t >= f.own && i > 0 && i < len(f.stages)-1 {
			break
		}
		for at := range positions {
			if at < len(s.letters) && transition.Letter == s.letters[at] {
				add(at, (at+1)%positions, t, at == 0)
			} else if s.rounds != nil && transition.Letter == "" {
				add(at, at, t, false)
			}
		}
	}
	for state := range states {
		f.arcs = append(f.arcs, arc{(first+last)*states + state, (first+positions)*states + state, exit, i, false})
	}
	return first + positions
}

func (f *flow) demand(entries []linear.Entry, right num.Int) {
	f.Equations = append(f.Equations, linear.Equation{Left: linear.Sum(entries), Right: right})
}

// conserve says that the arcs make a path, with the right number of rounds in each stage, and
// that each group ends in the state that it begins in.
func (f *flow) conserve(source, sink int) {
	const up, down = 1, -1
	through, rounds := map[int][]linear.Entry{}, make([][]linear.Entry, len(f.stages))
	entry := func(a int, sign int64) linear.Entry { return linear.Entry{Var: a, Value: num.Of(sign)} }
	for i, a := range f.arcs {
		through[a.from] = append(through[a.from], entry(i, up))
		through[a.to] = append(through[a.to], entry(i, down))
		if a.opensRound {
			rounds[a.stage] = append(rounds[a.stage], entry(i, up))
		}
	}
	delete(through, sink)
	f.demand(through[source], num.One)
	delete(through, source)
	for _, node := range slices.Sorted(maps.Keys(through)) {
		f.demand(through[node], num.Int{})
	}
	for i, s := range f.stages {
		if s.rounds != nil {
			f.demand(rounds[i], num.OfBig(s.rounds))
		}
	}
	for _, g := range f.groups {
		byState := make([][]linear.Entry, len(f.m.States))
		for i, a := range f.arcs {
			if state := a.to % len(f.m.States); a.transition == exit && a.stage == g.first-1 {
				byState[state] = append(byState[state], entry(i, up))
			} else if a.transition == exit && a.stage == g.end-1 {
				byState[state] = append(byState[state], entry(i, down))
			}
		}
		for _, entries := range byState {
			f.demand(entries, num.Int{})
		}
	}
}

// nonNegative demands that a sum is not negative, and returns a variable for it.
func (f *flow) nonNegative(sum linear.Vector) linear.Vector {
	if !slices.ContainsFunc(sum, func(e linear.Entry) bool { return e.Value.Sign() < 0 }) {
		return sum
	}
	level := linear.Unit(f.Vars)
	f.Vars++
	f.demand(sum.Add(level.Neg()), num.Int{})
	return level
}

// balance follows the counters through the stages.
func (f *flow) balance() {
	values := make([]linear.Vector, len(f.m.Counters))
	f.levels = make([][]levels, len(f.stages))
	for i := range f.stages {
		f.cross(i, values)
		for _, g := range f.groups {
			if g.end == i+1 {
				f.repeat(g, values)
			}
		}
	}
	for c, value := range values {
		if model.ConstraintOn(f.m.Final[0], c).Relation == model.Exactly {
			f.demand(slices.Clone(value), num.Int{})
		}
	}
}

// cross moves the values of the counters across a stage. One letter must find what it needs.
func (f *flow) cross(i int, values []linear.Vector) {
	effects, needs := make([]linear.Vector, len(values)), make([]linear.Vector, len(values))
	for _, a := range f.ofStage.At(i) {
		if f.arcs[a].transition == exit {
			continue
		}
		t := f.m.Transitions[f.arcs[a].transition]
		for _, e := range t.Effect {
			effects[e.Counter] = append(effects[e.Counter], linear.Entry{Var: a, Value: num.Of(e.Value)})
		}
		for _, e := range model.Need(f.m, t) {
			needs[e.Counter] = append(needs[e.Counter], linear.Entry{Var: a, Value: num.Of(e.Value)})
		}
	}
	l := levels{before: slices.Clone(values), spare: make([]linear.Vector, len(values))}
	for c, counter := range f.m.Counters {
		switch values[c] = values[c].Add(effects[c]); {
		case counter.Integer:
		case f.stages[i].rounds == nil:
			l.spare[c] = f.nonNegative(l.before[c].Add(needs[c].Neg()))
		default:
			values[c] = f.nonNegative(values[c])
			l.spare[c] = values[c]
		}
	}
	f.levels[i] = []levels{l}
}

// repeat moves the values from the end of the first round of a group to that of its last.
// What is not negative in those two rounds is in none.
func (f *flow) repeat(g group, values []linear.Vector) {
	shift := make([]linear.Vector, len(values))
	for c := range values {
		if effect := values[c].Add(f.levels[g.first][0].before[c].Neg()); f.level {
			f.demand(effect, num.Int{})
		} else {
			shift[c] = effect.Scale(g.times.Sub(num.One))
		}
		values[c] = values[c].Add(shift[c])
	}
	for i := g.first; i < g.end && !f.level; i++ {
		for _, l := range f.levels[i] {
			l = levels{slices.Clone(l.before), slices.Clone(l.spare)}
			for c, counter := range f.m.Counters {
				if !counter.Integer && len(shift[c]) > 0 {
					l.before[c], l.spare[c] = l.before[c].Add(shift[c]), f.nonNegative(l.spare[c].Add(shift[c]))
				}
			}
			f.levels[i] = append(f.levels[i], l)
		}
	}
}
