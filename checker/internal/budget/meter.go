package budget

import (
	"context"

	"vass/checker/internal/tuning"
)

// A Meter counts the work of one attempt, in units of about one visit to an entry of a vector.
// Unlike a clock it is cheap to read and the same in every run.
type Meter struct {
	ctx               context.Context
	spent, next, most int64
}

// NewMeter returns a meter that allows the given work, for as long as ctx lasts.
func NewMeter(ctx context.Context, work int64) *Meter {
	return &Meter{ctx: ctx, next: min(tuning.LookAfterWork, work), most: work}
}

// Context returns the context that the meter heeds.
func (m *Meter) Context() context.Context { return m.ctx }

// Used returns the work so far.
func (m *Meter) Used() int64 { return m.spent }

// Left returns the work that is still allowed.
func (m *Meter) Left() int64 { return m.most - m.spent }

// Out reports whether Spend has failed.
func (m *Meter) Out() bool { return m.Spend(0) != nil }

// Spend records work. It returns ErrGaveUp when the allowance is used up, and the cause of the
// context when that has ended.
func (m *Meter) Spend(work int) error {
	if m.spent += int64(work); m.spent < m.next {
		return nil
	}
	return m.look()
}

func (m *Meter) look() error {
	if m.ctx.Err() != nil {
		return context.Cause(m.ctx)
	}
	if m.spent >= m.most {
		return ErrGaveUp
	}
	m.next = min(m.spent+tuning.LookAfterWork, m.most)
	return nil
}
