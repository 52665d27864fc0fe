// Package schedule runs computations of unknown length in the background, quick ones first,
// and remembers their results.
package schedule

import (
	"context"
	"errors"
	"fmt"
	"time"

	"go.uber.org/zap"

	"vass/internal/yield"
)

// grace is how long cancelled work may take to return before it is abandoned.
const grace = 2 * time.Second

// Lanes is a multilevel feedback queue. Work enters the first lane; when it outlasts a lane's
// slice of time it moves on to the next, whose slice is ten times as long. A goroutine cannot be
// suspended, so work that finds the next lane full is stopped, and starts afresh in its turn.
//
// Work that needs time t therefore waits only for slices of at most 10t, whatever else is running,
// and loses to restarts little more than t.
type Lanes struct {
	lanes []lane
	log   *zap.Logger
}

type lane struct {
	slots chan struct{} // holds a token for each piece of work in the lane
	slice time.Duration // counted from the start of the work; 0 in the last lane, which has no end
}

// NewLanes returns lanes that each run up to width pieces of work at once. Work that panics ends
// with an error, and its stack goes to log.
func NewLanes(width int, log *zap.Logger) *Lanes {
	l := &Lanes{log: log}
	for _, slice := range []time.Duration{20 * time.Millisecond, 200 * time.Millisecond, 2 * time.Second, 20 * time.Second, 0} {
		l.lanes = append(l.lanes, lane{make(chan struct{}, width), slice})
	}
	return l
}

var errLaneFull = errors.New("the next lane is full")

// run does work in its turn, as often as it takes to finish once. Waiting does not count against limit.
func run[V any](ctx context.Context, l *Lanes, limit time.Duration, work func(context.Context) (V, error)) (value V, err error) {
	for rest := l.lanes; ; rest = rest[1:] {
		select {
		case rest[0].slots <- struct{}{}:
		case <-ctx.Done():
			return value, ctx.Err()
		}
		a := begin(ctx, l.log, limit, work)
		rest = a.follow(rest)
		value, err = a.end()
		<-rest[0].slots
		if !errors.Is(context.Cause(a.ctx), errLaneFull) {
			return value, err
		}
	}
}

// An attempt is one start of a piece of work.
type attempt[V any] struct {
	ctx   context.Context
	stop  func(cause error)
	began time.Time

	done  chan struct{} // closed once value and err are set
	value V
	err   error
}

func begin[V any](ctx context.Context, log *zap.Logger, limit time.Duration, work func(context.Context) (V, error)) *attempt[V] {
	ctx, cancel := yield.WithCancelCause(yield.InBackground(ctx))
	ctx, stopTimer := yield.WithTimeout(ctx, limit)
	a := &attempt[V]{ctx: ctx, began: time.Now(), done: make(chan struct{})}
	a.stop = func(cause error) {
		cancel(cause)
		stopTimer()
	}
	go func() {
		defer close(a.done)
		defer func() {
			if v := recover(); v != nil {
				log.Error("panic", zap.Any("value", v), zap.Stack("stack"))
				a.err = fmt.Errorf("internal error: %v", v)
			}
		}()
		a.value, a.err = work(ctx)
	}()
	return a
}

// follow moves a, which holds a slot of lanes[0], from lane to lane until it ends or is stopped.
// It returns the lanes from the one whose slot a then holds.
func (a *attempt[V]) follow(lanes []lane) []lane {
	for {
		var sliceEnds <-chan time.Time
		if slice := lanes[0].slice; slice > 0 {
			sliceEnds = time.After(slice - time.Since(a.began))
		}
		select {
		case <-a.done:
			return lanes
		case <-a.ctx.Done():
			return lanes
		case <-sliceEnds:
		}
		select {
		case lanes[1].slots <- struct{}{}:
			<-lanes[0].slots
			lanes = lanes[1:]
		default:
			a.stop(errLaneFull)
			return lanes
		}
	}
}

// end returns the result of a, which has finished or been told to.
func (a *attempt[V]) end() (value V, err error) {
	a.stop(nil)
	select {
	case <-a.done:
		return a.value, a.err
	case <-time.After(grace):
		return value, a.ctx.Err()
	}
}
