package monitor

import (
	"context"
	"time"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
)

// Work is metered, so that what is found does not depend on the clock. A unit takes some tens of nanoseconds.
const (
	firstStageWork = 150_000
	checkingWork   = 350_000
	basicsWork     = 5_000_000
	effortStep     = 4
	maxEffort      = 256
)

// What counts as a small pair of machines, and the largest for which a separator is sought.
const (
	smallCounters    = 12
	smallTransitions = 100
	smallNumber      = 1000
	maxSize          = 5000 // transitions and counters of both machines
)

func (s *search) stageWork() int { return firstStageWork * s.effort }

// allow starts a new meter for the current stage.
func (s *search) allow(ctx context.Context, work int64) { s.meter = budget.NewMeter(ctx, work) }

func size(m *model.Machine) int { return len(m.Transitions) + len(m.Counters) }

// spareTime is the time for a search that is not likely to end in a separator that anyone could read.
func spareTime(ctx context.Context) (context.Context, context.CancelFunc) {
	return budget.Share(ctx, 300, 30*time.Millisecond)
}

// patience is the time for a first search. On small machines it is only a safety net: the work runs out sooner.
func patience(ctx context.Context, k, l *model.Machine) (context.Context, context.CancelFunc) {
	if small(k, l) {
		return budget.Share(ctx, 10, time.Second)
	}
	return spareTime(ctx)
}

func small(k, l *model.Machine) bool {
	if len(k.Counters)+len(l.Counters) > smallCounters || len(k.Transitions)+len(l.Transitions) > smallTransitions {
		return false
	}
	for _, m := range []*model.Machine{k, l} {
		for _, t := range m.Transitions {
			for _, e := range t.Effect {
				if max(e.Value, -e.Value) > smallNumber {
					return false
				}
			}
		}
	}
	return true
}

// gaveUp returns the error of a search whose own effort, or else whose caller's, is spent.
func gaveUp(ctx context.Context) error {
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return budget.ErrGaveUp
}
