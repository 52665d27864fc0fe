package lang

import (
	"cmp"
	"encoding/binary"
	"slices"

	"vass/checker/internal/tuning"
)

// merge joins the states that are bisimilar, so that what an expression says twice is built once.
//
// It refines a partition by signatures, and looks again only at the predecessors of the states
// that changed their block. It gives up, merging nothing, when that stops being about linear.
func (s *nfa) merge() {
	out, finals := s.outgoing()
	predecessors := make([][]int, len(s.names))
	for _, e := range s.edges {
		predecessors[e.to] = append(predecessors[e.to], e.from)
	}
	p := partition{block: make([]int, len(s.names)), sizes: []int{len(s.names)}}
	suspects := make([]int, len(s.names))
	for state := range suspects {
		suspects[state] = state
	}
	for room := tuning.MergingWorkPerSize*(len(s.edges)+len(s.names)) + tuning.MergingWork; len(suspects) > 0; {
		var groups [][]int
		index := map[string]int{}
		for _, state := range suspects {
			if room -= 1 + len(out[state]); room < 0 {
				return
			}
			key := p.signature(state, out[state], finals[state])
			if _, known := index[key]; !known {
				index[key], groups = len(groups), append(groups, nil)
			}
			groups[index[key]] = append(groups[index[key]], state)
		}
		suspects = suspects[:0]
		for _, state := range p.split(groups) {
			suspects = append(suspects, predecessors[state]...)
		}
		slices.Sort(suspects)
		suspects = slices.Compact(suspects)
	}
	s.quotient(p.block)
}

// A partition gives the block of each state, and the size of each block. None is empty.
type partition struct{ block, sizes []int }

// signature spells the block of a state, its final endpoints, and the blocks that its edges lead to.
func (p *partition) signature(state int, edges []edge, finals []int) string {
	moves := make([][2]int, 0, len(edges)+len(finals))
	for _, label := range finals {
		moves = append(moves, [2]int{label, dropped})
	}
	for _, e := range edges {
		moves = append(moves, [2]int{e.label, p.block[e.to]})
	}
	slices.SortFunc(moves, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	key := binary.AppendVarint(nil, int64(p.block[state]))
	for _, move := range slices.Compact(moves) {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(move[0])), int64(move[1]))
	}
	return string(key)
}

// split makes a block of each group, and returns the states whose block changed. A block keeps
// its number for the states that are in no group, or else for its largest group.
func (p *partition) split(groups [][]int) (changed []int) {
	slices.SortStableFunc(groups, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	for _, group := range groups {
		old := p.block[group[0]]
		if p.sizes[old] == len(group) {
			continue
		}
		for _, state := range group {
			p.block[state] = len(p.sizes)
		}
		p.sizes[old] -= len(group)
		p.sizes, changed = append(p.sizes, len(group)), append(changed, group...)
	}
	return changed
}
