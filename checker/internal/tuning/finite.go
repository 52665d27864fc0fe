package tuning

// Lowering finite counters.
const (
	SplitWays         = 16 // 1..64: the most plain transitions that one is split into, before silent steps take over
	ResetsAfterMillis = 5  // 0..1000: when invariants that know assignments join a search on the plain machine
	SplitValues       = 8  // 1..64: an assignment from at most this many values becomes a transition for each
)

// Constructions on languages.
const (
	MachineSize        = 1_000_000 // 10^4..10^7: the largest constructed machine, in states, counters and transitions
	ProductTransitions = 2_000_000 // 10^4..10^7: the most transitions of a product
	UnrolledSize       = 300_000   // 10..10^6: the size up to which a power or a finite counter is written out as states
	UnfoldedValuations = 64        // 1..10^5: past so many valuations, the complement of a deterministic machine keeps its finite counters
	SubsetSize         = 4_000_000 // 10^4..10^8: the largest subset construction of a complement, in transitions and members
	FormulaSize        = 4_000_000 // 10^4..10^7: the largest condition, in connectives and terms, if shared parts are written out
	WalkDimensions     = 10_000    // 10..10^5: the most dimensions of dyck, orthant and balanced
)
