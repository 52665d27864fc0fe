package budget

import (
	"context"

	"vass/internal/yield"
)

// Metered returns a context that charges a meter so much each time that it is asked whether it has
// ended, and ends when the meter runs out. So work that heeds only a context, such as the exact
// simplex method, stops at the same point in every run. It is for one goroutine.
func Metered(meter *Meter, cost int) (context.Context, context.CancelFunc) {
	ctx, cancel := yield.WithCancelCause(meter.Context())
	return &metered{ctx, cancel, meter, cost}, func() { cancel(nil) }
}

type metered struct {
	context.Context
	cancel context.CancelCauseFunc
	meter  *Meter
	cost   int
}

func (m *metered) Err() error {
	if err := m.meter.Spend(m.cost); err != nil {
		m.cancel(err)
		return m.Context.Err()
	}
	return nil
}

// Within runs an attempt on at most so much of the work that is left to m.
func (m *Meter) Within(work int64, attempt func(*Meter) error) error {
	part := NewMeter(m.ctx, min(work, m.Left()))
	err := attempt(part)
	m.spent += part.spent
	return err
}
