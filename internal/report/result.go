// Package report puts the checker's answers into words, for the command and the server alike.
package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/name"
)

// A Result is a query as its author wrote it, with its answer.
type Result struct {
	Text   string // such as "separable(K, L)"
	Query  checker.Query
	Expect checker.Verdict // Yes for "assert", No for "assert not", "" for "check"
	Answer checker.Answer

	Advice *checker.Advice // what to log, for a Detectable query, if that was asked

	ID        string   // of a property in a contest file, or ""
	Certified *bool    // whether the verifier accepted a proof; nil if none was asked for
	Proof     string   // the path of that proof, if it was written
	Notes     []string // clauses that qualify the answer, such as "the net's times are ignored"
}

// Failed reports whether r is an assertion that its answer refutes.
func (r Result) Failed() bool {
	return r.Expect != "" && r.Answer.Verdict != checker.Unknown && r.Answer.Verdict != r.Expect
}

// Mark returns "✓" for an assertion that holds or a check answered yes, "?" for an unknown
// verdict, and "✗" otherwise.
func (r Result) Mark() string {
	switch r.Answer.Verdict {
	case checker.Unknown:
		return "?"
	case cmp.Or(r.Expect, checker.Yes):
		return "✓"
	default:
		return "✗"
	}
}

// plainMark is the Mark where no editor frames it. A check is neither right nor wrong, so its mark is "•".
func (r Result) plainMark() string {
	if r.Expect == "" && r.Answer.Verdict != checker.Unknown {
		return "•"
	}
	return r.Mark()
}

// verb returns the keywords before the question.
func (r Result) verb() string {
	switch r.Expect {
	case checker.Yes:
		return "assert"
	case checker.No:
		return "assert not"
	default:
		return "check"
	}
}

// Title returns the mark, the finding and the time taken.
func (r Result) Title() string {
	return r.Mark() + " " + r.Finding() + r.Trailer()
}

// Trailer returns what follows a finding on its line: the notes, whether it is certified, and
// the time taken, each after " · ".
func (r Result) Trailer() string {
	parts := slices.Clone(r.Notes)
	if r.Certified != nil && r.Answer.Verdict != checker.Unknown {
		parts = append(parts, map[bool]string{true: "certified", false: "not certified"}[*r.Certified])
	}
	return " · " + Printable(strings.Join(append(parts, Duration(r.Answer.Elapsed)), " · "))
}

// Finding returns the verdict and its best ground in one line, such as
// "not separable: a^N b^N looks like a^N b^2N".
func (r Result) Finding() string {
	if r.Answer.Vacuous != "" {
		return "vacuously " + r.verdict() + ": " + r.vacuity()
	}
	if ground := r.ground(); ground != "" {
		return r.verdict() + ": " + ground
	}
	return r.verdict()
}

// Statement returns the finding for a reader who does not see the query: a marked claim such as
// "✓ not separable(K, L)", and its best ground.
func (r Result) Statement() (claim, ground string) {
	claim, ground = clip(Printable(r.Text), reasonWidth), r.ground()
	switch {
	case r.Answer.Verdict == checker.Unknown:
		claim, ground = claim+" is unknown", Printable(r.Answer.Reason)
	case r.Failed():
		claim = r.verb() + " " + claim + " fails"
	case r.Answer.Verdict == checker.No:
		claim = "not " + claim
	}
	return r.plainMark() + " " + claim, ground
}

func (r Result) ground() string {
	if r.Answer.Vacuous != "" {
		return "only because " + r.vacuity()
	}
	return Printable(cmp.Or(r.witness(), clip(r.Answer.Reason, reasonWidth)))
}

func (r Result) vacuity() string { return Printable(clip(r.Answer.Vacuous, 2*reasonWidth)) }

// verdict words the verdict as a statement about the query's arguments.
func (r Result) verdict() string {
	if r.Answer.Verdict == checker.Unknown {
		return "unknown"
	}
	yes, no := string(r.Query.Question), "not "+string(r.Query.Question)
	switch r.Query.Question {
	case checker.Separates:
		no = "does not separate"
	case checker.Always:
		yes, no = "always holds", "does not always hold"
	case checker.Accepts:
		yes, no = "accepted", "not accepted"
	case checker.Unbounded:
		no = "bounded"
		if len(r.Query.Letters) > 1 {
			no = "not unbounded together"
		}
	}
	if r.Answer.Verdict == checker.Yes {
		return yes
	}
	return no
}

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
		return "it fails after " + word
	case checker.Empty:
		return "contains " + word
	case checker.Included:
		return clip(called(r.Query.K, "the first language"), wordWidth) + " also contains " + word
	case checker.Separates:
		return clip(r.Answer.Reason, reasonWidth) + ", such as " + word
	case checker.Reachable:
		return "by " + word
	default:
		return ""
	}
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
		return r.pumpedCounter() + " grows along " + pattern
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
