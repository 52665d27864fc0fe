package checker

// A Question is the kind of a Query, spelt as in a .vass file.
type Question string

// The questions, each with the fields of Query that it reads.
const (
	Separable Question = "separable" // does some regular language contain K and avoid L?
	Separates Question = "separates" // does the regular R contain K and avoid L?
	Disjoint  Question = "disjoint"  // do K and L share no word?
	Empty     Question = "empty"     // has K no word?
	Included  Question = "included"  // does the regular R contain K?
	Accepts   Question = "accepts"   // is Word in K?
	Reachable Question = "reachable" // does a run of Machine end in Target, and in Condition if it is set?
	Bounded   Question = "bounded"   // is Counter of Machine, or Sum if it is set, bounded over all runs?
	Unbounded Question = "unbounded" // has K, for every k, a word with k of each of Letters?

	// Always asks whether Condition holds in every reachable configuration of Machine.
	Always Question = "always"
	// Detectable asks whether a finite monitor that sees only Letters tells the words of K with one
	// of Faults from those with none. If Letters is nil, it sees all but the faults.
	Detectable Question = "detectable"
)

// AllCounters is the Counter of a Query that asks about every counter.
const AllCounters = -1

// A Query is a Question with its arguments.
type Query struct {
	Question Question
	K, L, R  *Language
	Word     Word
	Letters  []string
	Machine  *Machine
	Target   Config
	Counter  int

	Condition *Condition
	Sum       Vector
	Faults    []string
}

// A Method chooses among the decision procedures. All give the same verdicts.
type Method string

// The methods.
const (
	// Auto runs reductions, refutations and searches beside the complete procedure.
	Auto Method = "auto"
	// Paper decides separability by the procedures of Czerwiński and Zetzsche,
	// and answers Unknown for the classes that they leave open.
	Paper Method = "paper"
	// TwoSided runs the complete procedure alone.
	TwoSided Method = "two-sided"
)

// Options tune Check. The zero value is ready to use; the time limit is the context's.
type Options struct {
	Method Method // Auto by default
	States int    // the size of the automata that a Pair confuses; 4 by default
	Memory int64  // the size of the process's heap, in bytes, at which a query is given up; 1 GiB by default

	// Cache, if set, lets queries on one machine share what they learn.
	Cache *Cache
	// NoEvidence skips the search for a separating automaton and for a readable pair.
	NoEvidence bool
	// Decided, if set, is given the verdict before a search for its evidence begins.
	Decided func(Answer)
}
