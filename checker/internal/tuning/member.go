package tuning

// Membership of a word.
const (
	FollowingWork           = 4_000_000 // 10^5..10^8: the work to follow a word through the states alone
	SimulationWork          = 1_000_000 // 10^4..10^8: the work to run it on configurations, beside an allowance for each letter
	SimulatedConfigurations = 1000      // 10..10^5: the most configurations that silent steps may lead to in that run
	NestedCycles            = 3         // 1..8: how deep the cycles within the rounds of one power may lie in each other
	TalliedTransitions      = 2000      // 100..10^5: the largest machine whose transitions are counted against the letters
	PlanTries               = 300       // 10..10^4: the solutions of one state equation that are tried for an order
	PlanPatience            = 20        // 1..300: the tries without progress after which all added demands are dropped
	PlanBranches            = 40        // 1..10^3: the branches of one integer program
	PlanStages              = 400       // 10..10^4: the most stages that a word is cut into
	PlanArcs                = 20_000    // 10^3..10^6: the most variables of its state equation, and counters times stages
	OrderingWork            = 400_000   // 10^4..10^7: the work to put the firings of one stage in order, by powers
	OrderingSteps           = 20_000    // 10^3..10^6: the firings, and the dead ends, of a search for that order step by step
	PlanHeadStartMillis     = 50        // 0..10^3: how long the plan has to itself, before reachability joins in
	SpeltOuter              = 64        // 1..10^4: the length up to which a power is written out as states, rather than counted
	SpeltInner              = 2000      // 1..10^5: the same for a power within another, where counting is much harder on a search
	HaltShare               = 50        // 2..1000: the part of the time left, as 1/n, that goes into finding where a word sticks
)
