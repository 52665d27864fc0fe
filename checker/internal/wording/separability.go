package wording

import (
	"fmt"
	"strings"

	"vass/checker/internal/model"
	"vass/internal/english"
	"vass/internal/name"
)

// The methods that decide separability, beside those of the paper and of reachability.
const (
	TwoSidedMethod = "two-sided decomposition"
	NearMissMethod = "two-sided decomposition of a near miss"
	PatternMethod  = "flat patterns"
	PartsMethod    = "independent parts"
)

// Sides are what two languages are called.
type Sides [2]string

// both joins the names.
func (s Sides) both() string { return s[0] + " and " + s[1] }

// ProductSize is the size of the machine that reads one word in both sides.
type ProductSize struct {
	Sides
	States, Transitions int
}

func (f ProductSize) String() string {
	return fmt.Sprintf("reading one word in %s at once makes a machine of %s and %s",
		f.both(), english.Count(f.States, "state"), english.Count(f.Transitions, "transition"))
}

// SharedWord is that two languages have a word in common.
type SharedWord struct{ Sides }

func (f SharedWord) String() string { return f.both() + " share a word" }

// Steps says why that rules out a separator.
func (f SharedWord) Steps() []model.Step {
	return sentences("a word of both " + f.both() + " would have to be accepted and rejected at once, and there is one")
}

// CommonPath is that the product has an accepting run.
type CommonPath struct{}

func (CommonPath) String() string {
	return "one of its paths is a run of both, and no language can both contain and avoid its word"
}

// Confused is that no automaton separates two languages.
type Confused struct{}

func (Confused) String() string {
	return "every automaton confuses a word of one with a word of the other"
}

// OwnRates is that the product has a path with the cycles of a confusable pair.
type OwnRates struct{ Sides }

func (f OwnRates) String() string {
	return "one of its paths has cycles that " + f.both() + " can each repeat at rates of their own, and no automaton can count those"
}

// Perfect is that the product has a perfect sequence.
type Perfect struct{ Sides }

// Steps says what that shows.
func (f Perfect) Steps() []model.Step {
	return sentences(
		"among its paths is a perfect sequence: "+f.both()+" can each go round all its cycles as often as they like, and the turns that they need agree modulo every number",
		"an automaton cannot count that far, so it takes a run of one for a run of the other")
}

// Patterned is that the runs of a confusable pair hold for every N from some number on.
type Patterned struct {
	Sides
	Left, Right string
	From        int64
}

// Steps gives the whole argument.
func (f Patterned) Steps() []model.Step {
	steps := sentences(
		fmt.Sprintf("for every N ≥ %d, %s has the word %s, and %s has the word %s", f.From, f.Sides[0], f.Left, f.Sides[1], f.Right),
		"if N is a large multiple of 1, …, m, an automaton with m states ends in the same state after both, since it cannot count their repetitions",
		"both runs have been replayed by a separate check, with N as a symbol")
	steps[2].Detail = true
	return steps
}

// Refinements counts the steps of a decomposition.
type Refinements struct{ Sequences, Splits, Saturations, Unrollings, Unfoldings int }

// Steps lists those that were taken, as a detail.
func (f Refinements) Steps() []model.Step {
	var taken []string
	for _, step := range []struct {
		times int
		did   string
	}{
		{f.Splits, "split at a component"}, {f.Saturations, "fixed a bounded value"},
		{f.Unrollings, "unrolled a bounded transition"}, {f.Unfoldings, "folded bounded counters into the states"},
	} {
		if step.times > 0 {
			taken = append(taken, fmt.Sprintf("%s (%d×)", step.did, step.times))
		}
	}
	if taken == nil {
		return nil
	}
	steps := sentences(fmt.Sprintf("the decomposition examined %s, and %s", english.Count(f.Sequences, "sequence"), listed(taken)))
	steps[0].Detail = true
	return steps
}

// TooDeep is that a decomposition has outgrown the stack.
type TooDeep struct{ Steps int }

func (f TooDeep) String() string {
	return fmt.Sprintf("the decomposition is more than %d steps deep", f.Steps)
}

// Closed is that a decomposition has closed every sequence.
type Closed struct {
	Sides
	NoPath                      bool     // whether the product has no accepting path at all
	Counters                    []string // those that had to be watched, unless all were
	Modulo, Unbalanced, Blocked int      // how many sequences were closed for each reason
	Moduli                      []string
	Refined                     Refinements
	Narrowed                    bool // whether bounded counting ruled out transitions or values on the way
}

// counts reports whether the argument follows something up to a bound, wherever it does.
func (f Closed) counts() bool {
	return f.Narrowed || f.Unbalanced+f.Blocked+f.Refined.Saturations+f.Refined.Unrollings+f.Refined.Unfoldings > 0
}

func (f Closed) String() string {
	if f.NoPath {
		return "their states alone tell them apart"
	}
	var means []string
	if f.Modulo > 0 {
		means = append(means, "modulo "+listed(f.Moduli))
	}
	if f.counts() {
		means = append(means, "up to a bound")
	}
	return "counting " + strings.Join(means, " and ") + " tells them apart"
}

// Steps goes through the cases.
func (f Closed) Steps() (steps []model.Step) {
	say := func(format string, args ...any) { steps = append(steps, sentences(fmt.Sprintf(format, args...))...) }
	if f.NoPath {
		say("it has no accepting path, so the states of %s, without its counters, are a separator", f.Sides[0])
		return steps
	}
	if len(f.Counters) > 0 {
		spelt := make([]string, len(f.Counters))
		for i, counter := range f.Counters {
			spelt[i] = name.Spell(counter)
		}
		say("it is enough to watch where it moves %s", listed(spelt))
	}
	if f.counts() && f.Unbalanced+f.Blocked == 0 {
		say("an automaton can follow exactly what one side keeps bounded, and so rule out some of its paths")
	}
	closed := f.Modulo + f.Unbalanced + f.Blocked
	if closed > 1 {
		say("its paths are cut into %d cases, which an automaton can tell from each other", closed)
		steps = append(steps, f.Refined.Steps()...)
	}
	where := func(cases int) string {
		switch {
		case closed == 1 && f.counts() && f.Modulo == 1:
			return "on the rest,"
		case closed == 1:
			return "on its paths,"
		case cases == closed:
			return "in each,"
		}
		return fmt.Sprintf("in %d of them,", cases)
	}
	if f.Modulo > 0 {
		say("%s the two sides cannot both end with their final values, however often each transition fires. The counts clash even modulo %s, which an automaton can follow",
			where(f.Modulo), listed(f.Moduli))
	}
	if f.Unbalanced > 0 {
		say("%s one side bounds some counters, or how often some transitions fire. An automaton can follow those exactly, and no values of theirs let both sides accept",
			where(f.Unbalanced))
	}
	if f.Blocked > 0 {
		say("%s a counter takes values that an automaton can follow exactly, and goes wrong", where(f.Blocked))
	}
	return steps
}

// DisjointEnough is that two languages share no word, in a form in which that makes them separable.
type DisjointEnough struct {
	Sides
	Why     string // no path of the product is a run of both
	Regular string // the side of which only the bounded counters count, or "" if both are taken as coverability languages
	Widened bool   // whether that adds words
}

// even returns the scope of the claim that they share no word.
func (f DisjointEnough) even() string {
	switch {
	case !f.Widened:
		return ""
	case f.Regular != "":
		return ", even if " + f.Regular + " keeps only its bounded counters"
	}
	return ", even if unbounded counters may end higher and integer ones anywhere"
}

func (f DisjointEnough) String() string {
	enough := "disjoint coverability languages are always separable"
	switch {
	case f.Regular != "" && f.Widened:
		enough = "an automaton can follow those"
	case f.Regular != "":
		enough = f.Regular + " has finitely many configurations, which an automaton can follow"
	}
	return "they share no word" + f.even() + ", and " + enough
}

// Steps gives the proof of disjointness, and why that is enough.
func (f DisjointEnough) Steps() []model.Step {
	enough := "with their bounded counters taken as states, they are then coverability languages, and two of those that share no word are always separable"
	if f.Regular != "" {
		enough = "an automaton can follow the states and the bounded counters of " + f.Regular + ", and so tell the two apart"
	}
	return sentences("no path is a run of both"+f.even()+": "+f.Why, enough)
}

// Parts is that both sides are shuffles of so many independent parts.
type Parts struct {
	Sides
	Count int
}

// PartNames returns what the two sides of one part are called.
func (f Parts) PartNames() Sides {
	return Sides{"that part of " + f.Sides[0], "that part of " + f.Sides[1]}
}

func (f Parts) premise() string {
	return fmt.Sprintf("%s each run %d independent parts side by side, so they are separable exactly if one part is", f.both(), f.Count)
}

// SeparablePart is that the part with some letters is separable, for a reason of its own.
type SeparablePart struct {
	Parts
	Letters []string
	Why     string
}

func (f SeparablePart) part() string {
	if len(f.Letters) == 0 {
		return "a silent part"
	}
	quoted := make([]string, len(f.Letters))
	for i, letter := range f.Letters {
		quoted[i] = name.Quote(letter)
	}
	return "the part that reads " + listed(quoted)
}

func (f SeparablePart) String() string { return "in " + f.part() + ", " + f.Why }

// Steps leads to the part.
func (f SeparablePart) Steps() []model.Step {
	return append(about(f.premise()), sentences("take "+f.part())...)
}

// NoSeparablePart is that no part is separable.
type NoSeparablePart struct{ Parts }

func (NoSeparablePart) String() string { return "none of their independent parts is separable" }

// Steps says why that settles the whole.
func (f NoSeparablePart) Steps() []model.Step {
	return append(about(f.premise()), sentences("none is. The evidence for the parts, one after another, is evidence for the whole")...)
}
