package search

import (
	"slices"

	"vass/checker/internal/petri"
	"vass/checker/internal/term"
)

// lookBack is how many markings in a row may fail before cut stops looking for an earlier one.
const lookBack = 128

// cut returns the verdict for a run to the marking of g, which is in a target, without its detours.
// Going backwards, it jumps to the earliest marking from which the rest of the run would do as well.
func (g *game) cut(run []int) petri.Verdict {
	target := g.Targets[g.findTarget(petri.Target.MetBy)]
	rest := &regression{game: g.newGame(), roles: rolesIn(g.Net, target)}
	rest.set(rest.setOf(target))
	tokens := slices.Clone(g.tokens)
	var kept []int
	for end := len(run); ; end-- {
		// The marking before run[end] is in the set. Undoing a step changes few places.
		at, outside, earliest := end, 0, end
		step := func(t int, sign int64) {
			for _, a := range g.Transitions[t] {
				outside -= rest.misses(a.Place, tokens[a.Place])
				tokens[a.Place] += sign * a.Effect
				outside += rest.misses(a.Place, tokens[a.Place])
			}
		}
		for at > 0 && earliest-at < lookBack {
			at--
			if step(run[at], -1); outside == 0 {
				earliest = at
			}
		}
		if end = earliest; end == 0 {
			break
		}
		for ; at < end-1; at++ {
			step(run[at], 1)
		}
		set, ok := rest.before(int32(run[end-1]))
		if !ok {
			return petri.Verdict{Found: true, Path: term.Of(run...)}
		}
		rest.set(set)
		kept = append(kept, run[end-1])
	}
	slices.Reverse(kept)
	return petri.Verdict{Found: true, Path: term.Of(kept...)}
}
