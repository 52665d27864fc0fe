package separability

import (
	"context"
	"errors"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Which procedure wins a race depends on the clock, and the evidence should not. So it is sought
// anew, by the same stages with the same metered work. What the winner found saves repeating a
// stage, and is otherwise the last resort.

// A lead is what the winner has found.
type lead struct {
	search *pair.Search                                        // if it searched for a pair
	word   *model.Path                                         // if it found a common run of the product
	paths  func(context.Context) ([2]term.Pattern[int], error) // if it found a perfect sequence, the runs of that
	work   int64                                               // if that was by the plain decomposition, what it cost
}

// refutation returns the search for the plainest evidence that the machines are not separable.
// Each of its stages returns budget.ErrGaveUp if it finds nothing.
func (c contest) refutation(l lead) func(context.Context) ([]model.Block, error) {
	return func(ctx context.Context) ([]model.Block, error) {
		if word, err := c.commonWord(ctx); !errors.Is(err, budget.ErrGaveUp) {
			return word, err
		}
		if l.search == nil {
			l.search = pair.NewSearch(c.Product, c.Machines)
		}
		var best []model.Block
		found := false
		for _, stage := range []func() ([]model.Block, error){
			func() ([]model.Block, error) { return l.schemes(ctx, tuning.EarlyPairRounds) },
			func() ([]model.Block, error) { return c.guided(ctx, l) },
			func() ([]model.Block, error) { return l.schemes(ctx, tuning.PairRounds) },
		} {
			blocks, err := stage()
			switch {
			case errors.Is(err, budget.ErrGaveUp):
				continue
			case err != nil && found && ctx.Err() != nil:
				return best, nil // a long pair is better than none
			case err != nil:
				return nil, err
			case found:
				blocks = l.search.Plainer(best, blocks)
			}
			if best, found = blocks, true; l.search.Plain(best) {
				break
			}
		}
		switch {
		case found:
			return best, nil
		case l.word != nil:
			return c.commonRun(ctx, *l.word), nil
		}
		return l.simplified(ctx)
	}
}

// commonWord looks briefly for a word of both. That says more than a pair, but the languages may
// well be disjoint, and that can be the harder question.
func (c contest) commonWord(ctx context.Context) ([]model.Block, error) {
	if run, found := automaton.FirstRun(c.Machine, tuning.NearWordCells/(4+len(c.Machine.Counters))); found {
		return c.commonRun(ctx, term.Of(run...)), nil
	}
	common, err := reach.Briefly(ctx, c.Machine, tuning.CommonWordWork)
	if err != nil {
		return nil, err
	}
	if !common.Found {
		return nil, budget.ErrGaveUp
	}
	return c.commonRun(ctx, common.Path), nil
}

// commonRun returns the runs of both machines along an accepting path of the product, shortened.
func (c contest) commonRun(ctx context.Context, path model.Path) []model.Block {
	path = pair.Shorten(ctx, c.Machine, path)
	return []model.Block{pair.Common(c.Machines[left], [2]model.Path{c.Left(path), c.Right(path)})}
}

// schemes runs so many rounds of the search for a pair.
func (l lead) schemes(ctx context.Context, rounds int) ([]model.Block, error) {
	draft, err := l.search.Find(ctx, rounds)
	if err != nil {
		return nil, err
	}
	return draft.Polish(ctx)
}

// guided follows a perfect sequence, if the plain decomposition finds one cheaply.
func (c contest) guided(ctx context.Context, l lead) ([]model.Block, error) {
	switch {
	case l.work > tuning.WitnessWork:
		return nil, budget.ErrGaveUp
	case l.work == 0:
		witness, _, err := klm.Decide(ctx, klm.Problem{Machine: c.Machine, Sides: c.sides(), Work: tuning.WitnessWork})
		if err != nil {
			return nil, err
		}
		if witness == nil {
			return nil, errDisagreement
		}
		l.paths = witness.Patterns
	}
	return l.simplified(ctx)
}

var errDisagreement = errors.New("internal error: two procedures disagree on whether the languages are separable")

func (l lead) simplified(ctx context.Context) ([]model.Block, error) {
	paths, err := l.paths(ctx)
	if err != nil {
		return nil, err
	}
	return l.search.Simplify(ctx, paths)
}
