package tuning

// Deciding separability, and the order in which evidence against it is sought (separability).
const (
	HeadStartMicros = 3000      // 0..20000: how long the decomposition runs alone; most small questions need less
	NearWordCells   = 3000      // 500..50000: configurations times counters in which a common word is sought first
	CommonWordWork  = 200_000   // 10^4..10^7: work on a common word, which says more than a pair but may not exist
	WitnessWork     = 2_000_000 // 10^5..10^8: work on a decomposition that only serves to guide the search for a pair
	NearMissLength  = 5000      // 100..10^5: steps of a path that is repaired by hanging loops into it
	NearMissLoops   = 32        // 4..128: loops that are hung into it
	NearMissEffort  = 200       // 20..2000: sequences that its decomposition may examine
	ListedItems     = 6         // 3..20: counters, letters or moduli that a sentence lists
)

// The search for a confusable pair (evidence/pair).
const (
	FirstPairWork     = 40_000    // 10^4..10^6: work of the first round
	PairWorkGrowth    = 8         // 2..16: each round of schemes has so many times the work of the last
	PumpedRound       = 2         // 1..4: rounds before that of pumps and circuits, whose numbers are less plain
	EarlyPairRounds   = 4         // 1..5: rounds before the decomposition is asked for a guide
	PairRounds        = 5         // 2..7: rounds in all
	PumpedPairWork    = 8_000_000 // 10^5..10^8: work on schemes of pumps and circuits
	Footholds         = 1000      // 100..10^5: configurations among which each pump is chosen
	PumpOverhead      = 4         // 1..10: letters that the brackets and the exponent of a pump count as
	StepsBeforePump   = 10        // 0..100: letters that each step before a pump counts extra
	CircuitRoots      = 1100      // 40..10^4: roots whose circuits are built
	CircuitRootLength = 6         // 2..12: letters of each
	LoneCircuits      = 16        // 2..100: the widest of them, which are tried alone
	JointCircuits     = 12        // 2..32: the most that are tried together
	WishedLength      = 12        // 6..30: transitions of a cycle whose root is added to them
	GuidedPairWork    = 2_000_000 // 10^5..10^8: work on each kind of scheme along such a guide
	SecondPairWork    = 1_500_000 // 10^4..10^7: work on a pair of single steps, when a short one of whole cycles is known
	PolishWork        = 4_000_000 // 10^4..10^8: work on leaving out blocks
	ShortPattern      = 48        // 0..160: characters of a pattern that is thinned from one end only
	PlainPattern      = 120       // 40..160: characters of a pattern beside which no other is sought
	NegativeCost      = 4         // 0..20: characters that an exponent such as N-1 counts extra
	SchemePieces      = 2000      // 200..10^4: pieces of one scheme
	SchemeWalks       = 2000      // 100..10^5: paths of the product that are begun in one style
	WalksToTwins      = 8         // 1..100: those after which the twin of a cycle is sought
	SchemeCells       = 200_000   // 10^4..10^7: those paths times the counters
	ShortCycles       = 16        // 4..64: cycles at one state beside its loops
	ShortCycleLength  = 6         // 2..12: transitions of each
	ShortPaths        = 64        // 16..512: paths that are followed to find them
	LockstepTries     = 256       // 32..4096: firings that are tried to put a semiflow in order
	LockstepRepairs   = 4         // 0..16: how often a semiflow that falls apart is connected
	TourWork          = 60_000    // 10^4..10^6: work of each search for a cycle among the values of the bounded counters, if no semiflow fires
	WrittenRoot       = 256       // 16..10^4: letters of a word that are written out, to find its root or for its neighbours to take in
	SlopeRoundings    = 4         // 0..16: slopes that are rounded up in turn, to avoid a large common denominator
	ConstantBranches  = 100       // 10..1000: branches in floating point for the constants of a scheme
	ConstantShare     = 4         // 2..16: those branches, and the shrinking of a solution, take one in so many parts of the work left
	LatticeBranches   = 10        // 1..100: and in exact arithmetic after those
	PieceWork         = 20        // 5..100: cost of laying out one piece
	BoundedWork       = 2         // 1..20: cost of finding bounded counters, for each transition times counter
	LatticeWork       = 10        // 1..50: cost of integer equations, for each variable times equation
	ExactProgramWork  = 200       // 20..1000: cost of an exact integer program, for each squared variable
)

// Shortening a run (evidence/pair, term).
const (
	ShortRun         = 4      // 0..20: steps of a run that is left as it is
	ShortenWork      = 60_000 // 10^4..10^7: work on a shorter one
	ShortenStepWork  = 20     // 1..100: cost of a configuration, beside the size of the machine
	ReplayWork       = 10     // 1..100: cost of a replay
	ReplayFactorWork = 4      // 1..20: and of each factor of its path
	ReplayCounters   = 8      // 1..64: counters that cost one unit in it
	RolledLength     = 5000   // 100..10^5: steps of a run that is written out to be rolled into powers
	RolledPeriod     = 12     // 2..64: steps of a repetition that is rolled up
)

// Pumping a run (evidence/pump).
const (
	PumpEndings     = 4       // 1..16: pairs of an initial and a final configuration that are tried
	PumpLoops       = 300     // 50..2000: factors of a run up to which its single steps may be pumped too
	PumpShrinkWork  = 200_000 // 10^4..10^7: factors that are replayed to shorten the family
	PumpDroppedLoop = 12      // 2..64: factors of a loop that it tries to do without
)
