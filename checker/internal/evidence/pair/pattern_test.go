package pair

import (
	"math/big"
	"strings"
	"testing"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

func letters(text string) model.Word { return term.Of(strings.Split(text, "")...) }

func TestRootOf(t *testing.T) {
	many := func(w model.Word) model.Word { return model.Word{term.Power(w, big.NewInt(1000))} }
	join := func(words ...model.Word) (all model.Word) {
		for _, w := range words {
			all = append(all, w...)
		}
		return all
	}
	for _, c := range []struct {
		word         model.Word
		root, weight string
	}{
		{nil, "eps", "0"},
		{letters("abab"), "a b", "2"},
		{letters("aba"), "a b a", "1"},
		{many(letters("aa")), "a", "2000"},
		{join(letters("a"), many(letters("ba")), letters("b")), "a b", "1001"},
		{join(letters("a"), many(letters("ba"))), "a (b a)^1000", "1"},
		{join(many(letters("a")), letters("b")), "a^1000 b", "1"},
	} {
		if root, weight := rootOf(c.word); root.String() != c.root || weight.String() != c.weight {
			t.Errorf("%v is (%v)^%v, want (%s)^%s", c.word, root, weight, c.root, c.weight)
		}
	}
}

func TestPowersTakeInTheirNeighbours(t *testing.T) {
	m := &model.Machine{Transitions: []model.Transition{{Letter: "a"}, {Letter: "b"}, {Letter: "c"}}}
	block := func(text string, slope, constant int64) model.Block {
		body := term.Map(letters(text), func(letter string) (int, bool) { return int(letter[0] - 'a'), true })
		b := model.Block{Root: letters(text)}
		for side := range b.Paths {
			b.Paths[side] = term.Pattern[int]{{Body: body, Times: term.Affine{Slope: num.Of(slope * int64(side+1)), Constant: num.Of(constant)}}}
		}
		return b
	}
	for want, blocks := range map[string][]model.Block{
		"eps":             nil,
		"(a b)^2N":        {block("a", 0, 1), block("ba", 1, -1), block("b", 0, 1)},
		"c (a b)^2N a":    {block("ca", 0, 1), block("ba", 1, 0)},
		"a^(4N+1001) b":   {block("a", 0, 1000), block("aa", 1, 0), block("ab", 0, 1)},
		"a^(4N+999) b^2N": {block("a", 1, 0), block("a", 0, 999), block("a", 1, 0), block("b", 1, 0)},
	} {
		if got := wordsOf([2]*model.Machine{m, m}, blocks)[right].String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
