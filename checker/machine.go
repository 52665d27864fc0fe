package checker

import (
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// The description of a machine. Nothing may change a machine after it is handed to this package.
type (
	// A Machine is a vector addition system with states whose transitions read letters.
	// It has a Name, States, Counters, Initial and Final configurations, and Transitions,
	// which refer to states and counters by index. A Petri net has one state, named "".
	Machine = model.Machine
	// A Counter has a Name, and holds a natural number, or any integer if Integer is set.
	// With a Finite domain it holds those values instead.
	Counter = model.Counter
	// A Domain holds the values Least to Most of a finite counter. A transition that would leave it
	// cannot fire, unless it Wraps: then Least is 0, and the counter counts modulo Most + 1.
	Domain = model.Domain
	// A Transition leads From one state To another and reads Letter ("" is silent). It can fire
	// when the counters are at least Guard and no natural one would fall below zero, and adds Effect.
	// It may put Tests to finite counters, and Sets gives some of them new values.
	// Original is the letter that it read before that was hidden or renamed.
	Transition = model.Transition
	// A Vector is sparse: its entries are sorted by counter, and none is zero.
	Vector = model.Vector
	// An Entry is the Value of one Counter in a Vector.
	Entry = model.Entry
	// A Config is a set of configurations: a State, and Constraints sorted by counter.
	// A counter without a constraint is 0, or anything if Free is set.
	Config = model.Config
	// A Constraint compares a Counter with a Value by a Relation.
	Constraint = model.Constraint
	// A Relation is Exactly, AtLeast or Anything, or for finite counters and conditions AtMost or Differs.
	Relation = model.Relation
	// A Transducer has a Name, States, Initial and Final states, and Rules.
	Transducer = model.Transducer
	// A Rule of a transducer leads From one state To another, reads Letter ("" for none) and writes Emit.
	Rule = model.Rule
)

// The relations of a Constraint.
const (
	Exactly  = model.Exactly
	AtLeast  = model.AtLeast
	Anything = model.Anything
	AtMost   = model.AtMost
	Differs  = model.Differs
)

// AnyState is the State of a target that matches every state.
const AnyState = model.AnyState

// Words and runs.
type (
	// A Word is a product of factors. Its String method writes it as in a .vass file,
	// Len counts its letters, and All yields them.
	Word = model.Word
	// A Factor of a word is the letter Atom if Times is nil, and otherwise Body repeated Times times.
	Factor = term.Factor[string]
	// A Path is like a Word whose atoms are the indices of transitions.
	Path = model.Path
	// A Run is a Path of a Machine, from a State with the counters at Values.
	Run = model.Run
)
