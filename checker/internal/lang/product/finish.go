package product

import (
	"cmp"
	"context"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/model"
)

// finish trims the explored graph and writes it as a machine.
func (b *builder) finish(ctx context.Context) (*Product, error) {
	alive := graph.Between(len(b.states), len(b.edges),
		func(e int) (int, int) { return b.edges[e].from, b.edges[e].to }, b.sources, b.sinks)
	m := &model.Machine{Counters: counters(b.left.Machine, b.right.Machine, b.names)}
	p := &Product{Machine: m, LeftCounters: len(b.left.Counters)}
	number := make([]int, len(b.states))
	for state, sides := range b.states {
		if alive[state] = alive[state] || b.whole; alive[state] {
			number[state] = len(m.States)
			m.States, p.states = append(m.States, b.stateName(sides)), append(p.states, sides)
		}
	}
	for i, state := range b.sources {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if n := len(b.right.Initial); alive[state] {
			m.Initial = append(m.Initial, b.config(number[state], b.left.Initial[i/n], b.right.Initial[i%n]))
		}
	}
	for _, state := range b.sinks {
		for _, l := range b.left.finals.At(b.states[state].left) {
			for _, r := range b.right.finals.At(b.states[state].right) {
				if ctx.Err() != nil {
					return nil, context.Cause(ctx)
				}
				m.Final = append(m.Final, b.config(number[state], b.left.Final[l], b.right.Final[r]))
			}
		}
	}
	b.edges = slices.DeleteFunc(b.edges, func(e edge) bool { return !alive[e.to] })
	p.moves = make([]pair, len(b.edges))
	m.Transitions = make([]model.Transition, len(b.edges))
	for i, e := range b.edges {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		var l, r model.Transition
		if e.move.left != stays {
			l = b.left.Transitions[e.move.left]
		}
		if e.move.right != stays {
			r = b.right.Transitions[e.move.right]
		}
		p.moves[i] = e.move
		m.Transitions[i] = model.Transition{
			From: number[e.from], To: number[e.to], Letter: cmp.Or(l.Letter, r.Letter), Original: cmp.Or(l.Original, r.Original),
			Guard: b.join(l.Guard, r.Guard), Effect: b.join(l.Effect, r.Effect), Sets: b.join(l.Sets, r.Sets), Tests: b.joinTests(l.Tests, r.Tests),
		}
	}
	return p, nil
}

func (b *builder) join(left, right model.Vector) model.Vector {
	if len(right) == 0 {
		return left
	}
	both := slices.Concat(left, right)
	for i := len(left); i < len(both); i++ {
		both[i].Counter += len(b.left.Counters)
	}
	return both
}

func (b *builder) joinTests(left, right []model.Constraint) []model.Constraint {
	left = slices.Clip(left)
	for _, k := range right {
		k.Counter += len(b.left.Counters)
		left = append(left, k)
	}
	return left
}

func (b *builder) config(state int, left, right model.Config) model.Config {
	c := model.Config{State: state, Free: left.Free}
	switch l, r := len(b.left.Counters), len(b.right.Counters); {
	case b.whole && l > 0 && r > 0: // an extension goes by it, so it must not depend on the order of the parts
		c.Free = left.Free && right.Free
	case l < r:
		c.Free = right.Free
	}
	add := func(side model.Config, counters, offset int) {
		if side.Free == c.Free {
			for _, k := range side.Constraints {
				k.Counter += offset
				c.Constraints = append(c.Constraints, k)
			}
			return
		}
		for counter := range counters {
			for _, k := range model.ConstraintsOn(side, counter) {
				k.Counter += offset
				c.Constraints = append(c.Constraints, k)
			}
		}
	}
	add(left, len(b.left.Counters), 0)
	add(right, len(b.right.Counters), len(b.left.Counters))
	return c
}
