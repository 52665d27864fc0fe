package search

import (
	"math/bits"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A frontier is a best-first search forwards. A marking is built only when its move is taken.
type frontier struct {
	*game
	seen    store
	links   []link
	pending queue
	visits  []int32 // how many of the markings seen mark each place
}

// explore searches from the start until it finds a target, runs out of moves, or has seen the
// given number of markings. It calls rank to queue the moves from each. It never refutes.
func (f *frontier) explore(meter *budget.Meter, most int, rank func(id int32) error) (petri.Verdict, error) {
	f.set(f.start)
	f.visits = make([]int32, f.Places())
	f.seen, f.links, f.pending = store{}, f.links[:0], f.pending[:0]
	for at := (link{parent: none}); ; {
		if id, fresh := f.seen.add(f.marking); fresh {
			if f.links = append(f.links, at); f.won() {
				return f.cut(runTo(f.links, id)), nil
			}
			for _, e := range f.marking {
				f.visits[e.Counter]++
			}
			if err := rank(id); err != nil {
				return petri.Verdict{}, err
			}
		}
		if err := meter.Spend(f.done() + tuning.MarkingCost); err != nil {
			return petri.Verdict{}, err
		}
		if len(f.pending) == 0 || len(f.links) > most || f.bytes() > tuning.SearchBytes {
			return petri.Verdict{}, nil
		}
		at = f.pending.pop().link
		f.load(&f.seen, at.parent)
		if next, ok := f.after(at.transition); ok {
			f.set(next)
		}
	}
}

func (f *frontier) bytes() int { return f.seen.bytes() + 8*len(f.links) + moveBytes*len(f.pending) }

// staleness grows with the logarithm of how often the places that a transition raises have been
// marked. Added to the ranks, it leads a search off a plateau to places that it has not tried.
func (f *frontier) staleness(t int32) float64 {
	sum := 0
	for _, a := range f.Transitions[t] {
		if a.Effect > 0 {
			sum += bits.Len32(uint32(f.visits[a.Place]))
		}
	}
	return float64(sum)
}

// ruler returns 1, 2, 1, 4, 1, 2, 1, 8, … for the tries from 1 on. Tries of that length give each
// length the same share of the work, which suits a search whose luck is decided early.
func ruler(try int) int { return try & -try }
