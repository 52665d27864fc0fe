package monitor

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"time"

	"vass/checker/internal/automaton"
	"vass/checker/internal/budget"
	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
)

const (
	maxCounterexample = 5000 // the longest path worth learning from
	shortRun          = 100  // the longest for which no shorter one is sought

	maxSequences  = 300 // of one decomposition
	sequenceWork  = 30  // for each transition and counter
	searchWork    = 30_000
	portfolioWork = 100_000
)

// meet decides whether m has a word that a accepts. If so, it returns the positions of the edges
// of a that read one; these are nil if it is too long to write out.
func meet(ctx context.Context, m *model.Machine, a *automaton.NFA, alphabet automaton.Alphabet, work *int) (edges []int, found bool, err error) {
	p, err := product.Of(ctx, m, alphabet.Machine(a))
	if err != nil {
		return nil, false, err
	}
	result, err := decide(ctx, p.Machine, work)
	if err != nil || !result.Found {
		return nil, false, err
	}
	if path := p.Right(result.Path); path.Len().Cmp(big.NewInt(maxCounterexample)) <= 0 {
		edges = slices.AppendSeq([]int{}, path.All())
	}
	return edges, true, nil
}

// decide looks for a short run of m. Most machines here are small and have none, which the
// decomposition shows soonest, and its effort can be metered.
func decide(ctx context.Context, m *model.Machine, work *int) (reach.Result, error) {
	cost := sequenceWork * (1 + size(m)) // of one sequence
	if *work < cost {
		return reach.Result{}, budget.ErrGaveUp
	}
	witness, grounds, err := klm.Decide(ctx, klm.Problem{Machine: m, Effort: min(maxSequences, *work/cost)})
	*work -= cost * (1 + grounds.Sequences)
	if witness == nil && !errors.Is(err, budget.ErrGaveUp) {
		return reach.Result{}, err
	}
	if run, ok := automaton.FirstRun(m, searchWork/(10+len(m.Counters))); ok {
		return reach.Result{Found: true, Path: term.Of(run...)}, nil
	}
	*work -= portfolioWork
	if witness != nil {
		if path, err := witness.Path(ctx, 0); err != nil || path.Len().Cmp(big.NewInt(shortRun)) <= 0 {
			return reach.Result{Found: true, Path: path}, err
		}
	}
	brief, cancel := budget.Share(ctx, 50, 20*time.Millisecond)
	defer cancel()
	return reach.Decide(brief, m)
}

// mistakes returns, for each side, an automaton for the words that d would get wrong if that side had them.
func mistakes(d *automaton.DFA) [2]*automaton.NFA {
	return [2]*automaton.NFA{left: d.Complement().NFA().Trim(), right: d.NFA()}
}

// confirm makes the two emptiness checks. If one fails, it adds the counterexample to the sample of its side.
func (s *search) confirm(ctx context.Context, d *automaton.DFA) (bool, error) {
	for side, wrong := range mistakes(d) {
		edges, found, err := meet(ctx, s.machines[side], wrong, s.alphabet, &s.checking)
		switch {
		case err != nil:
			return false, err
		case found && edges == nil:
			return false, budget.ErrGaveUp
		case found:
			s.samples[side].known.Add(wrong.Labels(edges))
			return false, nil
		}
	}
	return true, nil
}
