package invariant

import (
	"slices"

	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A system beside its monitor has no bad run because of facts such as "the monitor's count is the
// length of the queue", or "since the monitor last changed its state, some vote has been no". A
// search would meet every value of the count, and the plain state equation misses both. Two ideas mend it.
//
// Moves are taken for dead until the equation over the others lets them fire. By induction on the
// length of a run, those that it never lets fire are dead, even if each is so only because the others are.
//
// And a run is cut at its last move of some kind: one that enters a state of the monitor, or leaves
// a counter at a known value. The equation must hold before the cut, and without such moves after
// it. Its weights after the cut are an invariant that those moves establish, and need not keep.

// NoRun reports whether linear invariants show that a product has no accepting run. False says
// nothing. The moves that are marked as live, if any, are not examined.
func NoRun(meter *budget.Meter, p boxed.Product, live []bool) (bool, error) {
	_ = meter.Within(meter.Left()/2, func(part *budget.Meter) error { // it only helps
		narrow, kept, err := p.Narrowed(part)
		if err == nil {
			fired := make([]bool, len(kept))
			for i, move := range kept {
				fired[i] = move < len(live) && live[move]
			}
			p.Machine, live = narrow, fired
		}
		return err
	})
	s := &induction{Product: p, meter: meter, live: slices.Repeat([]bool{true}, len(p.Moves)), approaches: map[approachKey]*approach{}}
	if ok, err := s.excludesFinal(false); ok || err != nil {
		return ok, err
	}
	clear(s.live)
	copy(s.live, live)
	for grown := true; grown; {
		if err := meter.Spend(p.Size()); err != nil {
			return false, err
		}
		grown, s.approaches = false, map[approachKey]*approach{}
		reached := closure(s.Machine, boxed.States(p.Initial), s.liveMoves(), false)
		var revived []int
		for i, move := range p.Moves {
			if s.live[i] || !reached[move.From] {
				continue
			}
			dead, err := s.excludes(boxed.Region{State: move.From, Box: move.When}, false, true)
			if err != nil {
				return false, err
			}
			if !dead {
				revived = append(revived, i)
			}
		}
		for _, i := range revived {
			s.live[i], grown = true, true
		}
	}
	return s.excludesFinal(true)
}

type induction struct {
	boxed.Product
	meter      *budget.Meter
	live       []bool
	approaches map[approachKey]*approach // for the moves that are live
}

// A cut is a kind of move.
type cut struct {
	kind    cutKind
	counter int // with value, for pinning
	value   int64
}

type cutKind int

const (
	noCut      cutKind = iota
	entering           // changes the state
	observing          // changes the state of the observer
	pinning            // leaves a counter at a value that it is known to have then
	restarting         // either of the last two
)

func (s *induction) isOf(c cut, move boxed.Move) bool {
	switch c.kind {
	case entering:
		return move.From != move.To
	case observing:
		return s.Observer[move.From] != s.Observer[move.To]
	case pinning:
		return s.After(move, c.counter) == boxed.Point(c.value)
	case restarting:
		return s.isOf(cut{kind: observing}, move) || s.isOf(cut{pinning, c.counter, c.value}, move)
	}
	return false
}

func (s *induction) liveMoves() (moves []int) {
	for i, live := range s.live {
		if live {
			moves = append(moves, i)
		}
	}
	return moves
}

func (s *induction) excludesFinal(withCuts bool) (bool, error) {
	for _, final := range s.Final {
		if ok, err := s.excludes(final, true, withCuts); !ok {
			return false, err
		}
	}
	return true, nil
}

// excludes reports whether the live moves cannot reach a region.
func (s *induction) excludes(target boxed.Region, whole, withCuts bool) (bool, error) {
	plain, within, err := s.approach(approachKey{state: target.State}, target.Box)
	if err != nil || within == nil {
		return err == nil, err
	}
	cuts := s.cutsFor(plain, within, target.Box)
	if ok, err := s.fractional(plain, within); ok || err != nil {
		return ok, err
	}
	if whole {
		if ok, err := s.offLattice(plain.moves, target); ok || err != nil {
			return ok, err
		}
	}
	for i := 0; withCuts && i < len(cuts); i++ {
		if ok, err := s.excludesBy(cuts[i], target); ok || err != nil {
			return ok, err
		}
	}
	return false, nil
}

// cutsFor returns the kinds of move that may spoil a solution: changes of state, and the pins that it
// uses. Pins of the counters that the target limits come first, and the observer's before the system's.
func (s *induction) cutsFor(a *approach, solutions *linear.Polyhedron, target boxed.Box) (cuts []cut) {
	var observed, entered bool
	var pins []cut
	vertex, _ := solutions.Vertex()
	for i, index := range a.moves {
		move := s.Moves[index]
		if s.isOf(cut{kind: observing}, move) {
			observed = true
		} else if move.From != move.To {
			entered = true
		}
		for counter := 0; counter < len(s.Counters) && !a.times[i].Dot(vertex).IsZero(); counter++ {
			if s.Counters[counter].Finite() && s.After(move, counter).Single() {
				pins = append(pins, cut{pinning, counter, s.After(move, counter).Least})
			}
		}
	}
	if observed {
		cuts = append(cuts, cut{kind: observing})
	}
	if entered {
		cuts = append(cuts, cut{kind: entering})
	}
	rank := func(c cut) int {
		if s.On(target, c.counter) != s.Counters[c.counter].Domain {
			return len(s.Counters) + c.counter
		}
		return c.counter
	}
	slices.SortStableFunc(pins, func(a, b cut) int { return rank(b) - rank(a) })
	for _, pin := range pins {
		if len(cuts) < tuning.Cuts && !slices.Contains(cuts, pin) {
			if cuts = append(cuts, pin); observed {
				cuts = append(cuts, cut{restarting, pin.counter, pin.value})
			}
		}
	}
	return cuts
}

// excludesBy reports whether a region is out of reach both without a move of a kind, and after the last one.
func (s *induction) excludesBy(c cut, target boxed.Region) (bool, error) {
	if _, within, err := s.approach(approachKey{target.State, c, false}, target.Box); within != nil || err != nil {
		return false, err
	}
	a, within, err := s.approach(approachKey{target.State, c, true}, target.Box)
	if within == nil {
		return err == nil, err
	}
	// The solution may be a blend of several last moves, none of which has one.
	vertex, _ := within.Vertex()
	chosen := slices.Clone(a.chosen)
	slices.SortStableFunc(chosen, func(f, g form) int { return g.Dot(vertex).Cmp(f.Dot(vertex)) })
	for _, choice := range chosen {
		if part, err := a.atLeast(s.meter, within, choice, num.One); part != nil || err != nil {
			return false, err
		}
	}
	return true, nil
}

// An approach is the state equation of the runs that end in one state.
type approach struct {
	*program
	all *linear.Polyhedron // its solutions, or nil
	end point
	segment
}

// An approachKey stands for the runs to a state that have a move of a kind, or have none.
type approachKey struct {
	state int
	cut   cut
	taken bool
}

// approach returns an equation, and its solutions that end in a box, or nil.
func (s *induction) approach(key approachKey, box boxed.Box) (a *approach, within *linear.Polyhedron, err error) {
	if a = s.approaches[key]; a == nil {
		if err := s.meter.Spend(s.Size()); err != nil {
			return nil, nil, err
		}
		a = s.equation(key)
		if a.all, err = a.solutions(s.meter); err != nil {
			return nil, nil, err
		}
		s.approaches[key] = a
	}
	// The counters that must be at their least are all there if their sum is.
	var lowest sum
	bounds := []form{nil}
	for _, l := range box {
		value, domain := a.end.values[l.Counter], s.Counters[l.Counter].Domain
		switch {
		case l.Most == domain.Least:
			lowest.add(1, minus(constant(l.Most), value))
		case l.Most < domain.Most:
			bounds = append(bounds, minus(constant(l.Most), value))
		}
		if l.Least > domain.Least {
			bounds = append(bounds, minus(value, constant(l.Least)))
		}
	}
	bounds[0], within = lowest.form(), a.all
	for _, f := range bounds {
		if len(f) > 0 && err == nil {
			within, err = a.atLeast(s.meter, within, f, num.Int{})
		}
	}
	return a, within, err
}

func (s *induction) equation(key approachKey) *approach {
	a := &approach{program: newProgram()}
	a.end = a.among(s.Machine, []boxed.Region{{State: key.state}})
	a.segment = a.since(s.Machine, s.liveMoves(), func(move boxed.Move) bool { return s.isOf(key.cut, move) }, key.taken, a.end)
	return a
}

// fractional reports whether the number of times that some counter wraps is whole in none of the solutions.
func (s *induction) fractional(a *approach, solutions *linear.Polyhedron) (bool, error) {
	if !slices.ContainsFunc(a.moves, func(i int) bool { return len(s.Moves[i].Carries) > 0 }) {
		return false, nil
	}
	for counter := range s.Counters {
		var turns sum
		for i, move := range a.moves {
			if n := model.At(s.Moves[move].Carries, counter); n != 0 {
				turns.add(n, a.times[i])
			}
		}
		if len(turns) == 0 {
			continue
		}
		f := turns.form()
		most, above, err := a.greatest(s.meter, solutions, f)
		if err != nil {
			return false, err
		}
		if !above {
			continue
		}
		if negated, below, err := a.greatest(s.meter, solutions, f.Neg()); err != nil || below && most.Less(negated.Neg()) {
			return err == nil, err
		}
	}
	return false, nil
}

// offLattice reports whether whole numbers of some moves, whatever their signs, cannot lead to a region.
func (s *induction) offLattice(moves []int, target boxed.Region) (bool, error) {
	p := newProgram()
	end := p.among(s.Machine, []boxed.Region{target})
	p.walk(s.Machine, p.among(s.Machine, s.Initial), moves, end)
	var watched []int // what each counter has beyond its least value, if it has a greatest
	var widths []int64
	for counter, value := range end.values {
		if v := s.On(target.Box, counter); !v.Single() && s.Counters[counter].Finite() {
			watched, widths = append(watched, value[len(value)-1].Var), append(widths, v.Most-v.Least)
		}
	}
	lattice, _, err := p.integers(s.meter, watched)
	if lattice == nil {
		return err == nil, err
	}
	for i, f := range lattice.Forms {
		least := f.Constant
		if stride := f.Stride(); !stride.IsZero() {
			least = least.Mod(stride)
		}
		if least.Sign() < 0 || num.Of(widths[i]).Less(least) {
			return true, nil
		}
	}
	return false, nil
}

// Settles reports whether m, whose counters are all finite, is sure not to move silently for ever:
// no silent moves together leave every counter and state as it was.
func Settles(meter *budget.Meter, m *boxed.Machine) (bool, error) {
	var silent []int
	for i, move := range m.Moves {
		if move.Letter == "" {
			silent = append(silent, i)
		}
	}
	p, nowhere := newProgram(), point{make([]form, len(m.Counters)), make([]form, m.States)}
	total := sum(constant(-1))
	for _, times := range p.walk(m, nowhere, silent, nowhere) {
		total.add(1, times)
	}
	p.zero(total.form())
	cycles, err := p.solutions(meter)
	return cycles == nil && err == nil, err
}
