package budget

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"
	"time"
)

// An Entrant is an attempt that joins a race after a delay.
type Entrant[T any] struct {
	Delay time.Duration
	Run   func(context.Context) (T, error)
}

// Staggered is First for attempts of which the likely winners should have the processors to
// themselves for a moment. When one leaves the race, the next in line joins at once.
func Staggered[T any](ctx context.Context, entrants ...Entrant[T]) (T, error) {
	entrants = slices.SortedStableFunc(slices.Values(entrants), func(a, b Entrant[T]) int { return cmp.Compare(a.Delay, b.Delay) })
	gates := make([]gate, len(entrants))
	attempts := make([]func(context.Context) (T, error), len(entrants))
	for i, e := range entrants {
		g := &gates[i]
		if g.opened = make(chan struct{}); e.Delay == 0 {
			g.open()
		} else {
			defer time.AfterFunc(e.Delay, func() { g.open() }).Stop()
		}
		attempts[i] = func(ctx context.Context) (value T, err error) {
			select {
			case <-g.opened:
			case <-ctx.Done():
			}
			if ctx.Err() != nil {
				return value, context.Cause(ctx)
			}
			if value, err = e.Run(ctx); err != nil {
				openNext(gates)
			}
			return value, err
		}
	}
	return First(ctx, attempts...)
}

// Delayed returns an attempt that waits before it starts, even if all others have left the race.
func Delayed[T any](delay time.Duration, attempt func(context.Context) (T, error)) func(context.Context) (T, error) {
	return func(ctx context.Context) (none T, _ error) {
		timer := time.NewTimer(delay)
		defer timer.Stop()
		select {
		case <-ctx.Done():
			return none, context.Cause(ctx)
		case <-timer.C:
			return attempt(ctx)
		}
	}
}

type gate struct {
	isOpen atomic.Bool
	opened chan struct{}
}

// open reports whether g was still shut.
func (g *gate) open() bool {
	if g.isOpen.Swap(true) {
		return false
	}
	close(g.opened)
	return true
}

func openNext(gates []gate) {
	for i := range gates {
		if gates[i].open() {
			return
		}
	}
}
