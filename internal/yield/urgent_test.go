//go:build !js

package yield

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestOnlyTheBackgroundWaitsAndNotForLong(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		front, stopFront := WithCancel(t.Context())
		defer stopFront()
		back, stopBack := WithCancel(InBackground(t.Context()))
		defer stopBack()
		waits := func(what string, ask func() error, want time.Duration) {
			began := time.Now()
			if err := ask(); err != nil || time.Since(began) != want {
				t.Errorf("%s waits %v (%v), want %v", what, time.Since(began), err, want)
			}
		}
		Urgently()()
		waits("the background, after a task", back.Err, 0)
		defer Urgently()()
		waits("the foreground", front.Err, 0)
		waits("the background, beside a long task", back.Err, longestUrgency)
	})
}
