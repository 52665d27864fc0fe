package report

import (
	"fmt"
	"slices"
	"strings"

	"vass/checker"
	"vass/internal/english"
	"vass/internal/name"
)

// A Fact is one labelled line of evidence.
type Fact struct {
	Label string `json:"label"`
	Text  string `json:"text"`
	Code  bool   `json:"code"` // whether Text is a word, an expression or a formula, rather than prose
}

// String returns f as plain text.
func (f Fact) String() string { return Printable(f.Label + ": " + f.Text) }

// Facts returns the reason for the verdict, and then its evidence.
func (r Result) Facts() []Fact {
	var facts []Fact
	if r.Answer.Reason != "" {
		facts = append(facts, Fact{Label: "reason", Text: r.Answer.Reason})
	}
	return append(facts, r.evidence()...)
}

// FactsBeyond returns the Facts that a text does not state already. A word speaks for itself,
// and comes without the reason.
func (r Result) FactsBeyond(text string) []Fact {
	if r.Answer.Evidence.Word != nil {
		return beyond(text, r.evidence())
	}
	return beyond(text, r.Facts())
}

func beyond(text string, facts []Fact) []Fact {
	return slices.DeleteFunc(facts, func(f Fact) bool { return strings.HasSuffix(" "+text, " "+Printable(f.Text)) })
}

func (r Result) evidence() []Fact {
	var facts []Fact
	e := r.Answer.Evidence
	// The word of a run to a configuration is half the story if steps are hidden, and none if it is empty.
	ofRun := r.Query.Question == checker.Reachable || r.Query.Question == checker.Always
	if e.Word != nil && r.Query.Question != checker.Accepts && (!ofRun || len(*e.Word) > 0 && len(r.unseen()) == 0) {
		facts = append(facts, Fact{r.wordLabel(), clipWord(pasteable(*e.Word), factWidth), true})
	}
	if e.Pair != nil {
		left, right := "in "+called(r.Query.K, "the first language"), "in "+called(r.Query.L, "the second language")
		if r.Query.Question == checker.Detectable {
			left, right = "seen without a fault", "seen with a fault"
		}
		facts = append(facts,
			Fact{left, clipWord(e.Pair.Left, factWidth), true},
			Fact{right, clipWord(e.Pair.Right, factWidth), true},
			Fact{Label: "the pair fools", Text: "every automaton of up to " + english.Count(e.Pair.States, "state")})
	}
	if e.Monitor != nil && (e.Separator == nil || len(e.Monitor.Machine.Counters) > 0) {
		facts = append(facts, Fact{Label: "monitor", Text: monitorInBrief(e.Monitor)})
	}
	if e.Separator != nil && e.Separator.Regex != "" {
		facts = append(facts, Fact{"separator", "/" + e.Separator.Regex + "/", true})
	}
	if e.Bound != nil {
		facts = append(facts, Fact{"bound", r.bound(), r.Query.Sum == nil})
	}
	if e.Pump != nil {
		facts = append(facts, r.pumpFacts()...)
	}
	if r.Advice != nil {
		facts = append(facts, Fact{Label: "what to log", Text: r.WhatToLog()})
	}
	if r.Proof != "" {
		facts = append(facts, Fact{"proof", r.Proof, true})
	}
	for _, note := range r.Notes {
		facts = append(facts, Fact{Label: "note", Text: note})
	}
	return facts
}

// WhatToLog words r.Advice in one clause, or returns "" if there is none.
func (r Result) WhatToLog() string {
	a := r.Advice
	if a == nil {
		return ""
	}
	chosen, text := a.Seeing, "%s"
	switch {
	case !a.Possible:
		return "nothing helps, short of logging the fault itself"
	case len(a.Seeing) == 0:
		return "nothing at all is needed"
	case r.Answer.Verdict == checker.No:
		chosen, text = a.Further, "also %s"
	}
	text = fmt.Sprintf(text, List(name.QuoteAll(chosen)))
	switch {
	case !a.Minimal:
		text += " (enough, though less may do)"
	case len(chosen) > 1:
		text += " (enough, and none can be spared)"
	default:
		text += " (that is enough)"
	}
	return Printable(text)
}

func (r Result) wordLabel() string {
	switch r.Query.Question {
	case checker.Separable, checker.Detectable, checker.Disjoint:
		return "common word"
	case checker.Included, checker.Separates, checker.Always:
		return "counterexample"
	default:
		return "word"
	}
}

func (r Result) pumpFacts() []Fact {
	switch pump := r.Answer.Evidence.Pump; {
	case pump.Pattern != "":
		return []Fact{{"for every N", clip(pump.Pattern, factWidth), true}}
	case r.Query.Question == checker.Bounded && pump.Initial >= 0:
		line := "the initial line"
		if len(r.Query.Machine.Initial) > 1 {
			line = fmt.Sprintf("initial line %d of %d", pump.Initial+1, len(r.Query.Machine.Initial))
		}
		return []Fact{{Label: "start", Text: line + " sets no limit on " + r.pumpedCounter()}}
	default:
		return nil
	}
}

// called returns the name of l, or a description if it has none.
func called(l *checker.Language, description string) string {
	if l == nil || l.Name() == "" {
		return description
	}
	return l.Name()
}
