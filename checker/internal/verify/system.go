package verify

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"
)

// A System is a graph whose edges test and change counters. A run is a path from Source to Sink
// with values for the counters: any within their Domains at first, and then as each edge demands.
// No edge enters Source or leaves Sink, so the first and last edges of a run say how it may begin
// and end. Systems share their slices, and none is changed once it is built.
type System struct {
	States  int
	Domains []Range // of each counter
	Edges   []Edge

	size int
	ctx  context.Context
}

// The states that every system has.
const (
	Source = iota
	Sink
	FirstState // state q of a machine is FirstState + q
)

// An Edge reads a Letter, or nothing if that is "". It leaves alone the counters without an arc.
type Edge struct {
	From, To int
	Letter   string
	Arcs     []Arc // sorted by counter
}

// An Arc lets its edge be taken only if Counter is in Range, and adds Effect.
// The range keeps the counter within its domain, both before and after.
type Arc struct {
	Counter int
	Range
	Effect int64
}

// A Range is the integers from Lo to Hi. Lo may be -Infinity, and Hi may be Infinity.
type Range struct{ Lo, Hi int64 }

// Infinity is no number. Arithmetic that would reach it is refused.
const Infinity = math.MaxInt64

// Integers is the range of all numbers.
var Integers = Range{-Infinity, Infinity}

// Empty reports whether r holds no number.
func (r Range) Empty() bool { return r.Lo > r.Hi }

// Meet returns the numbers in both r and s.
func (r Range) Meet(s Range) Range { return Range{max(r.Lo, s.Lo), min(r.Hi, s.Hi)} }

// Within reports whether s holds all of r, which is not empty.
func (r Range) Within(s Range) bool { return s.Lo <= r.Lo && r.Hi <= s.Hi }

// Shift returns r with d added to each number.
func (r Range) Shift(d int64) Range { return Range{plus(r.Lo, d), plus(r.Hi, d)} }

// most returns the greatest value of w·x for x in r, or Infinity.
func (r Range) most(w int64) int64 {
	end := r.Hi
	if w < 0 {
		end = r.Lo
	}
	if w != 0 && infinite(end) {
		return Infinity
	}
	return times(w, end)
}

func infinite(a int64) bool { return a >= Infinity || a <= -Infinity }

func finite(a int64) int64 {
	limit(!infinite(a), "a number")
	return a
}

// plus returns a + b. If either is infinite, so is the sum; they are never opposite infinities.
func plus(a, b int64) int64 {
	switch {
	case infinite(a):
		return a
	case infinite(b):
		return b
	}
	limit((a+b > a) == (b > 0), "a sum")
	return finite(a + b)
}

func times(a, b int64) int64 {
	limit(a == 0 || a*b/a == b, "a product")
	return finite(a * b)
}

func newSystem(ctx context.Context, states int, domains []Range) *System {
	return &System{States: states, Domains: slices.Clip(domains), size: states + len(domains), ctx: ctx}
}

// blank returns a system with the states and counters of s, and no edge.
func (s *System) blank() *System {
	out := newSystem(s.ctx, s.States, s.Domains)
	out.Edges = make([]Edge, 0, len(s.Edges))
	return out
}

func (s *System) grow(by int) {
	s.size += by
	limit(s.size <= maxSize, "the size of a system")
	heed(s.ctx)
}

func (s *System) addState() int {
	s.grow(1)
	s.States++
	return s.States - 1
}

func (s *System) addCounter(domain Range) int {
	s.grow(1)
	s.Domains = append(s.Domains, domain)
	return len(s.Domains) - 1
}

// keep adds an edge whose arcs are in order.
func (s *System) keep(e Edge) {
	s.grow(1 + len(e.Arcs))
	s.Edges = append(s.Edges, e)
}

// add adds an edge that obeys all of some arcs at once, unless no values do. It takes them over.
func (s *System) add(from, to int, letter string, arcs ...Arc) {
	if arcs = s.merge(arcs); slices.ContainsFunc(arcs, Arc.Empty) {
		s.grow(1 + len(arcs))
	} else {
		s.keep(Edge{from, to, letter, arcs})
	}
}

// merge returns one arc for each counter of some arcs, which keeps it within its domain.
func (s *System) merge(arcs []Arc) []Arc {
	slices.SortFunc(arcs, func(a, b Arc) int { return cmp.Compare(a.Counter, b.Counter) })
	merged := arcs[:0]
	for _, a := range arcs {
		if last := len(merged) - 1; last >= 0 && merged[last].Counter == a.Counter {
			merged[last].Range, merged[last].Effect = merged[last].Meet(a.Range), plus(merged[last].Effect, a.Effect)
		} else {
			merged = append(merged, a)
		}
	}
	for i, a := range merged {
		domain := s.Domains[a.Counter]
		merged[i].Range = a.Meet(domain).Meet(domain.Shift(-finite(a.Effect)))
	}
	return slices.Clip(merged)
}

// narrow returns e with some further arcs, which must leave it some values.
func (s *System) narrow(e Edge, arcs ...Arc) Edge {
	if len(arcs) > 0 {
		e.Arcs = s.merge(slices.Concat(e.Arcs, arcs))
	}
	return e
}

// Arc returns what e asks of a counter, and does to it.
func (s *System) Arc(e Edge, counter int) Arc { return Find(e.Arcs, counter, s.Domains) }

// Find returns the arc on a counter among some sorted ones, or else one with the counter's default range.
func Find(arcs []Arc, counter int, defaults []Range) Arc {
	if i := sort.Search(len(arcs), func(i int) bool { return arcs[i].Counter >= counter }); i < len(arcs) && arcs[i].Counter == counter {
		return arcs[i]
	}
	return Arc{counter, defaults[counter], 0}
}

// Leaving returns, for each state, the numbers of the edges that leave it, in order.
func (s *System) Leaving() [][]int {
	leaving := make([][]int, s.States)
	for i, e := range s.Edges {
		leaving[e.From] = append(leaving[e.From], i)
	}
	return leaving
}

// Linked marks the states that a path leads to from a state or, backwards, those that lead to it.
func (s *System) Linked(state int, backwards bool) []bool {
	next := make([][]int, s.States)
	for _, e := range s.Edges {
		if backwards {
			e.From, e.To = e.To, e.From
		}
		if e.From != e.To {
			next[e.From] = append(next[e.From], e.To)
		}
	}
	marked := make([]bool, s.States)
	marked[state] = true
	for queue := []int{state}; len(queue) > 0; queue = queue[1:] {
		for _, q := range next[queue[0]] {
			if !marked[q] {
				marked[q], queue = true, append(queue, q)
			}
		}
	}
	return marked
}

// Trim returns s without what lies on no path from Source to Sink, with the other states and edges
// in their order. It also returns the new number of each state, or -1.
func (s *System) Trim() (*System, []int) {
	reached, useful := s.Linked(Source, false), s.Linked(Sink, true)
	trimmed, number := newSystem(s.ctx, 0, s.Domains), make([]int, s.States)
	trimmed.Edges = make([]Edge, 0, len(s.Edges))
	for q := range number {
		if number[q] = -1; q < FirstState || reached[q] && useful[q] {
			number[q] = trimmed.addState()
		}
	}
	for _, e := range s.Edges {
		if reached[e.From] && useful[e.To] {
			trimmed.keep(Edge{number[e.From], number[e.To], e.Letter, e.Arcs})
		}
	}
	return trimmed, number
}
