package checker_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"vass/checker"
	"vass/syntax"
)

// storedProofs visits a proof of each kind of verdict, and by each rule.
func storedProofs(t *testing.T, visit func(line int, q *syntax.Query, proof []byte)) {
	f := syntax.Load("testdata/proofs/version1.vass", syntax.Disk, nil)
	for _, q := range f.Queries {
		line, _ := f.Position(q.Span.Start)
		proof, err := os.ReadFile(fmt.Sprintf("testdata/proofs/version1-%d.proof", line))
		if err != nil {
			t.Fatal(err)
		}
		visit(line, q, proof)
	}
}

func TestZ3ConfirmsTheStoredInvariants(t *testing.T) {
	z3, err := exec.LookPath("z3")
	if err != nil {
		t.Skip("z3 is not installed")
	}
	var scripts strings.Builder
	storedProofs(t, func(line int, q *syntax.Query, proof []byte) {
		script, err := checker.SMTLIB(t.Context(), q.Query, proof)
		if scripts.WriteString(script + "(reset)\n"); err != nil && !errors.Is(err, checker.ErrNoInvariant) {
			t.Errorf("line %d: %v", line, err)
		}
	})
	command := exec.Command(z3, "-in")
	command.Stdin = strings.NewReader(scripts.String())
	out, _ := command.CombinedOutput()
	if checks := strings.Count(scripts.String(), "(check-sat)"); checks < 30 || !slices.Equal(strings.Fields(string(out)), slices.Repeat([]string{"unsat"}, checks)) {
		t.Errorf("to %d checks z3 says %s", checks, out)
	}
}

func TestTheProofsOfVersion1AreStillAccepted(t *testing.T) {
	var words []string
	storedProofs(t, func(line int, q *syntax.Query, proof []byte) {
		if proved, err := checker.Verify(t.Context(), q.Query, proof); err != nil || proved.Verdict != q.Expect {
			t.Errorf("line %d: %+v, %v", line, proved, err)
		}
		words = append(words, strings.Fields(string(proof))...)
	})
	for word := range strings.FieldsSeq("run pump pair monitor attained only misses meets norun reverse split cut tally weigh relate modulo unfold closed") {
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
	// The edges are the transition, the start, the end, and the test that x is at least 9.
	if _, err := checker.Verify(context.Background(), q, []byte("vass proof 1 bounded yes bound 9 attained run [1 2 3] norun")); err == nil || !strings.Contains(err.Error(), "no initial value") {
		t.Error(err)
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

func TestTheRunsToAConditionAreCertified(t *testing.T) {
	// The machine's own final line allows any number of each letter, and the conditions do not.
	m := &checker.Machine{States: []string{""}, Counters: []checker.Counter{{Name: "x"}, {Name: "y", Finite: &checker.Domain{Most: 2, Wraps: true}}},
		Initial: []checker.Config{{}}, Final: []checker.Config{{Free: true}},
		Transitions: []checker.Transition{{Letter: "a", Effect: checker.Vector{{Value: 1}}}, {Letter: "b", Effect: checker.Vector{{Counter: 1, Value: 1}}}}}
	few := checker.ReachingWhere(m, &checker.Condition{Kind: checker.Compare, Sum: checker.Vector{{Value: 1}, {Counter: 1, Value: -1}}, Is: checker.AtMost, Value: 1})
	for letter, want := range map[string]checker.Verdict{"a": checker.No, "b": checker.Yes} {
		q := checker.Query{Question: checker.Unbounded, K: few, Letters: []string{letter}}
		a, err := checker.Check(t.Context(), q, checker.Options{})
		if err != nil || a.Verdict != want {
			t.Fatalf("%s: %s, %v", letter, a.Verdict, err)
		}
		if proof, err := checker.Certify(t.Context(), q, a); proof == nil {
			t.Errorf("%s has no proof: %v", letter, err)
		}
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
