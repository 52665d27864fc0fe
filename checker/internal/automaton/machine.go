package automaton

import (
	"slices"
	"strconv"

	"vass/checker/internal/boxed"
	"vass/checker/internal/model"
)

// An Alphabet names the letters 0, 1, … in sorted order.
type Alphabet []string

// AlphabetOf returns the letters that any of the machines reads.
func AlphabetOf(machines ...*model.Machine) Alphabet {
	var letters []string
	for _, m := range machines {
		letters = append(letters, model.Letters(m)...)
	}
	slices.Sort(letters)
	return slices.Compact(letters)
}

func (s Alphabet) number(letter string) int {
	if i, ok := slices.BinarySearch(s, letter); ok {
		return i
	}
	return Silent
}

// Numbers returns the label of each letter of a word: Silent if it is not in the alphabet.
func (s Alphabet) Numbers(word []string) []int {
	labels := make([]int, len(word))
	for i, letter := range word {
		labels[i] = s.number(letter)
	}
	return labels
}

// Labels returns the label of each move of m.
func (s Alphabet) Labels(m *boxed.Machine) []int {
	labels := make([]int, len(m.Moves))
	for i, move := range m.Moves {
		labels[i] = s.number(move.Letter)
	}
	return labels
}

// Read returns an automaton for the words over the alphabet of a machine without counters.
func (s Alphabet) Read(m *model.Machine) *NFA {
	a := &NFA{States: len(m.States)}
	for _, c := range m.Initial {
		a.Initial = append(a.Initial, c.State)
	}
	for _, c := range m.Final {
		a.Final = append(a.Final, c.State)
	}
	for _, t := range m.Transitions {
		if label := s.number(t.Letter); label != Silent || t.Letter == "" {
			a.Edges = append(a.Edges, Edge{t.From, t.To, label})
		}
	}
	return a
}

// Machine returns a as a machine without counters. Its transitions are the edges of a, in order.
func (s Alphabet) Machine(a *NFA) *model.Machine {
	m := &model.Machine{States: make([]string, a.States), Transitions: make([]model.Transition, len(a.Edges))}
	for q := range m.States {
		m.States[q] = strconv.Itoa(q)
	}
	for _, q := range a.Initial {
		m.Initial = append(m.Initial, model.Config{State: q})
	}
	for _, q := range a.Final {
		m.Final = append(m.Final, model.Config{State: q})
	}
	for i, e := range a.Edges {
		m.Transitions[i] = model.Transition{From: e.From, To: e.To}
		if e.Label != Silent {
			m.Transitions[i].Letter = s[e.Label]
		}
	}
	return m
}

// Table returns d in the form that answers carry.
func (s Alphabet) Table(d *DFA) model.DFA {
	table := model.DFA{Accepting: []int{}, Next: make([]map[string]int, d.States())}
	for q, accepting := range d.accepting {
		if accepting {
			table.Accepting = append(table.Accepting, q)
		}
		table.Next[q] = map[string]int{}
		for letter, to := range d.row(q) {
			if to != none {
				table.Next[q][s[letter]] = to
			}
		}
	}
	return table
}

// Widen returns d, which reads the letters of narrow, as an automaton that ignores the other letters of s.
func (s Alphabet) Widen(d *DFA, narrow Alphabet) *DFA {
	wide := &DFA{letters: len(s)}
	for q, accepting := range d.accepting {
		wide.addState(accepting)
		for letter, name := range s {
			wide.row(q)[letter] = q
			if own, ok := slices.BinarySearch(narrow, name); ok {
				wide.row(q)[letter] = d.row(q)[own]
			}
		}
	}
	return wide
}
