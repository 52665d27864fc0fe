package search

import (
	"math"
	"math/rand/v2"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Wanderer looks for a marking in which a formula holds by random walks. Most conditions that can
// hold at all do so after a few thousand random steps, and a step that keeps nothing is very cheap.
// But a uniform walk stays in the middle of the state space, so each walk has a habit that drives it
// to some edge.
type Wanderer struct {
	*Space
	*wiring
	goal     *formula.Formula
	distance *distance
	random   *rand.Rand

	tokens  []int64
	missing []int32 // for each transition, how many of its needs are not met
	enabled []int32 // about in the order in which they became so
	index   []int32 // of each transition in enabled
	fired   []int
	work    int

	walks, length int
	habit         habit
	scores        []float32 // of each transition, for the habit
	uses          []int32   // how often each has fired in any walk
	samples       int       // how many transitions a step chooses among
	again         uint32    // the chance, in 2^32, that a step repeats the last transition

	// A walk may begin with the run to the nearest marking so far.
	nearest     []int
	least, best int64 // its distance, and the least in this walk
	bestAt      int
}

// A habit says which of a few enabled transitions a walk takes.
type habit int

const (
	uniform    habit = iota
	nearing          // the one that leads nearest to the formula
	favouring        // the one that was ranked first at the start of the walk
	novel            // the one that has fired least
	following        // the one that was enabled last
	attracting       // the one that moves tokens to places that were chosen at the start of the walk
)

var habits = [...]habit{nearing, novel, favouring, uniform, attracting, following, nearing, favouring, attracting}

// NewWanderer returns a wanderer, or nil if the numbers are too large for one.
func (s *Space) NewWanderer(f *formula.Formula) *Wanderer {
	w := &Wanderer{Space: s, wiring: s.wired(), goal: f, distance: newDistance(f, s.Initial), random: rand.New(rand.NewPCG(5, 6))}
	if w.distance == nil || !w.distance.weighs(w.largest) {
		return nil
	}
	count := len(s.Transitions)
	room := make([]int32, 4*count)
	w.missing, w.index, w.uses, w.enabled = room[:count], room[count:2*count], room[2*count:3*count], room[3*count:3*count]
	w.tokens, w.scores, w.least = append(w.tokens, s.Initial...), make([]float32, count), w.distance.value()
	for t, arcs := range s.Transitions {
		for _, a := range arcs {
			if a.Need > s.Initial[a.Place] {
				w.missing[t]++
			}
		}
		if w.missing[t] == 0 {
			w.index[t], w.enabled = int32(len(w.enabled)), append(w.enabled, int32(t))
		}
	}
	return w
}

// Run goes on walking. It never refutes.
func (w *Wanderer) Run(meter *budget.Meter) (petri.Verdict, error) {
	for w.distance.value() > 0 {
		if err := w.spend(meter); err != nil {
			return petri.Verdict{}, err
		}
		if len(w.fired) >= w.length || len(w.enabled) == 0 || !w.fire(w.choose()) {
			w.begin()
		}
	}
	return w.Cut(w.goal, w.fired), nil
}

// Follow tries a few walks that fire each transition about as often as a solution of the state
// equation says. Where they are stuck they stray a little.
func (w *Wanderer) Follow(meter *budget.Meter, firings []float64) (petri.Verdict, error) {
	total := 0.0
	for _, count := range firings {
		total += count
	}
	for try := 0; try < tuning.FollowTries && total < tuning.LongestWalk; try++ {
		w.rewind()
		for t, count := range firings {
			w.scores[t] = float32(math.Ceil(count - 1e-6))
		}
		for strays := try * tuning.FollowStrays; strays >= 0 && len(w.enabled) > 0 && w.distance.value() > 0; {
			t := w.owed(firings, try)
			if w.scores[t]--; w.scores[t] < 0 {
				strays--
			}
			if err := w.spend(meter); err != nil || !w.fire(t) {
				break
			}
		}
		if w.distance.value() == 0 {
			return w.Cut(w.goal, w.fired), nil
		}
	}
	return petri.Verdict{}, meter.Spend(0)
}

// owed returns an enabled transition, if possible one with firings left: a random one, or in every
// other try the one that is most behind.
func (w *Wanderer) owed(firings []float64, try int) (chosen int32) {
	best := -1.0
	for _, t := range w.enabled {
		score := w.random.Float64()
		if left := float64(w.scores[t]); left > 0 {
			score += 1 + float64(try%2)*64*left/(firings[t]+1)
		}
		if score > best {
			chosen, best = t, score
		}
	}
	w.work += 4 * len(w.enabled)
	return chosen
}

func (w *Wanderer) spend(meter *budget.Meter) error {
	work := w.work + w.distance.done() + tuning.StepCost
	w.work = 0
	return meter.Spend(work)
}

// rewind ends a walk, and keeps its best part.
func (w *Wanderer) rewind() {
	if w.bestAt > 0 && w.best <= w.least {
		w.nearest, w.least = append(w.nearest[:0], w.fired[:w.bestAt]...), w.best
	}
	for p, v := range w.Initial {
		if v != w.tokens[p] {
			w.add(change{int32(p), v - w.tokens[p]})
		}
	}
	w.fired, w.length, w.best, w.bestAt = w.fired[:0], 0, math.MaxInt64, 0
	w.work += w.Places()
}

// begin starts the next walk.
func (w *Wanderer) begin() {
	w.rewind()
	round := w.walks/len(habits) + 1
	w.habit, w.samples, w.again = habits[w.walks%len(habits)], 2<<w.random.IntN(4), 0
	if w.walks++; w.random.IntN(3) == 0 {
		w.again = math.MaxUint32 - math.MaxUint32>>w.random.IntN(12)
	}
	w.length = min((tuning.ShortestWalk+len(w.Transitions)/2)*ruler(round), tuning.LongestWalk)
	if len(w.nearest) < min(4*w.length, tuning.LongestWalk) && w.random.IntN(2) == 0 {
		for _, t := range w.nearest[:len(w.nearest)-w.random.IntN(2)*w.random.IntN(len(w.nearest)+1)] {
			w.fire(int32(t))
		}
		w.length += len(w.fired)
	}
	switch w.habit {
	case favouring:
		for t := range w.scores {
			w.scores[t] = w.random.Float32()
		}
	case attracting:
		w.attract()
	default:
	}
	w.work += len(w.scores)
}

// attract scores the transitions by what they add to the atoms of one way to meet the formula, and
// less by what they add to the places that such transitions need, and so on.
func (w *Wanderer) attract() {
	worth := make([]float32, w.Places())
	var want func(f *formula.Formula)
	want = func(f *formula.Formula) {
		share := 0.25 + w.random.Float32()
		for _, e := range f.Sum {
			worth[e.Counter] += share * float32(e.Value)
		}
		if f.Kind == formula.Any {
			want(f.Args[w.random.IntN(len(f.Args))])
			return
		}
		for _, a := range f.Args {
			want(a)
		}
	}
	want(w.goal)
	var pending []int32
	for p, v := range worth {
		if v != 0 {
			pending = append(pending, int32(p))
		}
	}
	for i := 0; i < len(pending); i++ {
		p := pending[i]
		for _, t := range w.raising[p] {
			for _, c := range w.changes[t] {
				if worth[p] > 0 && c.amount < 0 && worth[c.place] == 0 {
					worth[c.place], pending = worth[p]*(0.5+0.4*w.random.Float32()), append(pending, c.place)
				}
			}
		}
	}
	for t, changes := range w.changes {
		w.scores[t] = 0
		for _, c := range changes {
			w.scores[t] += worth[c.place] * float32(c.amount)
		}
		w.work += 3 * len(changes)
	}
}

func (w *Wanderer) choose() (chosen int32) {
	if n := len(w.fired); w.again > 0 && n > 0 && w.missing[w.fired[n-1]] == 0 && w.random.Uint32() < w.again {
		return int32(w.fired[n-1])
	} else if w.habit == uniform || len(w.enabled) == 1 {
		return w.enabled[w.random.IntN(len(w.enabled))]
	}
	best := math.Inf(-1)
	for range min(w.samples, 2*len(w.enabled)) {
		i := w.random.IntN(len(w.enabled))
		t, score := w.enabled[i], float64(i)
		switch w.habit {
		case nearing:
			score = -float64(w.distance.after(w.changes[t]))
		case novel:
			score = -float64(w.uses[t])
		case favouring, attracting:
			score = float64(w.scores[t])
		default:
		}
		if w.work += 6; score > best {
			chosen, best = t, score
		}
	}
	return chosen
}

// fire takes a step, and reports whether the values stay in range.
func (w *Wanderer) fire(t int32) bool {
	changes := w.changes[t]
	for _, c := range changes {
		if !w.distance.weighs(w.tokens[c.place] + c.amount) {
			return false
		}
	}
	for _, c := range changes {
		w.add(c)
	}
	w.fired = append(w.fired, int(t))
	if w.uses[t]++; w.distance.value() < w.best {
		w.best, w.bestAt = w.distance.value(), len(w.fired)
	}
	return true
}

// add changes a place, and with it the enabled transitions and the distance.
func (w *Wanderer) add(c change) {
	before, after := w.tokens[c.place], w.tokens[c.place]+c.amount
	w.tokens[c.place] = after
	w.distance.move(int(c.place), c.amount)
	w.work += 3 + len(w.needs[c.place])
	for _, n := range w.needs[c.place] {
		switch t := n.transition; {
		case before < n.least && n.least <= after:
			if w.missing[t]--; w.missing[t] == 0 {
				w.index[t], w.enabled = int32(len(w.enabled)), append(w.enabled, t)
			}
		case after < n.least && n.least <= before:
			if w.missing[t]++; w.missing[t] == 1 {
				moved := w.enabled[len(w.enabled)-1]
				w.enabled[w.index[t]], w.index[moved] = moved, w.index[t]
				w.enabled = w.enabled[:len(w.enabled)-1]
			}
		}
	}
}
