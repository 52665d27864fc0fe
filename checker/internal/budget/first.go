package budget

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"vass/internal/yield"
)

// First runs the attempts side by side, and returns the result of the first that succeeds.
//
// An attempt whose error is Spent leaves the race; when all have, the error is a limit that one
// of them exceeded, or else ErrGaveUp. Any other error, or a panic, ends the race. If ctx ends
// first, the error is its cause.
//
// The other attempts are cancelled but not awaited, so they must write to nothing that the
// caller goes on to use.
func First[T any](ctx context.Context, attempts ...func(context.Context) (T, error)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	race, cancel := yield.WithCancel(ctx)
	defer cancel()
	outcomes := make(chan outcome, len(attempts))
	for _, attempt := range attempts {
		go func() {
			value, err := Guard(race, attempt)
			outcomes <- outcome{value, err}
		}()
	}
	var none T
	failure := ErrGaveUp
	for range attempts {
		select {
		case <-ctx.Done():
			return none, context.Cause(ctx)
		case o := <-outcomes:
			if _, spent := Spent(o.err); !spent {
				return o.value, o.err
			}
			if !errors.Is(o.err, ErrGaveUp) {
				failure = o.err
			}
		}
	}
	if ctx.Err() != nil {
		return none, context.Cause(ctx)
	}
	return none, failure
}

// Guard calls attempt, and returns a panic in it as an error with the stack.
func Guard[T any](ctx context.Context, attempt func(context.Context) (T, error)) (value T, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error: %v\n%s", p, debug.Stack())
		}
	}()
	return attempt(ctx)
}
