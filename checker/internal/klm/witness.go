package klm

import (
	"context"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A Witness is a perfect sequence, from which runs are built.
type Witness struct {
	counters []counter
	leaves   []leaf
}

// Path returns an accepting path of a problem with all counters on both sides. It takes at least
// the given number of transitions of each wanted group.
func (w *Witness) Path(ctx context.Context, times int64) (model.Path, error) {
	return w.LongPath(ctx, num.Of(times))
}

// LongPath is Path for a number of any size.
func (w *Witness) LongPath(ctx context.Context, times num.Int) (model.Path, error) {
	patterns, err := w.patterns(ctx, times)
	return term.Simplify(patterns[0].At(num.Int{})), err
}

// Patterns returns an accepting path of each side for all large N. The two have the same bodies
// and constants, and two slopes that differ are both positive.
func (w *Witness) Patterns(ctx context.Context) ([2]term.Pattern[int], error) {
	return w.patterns(ctx, num.Int{})
}

// A passage is the way of each side through one part.
type passage [2]term.Pattern[*move]

// common returns the passage on which both sides take one walk.
func common(w walk) passage {
	once := term.Pattern[*move]{{Body: w, Times: term.Once}}
	return passage{once, once}
}

func (w *Witness) patterns(ctx context.Context, wanted num.Int) (patterns [2]term.Pattern[int], err error) {
	var parts []*part
	passages := map[*part]passage{}
	for _, l := range w.leaves {
		built := make([]passage, len(l.parts))
		switch {
		case l.system == nil:
		case l.sharesRay():
			built, err = l.commonRun(ctx, wanted)
		default:
			built, err = l.confusableRuns(ctx)
		}
		if err != nil {
			return patterns, err
		}
		for j, p := range l.parts {
			if passages[p] = built[j]; p.bridge != nil {
				passages[p] = common(term.Of(p.bridge))
			}
			if !p.wanted {
				parts = append(parts, p)
			}
		}
	}
	for _, p := range inOrder(parts) {
		for side, pattern := range passages[p] {
			for _, r := range pattern {
				if body := pathOf(r.Body); len(body) > 0 {
					patterns[side] = append(patterns[side], term.Repeat[int]{Body: body, Times: r.Times})
				}
			}
		}
	}
	return patterns, nil
}

// sharesRay reports whether the rays of the two sides take each edge equally often.
func (l leaf) sharesRay() bool {
	for v, x := range l.variables {
		if !x.isLevel() && !l.rays[0][v].Equal(l.rays[1][v]) {
			return false
		}
	}
	return true
}

// replays reports whether, for all large N, the passages of each side keep its natural counters high enough.
func (l leaf) replays(passages []passage) bool {
	values := make([]term.Affine, len(l.counters))
	for i, side := range []Side{Left, Right} {
		pass := func(change term.Change, times term.Affine) bool {
			for _, t := range change {
				first := values[t.Counter].Sub(term.Affine{Constant: t.Need})
				last := first.Add(times.Sub(term.Once).Scale(t.Effect))
				if c := l.counters[t.Counter]; c.side&side != 0 && !c.integer && (first.Sign() < 0 || last.Sign() < 0) {
					return false
				}
				values[t.Counter] = values[t.Counter].Add(times.Scale(t.Effect))
			}
			return true
		}
		for j, p := range l.parts {
			for k, c := range p.counters {
				if p.entry[k].known {
					values[c] = term.Affine{Constant: p.entry[k].n}
				}
			}
			if p.bridge != nil && !pass(p.bridge.change, term.Once) ||
				slices.ContainsFunc(passages[j][i], func(r term.Repeat[*move]) bool { return !pass(changeOf(r.Body), r.Times) }) {
				return false
			}
		}
	}
	return true
}
