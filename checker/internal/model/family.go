package model

import (
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A Family is a run of each of two machines for every N from From on. The two words differ only
// in slopes that are both positive, so if N is a multiple of 1, …, m, no automaton with m states
// tells them apart. That proves that no automaton of any size separates the languages.
type Family struct {
	Blocks []Block
	Starts [2]Start
	From   num.Int
}

// A Block is a stretch of both runs of a Family. Every body in its Paths reads Root some number of
// times, which is 0 for a silent body, and is a cycle unless it is taken once. Added up, the two
// runs read Root a·N + c and b·N + c times, where a and b are both positive or both 0.
type Block struct {
	Root  Word
	Paths [2]term.Pattern[int]
}

// A Start is an initial configuration whose open values may grow with N.
type Start struct {
	State  int
	Values []term.Affine // one for each counter
}

// PathOf returns the path of one side through some blocks.
func PathOf(blocks []Block, side int) (path term.Pattern[int]) {
	for _, b := range blocks {
		path = append(path, b.Paths[side]...)
	}
	return path
}
