package report

import (
	"cmp"
	"fmt"
	"slices"

	"vass/checker"
	"vass/internal/english"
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
	size := "a monitor with " + english.Count(len(m.Machine.States), "state")
	if n := len(m.Machine.Counters); n > 0 {
		size += " and " + english.Count(n, "counter")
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
		return " (" + clip(List(name.QuoteAll(letters)), wordWidth) + " unseen)"
	}
	return ""
}

func (r Result) bound() string {
	if r.Query.Sum != nil {
		return clip(r.Answer.Reason, reasonWidth)
	}
	subject := "every counter"
	if r.Query.Counter != checker.AllCounters {
		counter := r.Query.Machine.Counters[r.Query.Counter]
		if subject = name.Spell(counter.Name); counter.Integer || counter.Finite != nil && counter.Finite.Least < 0 {
			subject = "|" + subject + "|"
		}
	}
	return fmt.Sprintf("%s ≤ %v", subject, r.Answer.Evidence.Bound)
}

func (r Result) pump() string {
	pattern := clip(r.Answer.Evidence.Pump.Pattern, wordWidth)
	switch {
	case pattern == "":
		return ""
	case r.Query.Question != checker.Bounded:
		return "contains " + pattern
	case r.Query.Sum != nil:
		return clip(r.Answer.Reason, reasonWidth) + " along " + pattern + r.unseenNote()
	}
	return r.pumpedCounter() + " grows along " + pattern + r.unseenNote()
}

func (r Result) pumpedCounter() string {
	return name.Spell(r.Query.Machine.Counters[r.Answer.Evidence.Pump.Counter].Name)
}
