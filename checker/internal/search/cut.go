package search

import (
	"slices"

	"vass/checker/internal/formula"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// cut returns the verdict for a run to the marking of g, which is in a target, without its detours.
func (g *game) cut(run []int) petri.Verdict {
	return petri.Verdict{Found: true, Path: term.Of(g.shorten(g.Targets[g.findTarget(petri.Target.MetBy)], slices.Clone(g.tokens), run)...)}
}

// Cut returns the verdict for a run, with values of 64 bits, to a marking in which f holds, without its detours.
func (s *Space) Cut(f *formula.Formula, run []int) petri.Verdict {
	tokens := slices.Clone(s.Initial)
	for _, t := range run {
		for _, a := range s.Transitions[t] {
			tokens[a.Place] += a.Effect
		}
	}
	target, _ := petri.TargetAround(f, func(p int) num.Int { return num.Of(tokens[p]) })
	return petri.Verdict{Found: true, Path: term.Of(s.thin(target, s.shorten(target, tokens, run))...)}
}

// thin cuts out the detours of one part of a net while others move on. It leaves out each step in turn,
// with the later ones that then cannot fire, and keeps the result if that still ends in the target.
func (s *Space) thin(target petri.Target, run []int) []int {
	before, tokens, kept := slices.Clone(s.Initial), make([]int64, s.Places()), []int(nil)
	for i, steps := 0, 0; i < len(run) && steps < tuning.ThinningSteps; {
		copy(tokens, before)
		kept, steps = kept[:0], steps+len(run)-i+len(tokens)/16
		for _, t := range run[i+1:] {
			if s.Fire(tokens, t) {
				kept = append(kept, t)
			}
		}
		if target.MetBy(tokens) {
			run = append(run[:i], kept...)
		} else {
			s.Fire(before, run[i])
			i++
		}
	}
	return run
}

// shorten cuts the detours out of a run that ends in a target with the given tokens, which it changes.
// Going backwards, it jumps to the earliest marking from which the rest of the run would do as well.
func (s *Space) shorten(target petri.Target, tokens []int64, run []int) []int {
	rest := &regression{game: s.newGame(), roles: rolesIn(s.Net, target)}
	rest.set(rest.setOf(target))
	var kept []int
	for end := len(run); ; end-- {
		// The marking before run[end] is in the set. Undoing a step changes few places.
		at, outside, earliest := end, 0, end
		step := func(t int, sign int64) {
			for _, a := range s.Transitions[t] {
				outside -= rest.misses(a.Place, tokens[a.Place])
				tokens[a.Place] += sign * a.Effect
				outside += rest.misses(a.Place, tokens[a.Place])
			}
		}
		for at > 0 && earliest-at < tuning.DetourLookBack {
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
			return run
		}
		rest.set(set)
		kept = append(kept, run[end-1])
	}
	slices.Reverse(kept)
	return kept
}
