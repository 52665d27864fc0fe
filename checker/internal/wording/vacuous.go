package wording

import (
	"fmt"
	"strings"

	"vass/internal/name"
)

// An Emptiness says that a Language has no word, and why if the Cause is plain.
type Emptiness struct {
	Language string
	Cause    EmptyCause
	Subject  string   // the machine, transducer or language that is at fault
	Other    string   // the language that Subject is applied to, or met with
	Letters  []string // those that are at fault
}

// An EmptyCause is a usual slip that leaves a language without words.
type EmptyCause int

// The causes.
const (
	NoPlainCause    EmptyCause = iota
	NoFinalLine                // Subject has no final configuration
	NoInitialLine              // Subject has no initial configuration
	NeverEnds                  // no run of Subject is accepting
	EmptyPart                  // Subject is empty
	LetterLacking              // each word of Other has one of Letters, for which the transducer Subject has no rule
	LetterDropped              // each word of Other has one of Letters, which its partner Subject lacks
	NoCommonWord               // Subject and Other are disjoint
	FaultUnknown               // Subject is not written over any of Letters
	FaultNeverFires            // no run of Subject reads one of Letters
	FaultNeverEnds             // no word of Subject has one of Letters
	AlwaysFaulty               // each word of Subject has one of Letters
)

func (e Emptiness) String() string {
	if cause := e.Why(); cause != "" {
		return e.Language + " is empty (" + cause + ")"
	}
	return e.Language + " is empty"
}

// Why gives the cause, or "" if none is plain.
func (e Emptiness) Why() string {
	quoted := name.QuoteAll(e.Letters)
	const few = 4
	if len(quoted) > few {
		quoted = append(quoted[:few-1], fmt.Sprintf("one of %d more", len(quoted)-few+1))
	}
	letters, subject := strings.Join(quoted, " or "), e.Subject
	if subject == e.Language {
		subject = "it"
	}
	return map[EmptyCause]string{
		NoFinalLine:     subject + " has no final line",
		NoInitialLine:   subject + " has no initial line",
		NeverEnds:       "no run of " + subject + " ends in a final configuration",
		EmptyPart:       subject + " has no word",
		LetterLacking:   subject + " has no rule for " + letters + ", which every word of " + e.Other + " contains",
		LetterDropped:   "& drops " + letters + ", which every word of " + e.Other + " contains and " + subject + " lacks",
		NoCommonWord:    subject + " and " + e.Other + " share no word",
		FaultUnknown:    subject + " has no letter " + letters,
		FaultNeverFires: subject + " can never fire " + letters,
		FaultNeverEnds:  "no word of " + subject + " contains " + letters,
		AlwaysFaulty:    "every word of " + subject + " contains " + letters,
	}[e.Cause]
}

// FaultSides names the two languages that a question of detectability sets apart.
type FaultSides struct {
	Language string
	Faults   []string
}

// Faultless names the words without a fault.
func (s FaultSides) Faultless() string { return s.named(" without ", "the faultless side") }

// Faulty names the words with one.
func (s FaultSides) Faulty() string { return s.named(" with ", "the faulty side") }

func (s FaultSides) named(preposition, otherwise string) string {
	switch {
	case name.Label(s.Language) != s.Language: // an expression, which would be a mouthful each time
		return otherwise
	case len(s.Faults) == 1:
		return s.Language + preposition + name.Quote(s.Faults[0])
	}
	return s.Language + preposition + "a fault"
}
