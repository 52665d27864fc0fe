package automaton

import (
	"context"
	"encoding/binary"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/graph"
)

// A DFA is a deterministic automaton with at least one state, of which 0 is the initial one.
// A missing transition rejects.
type DFA struct {
	letters   int
	next      []int // by state, then letter
	accepting []bool
}

// States returns the number of states of d.
func (d *DFA) States() int { return len(d.accepting) }

func (d *DFA) row(state int) []int { return d.next[state*d.letters : (state+1)*d.letters] }

func (d *DFA) addState(accepting bool) int {
	for range d.letters {
		d.next = append(d.next, none)
	}
	d.accepting = append(d.accepting, accepting)
	return d.States() - 1
}

// NFA returns d as a nondeterministic automaton.
func (d *DFA) NFA() *NFA {
	a := &NFA{States: d.States(), Initial: []int{0}, Edges: make([]Edge, 0, len(d.next))}
	for q, accepting := range d.accepting {
		if accepting {
			a.Final = append(a.Final, q)
		}
		for letter, to := range d.row(q) {
			if to != none {
				a.Edges = append(a.Edges, Edge{q, to, letter})
			}
		}
	}
	return a
}

// completed returns d with one more state, which rejects and takes the missing transitions.
func (d *DFA) completed() *DFA {
	c := &DFA{d.letters, slices.Clone(d.next), slices.Clone(d.accepting)}
	sink := c.addState(false)
	for i, to := range c.next {
		if to == none {
			c.next[i] = sink
		}
	}
	return c
}

// Complement returns an automaton for the words over the letters of d that d rejects.
func (d *DFA) Complement() *DFA {
	c := d.completed()
	for q, accepting := range c.accepting {
		c.accepting[q] = !accepting
	}
	return c
}

// Lenient returns d with each missing transition made a loop, one after another, as long as the result is acceptable.
func (d *DFA) Lenient(acceptable func(*DFA) bool) *DFA {
	lenient := &DFA{d.letters, slices.Clone(d.next), d.accepting}
	for i, to := range d.next {
		if to != none {
			continue
		}
		if lenient.next[i] = i / d.letters; !acceptable(lenient) {
			lenient.next[i] = none
		}
	}
	return lenient
}

// Determinise carries out the subset construction on an automaton whose labels are below letters.
// It gives up once the transitions and the members of the subsets together outnumber limit.
func Determinise(ctx context.Context, a *NFA, letters, limit int) (*DFA, error) {
	s := subsets{
		nfa: a, index: a.Index(), final: a.marks(a.Final), inside: make([]bool, a.States),
		dfa: &DFA{letters: letters}, known: map[string]int{},
	}
	s.stateOf(a.Initial)
	targets := make([][]int, letters)
	for q := 0; q < len(s.members); q++ {
		if s.size > limit {
			return nil, budget.Exceeded("the deterministic automaton is too large: it was given up at %d states", len(s.members))
		}
		if q%64 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		for _, p := range s.members[q] {
			for _, i := range s.index.At(p) {
				if e := a.Edges[i]; e.Label != Silent {
					targets[e.Label] = append(targets[e.Label], e.To)
				}
			}
		}
		for letter, states := range targets {
			if len(states) > 0 && s.size <= limit {
				to := s.stateOf(states)
				s.dfa.row(q)[letter] = to
			}
			targets[letter] = states[:0]
		}
	}
	return s.dfa, nil
}

// subsets names the sets of states of an NFA as the states of a DFA.
type subsets struct {
	nfa     *NFA
	index   graph.Index
	final   []bool
	dfa     *DFA
	members [][]int
	known   map[string]int
	size    int

	inside []bool // scratch, all false between calls
	set    []int
	key    []byte
}

// stateOf returns the state for the closure of seeds under silent edges.
func (s *subsets) stateOf(seeds []int) int {
	s.set, s.key = s.set[:0], s.key[:0]
	include := func(p int) {
		if !s.inside[p] {
			s.inside[p] = true
			s.set = append(s.set, p)
		}
	}
	for _, p := range seeds {
		include(p)
	}
	for i := 0; i < len(s.set); i++ {
		for _, e := range s.index.At(s.set[i]) {
			if s.nfa.Edges[e].Label == Silent {
				include(s.nfa.Edges[e].To)
			}
		}
	}
	slices.Sort(s.set)
	accepting := false
	for _, p := range s.set {
		s.inside[p] = false
		accepting = accepting || s.final[p]
		s.key = binary.AppendUvarint(s.key, uint64(p))
	}
	q, ok := s.known[string(s.key)]
	if !ok {
		q = s.dfa.addState(accepting)
		s.known[string(s.key)] = q
		s.members = append(s.members, slices.Clone(s.set))
		s.size += len(s.set) + s.dfa.letters
	}
	return q
}
