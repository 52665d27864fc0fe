package server

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"vass/checker"
)

// A stub is a checker whose behaviour on accepts(K, word) is chosen by the word.
// It leaves every other query to the real one.
type stub struct {
	started, running atomic.Int32
	release          chan struct{} // ends the queries that wait
}

func newStub() *stub { return &stub{release: make(chan struct{})} }

func (s *stub) decide(ctx context.Context, q checker.Query, opts checker.Options) (checker.Answer, error) {
	s.started.Add(1)
	s.running.Add(1)
	defer s.running.Add(-1)
	if q.Question != checker.Accepts || len(q.Word) == 0 {
		return checker.Check(ctx, q, opts)
	}
	yes, unknown := checker.Answer{Verdict: checker.Yes, Reason: "it is so"}, checker.Answer{Verdict: checker.Unknown, Reason: "out of time"}
	switch q.Word[0].Atom {
	case "crash":
		panic("a bug")
	case "deaf":
		<-s.release
		return yes, nil
	case "hard":
		if deadline, _ := ctx.Deadline(); time.Until(deadline) > time.Minute {
			return yes, nil
		}
		return unknown, nil
	case "retract":
		opts.Decided(yes)
		return checker.Answer{}, errors.New("the evidence is false")
	case "early":
		opts.Decided(yes)
		yes.Reason = "here is why"
	case "slow", "wrong":
	default:
		return checker.Check(ctx, q, opts)
	}
	select {
	case <-s.release:
		return yes, nil
	case <-ctx.Done():
		return unknown, nil
	}
}

// certifyStub proves none of a stub's own answers, and finds fault with one of them.
func certifyStub(ctx context.Context, q checker.Query, a checker.Answer) ([]byte, error) {
	switch {
	case a.Method != "":
		return checker.Certify(ctx, q, a)
	case q.Word[0].Atom == "wrong":
		return nil, errors.New("the proof fails")
	}
	return nil, nil
}

func (s *stub) idle() bool { return s.running.Load() == 0 }
func (s *stub) busy() bool { return s.running.Load() > 0 }

// patient are settings under which no query of a test runs out of time.
var patient = object{"timeout": "59s"}

const (
	machines = `vass A {
  counters x
  initial p
  final p
  p -> p on a do x += 1
  p -> p on b do x -= 1
}
lang Other = /c/
`
	holds = "assert accepts(A, a b)"
	fails = "assert empty(Other)"
	slow  = "assert accepts(A, slow)"
	model = machines + holds + "\n" + fails + "\n"
	doc   = "m.vass"
)

// answered opens the model, and waits for its verdicts.
func (e *fake) answered(name string) {
	e.t.Helper()
	e.open(name, model)
	e.awaitLens(name, holds, "✓")
	e.awaitLens(name, fails, "✗")
}
