package search

import "vass/checker/internal/model"

// A forest holds sets of sparse markings as tries, and finds whether one lies below a given marking.
type forest struct {
	nodes []trieNode
	work  int
}

// A trieNode is an entry of the markings below it. 0, a root, stands for no child or sibling.
type trieNode struct {
	value          int64
	place          int32
	child, sibling int32
	last           bool // whether a marking ends here
}

const trieNodeBytes = 24

// plant returns the root of a new, empty set.
func (f *forest) plant() int32 {
	f.nodes = append(f.nodes, trieNode{})
	return int32(len(f.nodes) - 1)
}

func (f *forest) add(at int32, marking model.Vector) {
	for _, e := range marking {
		child := f.nodes[at].child
		for child != 0 && (int(f.nodes[child].place) != e.Counter || f.nodes[child].value != e.Value) {
			child = f.nodes[child].sibling
			f.work++
		}
		if child == 0 {
			child = int32(len(f.nodes))
			f.nodes = append(f.nodes, trieNode{value: e.Value, place: int32(e.Counter), sibling: f.nodes[at].child})
			f.nodes[at].child = child
		}
		at = child
	}
	f.nodes[at].last = true
}

// holdsBelow reports whether a set has a marking with at most the given tokens.
func (f *forest) holdsBelow(at int32, tokens []int64) bool {
	if f.nodes[at].last {
		return true
	}
	for child := f.nodes[at].child; child != 0; child = f.nodes[child].sibling {
		f.work += 2
		if n := &f.nodes[child]; n.value <= tokens[n.place] && f.holdsBelow(child, tokens) {
			return true
		}
	}
	return false
}
