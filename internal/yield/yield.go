// Package yield lets long work make way: for everything else in a browser, and for a keystroke elsewhere.
//
// Under GOOS=js nothing preempts a goroutine: one that computes keeps out the other attempts of a
// race, the timer of its own deadline, and the editor's next message. Every long loop already asks
// its context whether it has ended, so that is where it makes way. A derived context does not ask
// its parent, and so one that a long loop may get is derived here, not by package context.
package yield

import (
	"context"
	"time"
)

// Context returns a context whose Err method gives the others their turn, or ctx itself if the
// platform preempts and ctx is not in the background.
func Context(ctx context.Context) context.Context { return wrap(ctx) }

// WithCancel is context.WithCancel, for a context that makes way.
func WithCancel(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	return wrap(ctx), cancel
}

// WithCancelCause is context.WithCancelCause, for a context that makes way.
func WithCancelCause(parent context.Context) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(parent)
	return wrap(ctx), cancel
}

// WithTimeout is context.WithTimeout, for a context that makes way.
func WithTimeout(parent context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithTimeout(parent, limit)
	return wrap(ctx), cancel
}
