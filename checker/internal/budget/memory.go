package budget

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"sync"
	"time"

	"vass/checker/internal/tuning"
	"vass/internal/yield"
)

// A watch is one call of WithMemory.
type watch struct {
	limit  int64
	cancel context.CancelCauseFunc
	ended  time.Time
}

// The heap is the process's, so one watcher serves all queries. It runs on a timer, and a query
// that is over before the first look costs nothing more.
var watcher struct {
	sync.Mutex
	watches []*watch // oldest first
	armed   bool
	lowered bool  // whether the runtime's memory limit is ours
	former  int64 // the limit to put back
}

// WithMemory returns a context that ends with the cause ErrMemory before the process outgrows
// the given number of bytes. Of several queries the oldest goes first, as the likeliest to hold
// the memory. The caller must call stop.
func WithMemory(ctx context.Context, bytes int64) (_ context.Context, stop func()) {
	ctx, cancel := yield.WithCancelCause(ctx)
	w := &watch{limit: bytes, cancel: cancel}
	watcher.Lock()
	defer watcher.Unlock()
	watcher.watches = append(watcher.watches, w)
	if !watcher.armed {
		watcher.armed = true
		time.AfterFunc(tuning.HeapLookEvery, look)
	}
	return ctx, func() {
		cancel(context.Canceled)
		watcher.Lock()
		defer watcher.Unlock()
		watcher.watches = slices.DeleteFunc(watcher.watches, func(v *watch) bool { return v == w })
	}
}

func (w *watch) share(percent int64) int64 { return w.limit / 100 * percent }

// look ends the queries that have reached their cap, and arms the next look.
func look() {
	live, heap := measure()
	if crowded(live, heap) {
		// The figures may count the garbage of a query that is gone.
		runtime.GC()
		live, _ = measure()
		relieve(live)
	}
	watcher.Lock()
	defer watcher.Unlock()
	steerCollector(heap)
	if watcher.armed = len(watcher.watches) > 0; watcher.armed {
		time.AfterFunc(tuning.HeapLookEvery, look)
	}
}

// measure returns the bytes that the last collection found live, and the bytes in use now.
func measure() (live, heap int64) {
	samples := []metrics.Sample{
		{Name: "/gc/heap/live:bytes"},
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	stacks := samples[2].Value.Uint64()
	return int64(samples[0].Value.Uint64() + stacks), int64(samples[1].Value.Uint64() + stacks)
}

func crowded(live, heap int64) bool {
	watcher.Lock()
	defer watcher.Unlock()
	return slices.ContainsFunc(watcher.watches, func(w *watch) bool {
		return w.ended.IsZero() && (live > w.share(tuning.LiveShare) || heap > w.share(tuning.CriticalShare))
	})
}

// relieve ends the oldest query that is over its cap, unless one is still unwinding, and every
// query whose cap is nearly reached.
func relieve(live int64) {
	watcher.Lock()
	defer watcher.Unlock()
	unwinding := slices.ContainsFunc(watcher.watches, func(w *watch) bool { return time.Since(w.ended) < tuning.UnwindTime })
	for _, w := range watcher.watches {
		if w.ended.IsZero() && (live > w.share(tuning.CriticalShare) || live > w.share(tuning.LiveShare) && !unwinding) {
			w.cancel(ErrMemory)
			w.ended, unwinding = time.Now(), true
		}
	}
}

// steerCollector has the collector respect the least cap while the heap is large enough to
// matter. The caller holds the lock.
func steerCollector(heap int64) {
	limit := int64(math.MaxInt64)
	for _, w := range watcher.watches {
		limit = min(limit, w.share(tuning.CollectorShare))
	}
	switch {
	case heap > limit/8:
		if !watcher.lowered {
			watcher.lowered, watcher.former = true, debug.SetMemoryLimit(-1)
		}
		if limit = min(limit, watcher.former); limit != debug.SetMemoryLimit(-1) {
			debug.SetMemoryLimit(limit)
		}
	case watcher.lowered:
		watcher.lowered = false
		debug.SetMemoryLimit(watcher.former)
	}
}
