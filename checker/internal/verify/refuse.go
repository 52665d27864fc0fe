package verify

import (
	"context"
	"errors"
	"fmt"
)

var (
	// ErrNoProof is the error for a text that does not even begin as a proof does.
	ErrNoProof = errors.New("this is not a proof")
	// ErrLimit is part of the error for a proof that is refused only for its size.
	ErrLimit = errors.New("beyond the verifier's limits")
)

// The limits. They keep the memory of a check below 1 GiB.
const (
	MaxBytes = 64 << 20 // of a proof
	maxItems = 2 << 20  // in the lists of one step or run
	maxSize  = 3 << 20  // states, counters, edges and arcs, of one system and of all that wait for a step
	maxDepth = 64       // of nested powers
	maxBits  = 4096     // of the product of their exponents
)

// A refusal ends a check by a panic, so that each rule reads as a list of what it requires.
type refusal struct{ error }

// Try calls f, which may use this package, and returns the refusal that ended it, if one did.
func Try(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case refusal:
			err = r.error
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

func fail(format string, args ...any) { panic(refusal{fmt.Errorf(format, args...)}) }

func require(holds bool, format string, args ...any) {
	if !holds {
		fail(format, args...)
	}
}

func limit(within bool, what string) {
	if !within {
		fail("%s is %w", what, ErrLimit)
	}
}

// heed ends a check whose time is over.
func heed(ctx context.Context) {
	if ctx.Err() != nil {
		panic(refusal{context.Cause(ctx)})
	}
}
