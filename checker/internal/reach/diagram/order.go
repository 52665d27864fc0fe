package diagram

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/tuning"
)

// A diagram is small if few things tie the places above a level to those below it. Two things tie
// places together: a transition that touches them, and a flow whose sum they share.

// A layout looks for an order of the variables in which the ties span few levels.
type layout struct {
	*encoding
	meter *budget.Meter
	flows []flow
	ties  []tie // the transitions, and after them the flows that suit the order
	fixed int   // the number of the former

	variables []int32 // by level
	levels    []int32 // by variable
}

type tie struct {
	variables []int32
	weight    float64
}

type order struct {
	variables []int32
	cost      float64
}

// newLayout returns the layout of the variables in the order of their numbers, and without flows.
func newLayout(e *encoding) *layout {
	count := len(e.members)
	l := &layout{encoding: e, variables: make([]int32, count), levels: make([]int32, count)}
	for v := range int32(count) {
		l.variables[v], l.levels[v] = v, v
	}
	degrees := make([]float64, count)
	for _, arcs := range e.arcs {
		for _, a := range arcs {
			degrees[a.variable] += 1 / float64(len(e.members[a.variable]))
		}
	}
	for _, arcs := range e.arcs {
		t, degree := tie{}, math.Inf(1)
		for _, a := range arcs {
			t.variables, degree = append(t.variables, a.variable), min(degree, degrees[a.variable])
		}
		if t.weight = 1 / degree; len(t.variables) > 1 {
			l.ties = append(l.ties, t)
		}
	}
	l.fixed = len(l.ties)
	return l
}

// bestOrder returns the best order that it finds with the work that the meter allows.
func bestOrder(meter *budget.Meter, e *encoding, flows []flow) []int32 {
	l, random := newLayout(e), rand.New(rand.NewPCG(9, 10))
	written := l.variables
	l.meter, l.flows = meter, flows
	var found []order
	for try := 0; try < tuning.OrderTries && (try == 0 || !meter.Out()); try++ {
		if try > 1 { // the flows that suit a random order say nothing
			random.Shuffle(len(l.variables), func(i, j int) { l.variables[i], l.variables[j] = l.variables[j], l.variables[i] })
			l.number(0, len(l.variables))
			l.ties = l.ties[:l.fixed]
		} else {
			l.adopt(written)
		}
		if try != 1 {
			l.pull()
		}
		for cost, before := l.adopt(l.variables), math.Inf(1); cost < 0.99*before && !meter.Out(); {
			l.sift()
			cost, before = l.adopt(l.variables), cost
		}
		found = append(found, order{l.upright(), l.adopt(l.variables)})
	}
	return slices.MinFunc(found, func(a, b order) int { return cmp.Compare(a.cost, b.cost) }).variables
}

// adopt makes an order the present one, and returns its cost.
func (l *layout) adopt(variables []int32) (cost float64) {
	l.variables, l.ties = slices.Clone(variables), l.ties[:l.fixed]
	l.number(0, len(variables))
	var row []int32 // the places of the net, in this order
	ranks := make([]int32, len(l.variableOf))
	for _, v := range l.variables {
		for _, p := range l.members[v] {
			ranks[p], row = int32(len(row)), append(row, p)
		}
	}
	for _, support := range narrowest(l.meter, l.flows, row, ranks) {
		for i, p := range support {
			support[i] = l.variableOf[p]
		}
		if support = slices.Compact(support); len(support) > 1 {
			l.ties = append(l.ties, tie{support, tuning.FlowWeight})
		}
	}
	for _, t := range l.ties {
		low, high := l.span(t, -1)
		cost += t.weight * float64(high-low)
	}
	return cost
}

func (l *layout) number(from, to int) {
	for level := from; level < to; level++ {
		l.levels[l.variables[level]] = int32(level)
	}
}

// span returns the lowest and the highest level of a tie, but for one variable.
func (l *layout) span(t tie, without int32) (low, high int32) {
	low = math.MaxInt32
	for _, p := range t.variables {
		if p != without {
			low, high = min(low, l.levels[p]), max(high, l.levels[p])
		}
	}
	return low, high
}

// upright returns the order, or its mirror image if the transitions begin lower in that.
func (l *layout) upright() []int32 {
	variables, tilt := slices.Clone(l.variables), 0
	for _, t := range l.ties[:l.fixed] {
		low, high := l.span(t, -1)
		tilt += int(low+high) - (len(variables) - 1)
	}
	if tilt > 0 {
		slices.Reverse(variables)
	}
	return variables
}

// pull moves each variable to the middle of its ties, again and again (Aloul, Markov and Sakallah's FORCE).
func (l *layout) pull() {
	sums, weights := make([]float64, len(l.variables)), make([]float64, len(l.variables))
	for round := 0; round < tuning.OrderRounds && !l.meter.Out(); round++ {
		for p, level := range l.levels {
			sums[p], weights[p] = float64(level)/64, 1.0/64
		}
		for _, t := range l.ties {
			middle := 0.0
			for _, p := range t.variables {
				middle += float64(l.levels[p]) / float64(len(t.variables))
			}
			for _, p := range t.variables {
				sums[p], weights[p] = sums[p]+t.weight*middle, weights[p]+t.weight
			}
			_ = l.meter.Spend(4 * len(t.variables)) // the loop looks
		}
		for p := range sums {
			sums[p] /= weights[p]
		}
		slices.SortFunc(l.variables, func(p, q int32) int { return cmp.Compare(sums[p], sums[q]) })
		l.number(0, len(l.variables))
	}
}

// sift moves each variable in turn to the level where the ties cost least.
func (l *layout) sift() {
	// From one level to the next the cost changes by a step and a slope, and the slope by a bend.
	steps, bends := make([]float64, len(l.variables)+1), make([]float64, len(l.variables)+1)
	size := len(steps)
	for _, t := range l.ties {
		size += len(t.variables)
	}
	for _, p := range slices.Clone(l.variables) {
		if l.meter.Spend(size) != nil {
			return
		}
		clear(steps)
		clear(bends)
		old := l.levels[p]
		for _, t := range l.ties {
			// These are levels once p is taken out. Put back at a level, it lies below the variable there.
			low, high := l.span(t, p)
			if low > old {
				low--
			}
			if high > old {
				high--
			}
			if !slices.Contains(t.variables, p) {
				steps[low+1], steps[high+1] = steps[low+1]+t.weight, steps[high+1]-t.weight
			} else if low <= high {
				bends[1] -= t.weight
				bends[low+1] += t.weight
				bends[high+2] += t.weight
			}
		}
		best, least, cost, slope := old, math.Inf(1), 0.0, 0.0
		for level := range int32(len(l.variables)) {
			slope += bends[level]
			if cost += slope + steps[level]; cost < least-1e-9 || level == old && cost < least+1e-9 {
				best, least = level, cost
			}
		}
		l.variables = slices.Insert(slices.Delete(l.variables, int(old), int(old)+1), int(best), p)
		l.number(int(min(old, best)), int(max(old, best))+1)
	}
}
