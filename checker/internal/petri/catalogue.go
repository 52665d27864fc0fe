package petri

import (
	"math/bits"
	"slices"
)

// A Catalogue numbers distinct lists of arcs in the order of their arrival.
type Catalogue struct {
	Lists [][]Arc
	slots []int32 // open addressing: a number plus one
}

// NewCatalogue returns a catalogue for at most the given number of lists.
func NewCatalogue(most int) *Catalogue {
	return &Catalogue{Lists: make([][]Arc, 0, most), slots: make([]int32, 2<<bits.Len(uint(most)))}
}

// Add returns the number of a list, and keeps the list if it is new.
func (c *Catalogue) Add(arcs []Arc) int {
	const odd = 0x9e3779b97f4a7c15
	var hash uint64
	for _, a := range arcs {
		hash = (bits.RotateLeft64(hash, 23) + uint64(a.Place)<<20 + uint64(a.Need)<<10 + uint64(a.Effect)) * odd
	}
	mask := len(c.slots) - 1
	i := int(hash>>33) & mask
	for ; c.slots[i] != 0; i = (i + 1) & mask {
		if id := int(c.slots[i] - 1); slices.Equal(c.Lists[id], arcs) {
			return id
		}
	}
	c.Lists = append(c.Lists, arcs)
	c.slots[i] = int32(len(c.Lists))
	return len(c.Lists) - 1
}
