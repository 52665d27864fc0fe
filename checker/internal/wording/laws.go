package wording

import (
	"slices"

	"vass/checker/internal/model"
	"vass/internal/english"
)

// Laws are linear invariants of the user's machine, no configuration that obeys which is the target
// of a query, or a Violation of its condition.
type Laws struct {
	Named  []Comparison
	Ending Ending
}

// written returns the laws that say more than the ranges of the counters do.
func (f Laws) written() (laws []string) {
	for _, law := range f.Named {
		if text := law.String(); text != "" {
			laws = appendNew(laws, text)
		}
	}
	return laws
}

func (f Laws) String() string {
	const most = 3
	laws := f.written()
	subject, rule := "the invariants "+listed(laws), "rule"
	switch {
	case len(laws) == 0 && f.Ending == Violation:
		return "it is true of every configuration, reachable or not"
	case len(laws) == 0:
		return "no configuration meets the condition, reachable or not"
	case len(laws) > most:
		subject = english.Count(len(laws), "invariant") + " such as " + laws[0]
	case len(laws) == 1:
		subject, rule = "the invariant "+laws[0], "rules"
	}
	if f.Ending == Violation {
		return "it follows from " + subject
	}
	return subject + " " + rule + " it out"
}

// Steps gives each law, and what follows.
func (f Laws) Steps() (steps []model.Step) {
	laws := f.written()
	if len(laws) == 0 {
		return []model.Step{{Text: "The signs and the ranges of the counters settle it, without a look at the transitions."}}
	}
	kept, them := "The invariant "+laws[0]+" is true at the start, and every transition that can fire keeps it true.", "it"
	if len(laws) > 1 {
		kept, them = "The invariants "+english.Join(laws, "and")+" are true at the start, and every transition that can fire keeps them true.", "them"
	}
	steps = []model.Step{{Text: kept}}
	if slices.ContainsFunc(f.Named, Comparison.hasStates) {
		steps = append(steps, model.Step{Text: "There at(q) counts 1 in state q, and 0 in any other."})
	}
	outcome := "is in the target"
	if f.Ending == Violation {
		outcome = "breaks the condition"
	}
	return append(steps, model.Step{Text: "No configuration that obeys " + them + ", with every counter in its range, " + outcome + "."})
}
