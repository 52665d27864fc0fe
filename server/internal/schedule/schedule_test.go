package schedule

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/zap"
)

// These tests run on synctest's clock, so their times are exact however busy the machine is.

func inBubble(t *testing.T, test func(*Cache[int, string])) {
	t.Helper()
	synctest.Test(t, func(*testing.T) {
		c := NewCache[int, string](NewLanes(1, zap.NewNop()), func() {})
		defer c.Close()
		test(c)
	})
}

func taking(d time.Duration, value string) Work[string] {
	return func(ctx context.Context, _ func(string)) (string, error) {
		select {
		case <-time.After(d):
			return value, nil
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
}

func TestSlowWorkDoesNotHoldUpQuickWork(t *testing.T) {
	inBubble(t, func(c *Cache[int, string]) {
		for key := range 10 {
			c.Start(key, time.Hour, nil, taking(time.Minute, "slow"))
		}
		time.Sleep(25 * time.Second) // the slow work has sunk to the last two lanes
		for key, d := range map[int]time.Duration{-1: 50 * time.Millisecond, -2: 900 * time.Millisecond} {
			began := time.Now()
			c.Start(key, time.Hour, nil, taking(d, "quick"))
			if got := c.Await(context.Background(), key); got.Value != "quick" || time.Since(began) != d {
				t.Errorf("work of %v gave %+v after %v", d, got, time.Since(began))
			}
		}
		for key := range 10 {
			if got := c.Await(context.Background(), key); got.Value != "slow" {
				t.Errorf("slow work gave %+v", got)
			}
		}
	})
}

func TestWaitingDoesNotCountAgainstTheLimit(t *testing.T) {
	inBubble(t, func(c *Cache[int, string]) {
		for key := range 5 {
			c.Start(key, 3*time.Second, nil, taking(2*time.Second, "done"))
		}
		for key := range 5 {
			if got := c.Await(context.Background(), key); got.Value != "done" {
				t.Errorf("got %+v", got)
			}
		}
	})
}

func TestLoneWorkIsNotRestarted(t *testing.T) {
	inBubble(t, func(c *Cache[int, string]) {
		var starts atomic.Int32
		c.Start(0, time.Hour, nil, func(ctx context.Context, early func(string)) (string, error) {
			starts.Add(1)
			return taking(time.Minute, "done")(ctx, early)
		})
		c.Start(0, time.Hour, nil, taking(0, "a second start of the same key"))
		if got := c.Await(context.Background(), 0); got.Value != "done" || starts.Load() != 1 {
			t.Errorf("got %+v after %d starts", got, starts.Load())
		}
	})
}

func TestPanicAndRunawayCostOnlyThemselves(t *testing.T) {
	inBubble(t, func(c *Cache[int, string]) {
		deaf := make(chan struct{})
		defer close(deaf)
		c.Start(0, time.Second, nil, func(context.Context, func(string)) (string, error) { panic("boom") })
		c.Start(1, time.Millisecond, nil, func(context.Context, func(string)) (string, error) { <-deaf; return "late", nil })
		c.Start(2, time.Second, nil, taking(time.Millisecond, "fine"))
		if err := c.Await(context.Background(), 0).Err; err == nil || err.Error() != "internal error: boom" {
			t.Errorf("the panic gave %+v", c.Get(0))
		}
		if got := c.Await(context.Background(), 1); !errors.Is(got.Err, context.DeadlineExceeded) {
			t.Errorf("the runaway gave %+v", got)
		}
		if got := c.Await(context.Background(), 2); got.Value != "fine" {
			t.Errorf("the bystander gave %+v", got)
		}
	})
}

func TestCancelKeepsOnlyAnEarlyValue(t *testing.T) {
	inBubble(t, func(c *Cache[int, string]) {
		c.Start(0, time.Hour, nil, taking(time.Minute, "late"))
		c.Start(1, time.Hour, nil, func(ctx context.Context, early func(string)) (string, error) {
			early("early")
			<-ctx.Done()
			return "after the cancel", nil
		})
		time.Sleep(5 * time.Second)
		c.Cancel(func(int) bool { return true })
		synctest.Wait()
		if got := c.Get(0); got != (Status[string]{}) {
			t.Errorf("cancelled work left %+v", got)
		}
		if got := c.Get(1); got.Running || got.Value != "early" {
			t.Errorf("cancelled work with an early value left %+v", got)
		}
	})
}

func TestKeepBoundsTheCache(t *testing.T) {
	inBubble(t, func(c *Cache[int, string]) {
		const last = 3 * spare
		for key := range last + 1 {
			c.Start(key, time.Second, nil, taking(0, "done"))
			c.Await(context.Background(), key)
			c.Keep(func(k int) bool { return k == 0 || k == key })
		}
		for key := range last + 1 {
			if want := key == 0 || key >= last-spare; c.Get(key).Known != want {
				t.Errorf("key %d: %+v", key, c.Get(key))
			}
		}
	})
}
