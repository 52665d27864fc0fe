package monitor

import (
	"context"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A user's own monitor is confirmed as one that the search has found is: without listing its
// configurations, and by invariants before any search. These functions never say no.

// An Argument shows that a regular machine accepts no word of a system.
type Argument int

// The arguments.
const (
	Unshown     Argument = iota
	Listed               // no configuration of the system beside the machine is final
	ByInvariant          // invariants exclude those that are
)

// confirm runs an attempt on the boxed forms of a system and a regular machine, with an allowance of work.
func confirm[T any](ctx context.Context, system, regular *model.Machine, attempt func(*budget.Meter, [2]*boxed.Machine) (T, error)) (result T, _ error) {
	s, err := newSearch(Question{Machines: [2]*model.Machine{system, regular}})
	if err != nil {
		return result, fatal(ctx, err)
	}
	meter := budget.NewMeter(ctx, int64(tuning.InclusionWork+tuning.MonitorSizeWork*min(s.size(), tuning.MonitorWholeSize)))
	found, err := attempt(meter, [2]*boxed.Machine{s.sides[left].Machine, s.sides[right].Machine})
	if err != nil {
		return result, fatal(ctx, err)
	}
	return found, nil
}

// Avoids tries to show that a machine whose counters are all finite accepts no word of a system.
func Avoids(ctx context.Context, regular, system *model.Machine) (Argument, error) {
	return confirm(ctx, system, regular, func(meter *budget.Meter, m [2]*boxed.Machine) (Argument, error) {
		return apart(meter, m[0], m[1])
	})
}

func apart(meter *budget.Meter, system, observer *boxed.Machine) (Argument, error) {
	p, err := boxed.Beside(meter, system, observer)
	if err != nil {
		return Unshown, err
	}
	x := automaton.Explore(p.Machine, glance(1))
	switch {
	case len(x.Final) > 0:
		return Unshown, nil
	case x.Complete:
		return Listed, nil
	}
	if none, err := invariant.NoRun(meter, p, x.Fired); !none {
		return Unshown, err
	}
	return ByInvariant, nil
}

// Mirrors tries to show that a machine whose counters are all finite accepts every word of a system, because it copies it.
func Mirrors(ctx context.Context, regular, system *model.Machine) (bool, error) {
	return confirm(ctx, system, regular, func(meter *budget.Meter, m [2]*boxed.Machine) (bool, error) {
		copying, ok := mirrorByName(system, regular, m)
		if !ok {
			return false, nil
		}
		return copying.holds(meter, invariant.NewTally(m[0], model.Letters(system), invariant.Prefix))
	})
}

// Outside is a machine whose counters are all finite. It accepts every word that some other rejects.
type Outside struct {
	Machine *model.Machine
	Apart   Argument // why the system has none of its words, if that is soon shown
	Exact   bool     // whether it accepts no more; if not, it has those that the other rejects when it always takes its first move
}

// Complement returns a machine for the words over the letters of a system that a machine with finite counters rejects, or nil.
func Complement(ctx context.Context, regular, system *model.Machine) (*Outside, error) {
	return confirm(ctx, system, regular, func(meter *budget.Meter, m [2]*boxed.Machine) (*Outside, error) {
		exact := m[1].Deterministic()
		if !exact {
			if settles, err := invariant.Settles(meter, m[1]); !settles {
				return nil, err
			}
		}
		complement, err := m[1].Complement(meter, model.Letters(system))
		if err != nil {
			return nil, err
		}
		argument, err := apart(meter, m[0], complement)
		return &Outside{complement.Model(), argument, exact}, fatal(ctx, err)
	})
}
