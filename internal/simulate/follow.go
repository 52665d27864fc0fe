package simulate

import (
	"errors"
	"slices"

	"vass/checker"
)

// Follow returns the configuration that a path leads to from c. It fires every step of every
// power, so the caller bounds the path's length.
func (m *Machine) Follow(c Config, path checker.Path) (Config, error) {
	c.Values = slices.Clone(c.Values)
	for transition := range path.All() {
		if !m.Enabled(c, transition) {
			return c, errors.New("a transition of the run cannot fire")
		}
		if err := m.moves[transition].apply(&c); err != nil {
			return c, err
		}
	}
	return c, nil
}
