package prove

import (
	"slices"

	"vass/checker/internal/verify"
)

// What a search does with one box: it moves it along an edge, compares it with another, and widens it.

// survey finds out which ends of the ranges matter, and chooses the base: 0 for a counter that
// the first edge sets, and else the whole domain.
func (s *search) survey() {
	s.lower, s.upper = make([]bool, len(s.Domains)), make([]bool, len(s.Domains))
	for _, e := range s.Edges {
		for i := 0; i < len(e.Arcs) && e.From != verify.Source; i++ {
			a := e.Arcs[i]
			s.lower[a.Counter] = s.lower[a.Counter] || a.Hi < s.Domains[a.Counter].Hi
			s.upper[a.Counter] = s.upper[a.Counter] || a.Lo > s.Domains[a.Counter].Lo
		}
	}
	s.base = slices.Clone(s.Domains)
	first := slices.IndexFunc(s.Edges, func(e verify.Edge) bool { return e.From == verify.Source })
	for _, a := range s.Edges[first].Arcs {
		if zero := (verify.Range{}); a.Lo == a.Hi && zero.Within(s.Domains[a.Counter]) {
			s.base[a.Counter] = s.relaxed(a.Counter, zero)
		}
	}
	for c, r := range s.base {
		if (s.lower[c] || s.upper[c]) && r.Lo != r.Hi {
			s.loose++
		}
	}
}

// relaxed returns r without the ends that do not matter.
func (s *search) relaxed(counter int, r verify.Range) verify.Range {
	if !s.lower[counter] {
		r.Lo = s.Domains[counter].Lo
	}
	if !s.upper[counter] {
		r.Hi = s.Domains[counter].Hi
	}
	return r
}

func (s *search) stays(e *verify.Edge) bool {
	for _, a := range e.Arcs {
		if r := s.current[a.Counter]; a.Effect != 0 && !a.Meet(r).Shift(a.Effect).Within(r) {
			return false
		}
	}
	return true
}

// after returns the box after an edge from the current one. It is valid until the next call.
func (s *search) after(box verify.Box, e *verify.Edge) verify.Box {
	next := s.scratch[:0]
	put := func(c int, r verify.Range) {
		if r = s.relaxed(c, r); r != s.base[c] {
			next = append(next, verify.Arc{Counter: c, Range: r})
		}
	}
	for _, a := range e.Arcs {
		for ; len(box) > 0 && box[0].Counter <= a.Counter; box = box[1:] {
			if box[0].Counter < a.Counter {
				put(box[0].Counter, box[0].Range)
			}
		}
		put(a.Counter, a.Meet(s.current[a.Counter]).Shift(a.Effect))
	}
	for _, b := range box {
		put(b.Counter, b.Range)
	}
	s.scratch = next
	return next
}

// everywhere reports whether the ranges of two boxes are related, for each counter that either lists.
func (s *search) everywhere(a, b verify.Box, related func(counter int, a, b verify.Range) bool) bool {
	s.spend(4)
	for len(a) > 0 || len(b) > 0 {
		var c int
		if len(b) == 0 || len(a) > 0 && a[0].Counter < b[0].Counter {
			c = a[0].Counter
		} else {
			c = b[0].Counter
		}
		x, y := s.base[c], s.base[c]
		if len(a) > 0 && a[0].Counter == c {
			x, a = a[0].Range, a[1:]
		}
		if len(b) > 0 && b[0].Counter == c {
			y, b = b[0].Range, b[1:]
		}
		if !related(c, x, y) {
			return false
		}
	}
	return true
}

// widen lets the counters of n go on for ever as they have gone since an ancestor, if none that
// can run out has fallen. It reports whether that changed anything.
func (s *search) widen(n *node) (changed bool) {
	repeats := func(c int, now, then verify.Range) bool {
		domain := s.Domains[c]
		return now == then || domain == verify.Integers || now.Hi >= then.Hi && !s.few(domain)
	}
	for id := n.parent; id > verify.Sink; id = s.nodes[id].parent {
		earlier := &s.nodes[id]
		if s.spend(2); earlier.State != n.State || !s.everywhere(n.Box, earlier.Box, repeats) {
			continue
		}
		var box verify.Box
		grown := false
		s.everywhere(n.Box, earlier.Box, func(c int, now, then verify.Range) bool {
			r, domain := now, s.Domains[c]
			if now.Hi > then.Hi {
				r.Hi = domain.Hi
			}
			if now.Lo < then.Lo && domain == verify.Integers {
				r.Lo = domain.Lo
			}
			if grown = grown || r != now; r != s.base[c] {
				box = append(box, verify.Arc{Counter: c, Range: r})
			}
			return true
		})
		if grown {
			*n, changed = s.newNode(n.parent, n.State, box), true
		}
	}
	return changed
}
