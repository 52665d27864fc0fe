package finite

import (
	"math/big"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// Origin returns the transition of Source that a plain one fires, if it fires one.
func (l *Lowering) Origin(plain int) (source int, fires bool) {
	source = l.origin(plain)
	return source, source >= 0
}

func (l *Lowering) origin(plain int) int {
	switch further := plain - len(l.Source.Transitions); {
	case further < 0:
		return plain
	case further < len(l.origins):
		return l.origins[further]
	}
	return inner
}

// Firings returns, for each transition of Source, the plain ones that fire it.
func (l *Lowering) Firings() [][]int {
	firings := make([][]int, len(l.Source.Transitions))
	for plain := range l.Plain.Transitions {
		if source, fires := l.Origin(plain); fires {
			firings[source] = append(firings[source], plain)
		}
	}
	return firings
}

// Dead returns the transitions of Source whose firings are all among some ascending plain ones.
func (l *Lowering) Dead(plain []int) (dead []int) {
	alive := func(t int) bool {
		_, found := slices.BinarySearch(plain, t)
		return !found
	}
	for t, firings := range l.Firings() {
		if !slices.ContainsFunc(firings, alive) {
			dead = append(dead, t)
		}
	}
	return dead
}

// Path returns the transitions of Source that a plain path fires.
func (l *Lowering) Path(p model.Path) model.Path { return term.Simplify(term.Map(p, l.Origin)) }

// Initial returns the number in Source of an initial configuration of Plain.
func (l *Lowering) Initial(plain int) int {
	if l.Plain == l.Source {
		return plain
	}
	return l.starts[plain]
}

// Value returns what a counter of Source holds where the plain one with its number holds a value.
func (l *Lowering) Value(counter int, plain num.Int) num.Int {
	if l.Plain == l.Source || l.layouts[counter].signed != absent {
		return plain
	}
	return plain.Add(num.Of(l.layouts[counter].base))
}

// Midway reports whether a plain state lies in the middle of a transition.
func (l *Lowering) Midway(state int) bool {
	return len(l.Source.States) <= state && state < len(l.Plain.States)
}

// Run returns the run of Source that a run of Plain stands for. The run's machine may have further
// states, counters and silent transitions, which come last in the run.
func (l *Lowering) Run(plain model.Run) model.Run {
	run := model.Run{Machine: l.Source, State: plain.State, Values: slices.Clone(plain.Values[:len(l.Source.Counters)]), Path: l.Path(plain.Path)}
	if l.Plain == l.Source {
		return run
	}
	for i, v := range run.Values {
		run.Values[i] = l.Value(i, num.OfBig(v)).Big()
	}
	if run.State < len(l.Source.States) {
		return run
	}
	initial := l.Source.Initial[l.starts[slices.IndexFunc(l.Plain.Initial, func(c model.Config) bool { return c.State == run.State })]]
	run.State = initial.State
	term.Each(plain.Path, func(t int, times num.Int) {
		if l.origin(t) == choosing {
			counter := l.Plain.Transitions[t].Effect[0].Counter
			run.Values[counter] = new(big.Int).Add(run.Values[counter], times.Big())
		}
	})
	// A run that stops while it is still choosing may stand on a value that is excluded.
	for _, d := range demands(l.Source, initial) {
		if !contains(d.From, run.Values[d.Counter].Int64()) {
			run.Values[d.Counter] = big.NewInt(d.From[0].Least)
		}
	}
	return run
}
