package checker

import (
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
	"vass/checker/internal/wording"
)

func TestUnboundednessAgreesAcrossMethodsAndWithItsWords(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	verdicts := map[Verdict]int{}
	for i := range 400 {
		m := randomnet.Machine(r, randomnet.Kind(i%4), 2)
		q := Query{Question: Unbounded, K: Of(m), Letters: randomnet.Letters[:1+r.IntN(2)]}
		a, plain := answered(t, q, Auto), answered(t, q, TwoSided)
		if verdicts[a.Verdict]++; a.Verdict != plain.Verdict || a.Reason != plain.Reason {
			t.Fatalf("the methods differ on %v in %+v: %s; %s", q.Letters, m, a.Reason, plain.Reason)
		}
		if a.Verdict == No {
			continue
		}
		if a.Evidence.Pump == nil || plain.Evidence.Pump == nil {
			t.Fatalf("no pump for %v in %+v", q.Letters, m)
		}
		word := slices.Collect(model.WordOf(m, a.Evidence.Runs[0].Path).All())
		for _, letter := range q.Letters {
			if others := slices.DeleteFunc(slices.Clone(word), func(a string) bool { return a == letter }); len(word)-len(others) < wording.SampleN {
				t.Fatalf("%v has too few of %s", word, letter)
			}
		}
		if accepts, exact := exhaust.Accepts(m, word, 12); exact && !accepts {
			t.Fatalf("%+v does not accept %v", m, word)
		}
	}
	if verdicts[Yes] < 40 || verdicts[No] < 40 {
		t.Errorf("the verdicts are too one-sided: %v", verdicts)
	}
}

func TestUnboundednessReadsWell(t *testing.T) {
	a, b := Letter("a1"), Letter("a1'")
	for want, k := range map[string]*Language{
		"a1^N a1'^N":   Intersect(Dyck(1), Concat(Star(a), Star(b))),
		"(a1 a1')^N":   Star(Concat(a, b)),
		"a1'^N a1^N":   Intersect(Balanced(1), Concat(Star(b), Star(a))),
		"a1^2N a1'^2N": Intersect(Dyck(1), Concat(Star(Power(a, 2)), Star(b))),

		"no word of the language contains both a1 and a1'":                      Union(Star(a), Star(b)),
		"no word of the language contains both a1 and a1' more than 1000 times": Concat(Star(a), Power(b, 1000)),
	} {
		answer := answered(t, Query{Question: Unbounded, K: k, Letters: []string{"a1", "a1'", "a1"}}, Auto)
		got := answer.Reason
		if answer.Verdict == Yes {
			got = answer.Evidence.Pump.Pattern
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
