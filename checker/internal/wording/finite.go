package wording

// Why a machine with finite counters is bounded.
const (
	ByRanges         = "ranges"
	AllFinite        = "every counter has a finite range"
	FiniteOrUnpumped = "the finite counters keep to their ranges, and no run pumps another"
)
