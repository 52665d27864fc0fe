package checker

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"vass/checker/internal/lang"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
	"vass/internal/yield"
)

// Observed returns the two languages that a Detectable query asks to separate: what is seen of the
// words of K without a fault, and of those with one.
func (q Query) Observed() (faultless, faulty *Language) {
	sides := wording.FaultSides{Language: q.K.Name(), Faults: q.Faults}
	seen := func(l *Language) *Language {
		if q.Letters == nil {
			return Hide(l, q.Faults...)
		}
		return Observe(l, q.Letters...)
	}
	return seen(without(q.K, q.Faults)).Named(sides.Faultless()), seen(with(q.K, q.Faults)).Named(sides.Faulty())
}

// asSeparable returns the Separable query that a Detectable one stands for, and any other as it is.
func asSeparable(q Query) Query {
	if q.Question != Detectable {
		return q
	}
	faultless, faulty := q.Observed()
	return Query{Question: Separable, K: faultless, L: faulty}
}

// with returns the words of l that contain one of some letters, and without those that contain none.
func with(l *Language, letters []string) *Language {
	return apply(&lang.Expr{Op: lang.OpWith, Images: silenced(letters)}, l)
}

func without(l *Language, letters []string) *Language {
	return apply(&lang.Expr{Op: lang.OpWithout, Images: silenced(letters)}, l)
}

// Advice says what a monitor has to see in order to detect a fault.
type Advice struct {
	// Possible is false if nothing helps: the fault is not detectable even from all other letters.
	Possible bool
	// Seeing is enough to detect the fault. After a yes it is a part of what the query sees;
	// after a no it is all of that, and then the Further letters.
	Seeing, Further []string
	// Minimal is set if none of the letters that were chosen can be spared. It is not set if
	// one of those questions went unanswered.
	Minimal bool
}

// WhatToLog returns advice on a Detectable query that Check has answered yes or no. It asks up to two
// more such queries for each letter. An error means that q is malformed, or that ctx ended before
// any advice was found.
func WhatToLog(ctx context.Context, q Query, a Answer, opts Options) (Advice, error) {
	if q.Question != Detectable || a.Verdict != Yes && a.Verdict != No {
		return Advice{}, errors.New("advice on what to log needs a detectability query with a verdict")
	}
	if err := validate(q); err != nil {
		return Advice{}, err
	}
	opts.NoEvidence, opts.Decided = true, nil
	s := sifter{query: q, opts: opts, minimal: true}
	seen := q.Letters
	if seen == nil {
		seen = outside(q.K.Letters(), q.Faults)
	}
	if a.Verdict == Yes {
		s.chosen = outside(seen, nil)
		err := s.sift(ctx, s.chosen)
		return Advice{Possible: true, Seeing: s.chosen, Minimal: s.minimal}, err
	}
	s.given, s.chosen = outside(seen, nil), outside(q.K.Letters(), slices.Concat(seen, q.Faults))
	if len(s.chosen) == 0 {
		return Advice{}, nil
	}
	switch all, err := s.ask(ctx, s.chosen); {
	case err != nil || all.Verdict == No:
		return Advice{}, err
	case all.Verdict == Unknown:
		return Advice{}, cmp.Or(context.Cause(ctx), errors.New(all.Reason))
	}
	err := s.sift(ctx, s.chosen)
	return Advice{Possible: true, Seeing: slices.Concat(s.given, s.chosen), Further: s.chosen, Minimal: s.minimal}, err
}

// A sifter leaves out of some chosen letters those that are not needed beside the given ones.
// To see more never hurts, so a letter that is needed once stays needed.
type sifter struct {
	query         Query
	opts          Options
	given, chosen []string
	minimal       bool
}

func (s *sifter) ask(ctx context.Context, chosen []string) (Answer, error) {
	q := s.query
	q.Letters = append(append([]string{}, s.given...), chosen...)
	return Check(ctx, q, s.opts)
}

// sift leaves out what it can of some of the chosen letters. The last go first, so that what the
// user has named first stays.
func (s *sifter) sift(ctx context.Context, letters []string) error {
	size := 1
	if len(letters) > tuning.LettersSingly {
		size = (len(letters) + 1) / 2
	}
	for _, group := range slices.Backward(slices.Collect(slices.Chunk(letters, size))) {
		rest := outside(s.chosen, group)
		a, err := s.askInTime(ctx, rest)
		switch {
		case err != nil:
		case a.Verdict == Yes:
			s.chosen = rest
		case len(group) > 1:
			err = s.sift(ctx, group)
		case a.Verdict == Unknown:
			s.minimal = false
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// askInTime is ask within a part of the time that is left, so that one hard question does not starve the rest.
func (s *sifter) askInTime(ctx context.Context, chosen []string) (Answer, error) {
	if deadline, limited := ctx.Deadline(); limited {
		var cancel context.CancelFunc
		ctx, cancel = yield.WithTimeout(ctx, time.Until(deadline)/3)
		defer cancel()
	}
	return s.ask(ctx, chosen)
}

// outside returns, in order and once each, the letters that are not among some others.
func outside(letters, others []string) []string {
	rest, taken := []string{}, silenced(others)
	for _, a := range letters {
		if _, skip := taken[a]; !skip {
			rest, taken[a] = append(rest, a), ""
		}
	}
	return rest
}
