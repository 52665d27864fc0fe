// Package yield lets long work share its thread in a browser.
//
// Under GOOS=js nothing preempts a goroutine: one that computes keeps out the other attempts of a
// race, the timer of its own deadline, and the editor's next message. Every long loop already asks
// its context whether it has ended, so that is where it makes way.
package yield

import "context"

// Context returns a context whose Err method gives the others their turn, or ctx itself on a
// platform that preempts. A context that is derived from it does not inherit this: wrap that too,
// before any long loop gets it.
func Context(ctx context.Context) context.Context { return wrap(ctx) }
