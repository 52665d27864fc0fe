package wording

// Why a machine with finite counters is bounded.
const (
	ByRanges         = "ranges"
	AllFinite        = "every counter has a finite range"
	FiniteOrUnpumped = "the finite counters keep to their ranges, and no run pumps another"
)

// SinceLastReset is the reason why no run exists, where invariants that know assignments show it.
const SinceLastReset = "counted from the last assignment or change of state, the effects cannot add up"
