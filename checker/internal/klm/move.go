package klm

import (
	"encoding/binary"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// A counter is one of the machine's, or counts a wanted group.
type counter struct {
	side    Side
	integer bool
}

func effectOf(c term.Change) linear.Vector {
	var v linear.Vector
	for _, t := range c {
		if !t.Effect.IsZero() {
			v = append(v, linear.Entry{Var: t.Counter, Value: t.Effect})
		}
	}
	return v
}

// A move is a path of the machine that is taken as one step.
type move struct {
	change term.Change
	path   model.Path
	key    string // equal for equal changes
}

func newMove(c term.Change, path model.Path) *move {
	key := binary.AppendUvarint(nil, uint64(len(c)))
	for _, t := range c {
		key = t.Effect.AppendKey(t.Need.AppendKey(binary.AppendUvarint(key, uint64(t.Counter))))
	}
	return &move{c, path, string(key)}
}

// plain reports whether m touches no counter.
func (m *move) plain() bool { return len(m.change) == 0 }

// along returns a move with the change of m and another path.
func (m *move) along(path model.Path) *move { return &move{m.change, path, m.key} }

// A walk is a sequence of moves, with powers.
type walk = term.Term[*move]

func changeOf(w walk) term.Change {
	return term.ChangeOf(w, func(m *move) term.Change { return m.change })
}

func pathOf(w walk) model.Path {
	return term.Substitute(w, func(m *move) model.Path { return m.path })
}
