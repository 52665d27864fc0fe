package lang

import (
	"context"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// complement returns a machine for the words over some sorted letters that a regular m does not accept.
func complement(ctx context.Context, m *model.Machine, letters []string) (*model.Machine, error) {
	if finite.Valuations(m) > tuning.UnfoldedValuations {
		if outside, err := deterministicComplement(ctx, m, letters); outside != nil || err != nil {
			return outside, err
		}
	}
	m, err := finite.Unfold(ctx, m, tuning.UnrolledSize)
	if err != nil {
		return nil, err
	}
	alphabet := automaton.Alphabet(letters)
	d, err := automaton.Determinise(ctx, alphabet.Read(m).Trim(), len(alphabet), tuning.SubsetSize)
	if err != nil {
		return nil, err
	}
	return anonymous(alphabet.Machine(d.Complement().Minimise().NFA())), nil
}

// deterministicComplement keeps the finite counters of m. It returns nil if m is not deterministic,
// or if the tests of its counters fall into too many cases.
func deterministicComplement(ctx context.Context, m *model.Machine, letters []string) (*model.Machine, error) {
	within, known := *m, among(letters)
	within.Transitions = slices.DeleteFunc(slices.Clone(m.Transitions), func(t model.Transition) bool { return t.Letter != "" && !known(t.Letter) })
	b, err := boxed.Of(&within)
	if err != nil || !b.Deterministic() {
		return nil, context.Cause(ctx)
	}
	if b, err = b.Complement(budget.NewMeter(ctx, tuning.SubsetSize), letters); err != nil {
		return nil, context.Cause(ctx)
	}
	return b.Model(), nil
}
