// Package tuning is the table of the numbers that steer the engine. They trade time, memory and the
// plainness of evidence against each other, and none can change a yes into a no.
//
// Each row gives the sensible range of its number, and what it does. Work is counted as by budget.Meter.
// A number stays beside its code if it guards against overflow, is a tolerance of floating point, or
// only shapes one sentence. The verifier's limits are its own.
package tuning

import "time"

// --- For every question ---

// Time and memory. The room between the three shares absorbs what is allocated between two looks.
const (
	LiveShare      = 55                     // 30..CollectorShare: live data past this percentage of the memory cap ends the oldest query
	CollectorShare = 70                     // LiveShare..CriticalShare: the garbage collector keeps the process below this
	CriticalShare  = 80                     // CollectorShare..95: a heap past this ends every query
	HeapLookEvery  = 4 * time.Millisecond   // 1..50 ms: between two looks at the heap
	UnwindTime     = 100 * time.Millisecond // 10..1000 ms: how long an ended query is given to release its memory
	LookAfterWork  = 4096                   // 100..10^5: the work between two looks at the context
	ShortestTurn   = 100 * time.Microsecond // 10..10^4 µs: the least that a racing attempt runs before it yields the processor
	TurnsSoFar     = 32                     // 2..1000: a turn otherwise lasts this part, as 1/n, of the time since the start
	LongestTurn    = 10 * time.Millisecond  // 1..10 ms: and at most this long; after 10 ms the scheduler itself ends it
	Horizon        = 10 * time.Minute       // 1..100 min: the time that a context without a deadline is taken to have left
)

// Making an answer plain.
const (
	ExplainedSize   = 3000                   // 100..10^5: the largest net on which a linear law is sought as the reason for "no run"
	ExplainingWork  = 150_000                // 10^4..10^7: the work of that search
	ShortenedSize   = 40                     // 0..10^3: the largest machine, in counters and transitions, whose runs are always shortened
	ShortenedLength = 1000                   // 10..10^6: the length from which a run of any machine is
	DescribedWords  = 5                      // 1..100: the words that a description lists
	DescribingWork  = 2_000_000              // 10^4..10^8: the work to find them
	DescribingTime  = 100 * time.Millisecond // 1..10^4 ms: the time to look for one long word, if there is no short one
	SharedNames     = 3                      // 1..10: how many of its users a counter that a union shares is named after
	EmptinessWork   = 100_000                // 10^4..10^7: the work to find out whether a yes holds only because a language is empty
	SuspectLetters  = 8                      // 1..100: the letters that are tried, one by one, as the cause of an empty language
	LacksShown      = 3                      // 1..10: the most ways on whose lacks a rejected word is told
	LawsShown       = 3                      // 1..20: the invariants that are given for a counter
	LettersSingly   = 8                      // 1..100: "what to log" leaves out up to so many letters one by one, and more by halves
)

// Lowering finite counters.
const (
	SplitWays   = 16                   // 1..64: the most plain transitions that one is split into, before silent steps take over
	ResetsDelay = 5 * time.Millisecond // 0..1000 ms: when invariants that know assignments join a search on the plain machine
	SplitValues = 8                    // 1..64: an assignment from at most this many values becomes a transition for each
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
	MergingWork        = 1024      // 0..10^6: the work of merging the states that behave alike
	MergingWorkPerSize = 32        // 1..1000: and more for each state and transition
	SkippingGrowth     = 4         // 1..16: how many times larger a machine may get by losing its silent transitions
	SkippingSlack      = 64        // 0..10^4: and by how many transitions beyond that
)

// Machines whose conditions are boxes.
const (
	BoxedMoves         = 1 << 16 // 2^10..2^20: cases into which tests and wrapping may split a machine, or a complement one state
	OverlapWork        = 1 << 18 // 2^12..2^24: comparisons of boxes in which a machine must be shown to be deterministic
	OverlapWorkPerMove = 128     // 16..1024: more of them for each move
	ProductMoveWork    = 20      // 1..100: cost of one move of a system beside an observer
	RelatedCounters    = 12      // 2..32: most finite counters whose sums and differences are bounded in each state
	BoundSteps         = 3       // 0..100: times that such a bound grows before it leaps
	Silences           = 32      // 1..1000: sequences of silent moves that may come before a letter in a machine that is made deterministic
)

// The simplex methods.
const (
	SimplexRebuild      = 64        // 8..512: the pivots between two factorisations
	SimplexCells        = 2_000_000 // 10^5..10^8: the size of an inverse at which a program is given up
	SimplexPivots       = 100       // 10..10^4: the pivots in floating point after which a program counts as stalled
	SimplexPivotsPerRow = 20        // 2..100: and more for each row
	BlandPivots         = 20        // 0..1000: the exact pivots after which Bland's rule takes over
	BlandPivotsPerRow   = 2         // 0..20: and more for each row
)

// Linear invariants.
const (
	PivotWork        = 2       // 1..20: cost of an exact pivot, for each equation
	EliminatedRows   = 50      // 10..10^3: the most equations that a step of integer elimination, which stays sparse, is charged for
	Cuts             = 6       // 1..20: kinds of move at whose last a run is cut, for one target
	PhasedMoves      = 400     // 0..10^4: most moves times finite counters that are balanced in each state
	SmallModuli      = 32      // 2..256: every modulus up to this one is tried for a count of letters
	ResidueThinning  = 10_000  // 10^3..10^6: letters times the trials to leave one out of a count modulo a number
	TrialDivisors    = 1 << 16 // 2^8..2^24: greatest prime that is split off a larger modulus
	SparedCounters   = 8       // 1..64: counters of one invariant that are left out in turn, to find others
	ExactWeightSteps = 200     // 0..10^4: steps up to which exact arithmetic confirms that there are no weights
)

// Cones.
const (
	ConeDimensions  = 500  // 10..10^4: the most dimensions of a cone
	ConeFacets      = 5000 // 100..10^6: the most facets, also on the way
	ConeCancelsFrom = 4    // 2..10: the dimension from which cycles that cancel out are found first; in fewer, no cone has many facets
)

// Searches.
const (
	SearchBytes    = 32 << 20 // 10^6..10^9: the memory at which a search gives up or starts afresh
	NearAncestors  = 128      // 16..10^4: the ancestors with which most nodes of a Karp–Miller tree are compared
	LongestSilence = 48       // 8..1000: the silent transitions in a row that a search for words follows
	ReplayCost     = 16       // 4..64: the work of replaying a transition
)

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

// --- Reachability ---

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
	UnboundedTurns    = 8                    // 1..32: so many times shorter are the turns of those two on a net that is plainly unbounded
	LastWave          = 25                   // 0..10^3: the last wave in which the decomposition joins
	FindingWork       = 2_000_000_000        // 10^7..10^11: the work after which a technique that cannot refute leaves a race
	SpeltValues       = 4_000_000            // 10^5..10^8: the counters times the configurations up to which a machine becomes a net
	ReductionShare    = 16                   // 2..10^3: the part of a net, as 1/n, that a round of reductions must remove to earn another
	ReductionCost     = 4                    // 1..32: the work of one rule, for each unit of size
)

// Reachability: counting.
const (
	CountingSize     = 20_000 // 10^3..10^6: the size up to which a net gets exact arithmetic, which is not metered
	CountingCost     = 16     // 1..256: the work that stands for it, for each unit of size
	CountedTargets   = 32     // 1..10^3: the targets that are looked at closely
	CountingHelpers  = 8      // 0..64: the transitions that are added to a solution that does not fire
	CountingBranches = 64     // 1..10^4: the effort of one search for a solution in natural numbers
	ContinuousCost   = 8      // 1..64: the work of a round of continuous reachability, for each unit of size
	PairPlaces       = 8192   // 0..2^15: the places up to which the pairs that can be marked together are tabled, in 8 MiB
	ScheduleTries    = 6      // 1..32: the tries to put the firings of a solution in order
	ScheduleFactors  = 1000   // 10..10^5: the factors that one try may choose
	ScheduleLoop     = 24     // 2..256: the factors in a loop that is repeated
	ScheduleCost     = 8      // 1..64: the work of a factor, for each unit of size
	ScheduleLoopCost = 64     // 8..512: and for each loop that may end in it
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

// The search that leaps from threshold to threshold.
const (
	LeapFrom     = 32        // 2..10^4: it runs only on a net with a number of at least this magnitude
	LeapSize     = 3000      // 100..10^5: and of at most this size
	LeapShunning = 4         // 1..100: how many leaps a single step costs, where a leap was to be had
	LeapLookBack = 24        // 2..200: the most leaps in a stretch that is repeated
	LeapTermCost = 10        // 2..64: the work of holding an effect against one term of a threshold
	LeapNumbers  = 4_000_000 // 10^5..10^8: the numbers that it stores before it gives up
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
	ShortestWalk   = 48         // 8..1024: the steps of the shortest walk, beside half a step for each transition
	LongestWalk    = 1 << 18    // 10^4..10^7: the steps of the longest walk, and of the longest run out of a diagram
	StepCost       = 8          // 1..32: the work of a step, beside its arcs
	FollowSteps    = 3          // 1..32: the steps of the first walk along a solution of the state equation, for each of its firings
	Strays         = 16         // 0..256: the random steps that it takes from where it is first stuck
	Digs           = 32         // 1..256: the walks in a row that go on from the longest run into a deadlock
	DigRarity      = 8          // 1..64: one in so many fresh walks is followed by those
	Backtrack      = 8          // 1..64: the fewest steps that a walk takes back when it is stuck
	StubbornCredit = 64         // 1..1024: after so many stubborn sets in vain, only every so many markings get one
	MarkingCost    = 40         // 8..256: the work of taking a move off a queue and storing its marking
	RankingWork    = 10_000_000 // 10^5..10^8: the work on the moves from one marking, after which the rest are queued unranked
	MoveCost       = 20         // 4..128: the work of ranking and queueing a move
	ListingBytes   = 128 << 20  // 10^7..10^9: the memory of a search that lists all markings
)

// Conditions: the state equation.
const (
	CaseCost        = 200  // 0..10^4: the work of one case, beside its pivots and its size
	Refinements     = 48   // 2..1024: the traps, siphons and fractions that may be used against one solution
	Lemmas          = 4096 // 0..10^5: the refutations of cases that are kept, to rule out others
	NamedInvariants = 8    // 1..32: the invariants that a refutation keeps for its explanation
)

// --- Bounds and membership ---

// Bounds.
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
	SmallBound      = 32                    // 0..500: the counters and states up to which a tree and the exact state equation go before the climb
	DoubledStep     = 16                    // 2..1024: without a ceiling, the step of a climb doubles up to this, and is then squared
)

// Membership of a word.
const (
	FollowingWork           = 4_000_000             // 10^5..10^8: the work to follow a word through the states alone
	SimulationWork          = 1_000_000             // 10^4..10^8: the work to run it on configurations, beside an allowance for each letter
	LetterWork              = 64                    // 8..1000: that allowance
	LetterCounterWork       = 8                     // 1..64: and more of it for each counter
	SimulatedConfigurations = 1000                  // 10..10^5: the most configurations that silent steps may lead to in that run
	NestedCycles            = 3                     // 1..8: how deep the cycles within the rounds of one power may lie in each other
	TalliedTransitions      = 2000                  // 100..10^5: the largest machine whose transitions are counted against the letters
	PlanTries               = 300                   // 10..10^4: the solutions of one state equation that are tried for an order
	PlanPatience            = 20                    // 1..300: the tries without progress after which all added demands are dropped
	PlanBranches            = 40                    // 1..10^3: the branches of one integer program
	PlanStages              = 400                   // 10..10^4: the most stages that a word is cut into
	PlanArcs                = 20_000                // 10^3..10^6: the most variables of its state equation, and counters times stages
	OrderingWork            = 400_000               // 10^4..10^7: the work to put the firings of one stage in order, by powers
	OrderingSteps           = 20_000                // 10^3..10^6: the firings, and the dead ends, of a search for that order step by step
	PlanHeadStart           = 50 * time.Millisecond // 0..10^3 ms: how long the plan has to itself, before reachability joins in
	SpeltOuter              = 64                    // 1..10^4: the length up to which a power is written out as states, rather than counted
	SpeltInner              = 2000                  // 1..10^5: the same for a power within another, where counting is much harder on a search
	HaltShare               = 50                    // 2..1000: the part of the time left, as 1/n, that goes into finding where a word sticks
)

// --- Separability and its evidence ---

// Deciding separability, and the order in which evidence against it is sought (separability).
const (
	DecompositionHeadStart = 3 * time.Millisecond // 0..20 ms: how long the decomposition runs alone; most small questions need less
	NearWordCells          = 3000                 // 500..50000: configurations times counters in which a common word is sought first
	CommonWordWork         = 200_000              // 10^4..10^7: work on a common word, which says more than a pair but may not exist
	WitnessWork            = 2_000_000            // 10^5..10^8: work on a decomposition that only serves to guide the search for a pair
	NearMissLength         = 5000                 // 100..10^5: steps of a path that is repaired by hanging loops into it
	NearMissLoops          = 32                   // 4..128: loops that are hung into it
	NearMissEffort         = 200                  // 20..2000: sequences that its decomposition may examine
	ListedItems            = 6                    // 3..20: counters, letters or moduli that a sentence lists
)

// The search for a monitor. Each round has MonitorEffortStep times the work of the one before.
const (
	MonitorHeadStart  = 15 * time.Millisecond  // 0..100 ms: how long the procedures for the verdict run before a monitor is sought beside them
	MonitorPause      = 400 * time.Millisecond // 0..10^4 ms: how long a search without a verdict rests before its slow stages, times the effort of their round
	MonitorEffortStep = 4                      // 2..16: growth of the work from round to round
	MonitorEffort     = 1 << 12                // 1..2^20: work of the last round, as a multiple of the first
	MonitorStageWork  = 2_000_000              // 10^5..10^8: work of one way to a monitor in the first round
	MonitorSizeWork   = 4000                   // 0..10^5: more of it for each transition and counter
	MonitorHurry      = 4                      // 1..64: how many times less of it goes to a quick try, or to one for a plainer monitor
	MonitorWholeSize  = 400                    // 0..10^4: size past which independent parts are tried before the whole
	ShortStates       = 8                      // 8: most states of a short monitor
	ShortCounters     = 4                      // 4: most counters of one
	PlainStates       = 4                      // 1..8: an automaton of at most so many states is preferred to a counter with more values
	ListedStates      = 64                     // 8..2000: an automaton of at most so many states is preferred to a nondeterministic monitor
	AutomatonStates   = 2000                   // 100..10^5: most states of the automaton that comes with a monitor
	RegexSummary      = 40                     // 0..RegexLength: longest regular expression that is preferred to a summary in words
	FinalPieces       = 8                      // 1..64: most final configurations for each of which a count is sought
	MonitorCounts     = 8                      // 1..16: most counts of letters in one monitor
	MonitorMoves      = 1 << 14                // 2^8..2^20: transitions that capping may add to a monitor
	RegexStates       = 24                     // 4..100: most states of an automaton for which a regular expression is sought
	RegexLength       = 72                     // 20..200: most characters of that expression
)

// Exploring a machine for samples and short runs.
const (
	Surpluses   = 4   // 1..16: values that are tried for an initial counter that is left open
	Walks       = 4   // 1..64: times that the walks go back to the start
	WalkMood    = 200 // 10..10^4: steps, on average, for which a walk likes the same letters
	HighestRank = 127 // 15..1023: configurations of a higher rank are taken breadth first
)

// Learning an automaton from samples.
const (
	KnownConfigs = 40         // 10..400: configurations that a sample starts from
	WideConfigs  = 400        // 100..10^4: those near the start on which a guess is tried before it is checked
	WideSteps    = 4000       // 0..10^5: steps of the walks that add to them
	FitWork      = 150_000    // 10^4..10^7: work on fitting automata to samples, or refining abstractions, in the first round
	LearntSize   = 40         // 0..1000: size up to which a guess that is only a convenience is checked by the dear procedures too
	CycleStates  = 16         // 2..63: most states of a learnt automaton that counts letters modulo a number
	Diagonals    = 4          // 0..8: most counters for which drift is also sought along sums and differences
	BasicsWork   = 50_000_000 // 10^6..10^10: work on naming the paper's basic separators
)

// Checking a monitor.
const (
	CheckConfigs       = 200       // 10..10^4: configurations near the start that are searched for a counterexample first
	CheckSteps         = 600       // 0..10^5: steps of the walks that follow
	CounterexampleSize = 5000      // 100..10^6: longest run that is learnt from
	CheckSequences     = 300       // 10..10^4: sequences of the decomposition in the first round
	DecompositionWork  = 10        // 1..100: cost of a step of the decomposition, for each transition and counter
	DecomposedSize     = 120       // 0..10^4: size up to which the decomposition comes before the searches
	SearchWork         = 50_000    // 10^3..10^7: work that the searches for a run get first
	InclusionWork      = 4_000_000 // 10^5..10^9: work on invariants for `included` and `separates`, before any search
	ListedConfigs      = 10_000    // 10^2..10^6: configurations up to which a nondeterministic R is listed before anything else is tried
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

// --- Proofs ---

// Proofs that there is no run.
const (
	ProofFirstWork   = 20_000    // 1,000..10^6: the work of each technique in the first round, beside that for the size of the system
	ProofWorkPerSize = 64        // 8..1,000: that work, for each state, counter, edge and arc
	ProofGrowth      = 4         // 2..16: the factor by which the work grows from round to round
	ProofGlance      = 16        // 0..100: the work of a search inside the decomposition, for each state, counter, edge and arc
	ProofValueRows   = 20_000    // 100..10^6: the most rows of a state equation with values between its components
	ProofQuickRows   = 400       // 0..20,000: the same, for the first look and for the bars of a backward search
	ProofExactCells  = 1_000_000 // 10^3..10^8: the most rows times columns of a state equation that is solved exactly
	ProofBranches    = 24        // 4..200: the branches in which a solution in natural numbers is sought
	ProofResidues    = 16        // 2..100: the most final values of a counter that wraps for which a modulus each is sought
	ProofNodeWork    = 2_000     // 100..10^5: the work that a round must allow for each node of an unfolding
	ProofBarReward   = 8         // 1..64: how many times its cost a bar that is found earns for finding more
	ProofFloorFalls  = 8         // 2..50: how often the floor of a sum of two counters falls before it leaps
	ProofRelations   = 64        // 4..1,000: about the most sums of two counters that get floors
	ProofRanges      = 4_000_000 // 10^4..10^7: the most states times counters whose ranges are worked out
	ProofSearchItems = 6_000_000 // 10^5..10^7: the nodes, ranges and hints at which a search for a closed set gives up
	ProofEdgeCost    = 16        // 4..64: the work of following an edge in that search
	ProofNodeCost    = 64        // 16..256: and of filing a node
	ProofRangeCost   = 4         // 1..16: and more, in both, for each range of the box
	ProofBoundMargin = 1_000_000 // 10..10^9: how far above the machine's numbers a bound is first tried, if none is known
)
