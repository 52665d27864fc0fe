package checker

import (
	"strings"

	"vass/checker/internal/lang"
	"vass/internal/name"
)

// Observed returns the two languages that a Detectable query asks to separate: what is seen of the
// words of K without a fault, and of those with one.
func (q Query) Observed() (faultless, faulty *Language) {
	subject := "the language"
	if q.K != nil {
		subject = q.K.called(subject)
	}
	faults := "a fault"
	if len(q.Faults) <= 2 {
		var quoted []string
		for _, f := range q.Faults {
			quoted = append(quoted, name.Quote(f))
		}
		faults = strings.Join(quoted, " or ")
	}
	seen := func(op lang.Op, preposition string) *Language {
		l := apply(&lang.Expr{Op: op, Images: silenced(q.Faults)}, q.K)
		if q.Letters == nil {
			l = Hide(l, q.Faults...)
		} else {
			l = Observe(l, q.Letters...)
		}
		return l.Named(subject + preposition + faults)
	}
	return seen(lang.OpWithout, " without "), seen(lang.OpWith, " with ")
}
