package automaton

import (
	"math/rand/v2"

	"vass/checker/internal/tuning"
)

// A system of many parts has too many configurations near the start for one of its runs to be among
// them. A walk gets far cheaply. It likes some letters far better than others for a while, so that
// counters fill and drain, and all the parts sometimes choose alike.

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
	liking := make([]int, count)
	at := none
	for step := 0; step < steps && !x.done(); step++ {
		if at == none || step%(1+steps/tuning.Walks) == 0 {
			at = x.nfa.Initial[random.IntN(len(x.nfa.Initial))]
		}
		if step == 0 || at < len(x.nfa.Initial) || random.IntN(tuning.WalkMood) == 0 {
			for kind := range liking {
				liking[kind] = 1 << (6 * random.IntN(3))
			}
		}
		chosen, total := none, 0
		for _, i := range x.outgoing.At(int(x.nodes[at].control)) {
			if x.m.Moves[i].When.Holds(x.valuesOf(at)) {
				x.fired[i] = true
				if total += liking[kinds[i]]; random.IntN(total) < liking[kinds[i]] {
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
