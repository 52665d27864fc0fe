// Package member decides whether a machine accepts a word that is written with powers.
//
// Following the word through the states settles a machine that has no choice, and running it on
// configurations one that has few. Otherwise the state equation, solved power by power, finds most
// runs and refutes many words, and reachability in a product decides the rest.
package member

import (
	"context"
	"errors"
	"math/big"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A Result says whether a word is accepted.
type Result struct {
	Found    bool
	Path     model.Path // the accepting path, if Found
	Planned  bool       // whether the state equation along the word decided
	Halt     *Halt      // how far a rejected word gets, if that is known
	Readable *big.Int   // unless nil, some run reads so many of its letters

	// If Settled, the states alone leave no choice but for the Rejected paths, which may be none.
	Settled  bool
	Rejected []model.Path
}

// Follow tries the paths that the states of m suggest for word. That decides if the result is
// Found or Settled, which it is for an automaton, and for a machine that reads the word in one way only.
func Follow(ctx context.Context, m *model.Machine, word model.Word) Result {
	paths, only, ok := follow(ctx, m, word)
	if !ok {
		return Result{}
	}
	for i := range paths {
		paths[i] = term.Simplify(paths[i])
		if _, err := replay.Path(m, paths[i]); err == nil {
			return Result{Found: true, Path: paths[i]}
		}
	}
	return Result{Settled: only, Rejected: paths}
}

// Race is Search, beside an attempt to plan a run from the state equation along the word.
func Race(ctx context.Context, m *model.Machine, word model.Word, decide func(context.Context, *model.Machine) (reach.Result, error)) (Result, error) {
	return budget.Staggered(ctx,
		budget.Entrant[Result]{Run: func(ctx context.Context) (Result, error) {
			path, err := plan(ctx, m, word)
			if errors.Is(err, errUnsolvable) {
				return Result{Planned: true}, nil
			}
			return Result{Found: true, Path: path, Planned: true}, err
		}},
		budget.Entrant[Result]{Delay: tuning.PlanHeadStart, Run: func(ctx context.Context) (Result, error) { return Search(ctx, m, word, decide) }},
	)
}

// Search decides by reachability, in the product of m with a machine that counts out the word.
func Search(ctx context.Context, m *model.Machine, word model.Word, decide func(context.Context, *model.Machine) (reach.Result, error)) (Result, error) {
	p, err := product.Of(ctx, m, spell(word))
	if err != nil {
		return Result{}, err
	}
	r, err := decide(ctx, p.Machine)
	if err != nil || !r.Found {
		return Result{}, err
	}
	return Result{Found: true, Path: term.Simplify(p.Left(r.Path))}, nil
}
