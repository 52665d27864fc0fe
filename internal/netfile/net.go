package netfile

import (
	"slices"

	"vass/checker"
)

// A Net is a machine with one state, and what else its file says.
type Net struct {
	Machine *checker.Machine

	// Places and Transitions go by the indices of Machine, and are nil for a machine that no net file
	// gave. The counters after the last place each hold the room that is left in a place with a Capacity.
	Places, Transitions []Node
	Routes              []Route

	Warnings []Remark
	Ignored  []Omission // what Options.Ignore let through, once for each Feature
}

// A Node is a place or a transition as its file has it.
type Node struct {
	ID       string // by which other files, such as the contest's properties, refer to it
	At       int    // the offset of its declaration in the text
	Capacity int64  // of a place, or 0 for no limit
	Placed   bool   // whether the file gives its Point
	Point
}

// Drawn reports whether the file gives the position of a node.
func (n *Net) Drawn() bool {
	placed := func(node Node) bool { return node.Placed }
	return slices.ContainsFunc(n.Places, placed) || slices.ContainsFunc(n.Transitions, placed)
}

// A Point is a position in the author's drawing. X grows rightwards, and Y downwards.
type Point struct{ X, Y float64 }

// A Route is the way of an arc that does not run straight, from its source to its target.
type Route struct {
	Place, Transition int
	ToPlace           bool
	Bends             []Point
}

// A Remark is a message about an offset in the text.
type Remark struct {
	At      int
	Message string
}

// A Feature restricts which enabled transition may fire. A net without it has more runs.
type Feature string

// The features that can be ignored, spelt as in an import.
const (
	Time       Feature = "time"
	Priorities Feature = "priorities"
)

// An Omission is a Feature that was ignored, and its first use.
type Omission struct {
	Feature Feature
	Remark  // why the net is refused unless the Feature is ignored
}

// Features returns the names of the features of some omissions.
func Features(omissions []Omission) (names []string) {
	for _, o := range omissions {
		names = append(names, string(o.Feature))
	}
	return names
}

// Caveat returns what every answer about the net in a file must say.
func (o Omission) Caveat(file string) string {
	return "ignoring the " + string(o.Feature) + " of " + file + ": the real net may have fewer runs"
}

// Options tune Decode. The zero value is ready to use; the time limit is the context's.
type Options struct {
	Ignore   []Feature             // read the net without these, rather than refuse it
	Memory   int64                 // the size of the process's heap, in bytes, at which reading is given up; 0 for no limit
	Progress func(done, total int) // if set, is told now and then how many bytes have been read
}
