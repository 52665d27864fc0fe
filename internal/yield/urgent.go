package yield

import (
	"context"
	"sync/atomic"
	"time"
)

// longestUrgency is how long one urgent task may hold up the background. It covers a keystroke,
// and leaves a check its time while a large net is read.
const longestUrgency = 25 * time.Millisecond

// urgentUntil is nil unless an urgent task is under way.
var urgentUntil atomic.Pointer[time.Time]

type backgroundKey struct{}

// InBackground marks work that waits for urgent tasks, in the Err method of the contexts that this package derives from the result.
func InBackground(ctx context.Context) context.Context {
	return context.WithValue(ctx, backgroundKey{}, true)
}

// Urgently holds up the background until done is called, or a moment has passed. Go's scheduler has no
// priorities, so the many goroutines of a race would otherwise leave a keystroke a small share of the cores.
func Urgently() (done func()) {
	until := new(time.Now().Add(longestUrgency))
	urgentUntil.Store(until)
	return func() { urgentUntil.CompareAndSwap(until, nil) }
}
