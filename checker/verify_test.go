package checker_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"vass/checker"
	"vass/syntax"
)

func TestTheProofsOfVersion1AreStillAccepted(t *testing.T) {
	f := syntax.Load("testdata/proofs/version1.vass", syntax.Disk, nil)
	var words []string
	for _, q := range f.Queries {
		line, _ := f.Position(q.Span.Start)
		proof, err := os.ReadFile(fmt.Sprintf("testdata/proofs/version1-%d.proof", line))
		if err != nil {
			t.Fatal(err)
		}
		if proved, err := checker.Verify(context.Background(), q.Query, proof); err != nil || proved.Verdict != q.Expect {
			t.Errorf("line %d: %+v, %v", line, proved, err)
		}
		words = append(words, strings.Fields(string(proof))...)
	}
	for word := range strings.FieldsSeq("run pump pair monitor attained only misses meets norun reverse split cut tally weigh modulo unfold closed") {
		if !slices.Contains(words, word) {
			t.Errorf("no stored proof has %q", word)
		}
	}
}

// The engine gives a finite counter a complement, which here starts at 9. A proof knows nothing of that.
func TestAProofSpeaksOfTheMachineAsItIsWritten(t *testing.T) {
	m := &checker.Machine{States: []string{""}, Counters: []checker.Counter{{Name: "x", Finite: &checker.Domain{Most: 9}}}, Initial: []checker.Config{{}},
		Transitions: []checker.Transition{{Letter: "a", Tests: []checker.Constraint{{}}, Effect: checker.Vector{{Value: 1}}}}}
	q := checker.Query{Question: checker.Bounded, Machine: m, Counter: checker.AllCounters}
	if _, err := checker.Verify(context.Background(), q, []byte("vass proof 1 bounded yes bound 9 only norun")); err != nil {
		t.Error(err)
	}
	for end := range 7 {
		proof := fmt.Appendf(nil, "vass proof 1 bounded yes bound 9 attained run [1 2 %d] norun", end)
		if _, err := checker.Verify(context.Background(), q, proof); err == nil || !strings.Contains(err.Error(), "no initial value") && !strings.Contains(err.Error(), "is not the number") && !strings.Contains(err.Error(), "does not start") {
			t.Errorf("%s: %v", proof, err)
		}
	}
}

func TestAnswersWithLargeNumbersAreCertified(t *testing.T) {
	f := syntax.Load("testdata/proofs/large.vass", syntax.Disk, nil)
	for _, q := range f.Queries {
		a, err := checker.Check(t.Context(), q.Query, checker.Options{})
		if err != nil || a.Verdict != q.Expect {
			t.Fatalf("%s: %s, %v", q.Text, a.Verdict, err)
		}
		if proof, err := checker.Certify(t.Context(), q.Query, a); proof == nil {
			t.Errorf("%s has no proof: %v", q.Text, err)
		}
	}
	if len(f.Queries) < 7 {
		t.Errorf("there are only %d queries", len(f.Queries))
	}
}

func TestAnInvariantThatIsTooLargeToWriteIsRefused(t *testing.T) {
	const size = 2100 // counters, and nodes that spell them all out
	m := &checker.Machine{States: []string{""}, Counters: make([]checker.Counter, size), Initial: []checker.Config{{}},
		Final: []checker.Config{{Constraints: []checker.Constraint{{Value: 1}}}}}
	proof := []byte("vass proof 1 empty yes norun closed [")
	for c := range size {
		proof = fmt.Appendf(proof, "%d 0 0 ", c)
	}
	proof = fmt.Appendf(proof, "] [] %d 0 [] [0 2] 1 [] [] %s", 2+size, strings.Repeat("2 [] [] ", size))
	if _, err := checker.SMTLIB(t.Context(), checker.Query{Question: checker.Empty, K: checker.Of(m)}, proof); err == nil || !strings.Contains(err.Error(), "too many to write") {
		t.Error(err)
	}
}
