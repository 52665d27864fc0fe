package petri

import (
	"maps"
	"math"
	"slices"

	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// FormulaOf returns the formula that holds in a union of targets.
func FormulaOf(targets []Target) *formula.Formula {
	cases := make([]*formula.Formula, len(targets))
	for i, t := range targets {
		var atoms []*formula.Formula
		for _, g := range t {
			if atoms = append(atoms, formula.AtLeast(formula.Unit(g.Place), num.Of(g.Value))); g.Exact {
				atoms = append(atoms, formula.AtMost(formula.Unit(g.Place), num.Of(g.Value)))
			}
		}
		cases[i] = formula.Join(formula.All, atoms...)
	}
	return formula.Join(formula.Any, cases...)
}

// TargetAround returns a target that holds a marking in which f holds, and in all of which f does. If
// that takes numbers past 64 bits, it leaves out their goals and reports false.
func TargetAround(f *formula.Formula, value func(place int) num.Int) (t Target, whole bool) {
	goals, whole := map[int]Goal{}, true
	for _, atom := range f.Reasons(value) {
		for _, e := range atom.Sum {
			wanted := value(e.Counter)
			if len(atom.Sum) == 1 && e.Value > 0 {
				wanted = atom.Least
			}
			v, fits := wanted.Int64()
			if old, known := goals[e.Counter]; !fits || v == math.MinInt64 {
				whole = false
			} else if !known || !old.Exact && (e.Value < 0 || old.Value < v) {
				goals[e.Counter] = Goal{e.Counter, v, e.Value < 0}
			}
		}
	}
	return slices.SortedFunc(maps.Values(goals), func(a, b Goal) int { return a.Place - b.Place }), whole
}

// After returns the value of each place at the end of a run.
func (n *Net) After(path model.Path) func(place int) num.Int {
	values := make([]num.Int, n.Places())
	for p, v := range n.Initial {
		values[p] = num.Of(v)
	}
	term.Each(path, func(t int, times num.Int) {
		for _, a := range n.Transitions[t] {
			values[a.Place] = values[a.Place].Add(times.Mul(num.Of(a.Effect)))
		}
	})
	return func(place int) num.Int { return values[place] }
}

// Settle returns f without the atoms that the drifts of the places decide, and without the places
// that never change.
func (n *Net) Settle(f *formula.Formula, drifts []Drift) *formula.Formula {
	constant := func(e model.Entry) bool { return drifts[e.Counter] == Drift{} }
	return f.Map(func(atom *formula.Formula) *formula.Formula {
		var fixed num.Int
		var ends [2]num.Int // the least and the greatest sum
		var open [2]bool
		for _, e := range atom.Sum {
			d, weight, start := drifts[e.Counter], num.Of(e.Value), num.Of(n.Initial[e.Counter])
			low, high := 0, 1
			if e.Value < 0 {
				low, high = 1, 0
			}
			if start = weight.Mul(start); constant(e) {
				fixed = fixed.Add(start)
			}
			if !d.Falls {
				ends[low] = ends[low].Add(start)
			}
			ends[high] = ends[high].Add(start)
			open[low], open[high] = open[low] || d.Falls && n.Signed[e.Counter], open[high] || d.Rises
		}
		switch {
		case !open[0] && !ends[0].Less(atom.Least):
			return formula.True
		case !open[1] && ends[1].Less(atom.Least):
			return formula.False
		case slices.ContainsFunc(atom.Sum, constant):
			return formula.AtLeast(slices.DeleteFunc(slices.Clone(atom.Sum), constant), atom.Least.Sub(fixed))
		}
		return atom
	})
}
