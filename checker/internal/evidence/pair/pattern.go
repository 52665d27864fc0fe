package pair

import (
	"slices"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// maxWrittenOut is the length up to which a fixed power is taken letter by letter.
const maxWrittenOut = 24

// A power is root^(slope·N + constant), with a slope for each side.
type power struct {
	root     []string
	slopes   [2]num.Int
	constant num.Int
}

func (x *solution) powerOf(b block) power {
	slopes := [2]num.Int{b.weights.Dot(x.slopes[left]), b.weights.Dot(x.slopes[right])}
	return power{b.root, slopes, b.weights.Dot(x.constants[left]).Add(num.Of(int64(b.fixed)))}
}

func (p power) vanishes() bool { return p.slopes[left].IsZero() && p.constant.IsZero() }

// shown counts the blocks that read something.
func (x *solution) shown() (count int) {
	for _, b := range x.blocks {
		if !x.powerOf(b).vanishes() {
			count++
		}
	}
	return count
}

// powers returns the pattern of the words. Short fixed stretches are written out, so that the
// powers around them can take in their roots, and what is left is rolled up anew.
func (x *solution) powers() (powers []power) {
	var fixed []string // since the last of powers
	flush := func(next *power) {
		for last := len(powers) - 1; last >= 0 && hasPrefix(fixed, powers[last].root); {
			fixed, powers[last].constant = fixed[len(powers[last].root):], powers[last].constant.Add(num.One)
		}
		for next != nil && hasPrefix(fixed[max(0, len(fixed)-len(next.root)):], next.root) {
			fixed, next.constant = fixed[:len(fixed)-len(next.root)], next.constant.Add(num.One)
		}
		if len(fixed) > 0 {
			powers, fixed = append(powers, power{root: fixed, constant: num.One}), nil
		}
	}
	for _, b := range x.blocks {
		p := x.powerOf(b)
		if times, small := p.constant.Int64(); p.slopes[left].IsZero() && small && times <= maxWrittenOut/int64(len(p.root)) {
			fixed = append(fixed, slices.Repeat(p.root, int(times))...)
			continue
		}
		flush(&p)
		if last := len(powers) - 1; last >= 0 && slices.Equal(powers[last].root, p.root) {
			q := powers[last]
			p.slopes = [2]num.Int{p.slopes[left].Add(q.slopes[left]), p.slopes[right].Add(q.slopes[right])}
			p.constant, powers = p.constant.Add(q.constant), powers[:last]
		}
		powers = append(powers, p)
	}
	flush(nil)
	return powers
}

func hasPrefix(word, prefix []string) bool {
	return len(word) >= len(prefix) && slices.Equal(word[:len(prefix)], prefix)
}

// word returns one side's share of p for a value of N.
func (p power) word(side int, n num.Int) model.Word {
	w := model.Word{term.Power(Roll(term.Of(p.root...)), p.slopes[side].Mul(n).Add(p.constant).Big())}
	if p.slopes[side].IsZero() {
		return term.Simplify(w)
	}
	return w
}

// length returns the number of characters in the longer of the two patterns.
func (x *solution) length() int {
	powers := x.powers()
	return max(len(pattern(powers, left)), len(pattern(powers, right)))
}

func (x *solution) negatives() (count int) {
	for _, p := range x.powers() {
		if p.constant.Sign() < 0 {
			count++
		}
	}
	return count
}

// leastN returns the least N from which on the solution is a pair for automata with the given
// number of states, wherever N is a multiple of their period.
func (x *solution) leastN(powers []power, states int) num.Int {
	n := num.One
	atLeast := func(slope, constant num.Int) {
		if slope.Sign() > 0 {
			n = num.Max(n, constant.Neg().DivUp(slope))
		}
	}
	for side, rows := range x.rows {
		rows = slices.Clip(rows)
		for _, g := range x.guards[side] {
			if x.takes(side, g.piece) {
				rows = append(rows, g.row)
			}
		}
		for _, r := range rows {
			atLeast(r.weights.Dot(x.slopes[side]), r.weights.Dot(x.constants[side]).Add(r.constant))
		}
		for j := range x.pieces {
			atLeast(x.slopes[side][j], x.constants[side][j])
		}
		for _, p := range powers {
			atLeast(p.slopes[side], p.constant.Sub(num.Of(int64(states))))
		}
	}
	return n
}

// instantiate returns the pair for the least N that serves, with its runs replayed.
func (s *search) instantiate(x *solution) (Evidence, error) {
	powers, period := x.powers(), num.Period(s.states)
	n := x.leastN(powers, s.states).DivUp(period).Mul(period)
	var paths [2]model.Path
	var words [2]model.Word
	for side := range paths {
		for j, p := range x.pieces {
			if !p.cycle {
				paths[side] = append(paths[side], term.Of(p.path...)...)
			} else if x.takes(side, j) {
				paths[side] = append(paths[side], term.Power(term.Of(p.path...), x.slopes[side][j].Mul(n).Add(x.constants[side][j]).Big()))
			}
		}
		for _, p := range powers {
			words[side] = append(words[side], p.word(side, n)...)
		}
	}
	p := model.Pair{States: s.states, LeftPattern: pattern(powers, left), RightPattern: pattern(powers, right)}
	p.Left, p.Right = tidy(words[left], words[right])
	return s.check(p, paths)
}

// pattern writes the family of one side's words: "a^N (b c)^(2N+1) d".
func pattern(powers []power, side int) string {
	var parts []string
	for _, p := range powers {
		slope := p.slopes[side]
		if slope.IsZero() {
			parts = append(parts, p.word(side, num.Int{}).String())
			continue
		}
		base, exponent := Roll(term.Of(p.root...)).String(), "N"
		if len(p.root) > 1 {
			base = "(" + base + ")"
		}
		if !slope.IsOne() {
			exponent = slope.String() + "N"
		}
		switch p.constant.Sign() {
		case 1:
			exponent = "(" + exponent + "+" + p.constant.String() + ")"
		case -1:
			exponent = "(" + exponent + p.constant.String() + ")"
		}
		parts = append(parts, base+"^"+exponent)
	}
	if parts == nil {
		return model.Word{}.String()
	}
	return strings.Join(parts, " ")
}
