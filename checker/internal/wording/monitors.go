package wording

import (
	"fmt"
	"strings"

	"vass/internal/english"
	"vass/internal/name"
)

// A LetterCount is what a counter of a monitor watches: a weighted count of the letters so far.
type LetterCount struct {
	Letters []string
	Weights []int64

	Least, Most       int64 // that it stays within; for one that Saturates or has a Modulus, see there
	EndLeast, EndMost int64 // that it ends within

	// With a Modulus, only its end matters, and only modulo that.
	Modulus int64
	// One that Saturates begins at Start, stays at 0 where it would fall lower, and must not exceed Most.
	Saturates bool
	Start     int64
	Drifts    bool // whether its total alone tells the languages apart

	Restarts []string // the letters that set it to 0
	Needs    []CountNeed
}

// A CountNeed says within what a count lies whenever a letter comes.
type CountNeed struct {
	Letter      string
	Least, Most int64
}

func (c LetterCount) String() string {
	count := c.sum(1)
	switch {
	case c.Modulus == 2:
		return count + " ends " + [2]string{"even", "odd"}[c.EndLeast&1]
	case c.Modulus > 0:
		return fmt.Sprintf("%s ends %s modulo %d", count, within(c.EndLeast, c.EndMost), c.Modulus)
	case c.Saturates:
		return c.saturating()
	}
	if len(c.Restarts) > 0 {
		count += " since the last " + anyLetter(c.Restarts)
	}
	clauses := []string{"stays " + within(c.Least, c.Most)}
	for _, need := range c.Needs {
		clauses = append(clauses, fmt.Sprintf("is %s before %s", within(need.Least, need.Most), name.Quote(need.Letter)))
	}
	if c.EndLeast != c.Least || c.EndMost != c.Most {
		clauses = append(clauses, "ends "+within(c.EndLeast, c.EndMost))
	}
	return count + " " + english.Join(clauses, "and")
}

func (c LetterCount) saturating() string {
	falls := true
	for _, w := range c.Weights {
		falls = falls && w <= 0
	}
	if falls {
		return fmt.Sprintf("%s ends at %d or more", c.sum(-1), c.Start-c.EndMost)
	}
	window := fmt.Sprintf("%s is at most %d in every window", c.sum(1), c.Most)
	switch {
	case c.Drifts:
		return fmt.Sprintf("%s and ends at %d or less", window, c.EndMost-c.Start)
	case c.Start == 0 && c.EndMost == c.Most:
		return window
	case c.Start == 0:
		return fmt.Sprintf("%s, and at most %d in one that reaches the end", window, c.EndMost)
	}
	text := fmt.Sprintf("%s, counted from %d and never below 0, stays at most %d", c.sum(1), c.Start, c.Most)
	if c.EndMost < c.Most {
		text += fmt.Sprintf(" and ends at %d or less", c.EndMost)
	}
	return text
}

func within(least, most int64) string {
	if least == most {
		return fmt.Sprintf("at %d", least)
	}
	return fmt.Sprintf("in %d..%d", least, most)
}

// sum writes the count times a sign, what is added first.
func (c LetterCount) sum(sign int64) string {
	var added, taken []string
	for i, w := range c.Weights {
		term := name.Quote(c.Letters[i])
		if w *= sign; w > 1 || w < -1 {
			term = fmt.Sprint(max(w, -w), "·", term)
		}
		if w > 0 {
			added = append(added, term)
		} else if w < 0 {
			taken = append(taken, term)
		}
	}
	switch {
	case len(added) == 1 && len(taken) == 0 && !strings.Contains(added[0], "·"):
		return "the number of " + added[0]
	case len(added) == 0:
		return "−" + strings.Join(taken, " − ")
	}
	return strings.Join(append([]string{strings.Join(added, " + ")}, taken...), " − ")
}

// Counting summarises a monitor that keeps some counts, and may follow the order of the letters too.
type Counting struct {
	Counts []LetterCount
	States int
}

func (c Counting) String() string {
	var clauses []string
	for _, count := range c.Counts {
		clauses = append(clauses, count.String())
	}
	if c.States > 1 {
		clauses = append(clauses, fmt.Sprintf("%d states follow the order of the letters", c.States))
	}
	return strings.Join(clauses, "; ")
}

// Following summarises a monitor that is one side's own machine, with some of its counters.
type Following struct {
	Side     string
	Counters []FollowedCounter
}

// A FollowedCounter is followed exactly, or if Capped, until it reaches Most.
type FollowedCounter struct {
	Name   string
	Capped bool
	Most   int64
}

// namedCounters is the most counters that a summary lists.
const namedCounters = 4

func (f Following) String() string {
	if len(f.Counters) == 0 {
		return "follows the states of " + f.Side
	}
	if len(f.Counters) > namedCounters {
		return fmt.Sprintf("follows %s with %d of its counters", f.Side, len(f.Counters))
	}
	var names []string
	for _, c := range f.Counters {
		text := name.Quote(c.Name)
		if c.Capped {
			text += fmt.Sprintf(" (until it reaches %d)", c.Most)
		}
		names = append(names, text)
	}
	if len(names) == 1 {
		return fmt.Sprintf("follows %s with its counter %s", f.Side, names[0])
	}
	return fmt.Sprintf("follows %s with its counters %s", f.Side, english.Join(names, "and"))
}

// Listing summarises a monitor that is an automaton without a simple form.
type Listing struct {
	States int
	Regex  string // or ""
}

func (l Listing) String() string {
	if l.Regex != "" {
		return "matches /" + l.Regex + "/"
	}
	return fmt.Sprintf("follows the order of the letters with %d states", l.States)
}

// Monitored is why two languages are separable, once there is a monitor.
type Monitored struct {
	Accepted, Rejected string
	Summary            string
	Automaton          string // what its automaton watches, if that is simple
}

func (m Monitored) String() string {
	if m.Automaton != "" {
		return "a finite automaton tells them apart: " + m.Automaton
	}
	return fmt.Sprintf("a monitor accepts all of %s and none of %s: %s", m.Accepted, m.Rejected, m.Summary)
}

// Checked is the step that says how the monitor was confirmed.
func (m Monitored) Checked() string {
	return fmt.Sprintf("Two exact checks confirm that the monitor accepts all of %s and none of %s.", m.Accepted, m.Rejected)
}

// The reason and the step of a verdict that a monitor proves.
const (
	MonitorExists   = "a monitor with finite counters tells them apart"
	MonitorSuffices = "A search has found a monitor that tells them apart. Its counters are finite, so its language is regular."
)

// NoEvidence says why a verdict on separability stands alone.
type NoEvidence struct {
	Separable bool
	Why       string // the limit that was reached, or "" if the search gave up by itself
}

func (n NoEvidence) String() string {
	if n.Why == "" {
		n.Why = "none is small enough to find"
	}
	if n.Separable {
		return "No monitor was built: " + n.Why + "."
	}
	return "No pair of words was built: " + n.Why + "."
}

// WithoutMonitor ends the reason of a yes that has no monitor.
const WithoutMonitor = " (no monitor was built)"

// LeastParameters is the step that names the paper's basic separators.
func LeastParameters(named string) string { return "With the least parameters, " + named + "." }
