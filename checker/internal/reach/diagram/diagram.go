package diagram

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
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
	spent    int64
	handicap int64 // how many times its work counts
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
		e := encode(d.net, singly(d.net), slices.Repeat([]bool{true}, len(d.net.Transitions)))
		d.enter(e, newLayout(e).upright())
	}
	for d.stage = max(d.stage, 1); d.winner == nil; {
		if d.stage == 1 && len(d.rivals) > 0 && d.rivals[0].spent > tuning.WrittenOrderWork {
			if err := d.enterBetter(meter); err != nil {
				return err
			}
		}
		if err := meter.Spend(0); err != nil {
			return err
		} else if len(d.rivals) == 0 {
			return budget.ErrGaveUp
		}
		r := d.next()
		turn := budget.NewMeter(meter.Context(), min(meter.Left(), tuning.DiagramTurn+r.spent/tuning.DiagramTurnShare))
		err := r.run(turn)
		r.spent += turn.Used()
		_ = meter.Spend(int(turn.Used())) // the next round looks
		if err == nil {
			d.winner, d.rivals, d.set = r.saturation, nil, newForest()
			d.root = d.set.copyOf(&r.forest, r.roots[len(r.order)], make([]node, r.size()))
			d.done.Store(true)
		} else if errors.Is(err, errTooLarge) {
			d.drop(r)
		}
	}
	return nil
}

func (d *Diagram) enter(e *encoding, order []int32) {
	d.rivals = append(d.rivals, &rival{saturation: newSaturation(e, order), handicap: 1})
}

// enterBetter groups the places, and enters the best order that it finds and its mirror image.
func (d *Diagram) enterBetter(meter *budget.Meter) error {
	n, ctx := d.net, meter.Context()
	pairing, grouping := budget.NewMeter(ctx, tuning.GroupingWork), budget.NewMeter(ctx, tuning.GroupingWork)
	groups, live := singly(n), slices.Repeat([]bool{true}, len(n.Transitions))
	if pairs, _ := relax.FindPairs(pairing, n); pairs != nil {
		live = pairs.Live(n)
		groups = pairs.Groups(grouping, n, live)
	}
	e, ordering := encode(n, groups, live), budget.NewMeter(ctx, tuning.OrderWork)
	order := bestOrder(ordering, e, flowsOf(ordering, n, live))
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	for _, written := range d.rivals {
		written.handicap = int64(tuning.WrittenOrderHandicap * n.Places() / len(groups))
	}
	mirror := slices.Clone(order)
	slices.Reverse(mirror)
	d.enter(e, order)
	d.enter(e, mirror)
	d.stage = 2
	return meter.Spend(int(pairing.Used() + grouping.Used() + ordering.Used()))
}

// next returns the rival that has had the least work, and gives it the memory that the others leave.
func (d *Diagram) next() *rival {
	next := slices.MinFunc(d.rivals, func(a, b *rival) int { return cmp.Compare(a.spent*a.handicap, b.spent*b.handicap) })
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
		if r.toGo() > d.rivals[worst].toGo() {
			worst = i
		}
	}
	d.rivals = slices.Delete(d.rivals, worst, worst+1)
}

// toGo returns the share of the levels that are yet to be saturated.
func (r *rival) toGo() float64 { return 1 - float64(len(r.roots)-1)/float64(len(r.order)) }

func (d *Diagram) newFilter(meter *budget.Meter) *filter {
	x := &filter{encoding: d.winner.encoding, levelOf: make([]int, len(d.winner.order)), rests: map[rest]int32{}}
	x.forest = forest{edges: slices.Clip(d.set.edges), starts: slices.Clip(d.set.starts), slots: slices.Clone(d.set.slots), meter: meter}
	for level, v := range d.winner.order {
		x.levelOf[v] = level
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
		if kept := x.keep(d.root, len(x.levelOf)-1, x.add(c)); x.stopped != nil {
			return nil, false, x.stopped
		} else if kept != empty {
			run, err = d.winner.runTo(meter, x.nearest(kept, d.winner.start))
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
	greatest := x.extremes(d.root, len(x.levelOf)-1, x.addSum(sum))[1]
	return greatest, x.stopped
}
