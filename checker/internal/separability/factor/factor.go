// Package factor finds the independent parts of two machines.
//
// If both machines are shuffles of parts that share no letter and no counter, their languages are
// separable exactly if those of some part are: a separator for one part can ignore the other
// letters, and confusable pairs for all parts can be run one after another.
package factor

import (
	"context"

	"vass/checker/internal/graph"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// Parts are the independent parts of two machines, which use the same letters in the same part.
type Parts struct {
	Machines [][2]*model.Machine

	sides [2]*side
}

// Of returns the parts of two machines, or nil unless at least two of them have counters.
func Of(ctx context.Context, k, l *model.Machine) (*Parts, error) {
	left, right := newSide(k, 0), (*side)(nil)
	if left != nil {
		right = newSide(l, len(left.edges))
	}
	if right == nil {
		return nil, nil
	}
	p := &Parts{sides: [2]*side{left, right}}
	tied := graph.NewPartition(len(left.edges) + len(right.edges))
	readers := map[string]int{}
	for _, s := range p.sides {
		s.tieByUse(tied, readers)
	}
	if p.withCounters(tied) < 2 {
		return nil, nil
	}
	for _, s := range p.sides {
		if err := s.tieByStates(ctx, tied); err != nil {
			return nil, err
		}
	}
	if p.withCounters(tied) < 2 {
		return nil, nil
	}
	part, count := tied.Classes()
	p.Machines = make([][2]*model.Machine, count)
	for i, s := range p.sides {
		machines := s.divide(ctx, part[s.first:s.first+len(s.edges)], count)
		if machines == nil {
			return nil, context.Cause(ctx)
		}
		for c, m := range machines {
			p.Machines[c][i] = m
		}
	}
	return p, nil
}

// withCounters returns the number of classes with an edge that touches a counter.
func (p *Parts) withCounters(tied graph.Partition) int {
	classes := map[int]bool{}
	for _, s := range p.sides {
		for i, e := range s.edges {
			if len(e.Guard)+len(e.Effect) > 0 {
				classes[tied.Find(s.first+i)] = true
			}
		}
	}
	return len(classes)
}

// Follower returns a function that turns paths of the parts, in the order in which they are taken,
// into paths of one of the two machines. The body of a power must be a cycle.
func (p *Parts) Follower(side int) func(part int, path model.Path) model.Path {
	s := p.sides[side]
	state := s.Initial[0].State
	return func(part int, path model.Path) model.Path {
		return term.Map(path, func(t int) (int, bool) {
			t = s.copies[instance{state, part, t}]
			state = s.Transitions[t].To
			return t, true
		})
	}
}
