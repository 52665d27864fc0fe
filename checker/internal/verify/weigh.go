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

// change returns what e adds to p: a constant, and a weighted sum of the values before it.
func (p *Potential) change(e Edge) (constant int64, slopes model.Vector) {
	constant = plus(p.Levels[e.To].Constant, -p.Levels[e.From].Constant)
	before, after := p.At(e.From), p.At(e.To)
	for _, a := range e.Arcs {
		if i, ok := slices.BinarySearchFunc(after, a.Counter, func(w model.Entry, c int) int { return w.Counter - c }); ok {
			constant = plus(constant, times(after[i].Value, a.Effect))
		}
	}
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
	heed(s.ctx)
	rise, slopes := p.change(e)
	for _, w := range slopes {
		rise = plus(rise, s.Arc(e, w.Counter).most(w.Value))
	}
	return rise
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
		slack := plus(allowance, rise)
		if slack < 0 {
			continue
		}
		// The edge loses least with each counter at one end of its range, and more with each step from there.
		var near []Arc
		_, slopes := weigh.change(e)
		for _, w := range slopes {
			if a := s.Arc(e, w.Counter); w.Value > 0 {
				near = append(near, Arc{w.Counter, Range{plus(a.Hi, -slack/w.Value), a.Hi}, 0})
			} else {
				near = append(near, Arc{w.Counter, Range{a.Lo, plus(a.Lo, slack/-w.Value)}, 0})
			}
		}
		out.narrow(e, near...)
	}
	return []*System{out}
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
