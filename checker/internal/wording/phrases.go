package wording

import (
	"fmt"
	"slices"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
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

// counted writes a number with a noun whose plural is regular.
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// listed joins some items with commas and "and", and counts those that are too many.
func listed(items []string) string {
	if len(items) > tuning.ListedItems {
		items = append(slices.Clip(items[:tuning.ListedItems-1]), fmt.Sprint(len(items)-tuning.ListedItems+1, " more"))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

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
