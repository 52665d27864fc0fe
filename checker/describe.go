package checker

import (
	"context"
	"time"

	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/search"
	"vass/checker/internal/tuning"
	"vass/internal/yield"
)

// A Class is a family of languages, spelt as it is shown.
type Class = lang.Class

// The classes, narrowest first.
const (
	ClassRegular      = lang.Regular
	ClassOneCounter   = lang.OneCounter
	ClassCoverability = lang.Coverability
	ClassInteger      = lang.Integer
	ClassCommutative  = lang.Commutative
	ClassGeneral      = lang.General
)

// A Description tells what a language is like.
type Description struct {
	Class   Class    // the narrowest that Machine has the form of
	Machine *Machine // accepts the language, and keeps finite counters; that of Of(m) is m
	Words   []Word   // up to five of its words, shortest first, as far as a brief search finds them
	All     bool     // whether it has no other words
}

// Describe builds the machine of l, and looks briefly for its shortest words.
func Describe(ctx context.Context, l *Language) (Description, error) {
	return describe(ctx, l, tuning.DescribingTime)
}

// describe is Describe with the time that it may spend on a language without short words.
func describe(ctx context.Context, l *Language, patience time.Duration) (Description, error) {
	return analyse(ctx, validateLanguages(l), func(ctx context.Context) (Description, error) {
		c, err := lang.Compile(ctx, l.expr)
		if err != nil {
			return Description{}, err
		}
		d := Description{Class: c.Class, Machine: c.Source}
		if finite.Regular(c.Source) {
			d.Class = ClassRegular
		}
		if d.Words, d.All = search.Words(ctx, c.Machine, tuning.DescribedWords, tuning.DescribingWork); d.All || len(d.Words) > 0 {
			return d, context.Cause(ctx)
		}
		// All words are long, or there are none.
		brief, cancel := yield.WithTimeout(ctx, patience)
		defer cancel()
		switch a, err := Check(brief, Query{Question: Empty, K: l}, Options{}); {
		case err != nil:
			return Description{}, err
		case a.Evidence.Word != nil:
			d.Words = []Word{*a.Evidence.Word}
		default:
			d.All = a.Verdict == Yes
		}
		return d, context.Cause(ctx)
	})
}
