package wording

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/internal/name"
)

// A BoundMethod is the attempt that has decided whether something is bounded.
type BoundMethod string

// The methods.
const (
	BoundAtStart    BoundMethod = "initial configuration"
	BoundByTree     BoundMethod = "Karp–Miller tree"
	BoundByWeights  BoundMethod = "structural bound"
	BoundByEquation BoundMethod = "state equation"
	BoundByDiagram  BoundMethod = "decision diagram"
	BoundByClimb    BoundMethod = "reachability"
	BoundByKLM      BoundMethod = "KLM decomposition"
	BoundByRanges   BoundMethod = "ranges"
)

// NothingReachable is the reason for every bound on a machine without an initial configuration.
const NothingReachable = "there is no initial configuration, so nothing is reachable"

// SampleN is the N of the run that stands for a pumping family.
const SampleN = 3

// sampled are the last steps of an answer that shows a pumping family.
func sampled() []model.Step {
	return []model.Step{
		{Text: fmt.Sprintf("The run that is shown has N = %d.", SampleN)},
		{Text: "A separate check has replayed the runs for N = 1, for N = 2 and for an N far above all numbers in the machine, which settles every N.", Detail: true},
	}
}

// abridged joins the first few items, and counts the others.
func abridged(items []string, separator string) string {
	const few = 8
	if len(items) <= few {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%s… (%d in all)", strings.Join(items[:few-2], separator), separator, len(items))
}

// A Sum is a weighted sum of counters.
type Sum []Term

// SumOf names the counters of m in a sum: whole families as such, and what is added first.
func SumOf(m *model.Machine, weights model.Vector) (s Sum) {
	for _, e := range weights {
		s = append(s, Term{Counter: m.Counters[e.Counter].Name, Weight: num.Of(e.Value)})
	}
	s = Comparison{Terms: s, Among: m.Counters}.gathered().Terms
	slices.SortStableFunc(s, func(a, b Term) int { return b.Weight.Sign() - a.Weight.Sign() })
	return s
}

func (s Sum) String() string {
	var terms []string
	for _, t := range s {
		sign := "+ "
		if t.Weight.Sign() < 0 {
			sign = "− "
		}
		if len(terms) == 0 {
			sign = strings.Trim(sign, "+ ")
		}
		terms = append(terms, sign+t.magnitude())
	}
	return cmp.Or(abridged(terms, " "), "0")
}

// A Growth says that a sum is unbounded, upwards or Down. Either an initial configuration leaves the
// counter Free, or the runs of a Pattern pump it, or else the decomposition has shown it.
type Growth struct {
	Sum, Free Sum
	Down      bool
	Pattern   string
}

func (g Growth) verb() string {
	if g.Down {
		return " falls"
	}
	return " grows"
}

func (g Growth) String() string {
	switch {
	case g.Free == nil:
		return g.Sum.String() + g.verb() + " without bound"
	case g.Down:
		return g.Sum.String() + " may start arbitrarily low"
	}
	return g.Sum.String() + " may start arbitrarily large"
}

// Steps gives the argument.
func (g Growth) Steps() []model.Step {
	switch {
	case g.Free != nil:
		return sentences("an initial configuration does not fix the value of " + g.Free.String() + ", so there is no bound before any transition fires")
	case g.Pattern == "":
		return sentences("the decomposition of the runs has a perfect part in which " + g.String())
	}
	return append(sentences("for every N ≥ 1 there is a run "+g.Pattern, "at its end "+g.Sum.String()+g.verb()+" with N"), sampled()...)
}

// A Range says that a sum is bounded. If it is Exact, it stays within Low..High, and a Path of a
// Machine takes it to Far, which is one of those. Low is given only if it is Signed.
type Range struct {
	Sum            Sum
	By             BoundMethod
	Exact, Signed  bool
	Low, High, Far num.Int
	Machine        *model.Machine
	Path           model.Path
}

func (r Range) String() string {
	switch {
	case !r.Exact:
		return r.Sum.String() + " is bounded, but its exact bound was not found in time"
	case r.Signed:
		return fmt.Sprintf("%v stays within %v..%v", r.Sum, r.Low, r.High)
	}
	return fmt.Sprintf("%v never exceeds %v", r.Sum, r.High)
}

// Steps gives the argument.
func (r Range) Steps() []model.Step {
	why := map[BoundMethod]string{
		BoundAtStart:    "a natural counter is never below 0",
		BoundByTree:     "a Karp–Miller tree covers every reachable configuration",
		BoundByEquation: "the state equation limits it, and reachability queries settle the rest",
		BoundByDiagram:  "a decision diagram holds every reachable configuration",
		BoundByClimb:    "no run reaches a value beyond a certain one",
		BoundByKLM:      "no part of the decomposition of the runs can pump it",
	}
	steps := []model.Step{{Text: r.Sum.String() + " is bounded: " + why[r.By] + "."}}
	if !r.Exact {
		return steps
	}
	return append(steps, model.Step{Text: fmt.Sprintf("%v is %v %s, and no run takes it further.", r.Sum, r.Far, after(r.Machine, r.Path))})
}

// after says when a path ends. A hidden step has the name that the user gave it.
func after(m *model.Machine, path model.Path) string {
	var unseen []string
	word := term.Simplify(term.Map(path, func(i int) (string, bool) {
		t := m.Transitions[i]
		if t.Letter == "" && t.Original != "" {
			unseen = appendNew(unseen, name.Quote(t.Original))
		}
		return cmp.Or(t.Letter, t.Original), t.Letter+t.Original != ""
	}))
	switch {
	case len(unseen) > 0:
		return "after " + briefWord(word) + " (" + listed(unseen) + " unseen)"
	case len(word) > 0:
		return "after " + briefWord(word)
	case len(path) > 0:
		return "after silent transitions alone"
	}
	return "at the start"
}

// AllBounded says that every counter of a machine is bounded. A tree has listed its Configurations,
// with the Greatest values, or no cycle raises a sum with some Weights, or else neither is given.
// Those are facts about the plain machine, and are not told if the user's has finite counters.
type AllBounded struct {
	Machine        *model.Machine
	Configurations int
	Greatest       []int64
	Weights        []num.Int
	SomeDead       bool // whether the weights ignore transitions that never fire
}

// Tell returns the reason and the argument.
func (b AllBounded) Tell() (reason string, steps []model.Step) {
	counters := b.Machine.Counters
	finite := func(c model.Counter) bool { return c.Finite != nil }
	switch {
	case len(counters) == 0:
		return "there are no counters", nil
	case !slices.ContainsFunc(counters, func(c model.Counter) bool { return !finite(c) }):
		return "every counter has a finite range", nil
	case slices.ContainsFunc(counters, finite):
		return "the finite counters keep to their ranges, and no run pumps another", nil
	case b.Greatest == nil && b.Weights == nil || slices.ContainsFunc(counters, func(c model.Counter) bool { return c.Integer }):
		return "no counter can be pumped", sentences("each counter was taken in turn, an integer one in both directions, and no run pumps it")
	case b.Weights != nil:
		return b.weighed()
	}
	var bounds []string
	for i, c := range counters {
		bounds = append(bounds, fmt.Sprintf("%s ≤ %d", name.Spell(c.Name), b.Greatest[i]))
	}
	if reason = fmt.Sprintf("only %d configurations are reachable", b.Configurations); b.Configurations == 1 {
		reason = "only one configuration is reachable"
	}
	return reason, sentences("every reachable configuration was visited", "in all of them "+abridged(bounds, ", "))
}

func (b AllBounded) weighed() (reason string, steps []model.Step) {
	var sum Sum
	for i, c := range b.Machine.Counters {
		sum = append(sum, Term{Counter: c.Name, Weight: b.Weights[i]})
	}
	mover := "cycle"
	if len(b.Machine.States) == 1 {
		mover = "transition"
	}
	if b.SomeDead {
		mover += " that can fire"
	}
	return "no " + mover + " raises " + sum.String(),
		sentences("no "+mover+" raises the sum "+sum.String(), "every counter has a positive weight in that sum, so each is bounded")
}

// A Frequency says how often all of some letters can occur in one word of a language: without
// bound, perhaps along a Pattern, or else Bounded. If the bound is Exact, it is Most, as in Word.
type Frequency struct {
	Language       string
	Letters        []string
	Bounded, Exact bool
	Pattern        string
	Most           num.Int
	Word           model.Word
}

// Tell returns the reason and the argument.
func (f Frequency) Tell() (reason string, steps []model.Step) {
	names := make([]string, len(f.Letters))
	for i, a := range f.Letters {
		names[i] = name.Label(a)
	}
	wanted, often := names[0], f.Most.String()+" times"
	if len(names) == 2 {
		wanted = "both " + names[0] + " and " + names[1]
	} else if len(names) > 2 {
		wanted = "all of " + abridged(names, ", ")
	}
	if f.Most.IsOne() {
		often = "once"
	}
	const tallied = "with the letters tallied in new counters, no accepting run ends with every tally "
	none, endless := "no word of "+f.Language+" contains "+wanted, f.Language+" has words that contain "+wanted+" arbitrarily often"
	switch {
	case !f.Bounded && f.Pattern == "":
		return endless, sentences("the decomposition of the runs has a perfect sequence whose cycles read " + wanted)
	case !f.Bounded:
		return endless, append(sentences("for every N ≥ 1, "+f.Language+" contains "+f.Pattern, "that word contains "+wanted+" at least N times"), sampled()...)
	case !f.Exact:
		return none + " more than a fixed number of times", sentences("that number was not found in time")
	case f.Most.IsZero():
		return none, sentences(tallied + "at 1 or more")
	}
	return none + " more than " + often, sentences("the word "+briefWord(f.Word)+" contains "+wanted+" "+often, tallied+"above that")
}
