package monitor

import (
	"fmt"
	"math"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// These are the sources of the rules that a side obeys, the cheapest first. Weights are guessed from
// its counters or found by linear programming, and the state equation gives their bounds.

// orderOf returns the rule that the states of a side lay down, if it has few states and forbids something.
func (s *search) orderOf(side int) ([]rule, error) {
	m := s.sides[side]
	a := &automaton.NFA{States: m.States, Initial: boxed.States(m.Initial), Final: boxed.States(m.Final)}
	for i, letter := range s.alphabet.Labels(m.Machine) {
		a.Edges = append(a.Edges, automaton.Edge{From: m.Moves[i].From, To: m.Moves[i].To, Label: letter})
	}
	d, err := automaton.Determinise(s.meter.Context(), a.Trim(), len(s.alphabet), tuning.FitWork)
	if err != nil {
		return nil, fatal(s.meter.Context(), err)
	}
	order := s.alphabet.Table(d.Minimise())
	if len(order.Next) > tuning.ShortStates || len(order.Next) == 1 && len(order.Next[0]) == len(s.alphabet) {
		return nil, nil
	}
	return []rule{{order: &order}}, nil
}

// counterRules returns the counts in which each letter weighs the least that it adds to one counter, or takes from it.
func (s *search) counterRules(side int) (rules []rule, err error) {
	m := s.sides[side]
	labels := s.alphabet.Labels(m.Machine)
	for counter := range m.Counters {
		for _, sign := range []int64{1, -1} {
			weights, usable := slices.Repeat([]int64{math.MaxInt64}, len(s.alphabet)), true
			for i, move := range m.Moves {
				change := boxed.Point(model.At(move.Effect, counter))
				if move.Assigns(counter) {
					change = flipped(m.On(move.When, counter)).Shift(m.After(move, counter).Least)
				}
				if sign < 0 {
					change = flipped(change)
				}
				if usable = usable && max(change.Least, -change.Least) < invariant.Modest; labels[i] == automaton.Silent {
					usable = usable && change.Least >= 0
				} else {
					weights[labels[i]] = min(weights[labels[i]], change.Least)
				}
			}
			for letter, w := range weights {
				if w == math.MaxInt64 {
					weights[letter] = 0
				}
			}
			if err := s.meter.Spend(len(m.Moves)); err != nil {
				return nil, err
			}
			if usable && slices.ContainsFunc(weights, func(w int64) bool { return w != 0 }) {
				if rules, err = s.addRule(rules, side, weights); err != nil {
					return nil, err
				}
			}
		}
	}
	return rules, nil
}

// addRule adds the count for some weights, if a side keeps it finite.
func (s *search) addRule(rules []rule, side int, weights []int64) ([]rule, error) {
	weights = lowestTerms(weights)
	if slices.ContainsFunc(rules, func(r rule) bool { return slices.Equal(r.count.weights, weights) }) {
		return rules, nil
	}
	c, err := s.ranged(side, weights)
	if c == nil && err == nil {
		c, err = s.saturating(side, weights, boxed.NoMost)
	}
	if c == nil {
		return rules, err
	}
	return append(rules, rule{count: c}), nil
}

// pieceRules returns the counts that each tell a side from one way in which the other can end.
func (s *search) pieceRules(side int) (rules []rule, _ error) {
	other := s.sides[1-side]
	if len(other.Final) < 2 || len(other.Final) > tuning.FinalPieces {
		return nil, nil
	}
	for i := range other.Final {
		piece := *other.Machine
		piece.Final = piece.Final[i : i+1]
		var words [2]*invariant.Tally
		words[side], words[1-side] = s.tally(side, invariant.Word), invariant.NewTally(&piece, s.alphabet, invariant.Word)
		c, _, err := s.acrossGap(words, side)
		if c == nil && err == nil {
			c, err = s.byResidue(words[side], words[1-side])
		}
		if err != nil {
			return nil, err
		}
		if c != nil {
			rules = append(rules, rule{count: c})
		}
	}
	return rules, nil
}

// letterRules returns, for each letter, the lightest count that it raises and that a side keeps in a
// range, or else below a bound in every window. These see through silent moves.
func (s *search) letterRules(side int) (rules []rule, _ error) {
	prefixes := s.tally(side, invariant.Prefix)
	weighings := []*invariant.Weighing{
		invariant.NewWeighing(len(s.alphabet)).Above(prefixes).Below(prefixes),
		invariant.NewWeighing(len(s.alphabet)).Above(s.tally(side, invariant.Window)),
	}
	for _, weighing := range weighings {
		for letter := range s.alphabet {
			weights, err := weighing.Lightest(s.meter, letter)
			if weights != nil {
				rules, err = s.addRule(rules, side, weights)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return rules, nil
}

// roundRules returns counts that say when each letter may come. Each follows what the letters do to
// one counter, from the last letter after which that counter is sure to be back at its initial value.
// So they see a counter that is emptied by assignment, or silently.
func (s *search) roundRules(side int) (rules []rule, _ error) {
	m := s.sides[side]
	narrow, _, err := m.Narrowed(s.meter)
	if err != nil {
		return nil, err
	}
	r := rounds{s, narrow, map[string][]*invariant.Tally{}}
	for counter := range m.Counters {
		weights, exact := m.letterEffects(s.alphabet, counter)
		var restarts []int
		for letter := 0; weights != nil && !exact && letter < len(s.alphabet); letter++ {
			after, err := r.tallies(nil, letter)[0].Values(s.meter, counter)
			if err != nil {
				return nil, err
			}
			if after.Single() && len(m.Initial) > 0 && after == m.On(m.Initial[0].Box, counter) {
				restarts, weights[letter] = append(restarts, letter), 0
			}
		}
		if !slices.ContainsFunc(weights, func(w int64) bool { return w != 0 }) {
			continue
		}
		if !slices.ContainsFunc(weights, func(w int64) bool { return w > 0 }) {
			weights = negated(weights)
		}
		c, err := r.count(lowestTerms(weights), restarts)
		if err != nil {
			return nil, err
		}
		if c != nil {
			rules = append(rules, rule{count: c})
		}
	}
	return rules, nil
}

// letterEffects returns the greatest change that each letter makes to a counter, and whether nothing
// else happens to it. The weights are nil if all are 0, or one is too great.
func (s *side) letterEffects(alphabet automaton.Alphabet, counter int) (weights []int64, exact bool) {
	weights, exact = make([]int64, len(alphabet)), true
	for i, letter := range alphabet.Labels(s.Machine) {
		e := model.At(s.Moves[i].Effect, counter)
		switch {
		case max(e, -e) >= invariant.Modest:
			return nil, false
		case letter == automaton.Silent && e != 0, s.Moves[i].Assigns(counter):
			exact = false
		case letter != automaton.Silent && max(e, -e) > max(weights[letter], -weights[letter]):
			weights[letter] = e
		}
	}
	if !slices.ContainsFunc(weights, func(w int64) bool { return w != 0 }) {
		return nil, false
	}
	return weights, exact
}

// rounds keeps the tallies of a side since some letters.
type rounds struct {
	*search
	machine *boxed.Machine
	known   map[string][]*invariant.Tally
}

// atEnd is in place of the letter that a tally leads up to.
const atEnd = -1

func (r rounds) tallies(restarts []int, next int) []*invariant.Tally {
	key := fmt.Sprint(restarts, next)
	if r.known[key] == nil {
		var names []string
		for _, letter := range restarts {
			names = append(names, r.alphabet[letter])
		}
		name := ""
		if next != atEnd {
			name = r.alphabet[next]
		}
		r.known[key] = invariant.Rounds(r.machine, r.alphabet, names, name)
	}
	return r.known[key]
}

// count returns the count of some weights since some letters, or nil if that is not bounded.
func (r rounds) count(weights []int64, restarts []int) (*count, error) {
	all, needs := boxed.Point(0), map[int]boxed.Interval{}
	for next := atEnd; next < len(r.alphabet); next++ {
		need := boxed.None()
		for _, t := range r.tallies(restarts, next) {
			values, err := t.Range(r.meter, weights)
			if err != nil {
				return nil, err
			}
			need = need.Hull(values)
		}
		// It is highest just after it has risen, and lowest just after it has fallen.
		switch needs[next] = need; {
		case next == atEnd || need.Empty():
		case weights[next] > 0:
			all.Most = max(all.Most, need.Shift(weights[next]).Most)
		case weights[next] < 0:
			all.Least = min(all.Least, need.Shift(weights[next]).Least)
		}
		if !bounded(all) {
			return nil, nil
		}
	}
	c := &count{weights: weights, domain: model.Domain{Least: all.Least, Most: all.Most}, end: needs[atEnd].Meet(all), restarts: restarts, needs: map[int]boxed.Interval{}}
	for letter := range r.alphabet {
		if need := needs[letter].Meet(c.possible(letter)); !need.Empty() && need != c.possible(letter) {
			c.needs[letter] = need
		}
	}
	if c.end.Empty() {
		return nil, nil
	}
	return c, nil
}
