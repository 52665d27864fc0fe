package pair

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// The decomposition's pump lifts all counters in one cycle, which may be long. A few short cycles,
// of which each lifts some and relies on those before it, read better.

// An ascent is a branch of the Karp–Miller tree of the product, forwards from an initial
// configuration or backwards from a final one.
type ascent struct {
	steps, cycles [][]int // in turn: a path that is taken once, and a cycle that lifts more counters
	state         int
	top           ceiling // exact where it is not unbounded
}

// A foothold is a configuration that is reached from the end of an ascent.
type foothold struct {
	before            *foothold
	transition, depth int
	state             int
	top               ceiling
}

func (f *foothold) pathFrom(ancestor *foothold) (path []int) {
	for ; f != ancestor; f = f.before {
		path = append(path, f.transition)
	}
	slices.Reverse(path)
	return path
}

// gain counts the counters in which f exceeds an ancestor that it covers.
func (f *foothold) gain(ancestor *foothold) (count int) {
	for i, x := range f.top {
		if order := x.value.Cmp(ancestor.top[i].value); f.state != ancestor.state || order < 0 && !x.unbounded {
			return 0
		} else if order > 0 && !x.unbounded {
			count++
		}
	}
	return count
}

// climb adds one cycle after another to an ascent, each time that which lifts the most counters for its length.
func (w *weaver) climb(from model.Config, backward bool) ascent {
	m := w.product.Machine
	type step struct {
		transition, to int
		*piece
	}
	next := make([][]step, len(m.States))
	for i, t := range m.Transitions {
		p := &piece{change: model.ChangeOf(t)}
		if backward {
			t.From, t.To = t.To, t.From
			for j, touch := range p.change {
				p.change[j] = touch.Backward()
			}
		}
		next[t.From] = append(next[t.From], step{i, t.To, p})
	}
	a := ascent{state: from.State, top: ceilingOf(m, from)}
	for slices.ContainsFunc(a.top, func(x level) bool { return !x.unbounded }) {
		var low, high *foothold // the ends of the best cycle so far
		best := 0.0
		queue, seen := []*foothold{{state: a.state, top: a.top}}, map[string]bool{}
		for i := 0; i < len(queue) && len(queue) < tuning.Footholds; i++ {
			at := queue[i]
			if w.meter.Spend(len(next[at.state])*(len(a.top)+at.depth)) != nil {
				break
			}
			for _, s := range next[at.state] {
				if !at.top.admits(s.piece) {
					continue
				}
				f := &foothold{at, s.transition, at.depth + 1, s.to, slices.Clone(at.top)}
				f.top.pass(s.piece)
				key := f.top.key(f.state)
				if seen[key] {
					continue
				}
				seen[key], queue = true, append(queue, f)
				for up := at; up != nil; up = up.before {
					// Steps before the cycle are read too, and leave constants to be made up for.
					if worth := float64(f.gain(up)) / float64(f.depth+tuning.StepsBeforePump*up.depth+tuning.PumpOverhead); worth > best {
						low, high, best = up, f, worth
					}
				}
			}
		}
		if high == nil {
			break
		}
		a.steps, a.cycles = append(a.steps, low.pathFrom(queue[0])), append(a.cycles, high.pathFrom(low))
		a.state, a.top = low.state, slices.Clone(low.top)
		for i, x := range high.top {
			a.top[i].unbounded = x.unbounded || low.top[i].value.Less(x.value)
		}
	}
	return a
}

// key returns a text that only equal configurations share.
func (top ceiling) key(state int) string {
	key := num.Of(int64(state)).AppendKey(nil)
	for _, x := range top {
		if !x.unbounded {
			key = x.value.AppendKey(key)
		}
	}
	return string(key)
}

// piecesOf returns an ascent in the order in which a run takes it.
func (w *weaver) piecesOf(a ascent, backward bool) (pieces []*piece) {
	for i, cycle := range a.cycles {
		for _, t := range a.steps[i] {
			pieces = append(pieces, w.shares(term.Of(t), false)...)
		}
		path := term.Of(cycle...)
		if backward {
			path = term.Reverse(path)
		}
		pieces = append(pieces, w.shares(path, true)...)
	}
	if backward {
		slices.Reverse(pieces)
	}
	return pieces
}
