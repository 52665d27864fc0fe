package lang

import (
	"context"

	"vass/checker/internal/automaton"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// complement returns a machine for the words over some sorted letters that a regular m does not accept.
func complement(ctx context.Context, m *model.Machine, letters []string) (*model.Machine, error) {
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
