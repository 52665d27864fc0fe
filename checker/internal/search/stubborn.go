package search

import (
	"math/rand/v2"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Stubborn search goes on from the marking that is nearest to a formula, and refutes when it has
// seen them all. It exists for nets of many independent parts, whose markings are mostly the same
// steps in another order. So from each marking it fires only a stubborn set (Valmari; Schmidt):
//
//   - Every run from here to the formula has a transition of the set.
//   - No transition outside the set can enable one inside, or be disabled by one.
//
// The first such transition of a run can then be moved to its front, and no verdict is lost.
type Stubborn struct {
	frontier
	*wiring
	goal     *formula.Formula
	distance *distance
	weighed  []int64 // the marking that distance is at
	watched  []int   // the places of the formula
	random   *rand.Rand
	lossy    bool

	// A transition is in the set, and the raisers or the takers of a place are, if its stamp is now.
	now                   int32
	member, raised, taken []int32
	set, chosen           []int32
	credit                int // the markings for which sets may still be tried in vain
}

// NewStubborn returns a search, or nil if the numbers are too large for one.
func (s *Space) NewStubborn(f *formula.Formula) *Stubborn {
	x := &Stubborn{
		frontier: frontier{game: s.newGame(), visits: make([]int32, s.Places())}, wiring: s.wired(), goal: f,
		distance: newDistance(f, s.Initial), random: rand.New(rand.NewPCG(1, 2)), credit: tuning.StubbornCredit,
		member: make([]int32, len(s.Transitions)), raised: make([]int32, s.Places()), taken: make([]int32, s.Places()),
	}
	if x.distance == nil || !x.distance.weighs(x.largest) {
		return nil
	}
	x.weighed = append(x.weighed, s.Initial...)
	for p, uses := range x.distance.uses {
		if len(uses) > 0 {
			x.watched = append(x.watched, p)
		}
	}
	return x
}

// Run goes on with the search.
func (x *Stubborn) Run(meter *budget.Meter) (petri.Verdict, error) {
	for at := (link{parent: none}); len(x.links) == 0 || len(x.pending) > 0; {
		if err := meter.Spend(x.done() + x.distance.done() + tuning.MarkingCost); err != nil {
			return petri.Verdict{}, err
		}
		if x.bytes() > tuning.ListingBytes {
			x.seen, x.links, x.pending, x.lossy = store{}, []link{at}, nil, true
			break
		}
		if len(x.links) > 0 {
			at = x.pending.pop().link
			x.load(&x.seen, at.parent)
			next, ok := x.after(at.transition)
			if !ok {
				x.lossy = true
				continue
			}
			x.game.set(next)
		}
		id, fresh := x.seen.add(x.marking)
		if !fresh {
			continue
		}
		if x.links = append(x.links, at); !x.weigh() {
			x.lossy = true
		} else if x.distance.value() == 0 {
			return x.Cut(x.goal, runTo(x.links, id)), nil
		} else {
			x.expand(id)
		}
	}
	if x.lossy {
		return petri.Verdict{}, budget.ErrGaveUp
	}
	return petri.Verdict{}, nil
}

// weigh brings the distance to the marking, and reports whether its values are in range.
func (x *Stubborn) weigh() bool {
	for _, p := range x.watched {
		if v := x.tokens[p]; !x.distance.weighs(v) {
			return false
		} else if v != x.weighed[p] {
			x.distance.move(p, v-x.weighed[p])
			x.weighed[p] = v
		}
	}
	x.work += len(x.watched)
	return true
}

func (x *Stubborn) expand(id int32) {
	for _, e := range x.marking {
		x.visits[e.Counter]++
	}
	moves := x.enabled()
	if len(moves) > 1 && (x.credit > 0 || id%tuning.StubbornCredit == 0) {
		enabled := len(moves)
		if moves = x.stubborn(enabled); len(moves) < enabled {
			x.credit = tuning.StubbornCredit
		}
		x.credit--
	}
	for _, t := range moves {
		away := x.distance.value()
		if x.distance.work < tuning.RankingWork { // the meter is not read within one marking
			away = x.distance.after(x.changes[t])
		}
		rank := float64(away) + x.staleness(t)/8 + x.random.Float64()/2
		x.pending.push(move{rank, link{id, t}})
		x.work += tuning.MoveCost
	}
}

// stubborn returns the enabled transitions of a stubborn set, given how many there are in all.
func (x *Stubborn) stubborn(enabled int) []int32 {
	x.now++
	x.set, x.chosen = x.set[:0], x.chosen[:0]
	x.addHelpers(&x.distance.parts[0])
	for i := 0; i < len(x.set) && len(x.chosen) < enabled; i++ {
		t, scapegoat := x.set[i], none
		for _, a := range x.Transitions[t] {
			if x.tokens[a.Place] < a.Need && (scapegoat == none || x.raisersLeft(a.Place) < x.raisersLeft(scapegoat)) {
				scapegoat = a.Place
			}
		}
		if x.work += 4 + 2*len(x.Transitions[t]); scapegoat != none {
			x.addRaisers(scapegoat)
			continue
		}
		x.chosen = append(x.chosen, t)
		for _, c := range x.changes[t] {
			if c.amount < 0 && x.taken[c.place] != x.now {
				x.taken[c.place] = x.now
				for _, n := range x.needs[c.place] {
					x.include(n.transition)
				}
			}
		}
	}
	return x.chosen
}

// addHelpers adds transitions of which one must fire before a part that is false can hold.
func (x *Stubborn) addHelpers(p *part) {
	args := x.distance.argsOf(p)
	x.work += 2 + len(args)
	switch p.Kind {
	case formula.Atom:
		for _, e := range p.Sum {
			if e.Value > 0 {
				x.addRaisers(e.Counter)
			} else {
				x.include(x.falling[e.Counter]...)
			}
		}
	case formula.All:
		var smallest *part
		for i := range args {
			if a := &args[i]; a.value > 0 && (smallest == nil || a.Size() < smallest.Size()) {
				smallest = a
			}
		}
		x.addHelpers(smallest)
	case formula.Any:
		for i := range args {
			x.addHelpers(&args[i])
		}
	}
}

func (x *Stubborn) raisersLeft(place int) int {
	if x.raised[place] == x.now {
		return 0
	}
	return len(x.raising[place])
}

func (x *Stubborn) addRaisers(place int) {
	if x.raised[place] != x.now {
		x.raised[place] = x.now
		x.include(x.raising[place]...)
	}
}

func (x *Stubborn) include(transitions ...int32) {
	for _, t := range transitions {
		if x.member[t] != x.now {
			x.member[t], x.set = x.now, append(x.set, t)
		}
	}
	x.work += len(transitions)
}
