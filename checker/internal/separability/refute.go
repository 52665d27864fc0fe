package separability

import (
	"context"
	"errors"
	"time"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
)

// How long a common word is sought once a pair is at hand. A word says more, but
// the languages may well be disjoint, and that can be the harder question.
const (
	wordSequences = 16
	wordConfigs   = 3000 // times counters
	wordShare     = 300  // parts of the time left
	wordPatience  = 30 * time.Millisecond
)

// A pairing builds a confusable pair.
type pairing = func(context.Context) (pair.Evidence, error)

// refutation returns the search for a common word, which settles for a pair if none is easy to find.
func (c contest) refutation(build pairing) func(context.Context) (Refutation, error) {
	return func(ctx context.Context) (Refutation, error) {
		common, err := c.seekWord(ctx)
		if _, spent := budget.Spent(err); err != nil && !spent {
			return Refutation{}, err
		}
		if common.Found {
			return c.commonWord(ctx, common.Path), nil
		}
		e, err := build(ctx)
		if err != nil {
			return Refutation{}, err
		}
		return refutationOf(e), nil
	}
}

// seekWord looks briefly for a common word near the start. It goes further only if a few steps of
// the decomposition find that there is one, or the machine is too large for them.
func (c contest) seekWord(ctx context.Context) (reach.Result, error) {
	if run, found := automaton.FirstRun(c.Machine, wordConfigs/(4+len(c.Machine.Counters))); found {
		return reach.Result{Found: true, Path: term.Of(run...)}, nil
	}
	brief, cancel := budget.Share(ctx, wordShare, wordPatience)
	defer cancel()
	if witness, _, _ := klm.Decide(brief, klm.Problem{Machine: c.Machine, Effort: wordSequences}); witness == nil && brief.Err() == nil {
		return reach.Result{}, nil
	}
	brief, cancel = budget.Share(ctx, wordShare, wordPatience)
	defer cancel()
	return reach.Decide(brief, c.Machine)
}

// readable returns the pairing for a perfect sequence, whose paths lift takes to those of the
// product. A plain pattern, if there is one, is shorter and sooner found.
func (c contest) readable(witness *klm.Witness, lift func(model.Path) model.Path) pairing {
	return func(ctx context.Context) (pair.Evidence, error) {
		if e, err := pair.Flat(ctx, c.Product, c.Machines[left], c.Machines[right], c.States); !errors.Is(err, budget.ErrGaveUp) {
			return e, err
		}
		l, r, err := witness.Pair(ctx, c.States)
		if err != nil {
			return pair.Evidence{}, err
		}
		return pair.Readable(ctx, c.Product, c.Machines[left], c.Machines[right], c.States, pair.Raw{Left: lift(l), Right: lift(r)})
	}
}

func (c contest) commonWord(ctx context.Context, path model.Path) Refutation {
	path = pair.Shorten(ctx, c.Machine, path)
	return Refutation{Paths: [2]model.Path{c.Left(path), c.Right(path)}}
}

func refutationOf(e pair.Evidence) Refutation {
	r := Refutation{Paths: [2]model.Path{e.Runs[left].Path, e.Runs[right].Path}}
	if !term.Equal(e.Pair.Left, e.Pair.Right) {
		r.Pair = &e.Pair
	}
	return r
}
