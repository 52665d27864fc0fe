package budget

import (
	"context"
	"errors"
	"testing"
	"time"

	"vass/checker/internal/tuning"
)

func TestMeter(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	meter := NewMeter(TakingTurns(ctx), 10)
	if err := meter.Spend(9); err != nil {
		t.Errorf("within the allowance: %v", err)
	}
	if err := meter.Spend(1); !errors.Is(err, ErrGaveUp) {
		t.Errorf("at the allowance: %v", err)
	}
	cancel(ErrMemory)
	if err := NewMeter(TakingTurns(ctx), 1<<40).Spend(tuning.LookAfterWork); !errors.Is(err, ErrMemory) {
		t.Errorf("after the context has ended: %v", err)
	}
}

func TestStaggered(t *testing.T) {
	says := func(s string) func(context.Context) (string, error) {
		return func(context.Context) (string, error) { return s, nil }
	}
	leaves := func(context.Context) (string, error) { return "", ErrGaveUp }
	stays := func(ctx context.Context) (string, error) {
		<-ctx.Done()
		return "", ctx.Err()
	}
	for want, entrants := range map[string][]Entrant[string]{
		"next in line":    {{2 * time.Hour, says("last")}, {time.Hour, says("next in line")}, {0, leaves}},
		"after its delay": {{0, stays}, {time.Millisecond, says("after its delay")}, {time.Hour, says("last")}},
	} {
		if got, err := Staggered(t.Context(), entrants...); got != want || err != nil {
			t.Errorf("got %q, %v, want %q", got, err, want)
		}
	}
}
