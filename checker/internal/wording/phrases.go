package wording

import (
	"fmt"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
	"vass/internal/english"
)

// Sentence makes a step of a fact.
func Sentence(fact fmt.Stringer) model.Step { return sentences(fact.String())[0] }

// sentences makes a step of each clause. None may open with a user's name.
func sentences(clauses ...string) []model.Step {
	steps := make([]model.Step, len(clauses))
	for i, clause := range clauses {
		steps[i].Text = strings.ToUpper(clause[:1]) + clause[1:] + "."
	}
	return steps
}

// about makes a step of a clause that opens with what a language is called. A name keeps its case.
func about(clause string) []model.Step {
	if strings.HasPrefix(clause, "the ") {
		return sentences(clause)
	}
	return []model.Step{{Text: clause + "."}}
}

// listed joins some items with commas and "and", and counts those that are too many.
func listed(items []string) string { return english.List(items, tuning.ListedItems) }

// What a language or a machine is called that has no name.
const (
	TheLanguage   = "the language"
	TheFirst      = "the first language"
	TheSecond     = "the second language"
	TheMachine    = "the machine"
	TheTransducer = "the transducer"
	ItsArgument   = "its argument"
	TheLeftSide   = "the left side of &"
	TheRightSide  = "the right side of &"
)
