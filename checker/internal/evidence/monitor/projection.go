package monitor

import (
	"math"

	"vass/checker/internal/automaton"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// The moves of a machine are its transitions, then its initial configurations, each of which
// loads the counters, and then its final ones, each of which unloads them. A run is thus a path
// of moves from zero to zero, as in the paper.

// skeleton returns an automaton for the paths of moves of m, whatever its counters say.
func skeleton(m *model.Machine) *automaton.NFA {
	source, target := len(m.States), len(m.States)+1
	a := &automaton.NFA{States: target + 1, Initial: []int{source}, Final: []int{target}}
	add := func(from, to int) {
		a.Edges = append(a.Edges, automaton.Edge{From: from, To: to, Label: len(a.Edges)})
	}
	for _, t := range m.Transitions {
		add(t.From, t.To)
	}
	for _, c := range m.Initial {
		add(source, c.State)
	}
	for _, c := range m.Final {
		add(c.State, target)
	}
	return a.Trim()
}

// moveLetters returns the letter of each move of m.
func moveLetters(m *model.Machine, alphabet automaton.Alphabet) []int {
	letters := make([]string, len(m.Transitions)+len(m.Initial)+len(m.Final))
	for i, t := range m.Transitions {
		letters[i] = t.Letter
	}
	return alphabet.Numbers(letters)
}

// A change is what a move does to a projection. A natural counter is at least before ahead of the
// move, and at least after behind it. An open move may add, or take, more than its effect.
type change struct {
	before, effect, after int64
	open                  bool
}

// mirrored returns the change of the move taken backwards.
func (c change) mirrored() change { return change{c.after, -c.effect, c.before, c.open} }

// A projection is a weighted sum of counters, with its change along each move.
type projection struct {
	direction model.Vector
	changes   []change
}

// projectionOf returns nil if a change does not fit a machine word.
func projectionOf(m *model.Machine, direction model.Vector) *projection {
	g := &projection{direction: direction, changes: make([]change, 0, len(m.Transitions)+len(m.Initial)+len(m.Final))}
	fits := true
	add := func(guard int64, effect num.Int, open bool) {
		e, ok := effect.Int64()
		fits = fits && ok
		before := max(guard, -e)
		g.changes = append(g.changes, change{before, e, before + min(e, math.MaxInt64-before), open})
	}
	for _, t := range m.Transitions {
		var effect num.Int
		for _, u := range direction {
			effect = effect.Add(num.Of(u.Value).Mul(num.Of(model.At(t.Effect, u.Counter))))
		}
		add(model.At(t.Guard, direction[0].Counter), effect, false)
	}
	for _, c := range m.Initial {
		value, open := measure(c, direction)
		add(0, value, open)
	}
	for _, c := range m.Final {
		value, open := measure(c, direction)
		add(0, value.Neg(), open)
	}
	if !fits {
		return nil
	}
	return g
}

func measure(c model.Config, direction model.Vector) (value num.Int, open bool) {
	for _, u := range direction {
		constraint := model.ConstraintOn(c, u.Counter)
		value = value.Add(num.Of(u.Value).Mul(num.Of(constraint.Value)))
		open = open || constraint.Relation != model.Exactly
	}
	return value, open
}

// reduce measures g in the greatest unit that divides its effects, so that scaling a counter
// does not scale its trackers.
func (g *projection) reduce() {
	var unit num.Int
	for _, c := range g.changes {
		if !c.open {
			unit = num.GCD(unit, num.Of(c.effect))
		}
	}
	if unit.IsZero() || unit.IsOne() {
		return
	}
	units := func(v int64) int64 {
		n, _ := num.Of(v).DivUp(unit).Int64()
		return n
	}
	for i, c := range g.changes {
		g.changes[i] = change{units(c.before), units(c.effect), units(c.after), c.open}
	}
}

func axis(counter int, sign int64) model.Vector { return model.Vector{{Counter: counter, Value: sign}} }
