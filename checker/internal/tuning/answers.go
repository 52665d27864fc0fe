package tuning

// Making an answer plain.
const (
	EmptinessWork  = 100_000 // 10^4..10^7: the work to find out whether a yes holds only because a language is empty
	SuspectLetters = 8       // 1..100: the letters that are tried, one by one, as the cause of an empty language
	LacksShown     = 3       // 1..10: the most ways on whose lacks a rejected word is told
	LettersSingly  = 8       // 1..100: "what to log" leaves out up to so many letters one by one, and more by halves
)
