package monitor

import (
	"errors"
	"maps"
	"slices"

	"vass/checker/internal/budget"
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

// breaker returns a run of the other side that obeys some rules of a side, or nil.
func (s *search) breaker(side int, rules []rule, d depth) (*meeting, error) {
	c, err := s.enforcing(side, rules)
	if err != nil {
		return nil, err
	}
	return s.intruder(c, d)
}

func (s *search) byRulesOf(side int) (*candidate, error) {
	offers := offers{search: s, side: side, sources: []func(int) ([]rule, error){s.orderOf, s.counterRules, s.pieceRules, s.letterRules, s.roundRules}}
	for rules := []rule(nil); len(rules) <= tuning.MonitorCounts; {
		run, err := s.breaker(side, rules, light)
		if err != nil {
			// No short run shows what is missing; with great bounds, none will. Perhaps one rule is.
			last, none := offers.first(func(r rule) bool {
				if slices.Contains(rules, r) {
					return false
				}
				run, err := s.breaker(side, append(slices.Clip(rules), r), light)
				return run == nil && err == nil
			})
			if none == nil {
				return s.withFewest(side, append(rules, last), len(rules))
			}
			run, err = s.breaker(side, rules, thorough)
		}
		switch {
		case err != nil:
			return nil, err
		case run == nil:
			return s.withFewest(side, rules, len(rules)-1)
		case run.long:
			return s.byAllRules(side, offers.rules)
		}
		word := s.alphabet.Numbers(run.word)
		broken, err := offers.first(func(r rule) bool { return !s.obeys(r, word) })
		if err != nil {
			return nil, err
		}
		rules = append(rules, broken)
	}
	return nil, errNone
}

// byAllRules tries the first few rules at once.
func (s *search) byAllRules(side int, rules []rule) (*candidate, error) {
	rules = rules[:min(len(rules), tuning.MonitorCounts)]
	if run, err := s.breaker(side, rules, thorough); err != nil {
		return nil, err
	} else if run != nil {
		return nil, errNone
	}
	return s.withFewest(side, rules, len(rules))
}

// withFewest drops those of the first so many rules that the rest can do without, and such needs of letters, and completes the check.
func (s *search) withFewest(side int, rules []rule, doubtful int) (*candidate, error) {
	effort := s.effort
	s.allow(s.meter.Context(), 1)
	try := func(fewer []rule) {
		if run, err := s.breaker(side, fewer, light); run == nil && err == nil {
			rules = fewer
		}
	}
	for i := doubtful - 1; i >= 0; i-- {
		try(slices.Delete(slices.Clone(rules), i, i+1))
	}
	for i := range rules {
		for letter := 0; rules[i].count != nil && letter < len(s.alphabet); letter++ {
			if _, ok := rules[i].count.needs[letter]; ok {
				fewer, laxer := slices.Clone(rules), *rules[i].count
				laxer.needs, fewer[i].count = maps.Clone(laxer.needs), &laxer
				delete(laxer.needs, letter)
				try(fewer)
			}
		}
	}
	c, err := s.enforcing(side, rules)
	if err != nil {
		return nil, err
	}
	s.allow(s.meter.Context(), effort)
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
	return a != nil && b != nil && a.domain == b.domain && a.end == b.end && a.saturates == b.saturates &&
		slices.Equal(a.weights, b.weights) && slices.Equal(a.restarts, b.restarts) && maps.Equal(a.needs, b.needs)
}
