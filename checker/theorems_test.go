package checker

import (
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/enginetest/randomnet"
)

// These tests hold the engine to the results of the paper that are no procedures.

func separabilityOf(k, l *Language) Query { return Query{Question: Separable, K: k, L: l} }

// verdictOn is like answered, but spends no time on evidence.
func verdictOn(t *testing.T, q Query) Verdict {
	t.Helper()
	a, err := Check(t.Context(), q, Options{NoEvidence: true})
	if err != nil || a.Verdict == Unknown {
		t.Fatalf("%s: %v %s", q.Question, err, a.Reason)
	}
	return a.Verdict
}

// equivalent checks that two random statements always hold together, and that they often do and often do not.
func equivalent(t *testing.T, statements func(g generator) (bool, bool)) {
	t.Helper()
	const rounds = 150
	holds := 0
	for seed := range rounds {
		g := generator{Rand: rand.New(rand.NewPCG(12, uint64(seed)))}
		g.skeleton = randomnet.Skeleton(g.Rand, 1+g.IntN(2), 5)
		first, second := statements(g)
		if first != second {
			t.Errorf("seed %d: one statement is %v, the other %v", seed, first, second)
		} else if first {
			holds++
		}
	}
	if min(holds, rounds-holds) < rounds/15 {
		t.Errorf("the statements hold in %d of %d cases", holds, rounds)
	}
}

func (g generator) oneCounter() *Language {
	return Of(randomnet.Decorate(g.Rand, g.skeleton, randomnet.Kind(g.IntN(4)), 1))
}

// blocks returns the words that have the given letters in this order, each any number of times.
func blocks(letters ...string) *Language {
	var stars []*Language
	for _, a := range letters {
		stars = append(stars, Star(Letter(a)))
	}
	return Concat(stars...)
}

// Section 4: L is separable from T(K) exactly if T⁻¹(L) is from K.
func TestTheTransductionLemma(t *testing.T) {
	equivalent(t, func(g generator) (bool, bool) {
		k, l, transducer := g.oneCounter(), g.oneCounter(), g.transducer()
		return verdictOn(t, separabilityOf(l, Image(transducer, k))) == Yes, verdictOn(t, separabilityOf(Preimage(transducer, l), k)) == Yes
	})
}

// Section 2: two subsets of a* b* c* are separable exactly if their commutative closures are.
func TestBoundedLanguagesAreSeparableLikeTheirClosures(t *testing.T) {
	equivalent(t, func(g generator) (bool, bool) {
		k, l := Intersect(g.oneCounter(), blocks("a", "b", "c")), Intersect(g.oneCounter(), blocks("a", "b", "c"))
		return verdictOn(t, separabilityOf(k, l)) == Yes, verdictOn(t, separabilityOf(Perm(k), Perm(l))) == Yes
	})
}

// Section 5, corrected: a subset of a* b* is simultaneously unbounded exactly if L̃, with the word
// a1^x a1'^(x+1) a2^y a2'^(y+1) for each a^x b^y, is not separable from C_2.
func TestUnboundednessIsInseparabilityFromTheOrthant(t *testing.T) {
	spell := &Transducer{States: []string{"s"}, Initial: []int{0}, Final: []int{0}, Rules: []Rule{
		{Letter: "a", Emit: []string{"a1"}}, {Letter: "b", Emit: []string{"a2"}}, {Emit: []string{"a1'"}}, {Emit: []string{"a2'"}},
	}}
	cliff := func(up string) *Language { return Concat(Intersect(Dyck(2), blocks(up, up+"'")), Letter(up+"'")) }
	equivalent(t, func(g generator) (bool, bool) {
		l := Intersect(g.oneCounter(), blocks("a", "b"))
		tilde := Intersect(Image(spell, l), Concat(cliff("a1"), cliff("a2")))
		return verdictOn(t, Query{Question: Unbounded, K: l, Letters: []string{"a", "b"}}) == Yes, verdictOn(t, separabilityOf(tilde, Orthant(2))) == No
	})
}

// Section 6: the walks along the line x + ny = 0 that step off it to one side are separable from
// Z_2, but of the directions (1, m) only their own shows that.
func TestNoFixedSetOfDirectionsSuffices(t *testing.T) {
	for n := int64(1); n <= 4; n++ {
		along := Union(Concat(Power(Letter("a1"), n), Letter("a2'")), Concat(Power(Letter("a1'"), n), Letter("a2")))
		walks := Concat(Letter("a1"), Star(Union(Letter("a1"), along)))
		if verdictOn(t, separabilityOf(walks, Balanced(2))) != Yes {
			t.Errorf("the walks for n = %d are not separable from Z_2", n)
		}
		for m := range 5 {
			seen := &Transducer{States: []string{"s"}, Initial: []int{0}, Final: []int{0}}
			for _, bar := range []string{"", "'"} {
				step := []string{"a1" + bar}
				seen.Rules = append(seen.Rules, Rule{Letter: "a1" + bar, Emit: step}, Rule{Letter: "a2" + bar, Emit: slices.Repeat(step, m)})
			}
			if got := verdictOn(t, separabilityOf(Image(seen, walks), Balanced(1))); (got == Yes) != (int64(m) == n) {
				t.Errorf("the walks for n = %d, seen along (1, %d): %s", n, m, got)
			}
		}
	}
}
