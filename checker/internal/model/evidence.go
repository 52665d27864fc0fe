package model

import (
	"math/big"

	"vass/checker/internal/term"
)

// A Word is a sequence of letters, with powers.
type Word = term.Term[string]

// A Path is a sequence of transitions of one machine, by index, with powers.
type Path = term.Term[int]

// A Run is a path that has been replayed, with the configuration that it starts from.
type Run struct {
	Machine *Machine
	State   int
	Values  []*big.Int // one for each counter
	Path    Path
}

// A DFA is a deterministic automaton with at least one state. A missing letter rejects.
type DFA struct {
	Initial   int              `json:"initial"`
	Accepting []int            `json:"accepting"`
	Next      []map[string]int `json:"next"`
}

// A Pair is a word of each of two languages that no automaton with States states tells apart.
// The words are the same but for exponents, and two exponents that differ are both at least
// States and congruent modulo lcm(1, …, States).
type Pair struct {
	States      int
	Left, Right Word

	// The family that the words belong to, such as "a^N b^N" and "a^N b^2N".
	// Both are empty if no pattern in one N was found.
	LeftPattern, RightPattern string
	From                      int64 // the least N from which the patterns hold
}

// A Monitor is a machine, named "Monitor", whose counters are all finite. It accepts all of one
// language and none of the other.
type Monitor struct {
	Machine       *Machine
	AcceptsRight  bool   // whether it accepts the second language rather than the first
	Deterministic bool   // one initial configuration, no silent move, at most one move for a letter
	Summary       string // what it watches, such as "send − ack stays in 0..64 and ends at 0"

	// Follows, unless nil, says that Machine is that of the accepted language on some of its
	// counters, and gives for each transition the one that it copies.
	Follows []int
}

// A Step is one sentence of the reasoning behind an answer.
type Step struct {
	Text   string
	Detail bool // left out of a short explanation
}

// WordOf returns the letters that m reads along a path.
func WordOf(m *Machine, p Path) Word {
	return term.Simplify(term.Map(p, func(t int) (string, bool) {
		letter := m.Transitions[t].Letter
		return letter, letter != ""
	}))
}
