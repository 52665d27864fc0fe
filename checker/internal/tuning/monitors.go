package tuning

// Machines whose conditions are boxes.
const (
	BoxedMoves      = 1 << 16 // 2^10..2^20: cases into which tests and wrapping may split a machine, or a complement one state
	ProductMoveWork = 20      // 1..100: cost of one move of a system beside an observer
	RelatedCounters = 12      // 2..32: most finite counters whose sums and differences are bounded in each state
	BoundSteps      = 3       // 0..100: times that such a bound grows before it leaps
	Silences        = 32      // 1..1000: sequences of silent moves that may come before a letter in a machine that is made deterministic
)

// Exploring a machine for samples and short runs.
const (
	Surpluses = 4   // 1..16: values that are tried for an initial counter that is left open
	Walks     = 4   // 1..64: times that the walks go back to the start
	WalkMood  = 200 // 10..10^4: steps, on average, for which a walk likes the same letters
)

// Linear invariants.
const (
	PivotWork     = 2       // 1..20: cost of an exact pivot, for each equation
	Cuts          = 6       // 1..20: kinds of move at whose last a run is cut, for one target
	PhasedMoves   = 400     // 0..10^4: most moves times finite counters that are balanced in each state
	SmallModuli   = 32      // 2..256: every modulus up to this one is tried for a count of letters
	TrialDivisors = 1 << 16 // 2^8..2^24: greatest prime that is split off a larger modulus
)

// The search for a monitor. Each round has MonitorEffortStep times the work of the one before.
const (
	MonitorHeadStartMillis = 15        // 0..100: how long the procedures for the verdict run before a monitor is sought beside them
	MonitorPauseMillis     = 400       // 0..10^4: how long a search without a verdict rests before its slow stages, times the effort of their round
	MonitorEffortStep      = 4         // 2..16: growth of the work from round to round
	MonitorEffort          = 1 << 12   // 1..2^20: work of the last round, as a multiple of the first
	MonitorStageWork       = 2_000_000 // 10^5..10^8: work of one way to a monitor in the first round
	MonitorSizeWork        = 4000      // 0..10^5: more of it for each transition and counter
	MonitorHurry           = 4         // 1..64: how many times less of it goes to a quick try, or to one for a plainer monitor
	MonitorWholeSize       = 400       // 0..10^4: size past which independent parts are tried before the whole
	ShortStates            = 8         // 8: most states of a short monitor
	ShortCounters          = 4         // 4: most counters of one
	PlainStates            = 4         // 1..8: an automaton of at most so many states is preferred to a counter with more values
	ListedStates           = 64        // 8..2000: an automaton of at most so many states is preferred to a nondeterministic monitor
	AutomatonStates        = 2000      // 100..10^5: most states of the automaton that comes with a monitor
	RegexSummary           = 40        // 0..72: longest regular expression that is preferred to a summary in words
	FinalPieces            = 8         // 1..64: most final configurations for each of which a count is sought
	MonitorCounts          = 8         // 1..16: most counts of letters in one monitor
	MonitorMoves           = 1 << 14   // 2^8..2^20: transitions that capping may add to a monitor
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
	ComplementSize     = 4_000_000 // 10^5..10^8: transitions and members of subsets of a listed complement
)
