package automaton

import (
	"context"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"vass/checker/internal/tuning"
	"vass/internal/name"
)

// Regex returns a regular expression for the minimal automaton d, or "" if it finds no short one.
// The expression has been turned back into an automaton and compared with d.
func (s Alphabet) Regex(ctx context.Context, d *DFA) (string, error) {
	e := s.eliminate(d)
	if e == nil || utf8.RuneCountInString(e.text) > tuning.RegexLength {
		return "", nil
	}
	a := &NFA{States: 2, Initial: []int{0}, Final: []int{1}}
	e.link(a, 0, 1)
	back, err := Determinise(ctx, a, d.letters, math.MaxInt)
	if err != nil {
		return "", err
	}
	if back = back.Minimise(); !slices.Equal(back.next, d.next) || !slices.Equal(back.accepting, d.accepting) {
		return "", fmt.Errorf("internal error: /%s/ is not the language of its automaton", e.text)
	}
	return e.text, nil
}

// eliminate removes the states of d one by one, after Brzozowski and McCluskey. It returns nil
// if the language is empty or the expression grows long.
func (s Alphabet) eliminate(d *DFA) *expr {
	n := d.States()
	if n > tuning.RegexStates {
		return nil
	}
	source, target := n, n+1
	label := make([][]*expr, n+2)
	for q := range label {
		label[q] = make([]*expr, n+2)
	}
	extend := func(p, q int, e *expr) bool {
		label[p][q] = union(label[p][q], e)
		return len(label[p][q].text) <= 2*tuning.RegexLength
	}
	label[source][0] = emptyWord()
	left := make([]int, n)
	for q := range n {
		left[q] = n - 1 - q
		if d.accepting[q] {
			label[q][target] = emptyWord()
		}
		for letter, to := range d.row(q) {
			if to != none && !extend(q, to, &expr{op: opLetter, letter: letter, text: name.Quote(s[letter])}) {
				return nil
			}
		}
	}
	for len(left) > 0 {
		q := slices.MinFunc(left, func(p, q int) int { return growth(label, p) - growth(label, q) })
		left = slices.DeleteFunc(left, func(p int) bool { return p == q })
		loop, exits := repeat(opStar, label[q][q]), label[q]
		exits[q], label[q] = nil, make([]*expr, n+2)
		for p, row := range label {
			entry := row[q]
			row[q] = nil
			for r, exit := range exits {
				if entry != nil && exit != nil && !extend(p, r, concat(entry, loop, exit)) {
					return nil
				}
			}
		}
	}
	return label[source][target]
}

// growth estimates how much text the removal of q adds (Delgado and Morais).
func growth(label [][]*expr, q int) int {
	var entries, exits, entering, leaving, loop int
	for p := range label {
		if e := label[p][q]; e != nil && p == q {
			loop = len(e.text)
		} else if e != nil {
			entries, entering = entries+1, entering+len(e.text)
		}
		if e := label[q][p]; e != nil && p != q {
			exits, leaving = exits+1, leaving+len(e.text)
		}
	}
	return entering*(exits-1) + leaving*(entries-1) + loop*(entries*exits-1)
}
