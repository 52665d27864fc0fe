package tuning

// Conditions: the order of the techniques.
const (
	FirstWalk      = 30_000  // 0..1e6: the work of the walks on the net as it is, before it is reduced
	FirstRound     = 40_000  // 1e3..1e6: the work of each technique in the first round on the caller's goroutine
	RoundGrowth    = 4       // 2..8: by how much the work grows from one round to the next
	LastRound      = 700_000 // 1e4..1e8: the work past which the techniques race instead
	OwnDiagram     = 75      // 0..100: the percentage of places down to which reductions earn a net its own diagram
	ManyFirings    = 10_000  // 10..1e5: the count from which the firings of a solution are ordered into loops
	LatestEpilogue = 250     // 0..1e4: the last wave in which the complete procedure joins; it waits one for each term
	CasePatience   = 4       // 1..64: the solutions without a run that the state equation offers at first
	CaseEffort     = 1024    // 1..1e6: the factor up to which that grows, and the effort on each solution
)

// Conditions: walks and stubborn sets.
const (
	ShortestWalk   = 48        // 8..1024: the steps of the shortest walk, beside half a step for each transition
	LongestWalk    = 1 << 18   // 1e4..1e7: the steps of the longest walk, and of the longest run out of a diagram
	StepCost       = 8         // 1..32: the work of a step, beside its arcs
	FollowSteps    = 3         // 1..32: the steps of the first walk along a solution of the state equation, for each of its firings
	Strays         = 16        // 0..256: the random steps that it takes from where it is first stuck
	Backtrack      = 8         // 1..64: the fewest steps that a walk takes back when it is stuck
	StubbornCredit = 64        // 1..1024: after so many stubborn sets in vain, only every so many markings get one
	MarkingCost    = 40        // 8..256: the work of taking a move off a queue and storing its marking
	MoveCost       = 20        // 4..128: the work of ranking and queueing a move
	ListingBytes   = 128 << 20 // 1e7..1e9: the memory of a search that lists all markings
)

// Conditions: the state equation.
const (
	CaseCost        = 200  // 0..1e4: the work of one case, beside its pivots and its size
	Refinements     = 48   // 2..1024: the traps, siphons and fractions that may be used against one solution
	Lemmas          = 4096 // 0..1e5: the refutations of cases that are kept, to rule out others
	NamedInvariants = 8    // 1..32: the invariants that a refutation keeps for its explanation
)

// Decision diagrams.
const (
	DiagramBytes     = 160 << 20  // 1e7..1e9: the memory of the diagram of one net, in all orders together
	DiagramValue     = 1 << 16    // 256..1e6: the greatest value of a place
	DiagramPlaces    = 20_000     // 100..1e5: the most places
	DiagramTurn      = 30_000     // 1e3..1e7: the work of the first turn of each order
	DiagramNodeCost  = 32         // 1..64: the work of an operation on a node
	DiagramEdgeCost  = 8          // 1..32: and on each of its edges
	OrderWork        = 20_000_000 // 1e5..1e9: the work of choosing the orders of the places
	WrittenOrderWork = 1_000_000  // 0..1e8: the work that the order of the file has to itself
	FlowWeight       = 2          // 0..16: how much more a flow ties places together than their transitions
	OrderTries       = 4          // 1..32: the orders of the places from which a better one is sought
	OrderRounds      = 12         // 1..200: the rounds in which each is improved
)

// Searches.
const (
	SearchBytes    = 32 << 20 // 1e6..1e9: the memory at which a search gives up or starts afresh
	NearAncestors  = 128      // 16..1e4: the ancestors with which most nodes of a Karp–Miller tree are compared
	LongestSilence = 48       // 8..1000: the silent transitions in a row that a search for words follows
	ReplayCost     = 16       // 4..64: the work of replaying a transition
)

// Bounds.
const (
	SmallBound = 32 // 0..500: the counters and states up to which a tree and the exact state equation go before the climb
)
