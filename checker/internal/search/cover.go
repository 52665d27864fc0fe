package search

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
)

// omega stands for as many tokens as one likes.
const omega = petri.Omega

// A CoverTree is the pruned Karp–Miller tree of a net, in which signed places count as ω. It is grown
// as far as the questions put to it pay for. Several goroutines may use it, one at a time.
type CoverTree struct {
	space    *Space
	turn     chan struct{}
	tree     *tree // nil before the first question, and once it has failed
	failed   bool
	complete atomic.Bool
}

// NewCoverTree returns the tree of s, which is yet to be grown.
func (s *Space) NewCoverTree() *CoverTree {
	return &CoverTree{space: s, turn: make(chan struct{}, 1), failed: slices.Contains(s.Initial, omega)}
}

// Complete reports whether its nodes cover every reachable marking.
func (c *CoverTree) Complete() bool { return c.complete.Load() }

// Cover decides coverability by a tree. Exact goals count as lower bounds, so with those or with signed
// places it gives up if the run that it finds is none.
func (s *Space) Cover(meter *budget.Meter) (petri.Verdict, error) {
	return s.NewCoverTree().seek(s.Wins, func(g *game) (petri.Target, bool) {
		if target := g.findTarget(covers); target != none {
			return s.Targets[target], true
		}
		return nil, false
	})(meter)
}

// Seek returns a search for a formula, which goes on from where it last stopped. It refutes the part of
// the formula that asks for more tokens, and gives up if a run to that part is none to the whole.
func (c *CoverTree) Seek(f *formula.Formula) func(*budget.Meter) (petri.Verdict, error) {
	s := c.space
	upward := f.Map(func(atom *formula.Formula) *formula.Formula {
		rising, bounds := s.rising(atom.Sum)
		// An ω is weighed as a number, which must not fall short.
		if !bounds || !atom.Least.Less(num.Of(omega)) {
			return formula.True
		}
		return formula.AtLeast(rising, atom.Least)
	})
	wins := func(path model.Path) bool { return s.Wins(path) && f.Holds(s.After(path)) }
	return c.seek(wins, func(g *game) (target petri.Target, met bool) {
		value := func(p int) num.Int { return num.Of(g.tokens[p]) }
		if g.work += upward.Size(); upward.Holds(value) {
			// Where a sum has an ω, that place alone is asked to make up the number.
			for _, atom := range upward.Reasons(value) {
				least, _ := num.Min(atom.Least, num.Of(omega-1)).Int64()
				for _, e := range atom.Sum {
					target = append(target, petri.Goal{Place: e.Counter, Value: min(g.tokens[e.Counter], least)})
				}
			}
			return target, true
		}
		return nil, false
	})
}

// rising returns the terms of a sum that have a positive weight, and whether the sum is at most these.
func (s *Space) rising(sum model.Vector) (terms model.Vector, bounds bool) {
	for _, e := range sum {
		if e.Value > 0 {
			terms = append(terms, e)
		} else if s.Signed[e.Counter] {
			return nil, false
		}
	}
	return terms, true
}

// Ceiling returns a value that a sum never exceeds, or nil unless the tree is complete and tells of one.
func (c *CoverTree) Ceiling(meter *budget.Meter, sum model.Vector) *num.Int {
	rising, bounds := c.space.rising(sum)
	if !bounds || !c.Complete() {
		return nil
	}
	var greatest num.Int
	for _, marking := range c.tree.markings {
		if meter.Spend(4*len(rising)) != nil || slices.ContainsFunc(rising, func(e model.Entry) bool { return model.At(marking, e.Counter) == omega }) {
			return nil
		}
		greatest = num.Max(greatest, formula.Weigh(rising, func(p int) num.Int { return num.Of(model.At(marking, p)) }))
	}
	return &greatest
}

// seek returns a search that looks through the nodes, and then adds more, until one covers a target.
func (c *CoverTree) seek(wins func(model.Path) bool, covered func(*game) (petri.Target, bool)) func(*budget.Meter) (petri.Verdict, error) {
	next, misled := int32(0), false
	return func(meter *budget.Meter) (v petri.Verdict, err error) {
		select {
		case c.turn <- struct{}{}:
			defer func() { <-c.turn }()
		case <-meter.Context().Done():
			return v, context.Cause(meter.Context())
		}
		if c.failed || misled {
			return v, budget.ErrGaveUp
		}
		var roots []model.Vector
		if c.tree == nil {
			c.tree, roots = c.space.newTree(true, false), []model.Vector{c.space.root()}
		}
		t := c.tree
		look := func(id int32) bool {
			target, met := covered(t.game)
			if next = id + 1; met {
				v.Found, v.Path = true, t.runTo(id, target, 0)
			}
			return met
		}
		for int(next) < len(t.nodes) && !v.Found && err == nil {
			if t.set(t.markings[next]); !look(next) {
				err = meter.Spend(t.done())
			}
		}
		if !v.Found && err == nil {
			err = c.grow(meter, roots, look)
		}
		if misled = v.Found && !wins(v.Path); misled {
			return petri.Verdict{}, budget.ErrGaveUp
		}
		return v, err
	}
}

func (c *CoverTree) grow(meter *budget.Meter, roots []model.Vector, stop func(id int32) bool) error {
	stopped, err := c.tree.grow(meter, roots, stop)
	if errors.Is(err, errOutgrown) {
		c.tree, c.failed = nil, true
		return budget.ErrGaveUp
	} else if err == nil && !stopped {
		c.complete.Store(true)
	}
	return err
}

// root returns the initial marking, with ω on the signed places.
func (s *Space) root() (root model.Vector) {
	for p, value := range s.Initial {
		if s.Signed[p] {
			value = omega
		}
		if value != 0 {
			root = append(root, model.Entry{Counter: p, Value: value})
		}
	}
	return root
}

func covers(target petri.Target, tokens []int64) bool {
	for _, g := range target {
		if tokens[g.Place] < g.Value {
			return false
		}
	}
	return true
}
