package product

import (
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
)

func TestTheProductAcceptsTheCommonWords(t *testing.T) {
	words := [][]string{nil}
	for i := 0; len(words[i]) < 3; i++ {
		for _, letter := range randomnet.Letters {
			words = append(words, append(slices.Clip(words[i]), letter))
		}
	}
	common := 0
	for seed := range 300 {
		r := rand.New(rand.NewPCG(1, uint64(seed)))
		k, l := randomnet.Machine(r, randomnet.Kind(seed%4), 1), randomnet.Machine(r, randomnet.Kind(seed/4%4), 1)
		p, err := Of(t.Context(), k, l)
		if err != nil {
			t.Fatal(err)
		}
		for _, word := range words {
			inK, _ := exhaust.Accepts(k, word, 4)
			inL, _ := exhaust.Accepts(l, word, 4)
			inBoth, _ := exhaust.Accepts(p.Machine, word, 4)
			if inBoth != (inK && inL) {
				t.Fatalf("seed %d: %q is in the left %v, in the right %v, in the product %v", seed, word, inK, inL, inBoth)
			}
			if inBoth {
				common++
			}
		}
	}
	if common < 100 {
		t.Errorf("only %d words were common", common)
	}
}
