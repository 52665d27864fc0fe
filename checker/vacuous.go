package checker

import (
	"cmp"
	"context"
	"slices"

	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// An empty language is separable from, disjoint with and included in any other, so one forgotten
// line can turn a red verdict green. This file finds such victories, with a bounded effort.

// vacuity says which language of a lowered query makes a yes trivial by being empty, or returns "".
func vacuity(ctx context.Context, q Query) string {
	var suspects []string
	switch q.Question {
	case Separable, Disjoint, Separates:
		suspects = []string{wording.TheFirst, wording.TheSecond}
	case Included:
		suspects = []string{wording.TheFirst}
	}
	for i, description := range suspects {
		if l := []*Language{q.K, q.L}[i]; plainlyEmpty(ctx, l) {
			why := emptyCause(ctx, l)
			if why.Language = l.called(description); why.Cause == wording.EmptyPart && why.Subject == why.Language {
				why.Cause = wording.NoPlainCause
			}
			return why.String()
		}
	}
	return ""
}

// plainlyEmpty reports whether a brief search shows that l has no word. Where the parts of l
// settle that, it looks at those, which are easier.
func plainlyEmpty(ctx context.Context, l *Language) bool {
	if known := l.expr.PlainlyEmpty.Load(); known != nil {
		return *known
	}
	var empty bool
	switch l.expr.Op {
	case lang.OpLetter, lang.OpStar, lang.OpDyck, lang.OpOrthant, lang.OpBalanced:
	case lang.OpUnion:
		empty = !slices.ContainsFunc(l.parts, func(part *Language) bool { return !plainlyEmpty(ctx, part) })
	case lang.OpConcat, lang.OpReverse, lang.OpPerm, lang.OpRename, lang.OpObserve:
		empty = slices.ContainsFunc(l.parts, func(part *Language) bool { return plainlyEmpty(ctx, part) })
	default:
		empty = plainlyRunless(ctx, l)
	}
	if ctx.Err() == nil {
		l.expr.PlainlyEmpty.Store(&empty)
	}
	return empty
}

func plainlyRunless(ctx context.Context, l *Language) bool {
	c, err := lang.Compile(ctx, l.expr)
	if err != nil {
		return false
	}
	if len(c.Machine.Initial) == 0 || len(c.Machine.Final) == 0 {
		return true
	}
	r, err := reach.Briefly(ctx, c.Machine, tuning.EmptinessWork)
	return err == nil && !r.Found
}

// emptyCause looks for the innermost slip that makes l empty.
func emptyCause(ctx context.Context, l *Language) wording.Emptiness {
	e := l.expr
	if part := emptyPart(ctx, l); part != nil {
		why := emptyCause(ctx, part)
		if why.Cause == wording.NoPlainCause && part.name != "" {
			why.Cause, why.Subject = wording.EmptyPart, part.name
		}
		return why
	}
	switch e.Op {
	case lang.OpMachine:
		why := wording.Emptiness{Cause: wording.NeverEnds, Subject: cmp.Or(l.name, e.Machine.Name, wording.TheMachine)}
		return missingLine(why, len(e.Machine.Initial), len(e.Machine.Final))
	case lang.OpImage, lang.OpPreimage:
		return transducerCause(ctx, e.Transducer, l.parts[0], e.Op == lang.OpImage)
	case lang.OpIntersect:
		return intersectionCause(ctx, l.parts[0], l.parts[1])
	case lang.OpWith:
		return faultCause(ctx, l.parts[0], e.Marks())
	case lang.OpWithout:
		return wording.Emptiness{Cause: wording.AlwaysFaulty, Subject: l.parts[0].called(wording.TheLanguage), Letters: e.Marks()}
	default:
		return wording.Emptiness{}
	}
}

func missingLine(why wording.Emptiness, initial, final int) wording.Emptiness {
	if final == 0 {
		why.Cause = wording.NoFinalLine
	} else if initial == 0 {
		why.Cause = wording.NoInitialLine
	}
	return why
}

func transducerCause(ctx context.Context, t *Transducer, l *Language, forwards bool) wording.Emptiness {
	why := wording.Emptiness{Subject: cmp.Or(t.Name, wording.TheTransducer), Other: l.called(wording.ItsArgument)}
	var known []string
	for _, r := range t.Rules {
		if forwards {
			known = append(known, r.Letter)
		} else {
			known = append(known, r.Emit...)
		}
	}
	if why.Letters = unavoidable(ctx, l, known); why.Letters != nil {
		why.Cause = wording.LetterLacking
	}
	return missingLine(why, len(t.Initial), len(t.Final))
}

func intersectionCause(ctx context.Context, k, l *Language) wording.Emptiness {
	sides, names := [2]*Language{k, l}, [2]string{k.called(wording.TheLeftSide), l.called(wording.TheRightSide)}
	for i, side := range sides {
		if letters := unavoidable(ctx, side, sides[1-i].Letters()); letters != nil {
			return wording.Emptiness{Cause: wording.LetterDropped, Subject: names[1-i], Other: names[i], Letters: letters}
		}
	}
	return wording.Emptiness{Cause: wording.NoCommonWord, Subject: names[0], Other: names[1]}
}

// unavoidable returns letters of l, none of them known, of which every word has one; or nil.
func unavoidable(ctx context.Context, l *Language, known []string) []string {
	foreign := outside(l.Letters(), known)
	if len(foreign) == 0 || !plainlyEmpty(ctx, without(l, foreign)) {
		return nil
	}
	for i := range min(len(foreign), tuning.SuspectLetters) {
		if plainlyEmpty(ctx, without(l, foreign[i:i+1])) {
			return foreign[i : i+1]
		}
	}
	return foreign
}

func faultCause(ctx context.Context, k *Language, faults []string) wording.Emptiness {
	why := wording.Emptiness{Cause: wording.FaultNeverEnds, Subject: k.called(wording.TheLanguage), Letters: faults}
	if !slices.ContainsFunc(k.Letters(), func(a string) bool { return slices.Contains(faults, a) }) {
		why.Cause = wording.FaultUnknown
	} else if m := k.expr.Machine; m != nil && plainlyEmpty(ctx, with(Traces(m), faults)) {
		why.Cause = wording.FaultNeverFires
	}
	return why
}

// NothingFires reports whether m is well formed and has transitions, of which none can ever fire.
func NothingFires(m *Machine) bool {
	if model.ValidateMachine(m) != nil || len(m.Transitions) == 0 {
		return false
	}
	out := model.Outgoing(m)
	for _, start := range m.Initial {
		if slices.ContainsFunc(out[start.State], func(t int) bool { return firesFrom(m, start, m.Transitions[t]) }) {
			return false
		}
	}
	return true
}

// firesFrom reports whether t finds what it needs of the counters in some configuration of start.
func firesFrom(m *Machine, start Config, t Transition) bool {
	lacks := func(need Entry) bool {
		k := model.ConstraintOn(start, need.Counter)
		return k.Relation == Exactly && k.Value < need.Value
	}
	blocks := func(c finite.Change) bool {
		return !slices.ContainsFunc(c.From, func(s finite.Span) bool {
			return len(finite.Allowed(&Domain{Least: s.Least, Most: s.Most}, model.ConstraintsOn(start, c.Counter))) > 0
		})
	}
	return !slices.ContainsFunc(model.Need(m, t), lacks) && !slices.ContainsFunc(finite.Changes(m, t), blocks)
}
