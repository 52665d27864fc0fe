package pump

import (
	"context"
	"maps"
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// Find looks for a family of accepting paths of m, along which every measure grows, that differ
// from an accepting path in how often they take its loops.
func Find(ctx context.Context, m *model.Machine, path model.Path, measures ...Measure) (f Family, found bool, err error) {
	for _, shape := range []model.Path{path, term.Roll(path)} {
		for _, narrow := range endings(m, path) {
			f = repeatsOf(shape)
			if found, err = f.solve(ctx, narrow, measures); err != nil {
				return nil, false, err
			} else if found {
				f = f.shrink(narrow)
				return f, true, f.Check(m, measures...)
			}
		}
	}
	return nil, false, nil
}

// endings returns a few copies of m that accept path with one initial and one final configuration.
func endings(m *model.Machine, path model.Path) (narrowed []*model.Machine) {
	if len(path) == 0 {
		return []*model.Machine{m}
	}
	from, to := ends(m, path)
	for i, initial := range m.Initial {
		for j, final := range m.Final {
			if initial.State != from || final.State != to || len(narrowed) == tuning.PumpEndings {
				continue
			}
			narrow := *m
			narrow.Initial, narrow.Final = m.Initial[i:i+1], m.Final[j:j+1]
			if _, err := replay.Path(&narrow, path); err == nil {
				narrowed = append(narrowed, &narrow)
			}
		}
	}
	return narrowed
}

// ends returns the first and the last state of a path that has no empty parts.
func ends(m *model.Machine, path model.Path) (from, to int) {
	first, last := path[0], path[len(path)-1]
	for first.Times != nil {
		first = first.Body[0]
	}
	for last.Times != nil {
		last = last.Body[len(last.Body)-1]
	}
	return m.Transitions[first.Atom].From, m.Transitions[last.Atom].To
}

// loops returns the repeats that may be pumped. Of a long path, those are its powers alone.
func (f Family) loops(m *model.Machine) (loops []int) {
	for i, p := range f {
		if from, to := ends(m, p.Body); from == to && (len(f) <= tuning.PumpLoops || len(p.Body) > 1 || !p.Times.Constant.IsOne()) {
			loops = append(loops, i)
		}
	}
	return loops
}

// solve sets the slopes of f to small ones that keep its paths accepting, if there are any.
// By monotonicity that takes only this: the extra rounds never take from a natural counter more
// than earlier ones have added, and they leave nothing in a counter whose final value is fixed.
func (f Family) solve(ctx context.Context, m *model.Machine, measures []Measure) (bool, error) {
	if len(measures) == 0 {
		return true, nil
	}
	loops := f.loops(m)
	s := linear.System{Vars: len(loops)}
	gains := map[int][]linear.Entry{}
	var cost linear.Vector
	for v, i := range loops {
		for counter, gain := range effectOf(m, f[i].Body) {
			gains[counter] = append(gains[counter], linear.Entry{Var: v, Value: gain})
		}
		cost = append(cost, linear.Entry{Var: v, Value: num.OfBig(f[i].Body.Len()).Neg()})
	}
	for _, counter := range slices.Sorted(maps.Keys(gains)) {
		balance(&s, m, counter, gains[counter])
	}
	for _, measure := range measures {
		var row []linear.Entry
		for v, i := range loops {
			row = append(row, linear.Entry{Var: v, Value: measure.Of(f[i].Body)})
		}
		surplus(&s, row, num.One)
	}
	p, err := linear.NewPolyhedron(ctx, s, nil)
	if p == nil || err != nil {
		return false, err
	}
	if _, err := p.Maximize(ctx, cost); err != nil {
		return false, err
	}
	slopes, _ := p.Vertex()
	var common num.Int
	for v := range loops {
		common = num.GCD(common, slopes[v])
	}
	for v, i := range loops {
		f[i].Times.Slope = slopes[v].Div(common)
	}
	return true, nil
}

// balance adds to s what one counter demands of the slopes, given its gain in each loop.
func balance(s *linear.System, m *model.Machine, counter int, gains []linear.Entry) {
	first, last := model.ConstraintOn(m.Initial[0], counter).Relation, model.ConstraintOn(m.Final[0], counter).Relation
	integer := m.Counters[counter].Integer
	if integer && (first == model.Anything || last == model.Anything) {
		return
	}
	var extra []linear.Entry // what the counter holds beyond its value in the given path
	if first != model.Exactly {
		extra = append(extra, linear.Entry{Var: s.Vars, Value: num.One})
		s.Vars++
	}
	for _, gain := range gains {
		if extra = append(extra, gain); !integer && gain.Value.Sign() < 0 {
			extra = []linear.Entry{{Var: surplus(s, extra, num.Int{}), Value: num.One}}
		}
	}
	if last == model.Exactly {
		s.Equations = append(s.Equations, linear.Equation{Left: linear.Sum(extra)})
	} else if integer {
		surplus(s, extra, num.Int{})
	}
}

// surplus demands that a sum is at least a bound, and returns the variable for the difference.
func surplus(s *linear.System, sum []linear.Entry, bound num.Int) int {
	sum = append(sum, linear.Entry{Var: s.Vars, Value: num.One.Neg()})
	s.Equations = append(s.Equations, linear.Equation{Left: linear.Sum(sum), Right: bound})
	s.Vars++
	return s.Vars - 1
}

func effectOf(m *model.Machine, path model.Path) map[int]num.Int {
	effect := map[int]num.Int{}
	term.Each(path, func(t int, times num.Int) {
		for _, e := range m.Transitions[t].Effect {
			effect[e.Counter] = effect[e.Counter].Add(num.Of(e.Value).Mul(times))
		}
	})
	return effect
}
