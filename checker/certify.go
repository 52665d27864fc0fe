package checker

import (
	"context"
	"errors"
	"fmt"

	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/prove"
	"vass/checker/internal/verify"
)

// Certify returns a proof of the answer that Check has given to q. Verify has accepted it.
//
// The proof is nil if none was made before ctx ended, or none is known for such an answer.
// An error means that q is malformed, or else that the answer is wrong or its proof has failed:
// that is a fault in the engine, and the answer must not be relied on.
func Certify(ctx context.Context, q Query, a Answer) ([]byte, error) {
	if a.Verdict != Yes && a.Verdict != No {
		return nil, nil
	}
	if err := validate(q); err != nil {
		return nil, err
	}
	ctx, stop := budget.WithMemory(ctx, defaultMemory)
	defer stop()
	proof, err := budget.Guard(ctx, func(ctx context.Context) ([]byte, error) { return certify(ctx, q, a) })
	switch _, spent := budget.Spent(err); {
	case err == nil:
		return proof, nil
	case spent || errors.Is(err, verify.ErrLimit) || errors.Is(err, context.Cause(ctx)):
		return nil, nil
	}
	return nil, fmt.Errorf("internal error: the verdict %q cannot be certified: %w", a.Verdict, err)
}

func certify(ctx context.Context, q Query, a Answer) ([]byte, error) {
	subject, lowerings, err := subjectOf(ctx, q)
	if err != nil {
		return nil, err
	}
	if q.Question == Reachable || q.Question == Always || q.Question == Bounded {
		lowerings[0] = finite.Lower(q.Machine)
	}
	if subject.Question == string(Separable) && a.Evidence.Monitor == nil && a.Evidence.Runs == nil {
		verdict := a.Verdict
		if a, err = Check(ctx, q, Options{}); err != nil || a.Verdict == Unknown {
			return nil, err
		} else if a.Verdict != verdict {
			return nil, errors.New("a second look gives the other verdict")
		}
	}
	evidence := prove.Evidence{Lowerings: lowerings, Runs: a.plainRuns, Family: a.Evidence.family, Monitor: a.Evidence.Monitor, Bound: a.Evidence.Bound}
	if a.Evidence.Pair != nil {
		evidence.Runs = nil // they are for one N only
	}
	if a.Evidence.Pump != nil {
		evidence.Growing = max(0, a.Evidence.Pump.Counter)
	}
	proof, err := prove.Verdict(ctx, subject, a.Verdict == Yes, evidence)
	if err == nil {
		_, err = verify.Check(ctx, subject, proof, nil)
	}
	return proof, err
}
