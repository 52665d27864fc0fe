package checker

import (
	"context"
	"fmt"

	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/smtlib"
	"vass/checker/internal/verify"
	"vass/checker/internal/wording"
)

var (
	// ErrNoProof is the error for bytes that are no proof of anything.
	ErrNoProof = verify.ErrNoProof
	// ErrNoInvariant is part of the error of SMTLIB for a proof that it cannot write.
	ErrNoInvariant = smtlib.ErrNoInvariant
)

// MaxProof is the length, in bytes, of the longest proof that Verify reads.
const MaxProof = verify.MaxBytes

// Proved is what a proof shows: a Verdict, and in a Claim what that says of the query's machines.
type Proved struct {
	Verdict Verdict
	Claim   string
}

// Verify checks a proof against q, with none of the procedures that decide. The error names the
// line of the step that fails, or is ErrNoProof. docs/proofs.md gives the format.
func Verify(ctx context.Context, q Query, proof []byte) (Proved, error) {
	return checkProof(ctx, q, proof, nil)
}

// SMTLIB is like Verify, but returns the proof's inductive invariants as a script, to each of whose
// checks a solver must answer unsat. The error is ErrNoInvariant if a valid proof is of another kind.
func SMTLIB(ctx context.Context, q Query, proof []byte) (string, error) {
	var script smtlib.Script
	if _, err := checkProof(ctx, q, proof, &script); err != nil {
		return "", err
	}
	return script.Text()
}

func checkProof(ctx context.Context, q Query, proof []byte, observer verify.Observer) (Proved, error) {
	if err := validate(q); err != nil {
		return Proved{}, err
	}
	subject, _, err := subjectOf(ctx, q)
	if err != nil {
		return Proved{}, fmt.Errorf("the machines of the query cannot be built: %w", err)
	}
	claim, err := verify.Check(ctx, subject, proof, observer)
	if err != nil {
		return Proved{}, err
	}
	verdict := No
	if claim.Yes {
		verdict = Yes
	}
	return Proved{verdict, wording.Proved{Question: subject.Question, Yes: claim.Yes, Bound: claim.Bound, Attained: claim.Attained}.String()}, nil
}

// subjectOf puts q as the verifier takes it. This is trusted, and so are the constructions of the
// machines of languages. Their lowerings are for the prover alone.
func subjectOf(ctx context.Context, q Query) (subject verify.Query, lowerings [2]*finite.Lowering, err error) {
	if q.Question == Detectable {
		faultless, faulty := q.Observed()
		q = Query{Question: Separable, K: faultless, L: faulty}
	}
	subject = verify.Query{Question: string(q.Question)}
	machineOf := func(l *Language) (*Machine, *finite.Lowering) {
		var c *lang.Compiled
		if err == nil {
			c, err = lang.Compile(ctx, l.expr)
		}
		if err != nil {
			return nil, nil
		}
		if c.Lowering().Source != c.Source { // the machine that tests a condition is built on a plain one
			return c.Source, finite.Lower(c.Source)
		}
		return c.Source, c.Lowering()
	}
	endingIn := func(target Config) *Machine {
		m := *q.Machine
		m.Final = []Config{target}
		return &m
	}
	anywhere := Config{State: AnyState, Free: true}
	switch q.Question {
	case Reachable:
		subject.K, subject.Condition = endingIn(q.Target), q.Condition
	case Always:
		subject.K, subject.Condition = endingIn(anywhere), q.Condition
	case Bounded:
		subject.K, subject.Sums = endingIn(anywhere), sumsOf(q)
	case Empty, Accepts, Unbounded:
		subject.K, lowerings[0] = machineOf(q.K)
		subject.Word, subject.Letters = q.Word, q.Letters
	case Disjoint, Separable:
		subject.K, lowerings[0] = machineOf(q.K)
		subject.L, lowerings[1] = machineOf(q.L)
	default:
		subject.K, _ = machineOf(q.K)
		if subject.R, _ = machineOf(q.R); q.Question == Separates {
			subject.L, _ = machineOf(q.L)
		}
		deterministic := false
		if err == nil {
			err = verify.Try(func() { deterministic = !finite.Any(subject.R) || verify.Deterministic(ctx, subject.R) })
		}
		if err == nil && !deterministic {
			subject.R, err = lang.Automaton(ctx, q.R.expr)
		}
	}
	return subject, lowerings, err
}

// sumsOf returns what a Bounded query asks about.
func sumsOf(q Query) (sums []Vector) {
	if q.Sum != nil {
		return []Vector{q.Sum}
	}
	for counter := range q.Machine.Counters {
		if q.Counter == AllCounters || q.Counter == counter {
			sums = append(sums, Vector{{Counter: counter, Value: 1}})
		}
	}
	return sums
}
