package diagram

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// ordersOf returns a few orders of the places, from the lowest level up, in which those of one
// transition lie close together.
func ordersOf(meter *budget.Meter, n *petri.Net) ([][]int, error) {
	l := layout{Net: n, positions: make([]float64, n.Places())}
	written := make([]int, n.Places())
	for p := range written {
		written[p] = p
	}
	random, size := rand.New(rand.NewPCG(9, 10)), n.Size()
	candidates := []order{l.measure(written)}
	for try := range tuning.OrderTries {
		if err := meter.Spend(tuning.OrderRounds * size); err != nil {
			return nil, err
		}
		start := written
		if try > 0 {
			start = l.traverse(random)
		}
		candidates = append(candidates, l.pull(start))
	}
	slices.SortStableFunc(candidates[1:], func(a, b order) int { return cmp.Compare(a.spans, b.spans) })
	best := candidates[1]
	mirror := slices.Clone(best.places)
	slices.Reverse(mirror)
	return [][]int{best.places, mirror, candidates[0].places}, nil
}

type layout struct {
	*petri.Net
	positions []float64 // of each place
	touching  [][]int32
}

// An order comes with the number of levels that the transitions span in all.
type order struct {
	places []int
	spans  float64
}

// measure returns an order, or its mirror image if the transitions begin lower in that.
func (l *layout) measure(places []int) order {
	for level, p := range places {
		l.positions[p] = float64(level)
	}
	o, tilt := order{places: slices.Clone(places)}, 0.0
	for _, arcs := range l.Transitions {
		low, high := float64(len(places)), 0.0
		for _, a := range arcs {
			low, high = min(low, l.positions[a.Place]), max(high, l.positions[a.Place])
		}
		o.spans, tilt = o.spans+max(0, high-low), tilt+high+low-float64(len(places)-1)
	}
	if tilt > 0 {
		slices.Reverse(o.places)
	}
	return o
}

// pull moves each place to the middle of its transitions, again and again (Aloul, Markov and
// Sakallah's FORCE), and returns the best order on the way.
func (l *layout) pull(start []int) order {
	places, best := slices.Clone(start), l.measure(start)
	sums, weights := make([]float64, len(places)), make([]float64, len(places))
	for range tuning.OrderRounds {
		for p, position := range l.positions {
			sums[p], weights[p] = position/16, 1.0/16
		}
		for _, arcs := range l.Transitions {
			middle, weight := 0.0, 1/float64(len(arcs))
			for _, a := range arcs {
				middle += weight * l.positions[a.Place]
			}
			for _, a := range arcs {
				sums[a.Place], weights[a.Place] = sums[a.Place]+weight*middle, weights[a.Place]+weight
			}
		}
		for p := range sums {
			sums[p] /= weights[p]
		}
		slices.SortFunc(places, func(p, q int) int { return cmp.Compare(sums[p], sums[q]) })
		if o := l.measure(places); o.spans < best.spans {
			best = o
		}
	}
	return best
}

// traverse lists the places from a random one on, always next the one that is tied most closely to
// those before it.
func (l *layout) traverse(random *rand.Rand) []int {
	if l.touching == nil {
		l.touching = l.ByPlace(func(petri.Arc) bool { return true })
	}
	places, ties := make([]int, 0, l.Places()), make([]float64, l.Places())
	listed, frontier := make([]bool, l.Places()), []int(nil)
	for _, p := range random.Perm(l.Places()) {
		for !listed[p] {
			listed[p], places = true, append(places, p)
			for _, t := range l.touching[p] {
				for _, a := range l.Transitions[t] {
					if q := a.Place; !listed[q] {
						if ties[q] == 0 {
							frontier = append(frontier, q)
						}
						ties[q] += 1 / float64(len(l.Transitions[t])*len(l.touching[q]))
					}
				}
			}
			if len(frontier) > 0 {
				p = slices.MaxFunc(frontier, func(p, q int) int { return cmp.Compare(ties[p], ties[q]) })
				frontier = slices.DeleteFunc(frontier, func(q int) bool { return q == p })
			}
		}
	}
	return places
}
