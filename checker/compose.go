package checker

import (
	"context"
	"errors"

	"vass/checker/internal/lang"
	"vass/checker/internal/model"
)

// Relabel returns a copy of m in which some letters are replaced, all at once. One that becomes ""
// is hidden. States, counters and transitions keep their numbers.
func Relabel(m *Machine, to map[string]string) *Machine {
	if m == nil {
		return nil // for Check to report
	}
	return lang.Relabel(m, func(letter string) string {
		if image, listed := to[letter]; listed {
			return image
		}
		return letter
	})
}

// A Part of a composition is a Machine. Its Name, unless it is "", goes before the names of its
// counters and states: Pool.busy.
type Part struct {
	Name    string
	Machine *Machine
}

// A Composition is a Machine made of parts.
type Composition struct {
	Machine  *Machine
	Counters []int   // for each part, the number that its first counter has in Machine
	States   [][]int // for each state of Machine, the state of each part; all -1 in one that no run enters, and that only keeps letters
}

// Compose runs machines side by side. All that have a letter read it together; the other moves
// interleave. The caller may name the new machine. An error means that a part is malformed, that
// the result would be too large, or that ctx ended.
func Compose(ctx context.Context, parts ...Part) (Composition, error) {
	var names []string
	var machines []*Machine
	var faults []error
	for _, p := range parts {
		names, machines, faults = append(names, p.Name), append(machines, p.Machine), append(faults, model.ValidateMachine(p.Machine))
	}
	return analyse(ctx, errors.Join(faults...), func(ctx context.Context) (c Composition, err error) {
		first := 0
		for _, m := range machines {
			c.Counters, first = append(c.Counters, first), first+len(m.Counters)
		}
		c.Machine, c.States, err = lang.Compose(ctx, names, machines)
		return c, err
	})
}
