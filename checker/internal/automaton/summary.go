package automaton

import (
	"slices"

	"vass/checker/internal/wording"
)

// Summary says what the minimal automaton d watches, such as "length mod 2".
func (s Alphabet) Summary(d *DFA) wording.Automaton {
	read := d.lettersWhere(func(q, letter int) bool { return d.row(q)[letter] != none })
	fact := wording.Automaton{Read: s.names(read), Banned: s.names(d.banned()), Empty: d.accepting[0]}
	moving := d.lettersWhere(func(q, letter int) bool { to := d.row(q)[letter]; return to != none && to != q })
	all := func(holds func(q, letter, to int) bool) bool {
		for q := range d.States() {
			if slices.ContainsFunc(read, func(letter int) bool { return !holds(q, letter, d.row(q)[letter]) }) {
				return false
			}
		}
		return true
	}
	switch two := d.States() == 2; {
	case !slices.Contains(d.accepting, true):
		fact.Watches = wording.NoWord
	case d.States() == 1:
		fact.Watches = wording.OnlyLetters
	case two && all(func(q, _, to int) bool { return to != none && to >= q }):
		fact.Watches, fact.Deciding = wording.Occurrence, s.names(moving)
	case two && all(func(q, _, to int) bool { return to == 1 || q == 0 && to == none }):
		fact.Watches, fact.Deciding = wording.FirstLetter, s.names(moving)
	case all(func(_, letter, to int) bool { return to != none && to == d.row(0)[letter] }):
		fact.Watches = wording.LastLetter
		fact.Deciding = s.names(slices.DeleteFunc(slices.Clone(read), func(letter int) bool { return !d.accepting[d.row(0)[letter]] }))
	case all(func(_, _, to int) bool { return to != none }):
		for _, generator := range moving {
			if weights := d.weights(read, generator); weights != nil {
				fact.Watches, fact.Modulus = wording.CountModulo, d.States()
				for _, letter := range read {
					fact.Weights = append(fact.Weights, weights[letter])
				}
				break
			}
		}
	}
	return fact
}

// Flag describes an automaton with two states as a flag, which is down at the start.
func (s Alphabet) Flag(d *DFA) wording.Flag {
	which := func(holds func(down, up int) bool) []string {
		return s.names(d.lettersWhere(func(_, letter int) bool { return holds(d.row(0)[letter], d.row(1)[letter]) }))
	}
	return wording.Flag{
		Raise:    which(func(down, up int) bool { return down == 1 && up != 0 }),
		Lower:    which(func(down, up int) bool { return down != 1 && up == 0 }),
		Flip:     which(func(down, up int) bool { return down == 1 && up == 0 }),
		NeedDown: which(func(down, up int) bool { return down != none && up == none }),
		NeedUp:   which(func(down, up int) bool { return down == none && up != none }),
		Banned:   s.names(d.banned()),
		EndsDown: d.accepting[0], EndsUp: d.accepting[1],
	}
}

// banned returns the letters that d never reads.
func (d *DFA) banned() []int {
	read := d.lettersWhere(func(q, letter int) bool { return d.row(q)[letter] != none })
	return d.lettersWhere(func(_, letter int) bool { _, ok := slices.BinarySearch(read, letter); return !ok })
}

// lettersWhere returns the letters that satisfy holds at some state.
func (d *DFA) lettersWhere(holds func(state, letter int) bool) (letters []int) {
	for letter := range d.letters {
		for q := range d.States() {
			if holds(q, letter) {
				letters = append(letters, letter)
				break
			}
		}
	}
	return letters
}

// weights returns how far each letter turns the states, if the generator leads round all of
// them and every letter that is read turns them alike. It returns nil otherwise.
func (d *DFA) weights(read []int, generator int) []int {
	k := d.States()
	turn := slices.Repeat([]int{none}, k)
	for i, q := 0, 0; i < k; i, q = i+1, d.row(q)[generator] {
		if turn[q] != none {
			return nil
		}
		turn[q] = i
	}
	weights := make([]int, d.letters)
	for _, letter := range read {
		weights[letter] = turn[d.row(0)[letter]]
		for q := range k {
			if turn[d.row(q)[letter]] != (turn[q]+weights[letter])%k {
				return nil
			}
		}
	}
	return weights
}

func (s Alphabet) names(letters []int) []string {
	names := make([]string, len(letters))
	for i, letter := range letters {
		names[i] = s[letter]
	}
	return names
}
