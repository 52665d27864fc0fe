// Package model defines the machines that every part of the engine reads.
//
// A machine is never changed once it is built, so machines may share slices.
package model

// A Machine is a vector addition system with states whose transitions read letters.
// States, counters and transitions are referred to by their index.
// A Petri net is a machine with one state, named "".
type Machine struct {
	Name        string
	States      []string
	Counters    []Counter
	Initial     []Config // a union
	Final       []Config // a union
	Transitions []Transition
}

// A Counter holds a natural number, or any integer if Integer is set.
// With a Finite domain it holds those values instead, and Integer is not set.
type Counter struct {
	Name    string
	Integer bool
	Finite  *Domain
}

// A Domain holds the values of a finite counter. A transition that would leave it cannot fire,
// unless the range Wraps: then Least is 0, and the counter counts modulo Most + 1.
type Domain struct {
	Least, Most int64
	Wraps       bool
}

// A Transition can fire when the counters are at least Guard and no natural counter would
// fall below zero. It then adds Effect. Only natural counters have guards, and only finite ones
// have Tests and Sets.
type Transition struct {
	From, To int
	Letter   string // "" for a silent transition
	Guard    Vector
	Effect   Vector
	Tests    []Constraint // all hold before it fires; sorted by counter, which may recur
	Sets     []Entry      // values after it fires; sorted by counter, and none that Effect lists
	Original string       // the letter that its author wrote, if that was hidden or renamed
}

// A Vector is sparse: its entries are sorted by counter, and none is zero or math.MinInt64.
type Vector []Entry

// An Entry is one coordinate of a Vector.
type Entry struct {
	Counter int
	Value   int64
}

// A Config is a set of configurations: a state, and a constraint on each counter.
type Config struct {
	State       int
	Constraints []Constraint // sorted by counter, at most one for each that is not finite
	Free        bool         // whether a counter without a constraint may hold anything, rather than 0
}

// AnyState is the State of a query's target that matches every state.
const AnyState = -1

// A Constraint restricts one counter. Value is not negative for a natural counter.
type Constraint struct {
	Counter  int
	Relation Relation
	Value    int64
}

// A Relation says how a counter compares with the value of its Constraint.
type Relation int8

// The relations.
const (
	Exactly  Relation = iota
	AtLeast           // that value or more
	Anything          // no restriction; the value is 0
	AtMost            // that value or less; for finite counters and conditions only
	Differs           // any other value; for finite counters and conditions only
)

// A Transducer relates the words it reads to the words it emits.
type Transducer struct {
	Name           string
	States         []string
	Initial, Final []int
	Rules          []Rule
}

// A Rule is a transition of a Transducer.
type Rule struct {
	From, To int
	Letter   string // "" reads nothing
	Emit     []string
}
