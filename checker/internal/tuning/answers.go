package tuning

// Making an answer plain.
const (
	ExplainedSize    = 3000      // 100..10^5: the largest net on which a linear law is sought as the reason for "no run"
	ExplainingWork   = 150_000   // 10^4..10^7: the work of that search
	ShortenedSize    = 40        // 0..10^3: the largest machine, in counters and transitions, whose runs are always shortened
	ShortenedLength  = 1000      // 10..10^6: the length from which a run of any machine is
	DescribedWords   = 5         // 1..100: the words that a description lists
	DescribingWork   = 2_000_000 // 10^4..10^8: the work to find them
	DescribingMillis = 100       // 1..10^4: the time to look for one long word, if there is no short one
	SharedNames      = 3         // 1..10: how many of its users a counter that a union shares is named after
	EmptinessWork    = 100_000   // 10^4..10^7: the work to find out whether a yes holds only because a language is empty
	SuspectLetters   = 8         // 1..100: the letters that are tried, one by one, as the cause of an empty language
	LacksShown       = 3         // 1..10: the most ways on whose lacks a rejected word is told
	LawsShown        = 3         // 1..20: the invariants that are given for a counter
	LettersSingly    = 8         // 1..100: "what to log" leaves out up to so many letters one by one, and more by halves
)
