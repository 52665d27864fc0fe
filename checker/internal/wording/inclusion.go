package wording

import "fmt"

// Inclusion words the question whether a regular language contains another.
type Inclusion struct{ Language, Regular string }

// Plan is the first step.
func (i Inclusion) Plan() string {
	return fmt.Sprintf("A word of %s outside %s is a run of its machine beside one for the complement of %[2]s.", i.Language, i.Regular)
}

// Greedy is the first step if the regular language has a choice of moves, and needs only the first.
func (i Inclusion) Greedy() string {
	return fmt.Sprintf("Let %s always take the first move that it can, a silent one if it has one; it cannot move silently for ever. "+
		"A word of %s that it then rejects is a run of their machines side by side.", i.Regular, i.Language)
}

// NoOtherMoves follows Greedy if a word is found, and is indeed outside the regular language.
func (i Inclusion) NoOtherMoves() string {
	return fmt.Sprintf("No other choice of moves lets %s accept that word.", i.Regular)
}

// Mirrored is the only step if the regular language copies the moves of the other.
func (i Inclusion) Mirrored() string {
	return fmt.Sprintf("%s can answer each move of %s so as to stay in the state of the same name, "+
		"with each counter equal to its namesake or else at its greatest value.", i.Regular, i.Language)
}

// Holds is the reason of a yes.
func (i Inclusion) Holds() string {
	return fmt.Sprintf("every word of %s is in %s", i.Language, i.Regular)
}

// Fails is the reason of a no.
func (i Inclusion) Fails() string {
	return fmt.Sprintf("%s has a word that is not in %s", i.Language, i.Regular)
}

// Conclusion is the last step of a yes.
func (i Inclusion) Conclusion() string {
	return fmt.Sprintf("So %s contains %s.", i.Regular, i.Language)
}

// Avoidance words the question whether a regular language that contains one language avoids another.
type Avoidance struct{ Contained, Language, Regular string }

// Plan is the first step.
func (a Avoidance) Plan() string {
	return fmt.Sprintf("A word of %s in %s is a run of their two machines side by side.", a.Language, a.Regular)
}

// Holds is the reason of a yes.
func (a Avoidance) Holds() string {
	return fmt.Sprintf("%s holds every word of %s and none of %s", a.Regular, a.Contained, a.Language)
}

// Fails is the reason of a no.
func (a Avoidance) Fails() string {
	return fmt.Sprintf("%s has a word that is in %s", a.Language, a.Regular)
}

// Conclusion is the last step of a yes.
func (a Avoidance) Conclusion() string { return fmt.Sprintf("So %s avoids %s.", a.Regular, a.Language) }

// The methods that rest on a monitor, and the last step of two of them.
const (
	ByMonitor         = "monitor"
	ByStateInvariants = "inductive invariants"
	ByListing         = "exhaustive search"
	ByMirroring       = "simulation"

	StateInvariants = "There is no such run: bounds on the finite counters in each state exclude it, with the state equation over the transitions " +
		"that it lets fire, and from the last that sets a counter or changes the state."
	AllListed = "There is no such run: all reachable configurations have been listed."
)
