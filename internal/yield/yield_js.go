package yield

import (
	"context"
	"sync"
	"syscall/js"
	"time"
)

// turn is how long a goroutine computes before it makes way.
const turn = 2 * time.Millisecond

// There is one thread, so these need no lock.
var (
	resumed time.Time
	waiting []chan struct{} // longest first
)

type yielding struct{ context.Context }

func wrap(ctx context.Context) context.Context { return yielding{ctx} }

func (y yielding) Err() error {
	if err := y.Context.Err(); err != nil || time.Since(resumed) < turn {
		return err
	}
	// JavaScript runs only when every goroutine is blocked, which neither Gosched nor Sleep ensures.
	wake := make(chan struct{})
	waiting = append(waiting, wake)
	alarm().Call("postMessage", nil)
	resumed = time.Now()
	<-wake
	resumed = time.Now()
	return y.Context.Err()
}

// alarm returns a port. Each message to it wakes one goroutine, after the events that came before.
var alarm = sync.OnceValue(func() js.Value {
	channel := js.Global().Get("MessageChannel").New()
	channel.Get("port1").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(waiting[0])
		waiting = waiting[1:]
		return nil
	}))
	return channel.Get("port2")
})
