package diagram

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Diagram is the reachable set of a net, which is built as far as the questions put to it pay
// for. Several goroutines may use it, one at a time.
type Diagram struct {
	net  *petri.Net
	turn chan struct{}
	done atomic.Bool

	// The order of the places decides between a millisecond and a year, and no measure tells which
	// is best. So a few orders take turns, and one is dropped when they outgrow the memory.
	stage  int // 1 once the written order has begun, and 2 once others have joined it
	rivals []*rival

	winner *saturation
	set    forest // the nodes of the reachable set alone
	root   node
}

type rival struct {
	*saturation
	spent int64
}

// New returns the diagram of n, which is yet to be built.
func New(n *petri.Net) *Diagram { return &Diagram{net: n, turn: make(chan struct{}, 1)} }

// Built reports whether the reachable set is known.
func (d *Diagram) Built() bool { return d.done.Load() }

// take waits for the caller's turn, and builds the diagram. Unless it fails, release must follow.
func (d *Diagram) take(meter *budget.Meter) error {
	select {
	case d.turn <- struct{}{}:
	case <-meter.Context().Done():
		return context.Cause(meter.Context())
	}
	err := d.build(meter)
	if err != nil {
		d.release()
	}
	return err
}

func (d *Diagram) release() { <-d.turn }

func (d *Diagram) build(meter *budget.Meter) error {
	if d.stage == 0 && fits(d.net) {
		d.enter(newLayout(d.net).upright())
	}
	for d.stage = max(d.stage, 1); d.winner == nil; {
		if d.stage == 1 && len(d.rivals) > 0 && d.rivals[0].spent > tuning.WrittenOrderWork {
			ordering := budget.NewMeter(meter.Context(), tuning.OrderWork)
			order := bestOrder(ordering, d.net)
			if meter.Context().Err() != nil {
				return context.Cause(meter.Context())
			}
			mirror := slices.Clone(order)
			slices.Reverse(mirror)
			d.enter(order)
			d.enter(mirror)
			d.stage = 2
		}
		if err := meter.Spend(0); err != nil {
			return err
		} else if len(d.rivals) == 0 {
			return budget.ErrGaveUp
		}
		r := d.next()
		turn := budget.NewMeter(meter.Context(), min(meter.Left(), tuning.DiagramTurn+r.spent/2))
		err := r.run(turn)
		r.spent += turn.Used()
		_ = meter.Spend(int(turn.Used())) // the next round looks
		if err == nil {
			d.winner, d.rivals, d.set = r.saturation, nil, newForest()
			d.root = d.set.copyOf(&r.forest, r.roots[len(r.places)], make([]node, r.size()))
			d.done.Store(true)
		} else if errors.Is(err, errTooLarge) {
			d.drop(r)
		}
	}
	return nil
}

func (d *Diagram) enter(order []int32) {
	d.rivals = append(d.rivals, &rival{saturation: newSaturation(d.net, order)})
}

// next returns the rival that has had the least work, and gives it the memory that the others leave.
func (d *Diagram) next() *rival {
	next := slices.MinFunc(d.rivals, func(a, b *rival) int { return int(min(1, max(-1, a.spent-b.spent))) })
	next.room = tuning.DiagramBytes
	for _, r := range d.rivals {
		if r != next {
			next.room -= r.bytes()
		}
	}
	return next
}

// drop gives up the rival that has the most levels to go, after one has become too large. If one of
// its values has, the net is no better in another order.
func (d *Diagram) drop(stopped *rival) {
	if stopped.bytes() <= stopped.room {
		d.rivals = nil
		return
	}
	worst := len(d.rivals) - 1
	for i, r := range slices.Backward(d.rivals) {
		if len(r.roots) < len(d.rivals[worst].roots) {
			worst = i
		}
	}
	d.rivals = slices.Delete(d.rivals, worst, worst+1)
}

func (d *Diagram) newFilter(meter *budget.Meter) *filter {
	x := &filter{levelOf: make([]int, d.net.Places()), rests: map[rest]int32{}}
	x.forest = forest{edges: slices.Clip(d.set.edges), starts: slices.Clip(d.set.starts), slots: slices.Clone(d.set.slots), meter: meter}
	for level, p := range d.winner.places {
		x.levelOf[p] = level
	}
	return x
}

// Find returns a run to a marking in which f holds, or reports that there is none. The formula is
// neither True nor False.
func (d *Diagram) Find(meter *budget.Meter, f *formula.Formula) (run []int, found bool, err error) {
	if f.Range() < tuning.DiagramValue {
		return nil, false, budget.ErrGaveUp
	} else if err := d.take(meter); err != nil {
		return nil, false, err
	}
	defer d.release()
	x := d.newFilter(meter)
	cases := []*formula.Formula{f}
	if f.Kind == formula.Any {
		cases = f.Args
	}
	for _, c := range cases {
		if kept := x.keep(d.root, d.net.Places()-1, x.add(c)); x.stopped != nil {
			return nil, false, x.stopped
		} else if kept != empty {
			run, err = d.winner.runTo(meter, x.nearest(kept, d.winner.initial))
			return run, err == nil, err
		}
	}
	return nil, false, nil
}

// Greatest returns the greatest value of a sum, which has a term, in a reachable marking.
func (d *Diagram) Greatest(meter *budget.Meter, sum model.Vector) (int64, error) {
	if (&formula.Formula{Sum: sum}).Range() < tuning.DiagramValue {
		return 0, budget.ErrGaveUp
	} else if err := d.take(meter); err != nil {
		return 0, err
	}
	defer d.release()
	x := d.newFilter(meter)
	greatest := x.extremes(d.root, d.net.Places()-1, x.addSum(sum))[1]
	return greatest, x.stopped
}
