package relax

import (
	"context"

	"vass/checker/internal/linear"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Count is the outcome of the state equation over the natural numbers.
type Count struct {
	Firings    []num.Int // of each transition in a small solution, if one was found
	Unsolvable bool
	Modulus    num.Int // unless zero, there is no solution even modulo this number
}

// Integer solves the state equation within a support, in exact arithmetic. The transitions
// marked in forced must fire.
func Integer(ctx context.Context, n *petri.Net, s *Support, forced []bool) (Count, error) {
	system, used := integerSystem(n, s, forced)
	watched := make([]int, system.Vars)
	for i := range watched {
		watched[i] = i
	}
	lattice, modulus, err := linear.NewLattice(ctx, system, watched)
	if lattice == nil {
		return Count{Unsolvable: err == nil, Modulus: modulus}, err
	}
	program, err := lattice.NonNegative(ctx)
	if program == nil {
		return Count{Unsolvable: err == nil}, err
	}
	solution, settled, err := program.Solve(ctx, tuning.CountingBranches)
	if solution == nil {
		return Count{Unsolvable: err == nil && settled}, err
	}
	firings := make([]num.Int, len(n.Transitions))
	for i, t := range used {
		if firings[t] = solution[i]; forced[t] {
			firings[t] = firings[t].Add(num.One)
		}
	}
	return Count{Firings: firings}, nil
}

// integerSystem has a variable for each transition that it lists as used, and then one for the
// surplus of each place without an exact goal.
func integerSystem(n *petri.Net, s *Support, forced []bool) (system linear.System, used []int) {
	rows := make([]linear.Equation, n.Places())
	for t, arcs := range n.Transitions {
		if !s.Alive[t] {
			continue
		}
		for _, a := range arcs {
			if row := &rows[a.Place]; a.Effect != 0 {
				row.Left = append(row.Left, linear.Entry{Var: len(used), Value: num.Of(a.Effect)})
				if forced[t] {
					row.Right = row.Right.Sub(num.Of(a.Effect))
				}
			}
		}
		used = append(used, t)
	}
	system.Vars = len(used)
	goals := s.Target
	for p, row := range rows {
		var goal petri.Goal
		if len(goals) > 0 && goals[0].Place == p {
			goal, goals = goals[0], goals[1:]
		} else if n.Signed[p] {
			continue
		}
		if !goal.Exact {
			row.Left = append(row.Left, linear.Entry{Var: system.Vars, Value: num.Of(-1)})
			system.Vars++
		}
		row.Right = row.Right.Add(num.Of(goal.Value)).Sub(num.Of(n.Initial[p]))
		system.Equations = append(system.Equations, row)
	}
	return system, used
}
