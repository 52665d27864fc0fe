package verify

import (
	"slices"

	"vass/checker/internal/model"
)

// A Potential gives each configuration a number: a weighted sum of the counters plus a constant,
// both of which depend on the state. In Source and in Sink it weighs no counter.
type Potential struct {
	Weights []model.Vector
	Levels  []Level // for each state
}

// A Level is the potential in one state.
type Level struct {
	Weights  int // which of those of the potential
	Constant int64
}

// At returns the weights in a state.
func (p *Potential) At(state int) model.Vector { return p.Weights[p.Levels[state].Weights] }

// total returns what every run adds to p.
func (p *Potential) total() int64 {
	require(len(p.At(Source)) == 0 && len(p.At(Sink)) == 0, "a potential weighs counters before a run begins, or after it ends")
	return plus(p.Levels[Sink].Constant, -p.Levels[Source].Constant)
}

func entry(v model.Vector, index int) (value int64, listed bool) {
	if i, ok := slices.BinarySearchFunc(v, index, func(e model.Entry, index int) int { return e.Counter - index }); ok {
		return v[i].Value, true
	}
	return 0, false
}

// gain returns what the effects of e add to a sum.
func gain(e Edge, sum model.Vector) (total int64) {
	for _, a := range e.Arcs {
		weight, _ := entry(sum, a.Counter)
		total = plus(total, times(weight, a.Effect))
	}
	return total
}

// change returns what e adds to p: a constant, and a weighted sum of the values before it.
func (p *Potential) change(e Edge) (constant int64, slopes model.Vector) {
	before, after := p.At(e.From), p.At(e.To)
	constant = plus(plus(p.Levels[e.To].Constant, -p.Levels[e.From].Constant), gain(e, after))
	for p.Levels[e.From].Weights != p.Levels[e.To].Weights && len(before)+len(after) > 0 {
		var slope model.Entry
		if len(before) == 0 || len(after) > 0 && after[0].Counter <= before[0].Counter {
			slope, after = after[0], after[1:]
		} else {
			slope.Counter = before[0].Counter
		}
		if len(before) > 0 && before[0].Counter == slope.Counter {
			slope.Value, before = plus(slope.Value, -before[0].Value), before[1:]
		}
		if slope.Value != 0 {
			slopes = append(slopes, slope)
		}
	}
	return constant, slopes
}

// Rise returns the most that e can add to p, which may be Infinity.
func (s *System) Rise(p *Potential, e Edge) int64 {
	rise, slopes := p.change(e)
	return plus(rise, s.most(e, slopes, 1))
}

// most returns the greatest value of a sum, or of its negation, from which e can be taken.
func (s *System) most(e Edge, sum model.Vector, sign int64) (most int64) {
	heed(s.ctx)
	for _, w := range sum {
		most = plus(most, s.Arc(e, w.Counter).most(sign*w.Value))
	}
	return most
}

// near returns e for the values at which a sum may be within some slack of its greatest, which is finite.
// That is with each counter at one end of its range, and each step from there loses its weight.
func (s *System) near(e Edge, sum model.Vector, slack int64) Edge {
	var arcs []Arc
	for _, w := range sum {
		a := s.Arc(e, w.Counter)
		r := a.Range
		if w.Value > 0 {
			r.Lo = plus(r.Hi, -slack/w.Value)
		} else if w.Value < 0 {
			r.Hi = plus(r.Lo, slack/-w.Value)
		}
		if !a.Within(r) {
			arcs = append(arcs, Arc{w.Counter, r, 0})
		}
	}
	return s.narrow(e, arcs...)
}

// Weigh gives a potential that no edge raises. A run loses exactly the difference between its
// levels in Source and in Sink, so no edge of a run loses more than that. If the level in Sink is
// the higher, no edge is left: that is Farkas's lemma.
type Weigh struct{ Potential }

// Apply returns the system without the edges, and the values, that would lose too much.
func (weigh *Weigh) Apply(s *System) []*System {
	out, allowance := s.blank(), -weigh.total()
	for i, e := range s.Edges {
		rise := s.Rise(&weigh.Potential, e)
		if rise > 0 {
			fail("edge %d can raise the potential", i)
		}
		if slack := plus(allowance, rise); slack >= 0 {
			_, slopes := weigh.change(e)
			out.keep(s.near(e, slopes, slack))
		}
	}
	return []*System{out}
}

// Relate gives an invariant: in each state but Source, some of its Sums have a floor.
type Relate struct {
	Sums   []model.Vector
	Floors []model.Vector // for each state; the numbers of sums stand where a vector has counters
}

// Apply returns the system without the edges, and the values, that are below a floor.
func (r *Relate) Apply(s *System) []*System {
	require(len(r.Floors) == s.States && len(r.Floors[Source]) == 0, "each state needs its floors, and there are none before a run begins")
	out := s.blank()
	for i, e := range s.Edges {
		if e, possible := r.Confine(s, e); possible {
			for _, floor := range r.Floors[e.To] {
				require(r.Least(s, e, floor.Counter) >= floor.Value, "edge %d can take sum %d below its floor", i, floor.Counter)
			}
			out.keep(e)
		}
	}
	return []*System{out}
}

// Confine narrows e by each floor of its state in turn, and reports whether any values are left.
func (r *Relate) Confine(s *System, e Edge) (_ Edge, possible bool) {
	for _, floor := range r.Floors[e.From] {
		if slack := plus(s.most(e, r.Sums[floor.Counter], 1), -floor.Value); slack < 0 {
			return e, false
		} else if slack < Infinity {
			e = s.near(e, r.Sums[floor.Counter], slack)
		}
	}
	return e, true
}

// Least returns a number that a sum is not below after e, by the ranges of e or by its floor before.
func (r *Relate) Least(s *System, e Edge, sum int) int64 {
	least := -s.most(e, r.Sums[sum], -1)
	if floor, ok := entry(r.Floors[e.From], sum); ok {
		least = max(least, floor)
	}
	return plus(least, gain(e, r.Sums[sum]))
}

// Modulo gives a potential that every edge keeps modulo a number, and that a run would have to change.
type Modulo struct {
	Modulus int64
	Potential
}

// Apply returns no system.
func (modulo *Modulo) Apply(s *System) []*System {
	m := modulo.Modulus
	require(m > 0 && modulo.total()%m != 0, "the potential is the same at both ends of a run")
	for i, e := range s.Edges {
		heed(s.ctx)
		change, slopes := modulo.change(e)
		for _, w := range slopes {
			if a := s.Arc(e, w.Counter); a.Lo == a.Hi {
				change = plus(change, times(w.Value, a.Lo))
			} else if w.Value%m != 0 {
				fail("what edge %d adds to the potential depends on counter %d", i, w.Counter)
			}
		}
		if change%m != 0 {
			fail("edge %d changes the potential modulo %d", i, m)
		}
	}
	return nil
}
