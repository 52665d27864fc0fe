package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/name"
)

// witness words the main piece of evidence, or returns "" if the reason says more.
func (r Result) witness() string {
	switch e := r.Answer.Evidence; {
	case e.Monitor != nil && (e.Separator == nil || len(e.Monitor.Machine.Counters) > 0):
		return monitorInBrief(e.Monitor)
	case e.Separator != nil:
		automaton := fmt.Sprintf("%d-state automaton", len(e.Separator.DFA.Next))
		if e.Separator.Summary != "" {
			return automaton + ", " + e.Separator.Summary
		}
		if e.Separator.Regex != "" && Columns(e.Separator.Regex) <= wordWidth {
			return automaton + ", /" + e.Separator.Regex + "/"
		}
		return automaton
	case e.Pair != nil && e.Pair.LeftPattern != "":
		pair := clip(e.Pair.LeftPattern, wordWidth) + " looks like " + clip(e.Pair.RightPattern, wordWidth)
		if e.Pair.From > 1 {
			pair += fmt.Sprintf(", for N ≥ %d", e.Pair.From)
		}
		return pair
	case e.Pair != nil:
		return Word(e.Pair.Left) + " looks like " + Word(e.Pair.Right)
	case e.Bound != nil:
		return r.bound()
	case e.Pump != nil:
		return r.pump()
	case e.Word != nil:
		return r.wordWitness(*e.Word)
	case r.Query.Question == checker.Accepts && len(r.unseen()) > 0:
		return "by " + r.steps()
	default:
		return ""
	}
}

// monitorInBrief says what m watches, or else how large it is.
func monitorInBrief(m *checker.Monitor) string {
	if m.Summary != "" {
		return clip(m.Summary, reasonWidth)
	}
	size := "a monitor with " + Count(len(m.Machine.States), "state")
	if n := len(m.Machine.Counters); n > 0 {
		size += " and " + Count(n, "counter")
	}
	return size
}

func (r Result) wordWitness(w checker.Word) string {
	word := Word(w)
	if len(w) == 0 {
		word = "the empty word"
	}
	switch r.Query.Question {
	case checker.Separable, checker.Disjoint:
		return "both contain " + word
	case checker.Detectable:
		return "runs with and without a fault both look like " + word
	case checker.Always:
		if steps := r.steps(); steps != "" {
			return "it fails after " + steps
		}
		return "it fails at the start"
	case checker.Empty:
		return "contains " + word
	case checker.Included:
		return clip(called(r.Query.K, "the first language"), wordWidth) + " also contains " + word
	case checker.Separates:
		return clip(r.Answer.Reason, reasonWidth) + ", such as " + word
	case checker.Reachable:
		if steps := r.steps(); steps != "" {
			return "by " + steps
		}
		return "at the start"
	default:
		return ""
	}
}

// steps writes the one run of an answer, with its hidden steps, or returns "" if it has no step.
func (r Result) steps() string {
	e := r.Answer.Evidence
	switch note := r.unseenNote(); {
	case note != "":
		return Word(lettersOf(e.Runs[0].Machine, e.Runs[0].Path, func(t checker.Transition) string { return cmp.Or(t.Letter, t.Original) })) + note
	case len(*e.Word) > 0:
		return Word(*e.Word)
	case len(e.Runs) > 0 && len(e.Runs[0].Path) > 0:
		return "silent steps alone"
	}
	return ""
}

// unseen returns the names of the hidden steps in the runs of an answer.
func (r Result) unseen() (letters []string) {
	for _, run := range r.Answer.Evidence.Runs {
		eachAtom(run.Path, func(i int) {
			if t := run.Machine.Transitions[i]; t.Letter == "" && t.Original != "" && !slices.Contains(letters, t.Original) {
				letters = append(letters, t.Original)
			}
		})
	}
	return letters
}

func (r Result) unseenNote() string {
	if letters := r.unseen(); len(letters) > 0 {
		return " (" + clip(List(quoted(letters)), wordWidth) + " unseen)"
	}
	return ""
}

func (r Result) bound() string {
	subject := "every counter"
	if r.Query.Sum != nil {
		subject = sumText(r.Query.Machine, r.Query.Sum)
	} else if r.Query.Counter != checker.AllCounters {
		counter := r.Query.Machine.Counters[r.Query.Counter]
		if subject = name.Spell(counter.Name); signed(counter) {
			subject = "|" + subject + "|"
		}
	}
	return fmt.Sprintf("%s ≤ %v", subject, r.Answer.Evidence.Bound)
}

// signed reports whether c may hold a negative number.
func signed(c checker.Counter) bool { return c.Integer || c.Finite != nil && c.Finite.Least < 0 }

// sumText writes a weighted sum of the counters of m, between bars if it may be negative.
func sumText(m *checker.Machine, sum checker.Vector) string {
	var b strings.Builder
	mayFall := false
	for i, e := range sum {
		weight := e.Value
		switch {
		case weight < 0 && i == 0:
			b.WriteString("−")
		case weight < 0:
			b.WriteString(" − ")
		case i > 0:
			b.WriteString(" + ")
		}
		mayFall = mayFall || weight < 0 || signed(m.Counters[e.Counter])
		if weight = max(weight, -weight); weight != 1 {
			fmt.Fprintf(&b, "%d·", weight)
		}
		b.WriteString(name.Spell(m.Counters[e.Counter].Name))
	}
	text := clip(cmp.Or(b.String(), "0"), wordWidth)
	if mayFall {
		return "|" + text + "|"
	}
	return text
}

func (r Result) pump() string {
	pump := r.Answer.Evidence.Pump
	pattern := clip(pump.Pattern, wordWidth)
	switch {
	case r.Query.Question == checker.Bounded && pattern == "":
		return r.pumpedCounter() + " may start arbitrarily large"
	case r.Query.Question == checker.Bounded:
		return r.pumpedCounter() + " grows along " + pattern + r.unseenNote()
	case pattern == "":
		return ""
	default:
		return "contains " + pattern
	}
}

func (r Result) pumpedCounter() string {
	if r.Query.Sum != nil {
		return sumText(r.Query.Machine, r.Query.Sum)
	}
	return name.Spell(r.Query.Machine.Counters[r.Answer.Evidence.Pump.Counter].Name)
}
