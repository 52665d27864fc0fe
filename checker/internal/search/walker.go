package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/petri"
	"vass/checker/internal/tuning"
)

// A Walker looks for a marking in which a formula holds by random walks. Most conditions that can
// hold at all do so after a few thousand random steps, and a step that keeps nothing is very cheap.
// But a uniform walk stays in the middle of the state space, so each walk has a habit that drives it
// to some edge.
type Walker struct {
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

	left []int32 // for Follow, how often each has yet to fire

	// A walk may begin with most of the longest run so far that has ended in a deadlock: a wrong choice
	// then costs a few steps and not the whole run. So many walks in a row are yet to dig there.
	deepest        []int
	digs, failures int

	// Or it may begin with the run to the nearest marking so far.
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

// NewWalker returns a walker, or nil if the numbers are too large for one.
func (s *Space) NewWalker(f *formula.Formula) *Walker {
	w := &Walker{Space: s, wiring: s.wired(), goal: f, distance: newDistance(f, s.Initial), random: rand.New(rand.NewPCG(5, 6))}
	if w.distance == nil || !w.distance.weighs(w.largest) {
		return nil
	}
	count := len(s.Transitions)
	room := make([]int32, 4*count)
	w.missing, w.index, w.uses, w.enabled = room[:count], room[count:2*count], room[2*count:3*count], room[3*count:3*count]
	w.tokens, w.scores, w.least = append(w.tokens, s.Initial...), make([]float32, count), w.distance.value()
	w.left, w.best = make([]int32, count), w.least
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
func (w *Walker) Run(meter *budget.Meter) (petri.Verdict, error) {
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

// Follow looks for a run that fires each transition about as often as a solution of the state equation
// says. Where it is stuck, it takes back the last steps of its longest walk. Its effort grows with a factor.
func (w *Walker) Follow(meter *budget.Meter, firings []float64, effort int) (petri.Verdict, error) {
	total := 0
	w.retrace(nil)
	for t, count := range firings {
		w.left[t] = int32(min(math.Ceil(count-1e-6), tuning.LongestWalk))
		total += int(w.left[t])
	}
	var longest []int
	for steps, failures := 0, 0; w.distance.value() > 0; steps++ {
		if err := w.spend(meter); err != nil || total >= tuning.LongestWalk || steps > effort*tuning.FollowSteps*total {
			return petri.Verdict{}, err
		} else if t := w.owed(); t != none && w.fire(t) {
			continue
		}
		if failures++; len(w.fired) > len(longest) {
			failures = 1
		}
		if len(w.fired) >= len(longest) {
			longest = append(longest[:0], w.fired...)
		}
		for stray := 0; failures == 1 && stray < tuning.Strays && len(w.enabled) > 0 && w.distance.value() > 0; stray++ {
			w.fire(w.enabled[w.random.IntN(len(w.enabled))])
		}
		if w.distance.value() > 0 {
			w.retrace(longest[:max(0, len(longest)-tuning.Backtrack*ruler(failures))])
		}
	}
	return w.Cut(w.goal, w.fired), nil
}

// owed returns an enabled transition with firings left, or none. The chances go by those firings.
func (w *Walker) owed() int32 {
	chosen, total := int32(none), 0
	for _, t := range w.enabled {
		if left := int(w.left[t]); left > 0 {
			if total += left; w.random.IntN(total) < left {
				chosen = t
			}
		}
	}
	w.work += 2 * len(w.enabled)
	return chosen
}

func (w *Walker) spend(meter *budget.Meter) error {
	work := w.work + w.distance.done() + tuning.StepCost
	w.work = 0
	return meter.Spend(work)
}

// retrace makes a run the present one. It takes back only the steps that differ.
func (w *Walker) retrace(run []int) {
	common := 0
	for common < min(len(run), len(w.fired)) && run[common] == w.fired[common] {
		common++
	}
	if len(w.fired)-common > common+w.Places()/4 {
		for p, v := range w.Initial {
			if v != w.tokens[p] {
				w.add(change{int32(p), v - w.tokens[p]})
			}
		}
		for _, t := range w.fired {
			w.left[t]++
		}
		w.fired, w.work, common = w.fired[:0], w.work+w.Places(), 0
	}
	for _, t := range slices.Backward(w.fired[common:]) {
		for _, c := range w.changes[t] {
			w.add(change{c.place, -c.amount})
		}
		w.left[t]++
	}
	w.fired, w.work = w.fired[:common], w.work+common/4
	for _, t := range run[common:] {
		w.fire(int32(t))
	}
	w.best, w.bestAt = w.distance.value(), len(w.fired)
}

// begin keeps what is worth keeping of a walk, and starts the next.
func (w *Walker) begin() {
	if w.best <= w.least {
		w.nearest, w.least = append(w.nearest[:0], w.fired[:w.bestAt]...), w.best
	}
	if stuck := len(w.enabled) == 0; stuck && len(w.fired) >= len(w.deepest) {
		if len(w.fired) > len(w.deepest) {
			w.failures = 0
		}
		w.deepest = append(w.deepest[:0], w.fired...)
	}
	round := w.walks/len(habits) + 1
	w.habit, w.samples, w.again = habits[w.walks%len(habits)], 2<<w.random.IntN(4), 0
	if w.walks++; w.random.IntN(3) == 0 {
		w.again = math.MaxUint32 - math.MaxUint32>>w.random.IntN(12)
	}
	w.length = min((tuning.ShortestWalk+len(w.Transitions)/2)*ruler(round), tuning.LongestWalk)
	var prefix []int
	switch {
	case w.digs > 0 && len(w.deepest) > 0:
		w.digs, w.failures = w.digs-1, w.failures+1
		prefix = w.deepest[:max(0, len(w.deepest)-tuning.Backtrack*ruler(w.failures))]
	case w.random.IntN(2) == 0 && len(w.nearest) < 4*w.length:
		prefix = w.nearest[:len(w.nearest)-w.random.IntN(2)*w.random.IntN(len(w.nearest)+1)]
	case w.random.IntN(tuning.DigRarity) == 0:
		w.digs = tuning.Digs
	}
	w.retrace(prefix)
	w.length = min(w.length+len(prefix), tuning.LongestWalk)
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
func (w *Walker) attract() {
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

func (w *Walker) choose() (chosen int32) {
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
func (w *Walker) fire(t int32) bool {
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
	w.left[t]--
	if w.uses[t]++; w.distance.value() < w.best {
		w.best, w.bestAt = w.distance.value(), len(w.fired)
	}
	return true
}

// add changes a place, and with it the enabled transitions and the distance.
func (w *Walker) add(c change) {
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
