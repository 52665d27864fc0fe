package automaton

import (
	"math/rand/v2"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A system of many parts has too many configurations near the start for one of its runs to be among
// them. A walk gets far cheaply. It likes some letters far better than others for a while, so that
// counters fill and drain, and all the parts sometimes choose alike. Half the time it finishes what
// has been begun before it takes a move that needs nothing.

// wander adds the configurations along seeded walks of so many steps in all.
func (x *explorer) wander(steps int) {
	if len(x.nfa.Initial) == 0 {
		return
	}
	x.limit += steps
	random := rand.New(rand.NewPCG(1, 1))
	kinds, numbers := make([]int, len(x.m.Moves)), map[string]int{} // each letter is a kind, and each silent move
	count := 0
	for i, move := range x.m.Moves {
		kind, known := numbers[move.Letter]
		if !known || move.Letter == "" {
			kind, numbers[move.Letter] = count, count
			count++
		}
		kinds[i] = kind
	}
	liking := make([]int64, count)
	at, finishing := none, false
	for step := 0; step < steps && !x.done(); step++ {
		if at == none || step%(1+steps/tuning.Walks) == 0 {
			at = x.nfa.Initial[random.IntN(len(x.nfa.Initial))]
		}
		if step == 0 || at < len(x.nfa.Initial) || random.IntN(tuning.WalkMood) == 0 {
			finishing = random.IntN(2) == 0
			for kind := range liking {
				liking[kind] = 1 << (6 * random.IntN(3))
			}
		}
		chosen, total := none, int64(0)
		for _, i := range x.outgoing.At(int(x.nodes[at].control)) {
			if x.m.Moves[i].When.Holds(x.valuesOf(at)) {
				x.fired[i] = true
				weight := liking[kinds[i]]
				if finishing && x.takes(i) {
					weight <<= 20
				}
				if total += weight; random.Int64N(total) < weight {
					chosen = i
				}
			}
		}
		if chosen == none {
			at = none
		} else {
			at = x.take(at, chosen)
		}
	}
}

// takes reports whether a move lowers a counter that is not finite.
func (x *explorer) takes(move int) bool {
	return slices.ContainsFunc(x.m.Moves[move].Effect, func(e model.Entry) bool { return e.Value < 0 && !x.m.Counters[e.Counter].Finite() })
}
