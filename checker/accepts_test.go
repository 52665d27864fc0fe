package checker

import (
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

func repeated(times int64, body ...Word) Word {
	return Word{term.Power(slices.Concat(body...), big.NewInt(times))}
}

func nestedWord(r *rand.Rand, depth int) (word Word) {
	for range 1 + r.IntN(2) {
		if depth > 0 && r.IntN(3) > 0 {
			word = append(word, repeated(r.Int64N(6), nestedWord(r, depth-1))...)
		} else {
			word = append(word, term.Of(randomnet.Letters[r.IntN(2)])...)
		}
	}
	return word
}

func TestMembershipAgreesWithExhaustiveSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	verdicts := map[Verdict]int{}
	for i := range 1500 {
		m := randomnet.Decorate(r, randomnet.Skeleton(r, 1+r.IntN(4), 9), randomnet.Kind(i%4), r.IntN(2))
		word := nestedWord(r, 2)
		letters := slices.Collect(word.All())
		a := answered(t, Query{Question: Accepts, K: Of(m), Word: word}, Auto)
		verdicts[a.Verdict]++
		if accepts, exact := exhaust.Accepts(m, letters, 20); exact && accepts != (a.Verdict == Yes) {
			t.Fatalf("%v in %+v: %s", word, m, a.Reason)
		}
		if a.Verdict == Yes && !slices.Equal(slices.Collect(model.WordOf(m, a.Evidence.Runs[0].Path).All()), letters) {
			t.Fatalf("the run for %v in %+v reads another word", word, m)
		}
	}
	if verdicts[Yes] < 150 || verdicts[No] < 150 {
		t.Errorf("the verdicts are too one-sided: %v", verdicts)
	}
}

func TestMembershipFollowsTheDigits(t *testing.T) {
	a, b := term.Of("a"), term.Of("b")
	up, down := term.Of("a1"), term.Of("a1'")
	either := Union(Letter("a"), Letter("b"))
	thirdLast := Concat(Star(either), Letter("a"), either, either)
	sevens := Star(Power(Letter("a"), 7))
	guess := loops([]int64{0}, "a 2", "a -3")
	guess.Final = []Config{{}}
	for _, c := range []struct {
		k    *Language
		word Word
		want Verdict
	}{
		{Dyck(1), repeated(1e18, repeated(1e18, up), repeated(1e18, down)), Yes},
		{Dyck(1), repeated(1e18, repeated(1e18, up), repeated(1e18-1, down)), No},
		{thirdLast, repeated(1e18, repeated(1e18, a), b, b), Yes},
		{thirdLast, repeated(1e18, repeated(1e18, b), a, a), No},
		{sevens, repeated(7e17, repeated(1e18+1, a)), Yes},
		{sevens, repeated(1e18, repeated(1e18+1, a)), No},
		{Of(guess), repeated(1e15, a), Yes},
		{Of(guess), repeated(1e15+1, a), No},
		{Perm(Star(Concat(Letter("a"), Letter("b")))), slices.Concat(repeated(1e12, b), repeated(1e12, a)), Yes},
		{Perm(Star(Concat(Letter("a"), Letter("b")))), repeated(1e12, b, a, a), No},
		{Perm(Star(Concat(Letter("a"), Letter("b")))), repeated(1e9, repeated(1e9, b), repeated(1e9, a)), Yes},
		{Perm(Star(Concat(Letter("a"), Letter("b")))), repeated(1e9, repeated(1e9, b), repeated(1e9+1, a)), No},
	} {
		if got := answered(t, Query{Question: Accepts, K: c.k, Word: c.word}, Auto); got.Verdict != c.want {
			t.Errorf("%v: %s, want %s", c.word, got.Reason, c.want)
		}
	}
}

// written reads a word in which each letter is one character: "a^3 (b c)^2".
func written(text string) Word {
	open := []Word{nil}
	for _, token := range regexp.MustCompile(`\^\d+|\S`).FindAllString(text, -1) {
		top := len(open) - 1
		switch last := len(open[top]) - 1; token[0] {
		case '(':
			open = append(open, nil)
		case ')':
			open = append(open[:top-1], append(open[top-1], repeated(1, open[top])...))
		case '^':
			times, _ := new(big.Int).SetString(token[1:], 10)
			open[top][last] = term.Power(Word{open[top][last]}, times)
		default:
			open[top] = append(open[top], term.Of(token)...)
		}
	}
	return term.Simplify(open[0])
}

// The words of evidence are long, and a machine may have a choice at each letter.
func TestWordsWithAChoiceAtEachLetter(t *testing.T) {
	m := loops([]int64{0, 0}, "a 2 0", "a -3 1", "b 1 -1", "b -2 0", "c 1 1", "c -1 0")
	m.Final = []Config{{}}
	for text, k := range map[string]*Language{
		"a^3000000000000 b^2000000000000":                          Of(m),
		"(a^700000 c^5 b^500000)^1000000000000":                    Of(m),
		"(((a^70 b^40)^3000 c^30000)^1000000000000)^1000000000000": Of(m),
		"a^284 b^183 c^83 (a^58 b^37 c^19)^512 (b^3 c)^2":          Perm(Of(m)),
	} {
		if a := answered(t, Query{Question: Accepts, K: k, Word: written(text)}, Auto); a.Verdict != Yes {
			t.Errorf("%s: %s", text, a.Reason)
		}
	}
}

func TestARejectionNamesItsCause(t *testing.T) {
	a, b := term.Of("a"), term.Of("b")
	m := loops([]int64{0}, "a 2", "b -3")
	m.Final = []Config{{}}
	for want, word := range map[string]Word{
		"b needs x >= 3, but x = 0 at the start":                         b,
		"b needs x >= 3, but x = 2 after a^1000000000000 b^666666666666": slices.Concat(repeated(1e12, a), repeated(1e12, b)),
		"the run ends with x = 1000, where it must be 0":                 repeated(1000, a, a, b),
		"M never reads c": repeated(2, a, term.Of("c")),
	} {
		if got := answered(t, Query{Question: Accepts, K: Of(m), Word: word}, Auto).Reason; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
