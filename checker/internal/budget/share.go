package budget

import (
	"context"
	"time"

	"vass/checker/internal/tuning"
	"vass/internal/yield"
)

// Share returns a context for work that is welcome but not needed. It lasts one of so many parts
// of the time that is left to ctx, but at least least. A longer time limit thus buys more of that work.
func Share(ctx context.Context, parts int, least time.Duration) (context.Context, context.CancelFunc) {
	left := tuning.Horizon
	if deadline, ok := ctx.Deadline(); ok {
		left = time.Until(deadline)
	}
	return yield.WithTimeout(ctx, max(least, left/time.Duration(parts)))
}
