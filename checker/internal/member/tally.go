package member

import (
	"context"

	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// miscounts reports whether no accepting path of an anchored machine has the letters of word, in
// any order and with the counters free to fall below zero on the way. The system has one variable
// for each transition, however long the word is, so a fault of parity shows at once.
func miscounts(ctx context.Context, anchored *model.Machine, word model.Word) (bool, error) {
	if len(anchored.Transitions) > tuning.TalliedTransitions {
		return false, nil
	}
	letters, rows := map[string]int{}, len(anchored.States)+len(anchored.Counters)
	for _, a := range model.Letters(anchored) {
		letters[a], rows = rows, rows+1
	}
	left, right := make([][]linear.Entry, rows), make([]num.Int, rows)
	add := func(row, variable int, value int64) {
		left[row] = append(left[row], linear.Entry{Var: variable, Value: num.Of(value)})
	}
	for i, t := range anchored.Transitions {
		add(t.From, i, 1)
		add(t.To, i, -1)
		for _, e := range t.Effect {
			add(len(anchored.States)+e.Counter, i, e.Value)
		}
		if t.Letter != "" {
			add(letters[t.Letter], i, 1)
		}
	}
	right[anchored.Initial[0].State], right[anchored.Final[0].State] = num.One, num.One.Neg()
	foreign := false
	term.Each(word, func(a string, times num.Int) {
		row, known := letters[a]
		right[row], foreign = right[row].Add(times), foreign || !known
	})
	if foreign {
		return true, nil
	}
	system := linear.System{Vars: len(anchored.Transitions)}
	for _, loose := range anchored.Final[0].Constraints {
		add(len(anchored.States)+loose.Counter, system.Vars, -1)
		system.Vars++
	}
	for row := range left {
		system.Equations = append(system.Equations, linear.Equation{Left: linear.Sum(left[row]), Right: right[row]})
	}
	solution, hopeless, err := solve(ctx, system)
	return solution == nil && hopeless && err == nil, err
}
