// Package relax refutes reachability by relaxations that admit every run and more: the state
// equation, continuous firing, and pairs of places.
//
// Floating point only proposes the invariants. Each is confirmed in exact arithmetic.
package relax

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/petri"
)

// An Equation is the state equation of a net over the rationals: a marking is the one before plus
// the effects of the transitions, each taken some number of times. It is fast on a series of like
// questions.
type Equation struct {
	net      *petri.Net
	effects  [][]petri.Arc // distinct
	effectOf []int32       // of each transition
	program  *simplex.Program
}

// NewEquation returns the state equation of n.
func NewEquation(n *petri.Net) *Equation {
	e := &Equation{net: n, effectOf: make([]int32, len(n.Transitions))}
	room := 0
	for _, arcs := range n.Transitions {
		room += len(arcs)
	}
	seen, changes := petri.NewCatalogue(len(n.Transitions)), make([]petri.Arc, 0, room)
	for t, arcs := range n.Transitions {
		start, known := len(changes), len(seen.Lists)
		for _, a := range arcs {
			if a.Effect != 0 {
				changes = append(changes, petri.Arc{Place: a.Place, Effect: a.Effect})
			}
		}
		if e.effectOf[t] = int32(seen.Add(changes[start:])); len(seen.Lists) == known {
			changes = changes[:start]
		}
	}
	e.effects = seen.Lists
	e.program = simplex.New(n.Places(), columnsOf(e.effects))
	return e
}

func columnsOf(transitions [][]petri.Arc) [][]simplex.Cell {
	room := 0
	for _, arcs := range transitions {
		room += len(arcs)
	}
	columns, cells := make([][]simplex.Cell, len(transitions), len(transitions)+1), make([]simplex.Cell, 0, room)
	for t, arcs := range transitions {
		start := len(cells)
		for _, a := range arcs {
			if a.Effect != 0 {
				cells = append(cells, simplex.Cell{At: int32(a.Place), Value: float64(a.Effect)})
			}
		}
		columns[t] = cells[start:]
	}
	return columns
}

// eachRow gives, for each place, how the total effect of a run from a marking to a target must
// compare with which bound.
func eachRow(n *petri.Net, from []int64, target petri.Target, row func(int, simplex.Sense, float64)) {
	for p, v := range from {
		sense, bound := simplex.AtLeast, -float64(v)
		if len(target) > 0 && target[0].Place == p {
			if target[0].Exact {
				sense = simplex.Exactly
			}
			if gap, ok := petri.Add(target[0].Value, -v); ok {
				bound = float64(gap)
			} else {
				bound += float64(target[0].Value)
			}
			target = target[1:]
		} else if n.Signed[p] {
			sense = simplex.Anything
		}
		row(p, sense, bound)
	}
}

// Estimate reports whether the equation seems to lead from a marking to a target, and in how many
// firings. It proves nothing.
func (e *Equation) Estimate(meter *budget.Meter, from []int64, target petri.Target) (firings float64, solvable bool, err error) {
	eachRow(e.net, from, target, e.program.SetRow)
	if solvable, err = e.program.Solve(meter); !solvable {
		return 0, false, err
	}
	return e.program.Total(), true, nil
}

// Firings returns how often the last estimate takes the effect of a transition.
func (e *Equation) Firings(t int32) float64 { return e.program.Value(int(e.effectOf[t])) }

// Refute returns an invariant that excludes a target, or nil if it finds none.
func (e *Equation) Refute(meter *budget.Meter, target petri.Target) (*Invariant, error) {
	if _, solvable, err := e.Estimate(meter, e.net.Initial, target); solvable || err != nil {
		return nil, err
	}
	v, _, ok := confirm(e.net, e.effects, nil, e.program.Farkas())
	if err := meter.Spend(4 * len(e.effects)); err != nil || !ok || !v.Excludes(e.net, target) {
		return nil, err
	}
	return &v, nil
}

// Invariants returns invariants that exclude the targets of n, and the targets that are left. It
// stops looking once more than the given number are left.
func Invariants(meter *budget.Meter, n *petri.Net, patience int) (found []Invariant, left []petri.Target, err error) {
	e := NewEquation(n)
	for i, target := range n.Targets {
		if len(left) > patience {
			return found, append(left, n.Targets[i:]...), nil
		}
		if err := meter.Spend(len(found) + len(target)); err != nil {
			return nil, nil, err
		}
		if slices.ContainsFunc(found, func(v Invariant) bool { return v.Excludes(n, target) }) {
			continue
		}
		v, err := e.Refute(meter, target)
		switch {
		case err != nil:
			return nil, nil, err
		case v == nil:
			left = append(left, target)
		default:
			found = append(found, *v)
		}
	}
	return found, left, nil
}
