package tuning

// The search that leaps from threshold to threshold.
const (
	LeapFrom     = 32        // 2..10^4: it runs only on a net with a number of at least this magnitude
	LeapSize     = 3000      // 100..10^5: and of at most this size
	LeapShunning = 4         // 1..100: how many leaps a single step costs, where a leap was to be had
	LeapLookBack = 24        // 2..200: the most leaps in a stretch that is repeated
	LeapTermCost = 10        // 2..64: the work of holding an effect against one term of a threshold
	LeapNumbers  = 4_000_000 // 10^5..10^8: the numbers that it stores before it gives up
)
