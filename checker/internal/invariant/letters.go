package invariant

import (
	"slices"

	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/num"
)

// A monitor sees letters, not counters. But if each letter can be given a weight that is at most
// what its transitions add to some weighted sum of counters and states, then the weighted count of
// the letters is bounded where that sum is. Such weights are the solutions of the dual of the state
// equation, so they are found for any size of the numbers.

// A Stretch is a part of a word.
type Stretch int

// The stretches.
const (
	Word   Stretch = iota // all of an accepted word
	Prefix                // of the word of any run
	Window                // any factor of it
	Suffix                // of an accepted word
)

// A Tally is the state equation for a stretch of the runs of a machine, with how often it has each letter.
type Tally struct {
	*program
	letters []form
	end     point

	solved bool
	all    *linear.Polyhedron
}

// NewTally returns the tally of a stretch. Each letter of m is among the sorted letters.
func NewTally(m *boxed.Machine, letters []string, stretch Stretch) *Tally {
	t, moves := &Tally{program: newProgram()}, usefulMoves(m)
	start := t.among(m, m.Initial)
	if stretch == Window || stretch == Suffix {
		later := t.anywhere(m)
		t.walk(m, start, moves, later)
		start = later
	}
	if stretch == Word || stretch == Suffix {
		t.end = t.among(m, m.Final)
	} else {
		t.end = t.anywhere(m)
	}
	t.count(m, letters, segment{moves: moves, times: t.walk(m, start, moves, t.end)})
	return t
}

// Rounds returns the tallies of what a run has read since the start, and since the last of some
// letters, when it has none of them in between and is about to read next, or to accept if that is "".
// Their Values are those after that letter.
func Rounds(m *boxed.Machine, letters, restarts []string, next string) (tallies []*Tally) {
	moves := usefulMoves(m)
	for _, restarted := range []bool{false, true}[:1+min(len(restarts), 1)] {
		t := &Tally{program: newProgram()}
		var before point
		if next == "" {
			before = t.among(m, m.Final)
			t.end = before
		} else {
			before, t.end, _ = t.step(m, slices.DeleteFunc(slices.Clone(moves), func(i int) bool { return m.Moves[i].Letter != next }))
		}
		t.count(m, letters, t.since(m, moves, func(move boxed.Move) bool { return slices.Contains(restarts, move.Letter) }, restarted, before))
		tallies = append(tallies, t)
	}
	return tallies
}

// usefulMoves returns those on a path from an initial to a final state.
func usefulMoves(m *boxed.Machine) (moves []int) {
	useful := m.Useful()
	for i, move := range m.Moves {
		if useful[move.From] && useful[move.To] {
			moves = append(moves, i)
		}
	}
	return moves
}

func (t *Tally) count(m *boxed.Machine, letters []string, s segment) {
	t.letters = make([]form, len(letters))
	for i, move := range s.moves {
		if letter, ok := slices.BinarySearch(letters, m.Moves[move].Letter); ok {
			t.letters[letter] = append(t.letters[letter], s.times[i]...)
		}
	}
}

// Range returns an interval that holds every value of a weighted count of the letters. It is empty if there is no such stretch.
func (t *Tally) Range(meter *budget.Meter, weights []int64) (boxed.Interval, error) {
	var count sum
	for letter, w := range weights {
		count.add(w, t.letters[letter])
	}
	return t.rangeOf(meter, count.form())
}

// Values returns an interval that holds every value of a counter at the end of the stretch.
func (t *Tally) Values(meter *budget.Meter, counter int) (boxed.Interval, error) {
	return t.rangeOf(meter, t.end.values[counter])
}

// rangeOf gives up an end that is too great to compute with.
func (t *Tally) rangeOf(meter *budget.Meter, f form) (_ boxed.Interval, err error) {
	if !t.solved {
		if t.all, err = t.solutions(meter); err != nil {
			return boxed.Interval{}, err
		}
		t.solved = true
	}
	if t.all == nil {
		return boxed.None(), nil
	}
	v := boxed.Interval{Least: boxed.NoLeast, Most: boxed.NoMost}
	most, bounded, err := t.greatest(meter, t.all, f)
	if n, ok := modest(most); bounded && ok {
		v.Most = n
	}
	if err == nil {
		most, bounded, err = t.greatest(meter, t.all, f.Neg())
		if n, ok := modest(most); bounded && ok {
			v.Least = -n
		}
	}
	return v, err
}

// Modest is the greatest magnitude of a weight or a bound, so that a few can be added in a machine word.
const Modest = 1 << 58

// modest returns n, if it is at most that.
func modest(n num.Int) (int64, bool) {
	v, ok := n.Int64()
	return v, ok && -Modest <= v && v <= Modest
}

// A Weighing looks for weights of letters that meet some demands.
type Weighing struct {
	*program
	weights []form
	total   form // of their magnitudes

	solved bool
	all    *linear.Polyhedron
}

// NewWeighing returns a weighing of so many letters, without demands.
func NewWeighing(letters int) *Weighing {
	w := &Weighing{program: newProgram()}
	for range letters {
		gain, loss := w.variable(false), w.variable(false)
		w.weights, w.total = append(w.weights, minus(gain, loss)), slices.Concat(w.total, gain, loss)
	}
	return w
}

// ceiling returns a form that bounds the count, times a sign, over a tally.
func (w *Weighing) ceiling(t *Tally, sign int64) form {
	columns := make([]sum, t.Vars)
	var bound sum
	for _, q := range t.Equations {
		multiplier := w.variable(true)
		for _, e := range q.Left {
			columns[e.Var] = append(columns[e.Var], multiplier.Scale(e.Value)...)
		}
		bound = append(bound, multiplier.Scale(q.Right)...)
	}
	for letter, times := range t.letters {
		for _, e := range times {
			columns[e.Var].add(-sign, w.weights[letter])
		}
	}
	for v, column := range columns {
		if t.free[v] {
			w.zero(column.form())
		} else {
			w.notNegative(column.form())
		}
	}
	return bound.form()
}

// Above demands that the count be bounded above over a tally.
func (w *Weighing) Above(t *Tally) *Weighing {
	w.ceiling(t, 1)
	return w
}

// Below demands that the count be bounded below over a tally.
func (w *Weighing) Below(t *Tally) *Weighing {
	w.ceiling(t, -1)
	return w
}

// Apart demands that the count be less on all of one tally than on any of another.
func (w *Weighing) Apart(low, high *Tally) *Weighing {
	w.notNegative(minus(constant(-1), w.ceiling(low, 1).Add(w.ceiling(high, -1))))
	return w
}

// AnyLetter is the letter of a search for weights that singles out none.
const AnyLetter = -1

// Lightest returns small whole weights that meet the demands, which are then closed. The weight of
// the given letter is positive. They are nil if there are none, or if all are 0.
func (w *Weighing) Lightest(meter *budget.Meter, letter int) (weights []int64, err error) {
	if !w.solved {
		if w.all, err = w.solutions(meter); err != nil {
			return nil, err
		}
		w.solved = true
	}
	part := w.all
	if letter != AnyLetter {
		part, err = w.atLeast(meter, part, w.weights[letter], num.One)
	}
	if part == nil {
		return nil, err
	}
	if _, _, err := w.greatest(meter, part, w.total.Neg()); err != nil {
		return nil, err
	}
	vertex, _ := part.Vertex()
	entries := make([]linear.Entry, len(w.weights))
	for i, f := range w.weights {
		entries[i] = linear.Entry{Var: i, Value: f.Dot(vertex)}
	}
	return dense(linear.Sum(entries).Primitive(), len(w.weights)), nil
}

// dense returns the weights of so many letters, or nil if all are 0 or one is too great.
func dense(v linear.Vector, letters int) []int64 {
	if len(v) == 0 {
		return nil
	}
	weights := make([]int64, letters)
	for _, e := range v {
		var ok bool
		if weights[e.Var], ok = modest(e.Value); !ok {
			return nil
		}
	}
	return weights
}
