//go:build !js

package yield

import (
	"context"
	"time"
)

func wrap(ctx context.Context) context.Context {
	if ctx.Value(backgroundKey{}) == nil {
		return ctx
	}
	return deferring{ctx}
}

type deferring struct{ context.Context }

func (d deferring) Err() error {
	for pressed() && d.Context.Err() == nil {
		time.Sleep(time.Millisecond)
	}
	return d.Context.Err()
}

func pressed() bool {
	until := urgentUntil.Load()
	return until != nil && time.Now().Before(*until)
}
