package tuning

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
)
