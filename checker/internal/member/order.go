package member

import (
	"cmp"
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/search"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// inOrder looks for a run of m that fires each transition a given number of times: first in
// powers, and then step by step.
func inOrder(ctx context.Context, m *model.Machine, firings []num.Int) (_ model.Path, found bool, _ error) {
	n, err := petri.Of(m)
	if err != nil {
		return nil, false, err
	}
	if path, found, _ := search.NewSpace(n).Schedule(budget.NewMeter(ctx, tuning.OrderingWork), firings); found {
		return path, true, nil
	}
	s := stepper{Net: n, tokens: slices.Clone(n.Initial), failed: map[string]bool{}}
	var total num.Int
	for _, count := range firings {
		small, _ := count.Int64()
		s.left, total = append(s.left, small), total.Add(count)
	}
	s.all = slices.Clone(s.left)
	found = total.Less(num.Of(tuning.OrderingSteps)) && s.finish()
	return term.Simplify(term.Of(s.run...)), found, context.Cause(ctx)
}

// A stepper searches depth first, and keeps the firings of the transitions in proportion if it can.
type stepper struct {
	*petri.Net
	tokens    []int64
	all, left []int64 // firings
	run       []int
	failed    map[string]bool // by the firings left
}

func (s *stepper) finish() bool {
	var due []int
	var key []byte
	for t, count := range s.left {
		if key = num.Of(count).AppendKey(key); count > 0 {
			due = append(due, t)
		}
	}
	if len(due) == 0 || s.failed[string(key)] {
		return len(due) == 0
	}
	slices.SortStableFunc(due, func(t, u int) int { return cmp.Compare(s.left[u]*s.all[t], s.left[t]*s.all[u]) })
	for _, t := range due {
		if len(s.failed) > tuning.OrderingSteps || slices.ContainsFunc(s.Transitions[t], s.blocks) {
			continue
		}
		s.fire(t, 1)
		if s.run = append(s.run, t); s.finish() {
			return true
		}
		s.fire(t, -1)
		s.run = s.run[:len(s.run)-1]
	}
	s.failed[string(key)] = true
	return false
}

func (s *stepper) blocks(a petri.Arc) bool {
	_, fits := petri.Add(s.tokens[a.Place], a.Effect)
	return !fits || s.tokens[a.Place] < a.Need
}

func (s *stepper) fire(t int, times int64) {
	s.left[t] -= times
	for _, a := range s.Transitions[t] {
		s.tokens[a.Place] += times * a.Effect
	}
}
