package play

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker"
)

func randomPath(random *rand.Rand, depth int) checker.Path {
	path := make(checker.Path, random.IntN(4))
	for i := range path {
		if path[i].Atom = random.IntN(3); depth > 0 && random.IntN(2) == 0 {
			path[i].Body, path[i].Times = randomPath(random, depth-1), big.NewInt(random.Int64N(4))
		}
	}
	return path
}

// TestPowersMeanWhatTheyAreWrittenOutTo holds each prefix of a path, its word, and its way to an
// editor and back to the list of its transitions.
func TestPowersMeanWhatTheyAreWrittenOutTo(t *testing.T) {
	m := &checker.Machine{States: []string{""}, Transitions: []checker.Transition{{Letter: "a"}, {Letter: "b"}, {}}}
	random := rand.New(rand.NewPCG(1, 0))
	for range 500 {
		path := randomPath(random, 3)
		back, err := Encode(checker.Run{Path: path}).of(m)
		if err != nil {
			t.Fatal(err)
		}
		steps := slices.Collect(path.All())
		n := random.IntN(len(steps) + 1)
		head := prefix(back.Path, big.NewInt(int64(n)))
		var letters []string
		for _, transition := range steps[:n] {
			if a := m.Transitions[transition].Letter; a != "" {
				letters = append(letters, a)
			}
		}
		if word := WordOf(m, head); !slices.Equal(slices.Collect(head.All()), steps[:n]) || !slices.Equal(slices.Collect(word.All()), letters) {
			t.Fatalf("the first %d steps of %v are %v, and read %v", n, path, head, word)
		}
	}
}

func TestARunOfAnotherMachineIsRefused(t *testing.T) {
	m := &checker.Machine{States: []string{""}, Transitions: []checker.Transition{{}}}
	for _, run := range []Run{
		{State: 1}, {Values: []string{"0"}}, {Values: []string{"x"}}, {Path: []step{{Transition: 1}}},
		{Path: []step{{Body: []step{{Transition: -1}}, Times: "2"}}}, {Path: []step{{Times: "-1"}}},
	} {
		if _, err := run.of(m); err == nil {
			t.Errorf("%+v is taken", run)
		}
	}
}
