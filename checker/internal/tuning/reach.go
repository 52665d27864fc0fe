package tuning

import "time"

// Reachability: the order of the techniques.
const (
	GlanceSize        = 2000                 // 0..10^5: the size up to which a net first gets a short breadth-first search
	GlanceWork        = 2500                 // 100..10^5: the work of that search
	GlanceWorkPerSize = 8                    // 1..64: and more for each unit of size
	InlineSize        = 1500                 // 0..10^5: the size up to which the techniques first take turns on the caller's goroutine
	InlineWork        = 8_000                // 10^3..10^6: the work of such a turn
	InlineWorkPerSize = 32                   // 1..256: and more for each unit of size
	TinySize          = 300                  // 0..10^4: the size up to which counting and the decomposition get such a turn
	TinyCounters      = 10                   // 0..100: and the counters up to which the decomposition does
	TinyEffort        = 40                   // 1..10^3: the steps of its turn
	TinyShare         = 2000                 // 10..10^5: the part of the time limit, as 1/n, that ends its turn
	TinyTime          = 5 * time.Millisecond // 1..100 ms: but no sooner than this
	WaveDelay         = 2 * time.Millisecond // 0..50 ms: between two waves of techniques that join a race
	LateWave          = 10                   // 8..100: the wave of the decision diagram, and half that of the stubborn search
	LastWave          = 25                   // 0..10^3: the last wave in which the decomposition joins
	FindingWork       = 2_000_000_000        // 10^7..10^11: the work after which a technique that cannot refute leaves a race
	SpeltValues       = 4_000_000            // 10^5..10^8: the counters times the configurations up to which a machine becomes a net
	ReductionShare    = 16                   // 2..10^3: the part of a net, as 1/n, that a round of reductions must remove to earn another
	ReductionCost     = 4                    // 1..32: the work of one rule, for each unit of size
)

// Reachability: counting.
const (
	CountingSize     = 20_000    // 10^3..10^6: the size up to which a net gets exact arithmetic, which is not metered
	CountingCost     = 16        // 1..256: the work that stands for it, for each unit of size
	CountedTargets   = 32        // 1..10^3: the targets that are looked at closely
	CountingHelpers  = 8         // 0..64: the transitions that are added to a solution that does not fire
	CountingBranches = 64        // 1..10^4: the effort of one search for a solution in natural numbers
	ContinuousCost   = 8         // 1..64: the work of a round of continuous reachability, for each unit of size
	PairPlaces       = 8192      // 0..2^15: the places up to which the pairs that can be marked together are tabled, in 8 MiB
	ScheduleTries    = 6         // 1..32: the tries to put the firings of a solution in order
	ScheduleFactors  = 1000      // 10..10^5: the factors that one try may choose
	ScheduleLoop     = 24        // 2..256: the factors in a loop that is repeated
	ScheduleCost     = 8         // 1..64: the work of a factor, for each unit of size
	ScheduleLoopCost = 64        // 8..512: and for each loop that may end in it
	SimplexRebuild   = 64        // 8..512: the pivots between two factorisations
	SimplexCells     = 2_000_000 // 10^5..10^8: the size of an inverse at which a program is given up
)

// Reachability: the searches for targets.
const (
	BackwardShapes     = 64      // 1..10^3: the ways of mixing exact goals and lower bounds among the targets of a backward search
	BackwardSupply     = 0.3     // 0..1: how much the lesser needs of a transition count in the distance of a set from the start
	GreedyMarkings     = 3000    // 100..10^5: the markings of the shortest try of a best-first search
	GuidedMarkings     = 400     // 10..10^4: and of a guided one
	ShortestTargetWalk = 32      // 8..1024: the steps of the shortest random walk
	LongestTargetWalk  = 1 << 16 // 10^3..10^7: and of the longest
	FiringCost         = 16      // 4..64: the work of building a marking, beside its places
	DetourLookBack     = 128     // 8..10^4: the markings in a row that may fail before the search for an earlier one stops
	ThinningSteps      = 40_000  // 0..10^7: the firings that are tried to leave single steps out of a run to a condition
	ExplainedTerms     = 48      // 0..10^3: the size up to which a condition that never holds is explained by invariants
)

// Bounds: the attempts.
const (
	BriefTreeWork   = 100_000               // 10^3..10^7: the work of the first Karp–Miller tree
	DeepTreeWork    = 5_000_000             // 10^5..10^8: of each dive for a distant pump
	FullTreeWork    = 2_000_000_000         // 10^7..10^11: and of the whole tree
	BoundHeadStart  = 50 * time.Millisecond // 0..10^3 ms: how long the likeliest attempt runs alone
	CeilingRows     = 500                   // 0..10^4: the counters and states up to which the exact state equation is asked for a ceiling
	CeilingTime     = time.Second           // 0.1..10 s: how long it may take
	CeilingNearness = 16                    // 2..256: a climb first asks for all but 1/n of the way to a proved ceiling
	PumpBits        = 4096                  // 64..10^5: the size of the heights at which a pump is looked for
	CycleSteps      = 1 << 18               // 10^3..10^7: the longest round of cycles that is fired step by step
)

// Conditions: the order of the techniques.
const (
	FirstWalk      = 30_000  // 0..10^6: the work of the walks on the net as it is, before it is reduced
	FirstRound     = 40_000  // 10^3..10^6: the work of each technique in the first round on the caller's goroutine
	RoundGrowth    = 4       // 2..8: by how much the work grows from one round to the next
	LastRound      = 700_000 // 10^4..10^8: the work past which the techniques race instead
	OwnDiagram     = 75      // 0..100: the percentage of the changing places down to which reductions earn a net its own diagram
	ManyFirings    = 10_000  // 10..10^5: the count from which the firings of a solution are ordered into loops
	LatestEpilogue = 250     // 0..10^4: the last wave in which the complete procedure joins; it waits one for each term
	MainTurns      = 2       // 1..16: how many times shorter than the shared diagram's the turns of most techniques are in a race
	SideTurns      = 5       // 1..32: those of the tree and the leaping search
	EpilogueTurns  = 8       // 1..32: and those of each part of the complete procedure, unless the net is tiny
	CasePatience   = 4       // 1..64: the solutions without a run that the state equation offers at first
	CaseEffort     = 1024    // 1..10^6: the factor up to which that grows, and the effort on each solution
)

// Conditions: walks and stubborn sets.
const (
	ShortestWalk   = 48        // 8..1024: the steps of the shortest walk, beside half a step for each transition
	LongestWalk    = 1 << 18   // 10^4..10^7: the steps of the longest walk, and of the longest run out of a diagram
	StepCost       = 8         // 1..32: the work of a step, beside its arcs
	FollowSteps    = 3         // 1..32: the steps of the first walk along a solution of the state equation, for each of its firings
	Strays         = 16        // 0..256: the random steps that it takes from where it is first stuck
	Digs           = 32        // 1..256: the walks in a row that go on from the longest run into a deadlock
	DigRarity      = 8         // 1..64: one in so many fresh walks is followed by those
	Backtrack      = 8         // 1..64: the fewest steps that a walk takes back when it is stuck
	StubbornCredit = 64        // 1..1024: after so many stubborn sets in vain, only every so many markings get one
	MarkingCost    = 40        // 8..256: the work of taking a move off a queue and storing its marking
	MoveCost       = 20        // 4..128: the work of ranking and queueing a move
	ListingBytes   = 128 << 20 // 10^7..10^9: the memory of a search that lists all markings
)

// Conditions: the state equation.
const (
	CaseCost        = 200  // 0..10^4: the work of one case, beside its pivots and its size
	Refinements     = 48   // 2..1024: the traps, siphons and fractions that may be used against one solution
	Lemmas          = 4096 // 0..10^5: the refutations of cases that are kept, to rule out others
	NamedInvariants = 8    // 1..32: the invariants that a refutation keeps for its explanation
)

// Decision diagrams.
const (
	DiagramBytes         = 160 << 20  // 10^7..10^9: the memory of the diagram of one net, in all orders together
	DiagramValue         = 1 << 16    // 256..10^6: the greatest value of a place
	DiagramPlaces        = 20_000     // 100..10^5: the most places
	DiagramTurn          = 30_000     // 10^3..10^7: the work of the first turn of each order
	DiagramTurnShare     = 4          // 1..16: a later turn adds this part, as 1/n, of the work so far
	DiagramNodeCost      = 32         // 1..64: the work of an operation on a node
	DiagramEdgeCost      = 8          // 1..32: and on each of its edges
	OrderWork            = 20_000_000 // 10^5..10^9: the work of choosing the orders of the places
	WrittenOrderWork     = 1_000_000  // 0..10^8: the work that the order of the file has to itself
	WrittenOrderHandicap = 4          // 1..64: after that it gets 1/n of the work of each other order, and less by as much as they have fewer levels
	GroupingWork         = 40_000_000 // 0..10^9: the work of finding the places that are never marked together, which may share a level
	FlowWeight           = 2          // 0..16: how much more a flow ties places together than their transitions
	OrderTries           = 4          // 1..32: the orders of the places from which a better one is sought
	OrderRounds          = 12         // 1..200: the rounds in which each is improved
)

// Searches.
const (
	SearchBytes    = 32 << 20 // 10^6..10^9: the memory at which a search gives up or starts afresh
	NearAncestors  = 128      // 16..10^4: the ancestors with which most nodes of a Karp–Miller tree are compared
	LongestSilence = 48       // 8..1000: the silent transitions in a row that a search for words follows
	ReplayCost     = 16       // 4..64: the work of replaying a transition
)

// Bounds.
const (
	SmallBound = 32 // 0..500: the counters and states up to which a tree and the exact state equation go before the climb
)

// The search that leaps from threshold to threshold.
const (
	LeapFrom     = 32        // 2..10^4: it runs only on a net with a number of at least this magnitude
	LeapSize     = 3000      // 100..10^5: and of at most this size
	LeapShunning = 4         // 1..100: how many leaps a single step costs, where a leap was to be had
	LeapLookBack = 24        // 2..200: the most leaps in a stretch that is repeated
	LeapTermCost = 10        // 2..64: the work of holding an effect against one term of a threshold
	LeapNumbers  = 4_000_000 // 10^5..10^8: the numbers that it stores before it gives up
)
