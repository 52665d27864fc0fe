package pair

import (
	"encoding/binary"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A group is the cycles of both sides at one state of the product that have one root, or else one
// silent cycle. It makes a block of a scheme.
type group []*piece

// A pool collects the cycles at one state.
type pool struct {
	groups []group
	silent group
	seen   map[string]bool // the paths that have been offered
}

// add reports whether a cycle does something that no other in the pool does.
func (o *pool) add(p *piece) bool {
	own := &o.silent
	if !p.silent() {
		i := slices.IndexFunc(o.groups, func(g group) bool { return term.Equal(g[0].root, p.root) })
		if i < 0 {
			i, o.groups = len(o.groups), append(o.groups, nil)
		}
		own = &o.groups[i]
	}
	if p.silent() && len(p.change) == 0 || slices.ContainsFunc(*own, func(q *piece) bool { return q.serves(p) }) {
		return false
	}
	*own = append(*own, p)
	return true
}

// addShares adds each side's share of a cycle of the product.
func (w *weaver) addShares(o *pool, cycle []int) (added bool) {
	for _, d := range w.sides {
		path := d.project(term.Of(cycle...))
		key := []byte{byte(d.index)}
		for _, f := range path {
			key = binary.AppendUvarint(key, uint64(f.Atom))
		}
		if o.seen[string(key)] {
			continue
		}
		if o.seen[string(key)] = true; w.lockstep && len(path) > 1 {
			state := d.Transitions[path[0].Atom].From
			if l := d.lockstepFor(w.meter, state); l != nil && !l.possible(w.meter, state, path) {
				continue
			}
		}
		added = o.add(d.newPiece(path, true)) || added
	}
	return added
}

// groupsAt returns the cycles at a state: the silent ones first, and then those that need the least.
// They are unfinished if the meter has run out.
func (w *weaver) groupsAt(state int) []group {
	all := w.allGroupsAt(state)
	if !w.twins {
		return all
	}
	var restoring []group
	for _, g := range all {
		if g = slices.DeleteFunc(slices.Clone(g), w.movesBounded); len(g) > 0 {
			restoring = append(restoring, g)
		}
	}
	return restoring
}

func (w *weaver) allGroupsAt(state int) []group {
	key := station{state, w.lockstep}
	if groups, ok := w.groups[key]; ok {
		return groups
	}
	o := &pool{seen: map[string]bool{}}
	w.addShort(o, state)
	if w.lockstep {
		w.addLockstep(o, state)
	}
	byLosses := func(p, q *piece) int { return p.losses() - q.losses() }
	for _, g := range append(o.groups, o.silent) {
		slices.SortStableFunc(g, byLosses)
	}
	slices.SortStableFunc(o.groups, func(g, h group) int { return g.losses() - h.losses() })
	var groups []group
	for _, p := range o.silent {
		groups = append(groups, group{p})
	}
	if groups = append(groups, o.groups...); !w.meter.Out() {
		w.groups[key] = groups
	}
	return groups
}

// losses counts the counters that the two sides lower, with the cycles of g that lower the fewest.
func (g group) losses() (count int) {
	for side := range 2 {
		if i := slices.IndexFunc(g, func(p *piece) bool { return p.side == side }); i >= 0 {
			count += g[i].losses()
		}
	}
	return count
}

// addShort adds every loop and some short simple cycles of the product.
func (w *weaver) addShort(o *pool, state int) {
	transitions, room := w.product.Machine.Transitions, tuning.ShortCycles
	for paths, i := [][]int{nil}, 0; i < len(paths) && room > 0; i++ {
		path, end := paths[i], state
		if len(path) > 0 {
			end = transitions[path[len(path)-1]].To
		}
		for _, t := range w.outgoing[end] {
			to, longer := transitions[t].To, append(slices.Clip(path), t)
			simple := !slices.ContainsFunc(path, func(u int) bool { return transitions[u].To == to })
			switch {
			case to != state:
				if simple && len(longer) < tuning.ShortCycleLength && len(paths) < tuning.ShortPaths {
					paths = append(paths, longer)
				}
			case w.meter.Spend(tuning.PieceWork+len(o.groups)) != nil:
				return
			case w.addShares(o, longer):
				room -= min(len(path), 1)
			}
		}
	}
}

// addLockstep adds each side's cycles that restore its bounded counters, and for each of their
// roots one with which the other side can keep up.
func (w *weaver) addLockstep(o *pool, state int) {
	var roots []model.Word
	at := w.statesOf(state)
	for _, d := range w.sides {
		for _, path := range d.lockstepCycles(w.meter, at[d.index]) {
			if p := d.newPiece(path, true); o.add(p) && !p.silent() && !slices.ContainsFunc(roots, func(r model.Word) bool { return term.Equal(r, p.root) }) {
				roots = append(roots, p.root)
			}
		}
	}
	for _, root := range roots {
		for _, d := range w.sides {
			if path := d.lockstepReading(w.meter, at[d.index], root); path != nil {
				o.add(d.newPiece(path, true))
			}
		}
	}
}

// statesOf returns the state of each side in a state of the product, or -1 for a side that never moves again.
func (w *weaver) statesOf(state int) [2]int {
	at := [2]int{-1, -1}
	for _, d := range w.sides {
		seen := map[int]bool{state: true}
		for queue := []int{state}; len(queue) > 0 && at[d.index] < 0; queue = queue[1:] {
			for _, t := range w.outgoing[queue[0]] {
				if own := d.project(term.Of(t)); len(own) > 0 {
					at[d.index] = d.Transitions[own[0].Atom].From
					break
				}
				if to := w.product.Machine.Transitions[t].To; !seen[to] {
					seen[to], queue = true, append(queue, to)
				}
			}
		}
	}
	return at
}
