package search

import (
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
)

// omega stands for as many tokens as one likes.
const omega = petri.Omega

// Cover decides coverability by a pruned Karp–Miller tree. Signed places count as ω and exact goals as
// lower bounds, so with those it gives up if the run that it finds is none.
func (s *Space) Cover(meter *budget.Meter) (petri.Verdict, error) {
	return s.cover(meter, s.Wins, func(g *game) (petri.Target, bool) {
		if target := g.findTarget(covers); target != none {
			return s.Targets[target], true
		}
		return nil, false
	})
}

// CoverFor is Cover for a formula in place of the targets. It counts an atom with a negative weight as true.
func (s *Space) CoverFor(meter *budget.Meter, f *formula.Formula) (petri.Verdict, error) {
	upward := f.Map(func(atom *formula.Formula) *formula.Formula {
		// An ω is weighed as a number, which must not fall short.
		if !atom.Least.Less(num.Of(omega)) || slices.ContainsFunc(atom.Sum, func(e model.Entry) bool { return e.Value < 0 }) {
			return formula.True
		}
		return atom
	})
	wins := func(path model.Path) bool { return s.Wins(path) && f.Holds(s.After(path)) }
	return s.cover(meter, wins, func(g *game) (target petri.Target, met bool) {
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

func (s *Space) cover(meter *budget.Meter, wins func(model.Path) bool, covered func(*game) (petri.Target, bool)) (v petri.Verdict, err error) {
	if slices.Contains(s.Initial, omega) {
		return v, budget.ErrGaveUp
	}
	var root model.Vector
	for p, value := range s.Initial {
		if s.Signed[p] {
			value = omega
		}
		if value != 0 {
			root = append(root, model.Entry{Counter: p, Value: value})
		}
	}
	t := s.newTree(true, false)
	v.Found, err = t.grow(meter, []model.Vector{root}, func(id int32) bool {
		target, met := covered(t.game)
		if met {
			v.Path = t.runTo(id, target, 0)
		}
		return met
	})
	if v.Size = len(t.nodes); v.Found && !wins(v.Path) {
		return petri.Verdict{}, budget.ErrGaveUp
	}
	return v, err
}

func covers(target petri.Target, tokens []int64) bool {
	for _, g := range target {
		if tokens[g.Place] < g.Value {
			return false
		}
	}
	return true
}
