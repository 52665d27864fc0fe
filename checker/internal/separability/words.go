package separability

import (
	"fmt"
	"slices"
	"strings"

	"vass/checker/internal/klm"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/internal/name"
)

const (
	confusedReason = "every automaton confuses a word of one with a word of the other"
	longestList    = 6
)

func (v *Verdict) say(format string, args ...any) {
	v.Steps = append(v.Steps, model.Step{Text: sentence(fmt.Sprintf(format, args...))})
}

func (v *Verdict) detail(format string, args ...any) {
	v.say(format, args...)
	v.Steps[len(v.Steps)-1].Detail = true
}

// sentence capitalises a text that opens with a language that has no name of its own.
func sentence(text string) string {
	if rest, ok := strings.CutPrefix(text, "the "); ok {
		return "The " + rest
	}
	return text
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func quoted(names []string) []string {
	out := make([]string, len(names))
	for i, n := range names {
		out[i] = name.Quote(n)
	}
	return out
}

// listed joins some items with commas and "and".
func listed(items []string) string {
	if len(items) > longestList {
		items = append(slices.Clip(items[:longestList-1]), fmt.Sprint(len(items)-longestList+1, " more"))
	}
	if len(items) == 1 {
		return items[0]
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

func (q Question) sharedReason() string {
	return q.Names[left] + " and " + q.Names[right] + " share a word"
}

func (c contest) productStep() string {
	return fmt.Sprintf("Reading one word in %s and %s at once makes a machine of %s and %s.",
		c.Names[left], c.Names[right], counted(len(c.Machine.States), "state"), counted(len(c.Machine.Transitions), "transition"))
}

// explainClosing says why every sequence was closed.
func (c contest) explainClosing(v *Verdict, g klm.Grounds) {
	if g.Taken[klm.NoPath] > 0 {
		v.Reason = "their states alone tell them apart"
		v.say("It has no accepting path, so the states of %s, without its counters, are a separator.", c.Names[left])
		return
	}
	if len(g.Counters) > 0 && len(g.Counters) < len(c.Machine.Counters) {
		var names []string
		for _, counter := range g.Counters {
			names = append(names, product.Spell(c.Machine.Counters[counter].Name))
		}
		v.say("It is enough to watch where it moves %s.", listed(names))
	}
	var moduli []string
	for _, k := range g.Moduli {
		moduli = append(moduli, k.String())
	}
	v.Hints.Moduli = moduliOf(g)
	var means []string
	closed := g.Taken[klm.Blocked] + g.Taken[klm.Modulo] + g.Taken[klm.Unbalanced]
	if closed > 1 {
		v.say("Its paths are cut into %d cases, which an automaton can tell from each other.", closed)
		explainSteps(v, g)
	}
	where := func(step klm.Step) string {
		if closed == 1 {
			return "On its paths,"
		}
		if g.Taken[step] == closed {
			return "In each,"
		}
		return fmt.Sprintf("In %d of them,", g.Taken[step])
	}
	if g.Taken[klm.Modulo] > 0 {
		means = append(means, "modulo "+listed(moduli))
		v.say("%s the two sides cannot both end with their final values, however often each transition fires. The counts clash even modulo %s, which an automaton can follow.",
			where(klm.Modulo), listed(moduli))
	}
	if g.Taken[klm.Unbalanced]+g.Taken[klm.Blocked] > 0 {
		means = append(means, "up to a bound")
	}
	if g.Taken[klm.Unbalanced] > 0 {
		v.say("%s one side bounds some counters, or how often some transitions fire. An automaton can follow those exactly, and no values of theirs let both sides accept.",
			where(klm.Unbalanced))
	}
	if g.Taken[klm.Blocked] > 0 {
		v.say("%s a counter takes values that an automaton can follow exactly, and goes wrong.", where(klm.Blocked))
	}
	v.Reason = "counting " + strings.Join(means, " and ") + " tells them apart"
}

func moduliOf(g klm.Grounds) (moduli []int64) {
	for _, k := range g.Moduli {
		if small, ok := k.Int64(); ok {
			moduli = append(moduli, small)
		}
	}
	return moduli
}

// explainSurvivor says what a perfect sequence shows.
func (c contest) explainSurvivor(v *Verdict, g klm.Grounds) {
	v.Reason = confusedReason
	explainSteps(v, g)
	v.say("Among its paths is a perfect sequence: %s and %s can each go round all its cycles as often as they like, and the turns that they need agree modulo every number.",
		c.Names[left], c.Names[right])
	v.say("An automaton cannot count that far, so it takes a run of one for a run of the other.")
}

func explainSteps(v *Verdict, g klm.Grounds) {
	var steps []string
	for step, noun := range [...]string{
		klm.Split: "split at a component", klm.Saturate: "fixed a bounded value",
		klm.Unroll: "unrolled a bounded transition", klm.Unfold: "folded bounded counters into the states",
	} {
		if n := g.Taken[step]; n > 0 {
			steps = append(steps, fmt.Sprintf("%s (%d×)", noun, n))
		}
	}
	if len(steps) > 0 {
		v.detail("The decomposition examined %s, and %s.", counted(g.Sequences, "sequence"), listed(steps))
	}
}
