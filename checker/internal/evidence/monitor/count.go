package monitor

import (
	"slices"
	"strconv"

	"vass/checker/internal/boxed"
	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/wording"
)

// A count is a counter of a monitor, to which each letter adds its weight.
type count struct {
	weights   []int64
	domain    model.Domain
	drifts    bool // whether it saturates only to be finite, and its total alone tells the sides apart
	saturates bool // whether it stays at 0 where it would fall lower
	start     int64
	end       boxed.Interval // where it accepts

	restarts []int                  // the letters that set it to 0
	needs    map[int]boxed.Interval // where it must be for a letter, if that is less than anywhere
}

// values returns how many values c has.
func (c count) values() int64 { return c.domain.Most - c.domain.Least + 1 }

func (c count) interval() boxed.Interval {
	return boxed.Interval{Least: c.domain.Least, Most: c.domain.Most}
}

// possible returns the values at which a count that stays in its range can read a letter.
func (c count) possible(letter int) boxed.Interval {
	return c.interval().Meet(c.interval().Shift(-c.weights[letter]))
}

func negated(weights []int64) []int64 {
	weights = slices.Clone(weights)
	for i := range weights {
		weights[i] = -weights[i]
	}
	return weights
}

// lowestTerms divides some weights, which are not all 0, by their common factor.
func lowestTerms(weights []int64) []int64 {
	var factor num.Int
	for _, w := range weights {
		factor = num.GCD(factor, num.Of(w))
	}
	divisor, _ := factor.Int64()
	weights = slices.Clone(weights)
	for i := range weights {
		weights[i] /= divisor
	}
	return weights
}

func flipped(v boxed.Interval) boxed.Interval { return boxed.Interval{Least: -v.Most, Most: -v.Least} }

func bounded(v boxed.Interval) bool {
	return !v.Empty() && v.Least != boxed.NoLeast && v.Most != boxed.NoMost
}

// leadsNegative reports whether the first weight is below 0.
func leadsNegative(weights []int64) bool {
	return weights[slices.IndexFunc(weights, func(w int64) bool { return w != 0 })] < 0
}

// ranged returns the count that follows some weights exactly on a side, or nil if they are not bounded there.
func (s *search) ranged(side int, weights []int64) (*count, error) {
	all, err := s.tally(side, invariant.Prefix).Range(s.meter, weights)
	if err != nil || !bounded(all) {
		return nil, err
	}
	end, err := s.tally(side, invariant.Word).Range(s.meter, weights)
	if end = end.Meet(all); err != nil || end.Empty() {
		return nil, err
	}
	if lean := all.Least + all.Most; lean < 0 || lean == 0 && leadsNegative(weights) {
		weights, all, end = negated(weights), flipped(all), flipped(end)
	}
	return &count{weights: weights, domain: model.Domain{Least: all.Least, Most: all.Most}, end: end}, nil
}

// saturating returns the count that keeps the greatest weight of a suffix, as the empty part of a
// token bucket does, or nil if that is not bounded on a side. It rejects every word of at least the weight rejected.
func (s *search) saturating(side int, weights []int64, rejected int64) (*count, error) {
	var most [4]int64
	for _, stretch := range []invariant.Stretch{invariant.Window, invariant.Prefix, invariant.Word, invariant.Suffix} {
		v, err := s.tally(side, stretch).Range(s.meter, weights)
		if err != nil || v.Empty() || v.Most == boxed.NoMost {
			return nil, err
		}
		most[stretch] = v.Most
	}
	start := max(0, most[invariant.Window]-most[invariant.Prefix], most[invariant.Suffix]-most[invariant.Word])
	if rejected != boxed.NoMost {
		start = max(0, most[invariant.Window]-most[invariant.Prefix], most[invariant.Suffix]-rejected+1)
	}
	top := max(most[invariant.Window], start+most[invariant.Prefix])
	end := boxed.Interval{Most: min(top, max(start+most[invariant.Word], most[invariant.Suffix]))}
	c := &count{weights: weights, domain: model.Domain{Most: top}, saturates: true, drifts: rejected != boxed.NoMost, start: start, end: end}
	if start > 0 || slices.ContainsFunc(weights, func(w int64) bool { return -top < w && w < 0 }) || top < 2 {
		return c, nil
	}
	// Every letter that lowers it empties it, which is plainer said so.
	c.weights, c.saturates = slices.Clone(weights), false
	for letter, w := range weights {
		if w < 0 {
			c.weights[letter], c.restarts = 0, append(c.restarts, letter)
		}
	}
	return c, nil
}

// modular returns the count modulo k that accepts the weights of an interval.
func modular(weights []int64, k int64, end boxed.Interval) *count {
	if leadsNegative(weights) && end.Least+end.Most <= 0 && !slices.ContainsFunc(weights, func(w int64) bool { return w > 0 }) {
		weights, end = negated(weights), flipped(end)
	}
	c := &count{weights: weights, domain: model.Domain{Most: k - 1, Wraps: true}}
	if c.end = end.Shift(mod(end.Least, k) - end.Least); c.end.Most >= k {
		c.start, c.end = k-c.end.Least, c.end.Shift(-c.end.Least)
	}
	return c
}

func mod(n, k int64) int64 { return (n%k + k) % k }

// accepts reports whether c accepts a word.
func (c count) accepts(word []int) bool {
	value := c.start
	for _, letter := range word {
		if need, ok := c.needs[letter]; ok && !need.Has(value) {
			return false
		}
		switch value += c.weights[letter]; {
		case slices.Contains(c.restarts, letter):
			value = 0
		case c.domain.Wraps:
			value = mod(value, c.values())
		case c.saturates:
			value = max(value, 0)
		}
		if !c.interval().Has(value) {
			return false
		}
	}
	return c.end.Has(value)
}

func (c count) fact(letters []string) wording.LetterCount {
	fact := wording.LetterCount{
		Letters: letters, Weights: c.weights, Least: c.domain.Least, Most: c.domain.Most,
		EndLeast: c.end.Least, EndMost: c.end.Most, Saturates: c.saturates, Start: c.start, Drifts: c.drifts,
	}
	for letter, text := range letters {
		if slices.Contains(c.restarts, letter) {
			fact.Restarts = append(fact.Restarts, text)
		}
		if need, ok := c.needs[letter]; ok {
			fact.Needs = append(fact.Needs, wording.CountNeed{Letter: text, Least: need.Least, Most: need.Most})
		}
	}
	if c.domain.Wraps {
		fact.Modulus, fact.EndLeast, fact.EndMost = c.values(), c.end.Least-c.start, c.end.Most-c.start
	}
	return fact
}

// reading returns the cases of a transition in which counter c reads a letter too.
func (c count) reading(t model.Transition, counter, letter int) []model.Transition {
	w := c.weights[letter]
	if need, ok := c.needs[letter]; ok {
		t.Tests = slices.Concat(t.Tests, boxed.Limit{Counter: counter, Interval: need}.Constraints(c.possible(letter)))
	}
	if slices.Contains(c.restarts, letter) {
		t.Sets = append(slices.Clip(t.Sets), model.Entry{Counter: counter})
	}
	if w == 0 {
		return []model.Transition{t}
	}
	adding := t
	adding.Effect = append(slices.Clip(t.Effect), model.Entry{Counter: counter, Value: w})
	if !c.saturates || w > 0 {
		return []model.Transition{adding}
	}
	emptying := t
	if w < -1 {
		emptying.Sets = append(slices.Clip(t.Sets), model.Entry{Counter: counter})
	}
	if -w > c.domain.Most {
		return []model.Transition{emptying}
	}
	test := func(v boxed.Interval) []model.Constraint {
		return slices.Concat(t.Tests, boxed.Limit{Counter: counter, Interval: v}.Constraints(c.interval()))
	}
	adding.Tests, emptying.Tests = test(boxed.Interval{Least: -w, Most: c.domain.Most}), test(boxed.Interval{Most: -w - 1})
	return []model.Transition{adding, emptying}
}

// counting returns the monitor for a side that keeps some counts beside an automaton, if one is given.
func (s *search) counting(side int, order *model.DFA, counts ...count) (*candidate, error) {
	if order == nil {
		order = &model.DFA{Accepting: []int{0}, Next: []map[string]int{{}}}
		for _, letter := range s.alphabet {
			order.Next[0][letter] = 0
		}
	}
	m := &model.Machine{States: stateNames(len(order.Next)), Initial: []model.Config{{}}}
	summary := wording.Counting{States: len(m.States)}
	var end []model.Constraint
	for i, c := range counts {
		name := "count"
		if len(counts) > 1 {
			name += strconv.Itoa(i + 1)
		}
		m.Counters = append(m.Counters, model.Counter{Name: name, Finite: &c.domain})
		if c.start != 0 {
			m.Initial[0].Constraints = append(m.Initial[0].Constraints, model.Constraint{Counter: i, Value: c.start})
		}
		end = append(end, ending(i, c.end, c.interval())...)
		summary.Counts = append(summary.Counts, c.fact(s.alphabet))
	}
	for _, q := range order.Accepting {
		m.Final = append(m.Final, model.Config{State: q, Constraints: end})
	}
	for from, row := range order.Next {
		for letter, text := range s.alphabet {
			to, ok := row[text]
			if !ok {
				continue
			}
			cases := []model.Transition{{From: from, To: to, Letter: text}}
			for i, c := range counts {
				var finer []model.Transition
				for _, t := range cases {
					finer = append(finer, c.reading(t, i, letter)...)
				}
				cases = finer
			}
			m.Transitions = append(m.Transitions, cases...)
		}
	}
	if len(counts) == 0 {
		return newCandidate(m, side, wording.Following{Side: s.sides[side].name}.String())
	}
	return newCandidate(m, side, summary.String())
}

// ending returns the constraints that keep a counter to some of its values, where one without any is 0.
func ending(counter int, values, domain boxed.Interval) []model.Constraint {
	switch values {
	case boxed.Point(0):
		return nil
	case domain:
		return []model.Constraint{{Counter: counter, Relation: model.AtLeast, Value: domain.Least}}
	}
	return boxed.Limit{Counter: counter, Interval: values}.Constraints(domain)
}
