package tooltip

import (
	"strings"

	"vass/checker"
	"vass/internal/draw"
	"vass/internal/report"
)

const (
	largestPictured = 10 // states of a monitor or a separator that is drawn in a hover
	mostInstances   = 12
)

// Instances sums up the queries of a for, with a line for each.
func Instances(finding string, lines []string) *Card {
	c := &Card{title: strong(say("%s", finding))}
	var items []phrase
	for _, line := range lines[:min(len(lines), mostInstances)] {
		items = append(items, say("%s", line))
	}
	if len(lines) > mostInstances {
		items = append(items, say("and %s more", len(lines)-mostInstances))
	}
	c.list(items)
	return c
}

// Answer describes a query that has a result: the verdict, the evidence and the method.
func Answer(r report.Result, evidencePending bool) *Card {
	c := &Card{title: strong(say("%s %s", r.Mark(), r.Finding())), pending: evidencePending}
	if r.Answer.Vacuous != "" {
		c.paragraph(say("This answer says nothing of the model until that is mended."))
		return c
	}
	var lines []phrase
	for _, fact := range r.FactsBeyond(r.Finding()) {
		_, ground, _ := strings.Cut(r.Finding(), ": ")
		text := say("%s", strings.TrimSuffix(fact.Text, ": "+ground))
		if fact.Code {
			text = code(fact.Text)
		}
		lines = append(lines, labelled(capitalised(fact.Label), text))
	}
	c.paragraph(lines...)
	if m := r.Answer.Evidence.Monitor; m != nil && len(m.Machine.States) <= largestPictured && len(m.Machine.Transitions) <= 3*largestPictured {
		c.picture("the monitor", func(theme draw.Theme) (string, error) { return draw.Monitor(m).SVG(theme) })
	} else if s := r.Answer.Evidence.Separator; s != nil && len(s.DFA.Next) <= largestPictured {
		c.picture("the separating automaton", func(theme draw.Theme) (string, error) { return draw.Separator(s.DFA).SVG(theme) })
	}
	if evidencePending {
		c.paragraph(say("The verdict is final. Its evidence is still being looked for…"))
	}
	if r.Answer.Verdict == checker.Unknown {
		c.paragraph(say("Either answer is possible. The settings %s and %s limit each query.", code("vass.timeout"), code("vass.memory")))
	} else if r.Answer.Method != "" {
		c.paragraph(labelled("Method", say("%s, in %s%s", r.Answer.Method, report.Duration(r.Answer.Elapsed), proof(r))))
	}
	return c
}

func proof(r report.Result) string {
	switch {
	case r.Certified == nil:
		return ""
	case *r.Certified:
		return "; proved: the verifier has accepted its proof"
	}
	return "; no proof was made for the verifier"
}

// capitalised starts a label, which is English, with a capital.
func capitalised(label string) string {
	if label != "" && 'a' <= label[0] && label[0] <= 'z' {
		return string(label[0]-'a'+'A') + label[1:]
	}
	return label
}

// Question describes a query that has no result: what it asks, and how it stands.
func Question(question checker.Question, standing string, running bool) *Card {
	c := &Card{title: strong(say("Query"))}
	if entry, ok := Lookup(string(question)); ok {
		c = entry.Card()
	}
	c.paragraph(say("%s", standing))
	c.pending = running
	return c
}

// Algorithm1 introduces the cones of a query about integer counters.
func Algorithm1() *Card {
	return &Card{title: say("%s starts from the cones of the two machines run together. It cuts each that drifts down to a linear space; there, counting modulo some number decides.",
		strong(say("Algorithm 1")))}
}
