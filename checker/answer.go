package checker

import (
	"math/big"
	"time"

	"vass/checker/internal/model"
)

// A Verdict answers a Query.
type Verdict string

// The verdicts.
const (
	Yes     Verdict = "yes"
	No      Verdict = "no"
	Unknown Verdict = "unknown" // out of time or memory, or outside the chosen Method
)

// An Answer is a verdict with its grounds.
type Answer struct {
	Verdict  Verdict
	Method   string // the procedure that decided
	Reason   string // one clause, in the names of the query's machines
	Steps    []Step // the reasoning, in order
	Evidence Evidence
	Elapsed  time.Duration

	// Vacuous, unless it is "", says which language is empty, and why if that is plain.
	// The verdict then holds for that reason alone. The search for that is brief, and may miss a
	// language that is empty for a deep reason.
	Vacuous string

	plainRuns []Run // Evidence.Runs as they were found, on machines without finite counters
}

// Evidence lets a reader confirm a verdict. Each piece is optional.
//
// Runs have been replayed, on the machines that the engine built, by code that shares nothing with
// the searches; so have the runs behind a Word, a Pair and a Pump. A Monitor or a Separator has been
// checked by the engine's own procedures, and a Bound rests on them but for the run that attains it.
// Summaries, regular expressions and the text of patterns are not checked. [Certify] gives a proof
// that rests on none of the engine.
type Evidence struct {
	Word      *Word      // a common word, a counterexample, or the word of a run
	Pair      *Pair      // why no automaton separates
	Runs      []Run      // the runs behind Word, Pair or Pump, one for each machine
	Separator *Separator // an automaton that does
	Bound     *big.Int   // the greatest magnitude of a bounded counter or sum
	Pump      *Pump      // how counters or letters grow without bound
	Monitor   *Monitor   // a machine with finite counters that separates

	family *model.Family // the runs behind Pair, with N as a symbol
}

// A Separator is a minimal automaton that accepts all of K and none of L.
type Separator struct {
	DFA     DFA
	Regex   string // its language without the slashes, if that is short
	Summary string // what it watches, such as "length mod 2", if that is simple
}

// A Pump shows that something is unbounded.
type Pump struct {
	Pattern string // a family of words such as "open put^N", or "" if an initial value is free
	Counter int    // the counter that grows, for a Bounded query
	Initial int    // the initial configuration that leaves Counter free, or -1
}

type (
	// A Step is the Text of one sentence of reasoning; a short explanation omits those marked Detail.
	Step = model.Step
	// A DFA has an Initial state, Accepting states, and for each state the Next one by letter.
	// A missing letter rejects.
	DFA = model.DFA
	// A Pair is a Left word of K and a Right word of L that no automaton with States states tells
	// apart. LeftPattern and RightPattern, unless empty, give their family: "a^N b^N", "a^N b^2N",
	// for every N that is at least From.
	Pair = model.Pair
	// A Monitor is a Machine whose counters are all finite. It accepts all of K and none of L, or the
	// other way round if AcceptsRight is set. It may be Deterministic, and Summary says what it watches.
	Monitor = model.Monitor
)
