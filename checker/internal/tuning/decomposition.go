package tuning

// The decomposition (klm).
const (
	MeasuredVariables  = 48       // 8..200: bounded variables whose ranges are found before one is chosen
	FewChildren        = 3        // 1..8: a step with no more children is taken without looking for a better
	SmallUnfolding     = 128      // 32..1024: nodes of an unfolding that is preferred to a step with many children
	ManyRounds         = 4        // 2..16: from this many turns on, a cycle is first tried as one power
	FirstUnfolding     = 32       // 8..128: nodes of the first Karp–Miller graphs that are tried
	NodesPerSequence   = 16       // 4..64: further such nodes for each sequence that a limited search may examine
	CeilingCells       = 1 << 19  // 2^16..2^22: nodes times counters of a part for which ceilings are found
	CeilingRounds      = 12       // 4..64: rounds after which a ceiling that still rises becomes ω
	PruningBranches    = 64       // 8..1000: branches of the integer program of a sequence, which only prunes and guides
	ClosureBits        = 1 << 28  // 2^20..2^30: bits spent on knowing where edges without counters lead
	RememberedBytes    = 48 << 20 // 2^20..2^28: keys of closed sequences that are kept
	DecompositionDepth = 100_000  // 10^4..10^6: steps on one branch, which must fit on the stack
	SequenceWork       = 500      // 50..5000: cost of a sequence, beside its variables times its equations
	MarkingWork        = 16       // 0..100: cost of a value in a Karp–Miller graph, beside one for each other value of its marking
	UnpumpedTries      = 4        // 0..8: how often a run is tried without pumps, each time with more of the ray
	ReportedModuli     = 8        // 1..32: moduli that are kept for the explanation, and as hints for a monitor
)
