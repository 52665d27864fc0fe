package budget

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"

	"vass/checker/internal/tuning"
)

// TakingTurns returns a context for one of several attempts that share the processors. Its Err
// method yields the processor when a turn is over. The scheduler's own turns last 10 ms, for
// which an attempt that needs 1 ms would wait behind each of the others.
func TakingTurns(ctx context.Context) context.Context {
	shorter, _ := ctx.Value(shorterKey{}).(int)
	t := &turns{Context: ctx, began: time.Now(), shorter: time.Duration(max(1, shorter))}
	t.ends.Store(int64(tuning.ShortestTurn))
	return t
}

// ShorterTurns gives the attempts that take turns under ctx a smaller share: their turns are so many times shorter.
func ShorterTurns(ctx context.Context, times int) context.Context {
	return context.WithValue(ctx, shorterKey{}, times)
}

type shorterKey struct{}

type turns struct {
	context.Context
	began   time.Time
	shorter time.Duration
	ends    atomic.Int64 // of this turn, since began
}

func (t *turns) Err() error {
	if int64(time.Since(t.began)) > t.ends.Load() {
		runtime.Gosched()
		now := time.Since(t.began)
		t.ends.Store(int64(now + max(tuning.ShortestTurn, min(now/tuning.TurnsSoFar, tuning.LongestTurn)/t.shorter)))
	}
	return t.Context.Err()
}
