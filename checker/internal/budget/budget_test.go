package budget

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"vass/checker/internal/tuning"
)

type attempt = func(context.Context) (int, error)

func failing(err error) attempt { return func(context.Context) (int, error) { return 0, err } }

func endless(ctx context.Context) (int, error) {
	<-ctx.Done()
	return 0, ctx.Err()
}

func TestFirstCancelsTheLosers(t *testing.T) {
	stopped := make(chan struct{})
	got, err := First(t.Context(), failing(ErrGaveUp), failing(Exceeded("too large")),
		func(ctx context.Context) (int, error) {
			defer close(stopped)
			return endless(ctx)
		},
		func(context.Context) (int, error) { return 7, nil })
	if got != 7 || err != nil {
		t.Errorf("got %d, %v; want 7", got, err)
	}
	<-stopped
}

func TestFirstWithoutAWinner(t *testing.T) {
	for want, attempts := range map[string][]attempt{
		ErrGaveUp.Error():      {failing(ErrGaveUp), failing(ErrGaveUp)},
		"over 9 states":        {failing(ErrGaveUp), failing(Exceeded("over %d states", 9)), failing(ErrGaveUp)},
		"broken":               {endless, failing(errors.New("broken"))},
		"internal error: oops": {endless, func(context.Context) (int, error) { panic("oops") }},
	} {
		if _, err := First(t.Context(), attempts...); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFirstReturnsTheCause(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(ErrMemory)
	if _, err := First(ctx, endless); !errors.Is(err, ErrMemory) {
		t.Errorf("got %v, want %v", err, ErrMemory)
	}
}

func TestSpent(t *testing.T) {
	for err, want := range map[error]string{
		context.DeadlineExceeded: "out of time",
		context.Canceled:         "cancelled",
		ErrMemory:                "out of memory",
		fmt.Errorf("a: %w", Exceeded("too wide")): "too wide",
		errors.New("broken"):                      "",
		nil:                                       "",
	} {
		if got, ok := Spent(err); got != want || ok != (want != "") {
			t.Errorf("Spent(%v) = %q, %v; want %q", err, got, ok, want)
		}
	}
}

func TestMemoryEndsOnlyTheQueryAtItsCap(t *testing.T) {
	const limit = 64 << 20
	roomy, stopRoomy := WithMemory(t.Context(), 100*limit)
	defer stopRoomy()
	tight, stop := WithMemory(t.Context(), limit)
	var hoard [][]byte
	for tight.Err() == nil {
		if len(hoard) < limit>>20 {
			hoard = append(hoard, make([]byte, 1<<20))
		}
		time.Sleep(time.Millisecond)
	}
	runtime.KeepAlive(hoard)
	stop()
	if cause := context.Cause(tight); !errors.Is(cause, ErrMemory) {
		t.Errorf("the cause is %v, want %v", cause, ErrMemory)
	}

	next, stop := WithMemory(t.Context(), limit)
	defer stop()
	time.Sleep(10 * tuning.HeapLookEvery)
	if next.Err() != nil || roomy.Err() != nil {
		t.Errorf("other queries ended: %v, %v", context.Cause(next), context.Cause(roomy))
	}
}
