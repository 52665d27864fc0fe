package diagram

import (
	"errors"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// errTooLarge stops a saturation that has outgrown its memory, or met a value above tuning.DiagramValue.
var errTooLarge = errors.New("the diagram is too large")

// A saturation builds the reachable set from the lowest level up (Ciardo, Lüttgen and Siminiceanu).
// A node is saturated if it is closed under the transitions that touch no higher place. Only such
// nodes are kept, so the diagram seldom grows much larger on the way than it is in the end.
type saturation struct {
	forest
	*encoding
	order  []int32 // the variables by level
	start  []int32 // and their initial values
	steps  []step
	events [][][]event // the transitions whose highest arc is at each level; of a group by their need
	images table
	room   int // in bytes

	roots    []node // the saturated initial marking of no level, of the lowest one, and so on
	children [][]node
	pending  [][]int32
	queued   [][]bool
}

// A step is an arc of a transition, with its arcs at lower levels. Transitions share equal steps.
type step struct {
	level, need, effect int32
	next                int32 // or last
	exact               bool  // whether the value must equal the need
}

const last = -1

type event struct {
	step
	transition int
}

func newSaturation(e *encoding, order []int32) *saturation {
	levels := len(order)
	s := &saturation{
		forest: newForest(), encoding: e, order: order, roots: []node{end}, events: make([][][]event, levels),
		children: make([][]node, levels), pending: make([][]int32, levels), queued: make([][]bool, levels),
	}
	levelOf := make([]int32, levels)
	for level, v := range order {
		levelOf[v], s.start = int32(level), append(s.start, e.initial[v])
	}
	numbers := map[step]int32{}
	var chain []step
	for t, arcs := range e.arcs {
		if len(arcs) == 0 {
			continue
		}
		chain = chain[:0]
		for _, a := range arcs {
			chain = append(chain, step{levelOf[a.variable], a.need, a.effect, last, e.isGroup(a.variable)})
		}
		slices.SortFunc(chain, func(a, b step) int { return int(a.level - b.level) })
		for i, lower := range chain[:len(chain)-1] {
			number, known := numbers[lower]
			if !known {
				number = int32(len(s.steps))
				numbers[lower], s.steps = number, append(s.steps, lower)
			}
			chain[i+1].next = number
		}
		top := chain[len(chain)-1]
		if s.events[top.level] == nil {
			s.events[top.level] = make([][]event, 1+len(e.members[order[top.level]]))
		}
		events := s.eventsAt(int(top.level), top.need)
		*events = append(*events, event{top, t})
	}
	return s
}

// eventsAt returns the events of a level that has some, or in a group those that need a value.
func (s *saturation) eventsAt(level int, value int32) *[]event {
	if !s.isGroup(s.order[level]) {
		value = 0
	}
	return &s.events[level][value]
}

// fits reports whether all numbers of n are in the range of a diagram.
func fits(n *petri.Net) bool {
	large := func(v int64) bool { return v > tuning.DiagramValue || v < -tuning.DiagramValue }
	return n.Places() <= tuning.DiagramPlaces && !slices.Contains(n.Signed, true) && !slices.ContainsFunc(n.Initial, large) &&
		!slices.ContainsFunc(n.Transitions, func(arcs []petri.Arc) bool {
			return slices.ContainsFunc(arcs, func(a petri.Arc) bool { return large(a.Need) || large(a.Effect) })
		})
}

func (s *saturation) bytes() int { return s.forest.bytes() + s.images.bytes() }

// run goes on with the saturation. What was found before the last stop is looked up, not found again.
func (s *saturation) run(meter *budget.Meter) error {
	s.meter, s.stopped = meter, nil
	for level := len(s.roots) - 1; level < len(s.order); level++ {
		s.push(s.start[level], s.roots[level])
		root := s.saturate(level, 0, nil)
		if s.stopped != nil {
			return s.stopped
		}
		s.roots = append(s.roots, root)
	}
	return nil
}

// fire returns the saturated set of what a step makes of a saturated node at a level.
func (s *saturation) fire(n node, level int, step int32) node {
	if step == last {
		return n
	}
	if known, ok := s.images.get(n, step); ok {
		return known
	}
	height := len(s.stack)
	s.pushImage(n, level, step)
	return s.remember(&s.images, n, step, s.saturate(level, height, nil))
}

// pushImage pushes the edges of what a step makes of a node. Their children are saturated.
func (s *saturation) pushImage(n node, level int, number int32) {
	edges, here := s.edgesOf(n), s.steps[number]
	if s.bytes() > s.room && s.stopped == nil {
		s.stopped = errTooLarge
	}
	if !s.spend(len(edges)) {
		return
	}
	if int(here.level) != level {
		here = step{next: number}
	}
	for _, e := range edges {
		if e.value == here.need || e.value > here.need && !here.exact {
			s.push(e.value+here.effect, s.fire(e.child, level-1, here.next))
		}
	}
}

// A gain is a firing that added markings to a node while that was saturated.
type gain struct {
	event
	from          int32 // the value at the node's level
	source, image node  // the lower markings, before and after
}

// saturate pops a node whose children are saturated, and closes it under the events of its level.
// If log is not nil, it appends its gains there.
func (s *saturation) saturate(level, height int, log *[]gain) node {
	if len(s.stack) == height || s.stopped != nil || !s.admit(level, s.stack[len(s.stack)-1].value) || len(s.events[level]) == 0 {
		return s.pop(height)
	}
	low, high, pending := s.stack[height].value, s.stack[len(s.stack)-1].value, s.pending[level][:0]
	for _, e := range s.stack[height:] {
		s.children[level][e.value], s.queued[level][e.value], pending = e.child, true, append(pending, e.value)
	}
	s.stack = s.stack[:height]
	for i := 0; i < len(pending) && s.spend(len(*s.eventsAt(level, pending[i]))); i++ {
		from := pending[i]
		s.queued[level][from] = false
		for _, e := range *s.eventsAt(level, from) {
			if from < e.need {
				continue
			}
			source, to := s.children[level][from], from+e.effect
			image := s.fire(source, level-1, e.next)
			if image == empty || !s.admit(level, to) {
				continue
			}
			old := s.children[level][to]
			grown := s.union(old, image)
			if grown == old || s.stopped != nil {
				continue
			}
			if s.children[level][to], low, high = grown, min(low, to), max(high, to); !s.queued[level][to] {
				s.queued[level][to], pending = true, append(pending, to)
			}
			if log != nil {
				*log = append(*log, gain{e, from, source, image})
			}
		}
	}
	for value := low; value <= high; value++ {
		s.push(value, s.children[level][value])
		s.children[level][value], s.queued[level][value] = empty, false
	}
	s.spend(int(high-low) / 8)
	s.pending[level] = pending
	return s.pop(height)
}

// admit makes room for a value at a level, and reports whether it may occur.
func (s *saturation) admit(level int, value int32) bool {
	if value > tuning.DiagramValue {
		s.stopped = errTooLarge
		return false
	}
	if more := int(value) + 1 - len(s.children[level]); more > 0 {
		s.children[level], s.queued[level] = append(s.children[level], make([]node, more)...), append(s.queued[level], make([]bool, more)...)
	}
	return true
}

// A rewinding finds a run to a reachable marking without a search. It saturates the nodes on the
// way once more, and undoes the first firing that added the marking.
type rewinding struct {
	*saturation
	values []int32 // by level
	undone []int   // the transitions, the last first
}

func (s *saturation) runTo(meter *budget.Meter, values []int32) ([]int, error) {
	s.meter, s.stopped = meter, nil
	r := rewinding{saturation: s, values: slices.Clone(values)}
	for level := len(s.order) - 1; level >= 0; level-- {
		s.push(s.start[level], s.roots[level])
		r.unsaturate(level, 0)
	}
	slices.Reverse(r.undone)
	return r.undone, s.stopped
}

// unsaturate pops a node, and rewinds the marking from its saturation into it.
func (r *rewinding) unsaturate(level, height int) {
	base, lower := slices.Clone(r.stack[height:]), r.values[:level]
	arrived := func() bool { return !r.spend(level) || r.contains(childAt(base, r.values[level]), lower) }
	var log []gain
	if !arrived() {
		r.saturate(level, height, &log)
	}
	for r.stack = r.stack[:height]; !arrived(); {
		i := slices.IndexFunc(log, func(g gain) bool { return g.from+g.effect == r.values[level] && r.contains(g.image, lower) })
		r.spend(i / 4)
		r.unfire(log[i].source, level-1, log[i].next)
		if r.values[level], r.undone = log[i].from, append(r.undone, log[i].transition); len(r.undone) > tuning.LongestWalk {
			r.stopped = budget.ErrGaveUp
		}
	}
}

// unfire rewinds the marking from what a step makes of a node into that node.
func (r *rewinding) unfire(n node, level int, step int32) {
	for ; step != last && r.stopped == nil; level-- {
		height := len(r.stack)
		r.pushImage(n, level, step)
		r.unsaturate(level, height)
		if here := r.steps[step]; int(here.level) == level {
			r.values[level], step = r.values[level]-here.effect, here.next
		}
		n = childAt(r.edgesOf(n), r.values[level])
	}
}
