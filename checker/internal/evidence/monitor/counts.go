package monitor

import (
	"errors"
	"math"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A fault may overdraw something and pay it back, so that every count ends as it should; or there may
// be several faults, each seen by a count of its own. Then the monitor is made of rules that one side
// obeys: the order of its letters, and the counts that it keeps bounded. They are added until the
// other side has no word that obeys them all.

// A rule is a count, or else the order of the letters.
type rule struct {
	count *count
	order *model.DFA
}

func (s *search) obeys(r rule, word []int) bool {
	if r.count != nil {
		return r.count.accepts(word)
	}
	state, ok := 0, true
	for i := 0; i < len(word) && ok; i++ {
		state, ok = r.order.Next[state][s.alphabet[word[i]]]
	}
	return ok && slices.Contains(r.order.Accepting, state)
}

func (s *search) enforcing(side int, rules []rule) (*candidate, error) {
	var order *model.DFA
	var counts []count
	for _, r := range rules {
		if r.count != nil {
			counts = append(counts, *r.count)
		} else {
			order = r.order
		}
	}
	return s.counting(side, order, counts...)
}

// byCounts returns a monitor that is made of the rules of one side.
func (s *search) byCounts() (*candidate, error) {
	return s.eitherSide(s.byRulesOf)
}

// eitherSide gives each side its own allowance for a way to a monitor that accepts it, and prefers a short one.
func (s *search) eitherSide(way func(side int) (*candidate, error)) (best *candidate, failure error) {
	ctx := s.meter.Context()
	failure = errNone
	for side := range s.sides {
		s.allow(ctx, s.effort)
		c, err := way(side)
		switch {
		case err == nil && c.short():
			return c, nil
		case err == nil && (best == nil || c.boxed.Size() < best.boxed.Size()):
			best = c
		case fatal(ctx, err) != nil && best == nil:
			return nil, fatal(ctx, err)
		case err != nil && !errors.Is(err, errNone):
			failure = err
		}
	}
	if best == nil {
		return nil, failure
	}
	return best, nil
}

func (s *search) byRulesOf(side int) (*candidate, error) {
	offers := offers{search: s, side: side, sources: []func(int) ([]rule, error){s.orderOf, s.counterRules, s.pieceRules, s.letterRules}}
	intruder := func(rules []rule, d depth) (*meeting, error) {
		c, err := s.enforcing(side, rules)
		if err != nil {
			return nil, err
		}
		return s.intruder(c, d)
	}
	var rules []rule
	for {
		if len(rules) > tuning.MonitorCounts {
			return nil, errNone
		}
		run, err := intruder(rules, light)
		if run == nil && err == nil {
			break
		}
		if run == nil {
			// No short run shows what is missing. With great bounds, none will.
			r, err := offers.first(func(r rule) bool {
				run, err := intruder(append(slices.Clip(rules), r), light)
				return run == nil && err == nil
			})
			if err == nil {
				rules = append(rules, r)
				break
			}
			if run, err = intruder(rules, thorough); err != nil {
				return nil, err
			} else if run == nil {
				break
			} else if run.long {
				return s.byAllRules(side, offers.rules)
			}
			if rules, err = offers.against(run, rules); err != nil {
				return nil, err
			}
		} else if rules, err = offers.against(run, rules); err != nil {
			return nil, err
		}
	}
	return s.withFewest(side, rules, len(rules)-1)
}

// byAllRules tries the first few rules at once.
func (s *search) byAllRules(side int, rules []rule) (*candidate, error) {
	rules = rules[:min(len(rules), tuning.MonitorCounts)]
	c, err := s.enforcing(side, rules)
	if err != nil {
		return nil, err
	}
	if run, err := s.intruder(c, thorough); err != nil {
		return nil, err
	} else if run != nil {
		return nil, errNone
	}
	return s.withFewest(side, rules, len(rules))
}

// withFewest drops those of the first so many rules that the rest can do without, and completes the check.
func (s *search) withFewest(side int, rules []rule, doubtful int) (*candidate, error) {
	for i := doubtful - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(rules), i, i+1)
		if c, err := s.enforcing(side, fewer); err == nil {
			if run, err := s.intruder(c, light); run == nil && err == nil {
				rules = fewer
			}
		}
	}
	c, err := s.enforcing(side, rules)
	if err != nil {
		return nil, err
	}
	s.allow(s.meter.Context(), s.effort)
	return c, s.vouchFor(c)
}

// offers are the rules of a side. The dearer sources are asked only when the others have nothing that helps.
type offers struct {
	*search
	side    int
	rules   []rule
	sources []func(side int) ([]rule, error)
}

// first returns the first rule that is wanted.
func (o *offers) first(wanted func(rule) bool) (rule, error) {
	for i := 0; !o.meter.Out(); i++ {
		for i == len(o.rules) {
			if len(o.sources) == 0 {
				return rule{}, errNone
			}
			more, err := o.sources[0](o.side)
			if err != nil {
				return rule{}, err
			}
			for _, r := range more {
				if !slices.ContainsFunc(o.rules, r.same) {
					o.rules = append(o.rules, r)
				}
			}
			o.sources = o.sources[1:]
		}
		if wanted(o.rules[i]) {
			return o.rules[i], nil
		}
	}
	return rule{}, budget.ErrGaveUp
}

func (r rule) same(other rule) bool {
	a, b := r.count, other.count
	return a != nil && b != nil && a.domain == b.domain && a.end == b.end && a.saturates == b.saturates && slices.Equal(a.weights, b.weights)
}

// against adds a rule that a run breaks.
func (o *offers) against(run *meeting, rules []rule) ([]rule, error) {
	word := o.alphabet.Numbers(run.word)
	r, err := o.first(func(r rule) bool { return !o.obeys(r, word) })
	return append(rules, r), err
}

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
				if slices.ContainsFunc(move.Sets, func(e model.Entry) bool { return e.Counter == counter }) {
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
