package tuning

import "time"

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
	Horizon        = 10 * time.Minute       // 1..100 min: the time that a context without a deadline is taken to have left
)

// Cones.
const (
	ConeDimensions  = 500  // 10..10^4: the most dimensions of a cone
	ConeFacets      = 5000 // 100..10^6: the most facets, also on the way
	ConeCancelsFrom = 4    // 2..10: the dimension from which cycles that cancel out are found first; in fewer, no cone has many facets
)
