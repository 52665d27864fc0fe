package schedule

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"
)

// spare is how many results a Cache remembers beyond the live ones, so that undoing an edit
// brings them back.
const spare = 64

// Work computes a value. It may be started more than once, and may show early a value that is
// true but not yet complete.
type Work[V any] func(ctx context.Context, early func(V)) (V, error)

// A Status is what a Cache knows about a key. The zero Status means nothing.
type Status[V any] struct {
	Running bool
	Known   bool // whether Value is set; while Running, it is an early one
	Value   V
	Err     error         // why work ended without a value
	Limit   time.Duration // the time that the work had
}

// A Cache runs work by key, and remembers how it ended.
type Cache[K comparable, V any] struct {
	lanes   *Lanes
	changed func()
	workers sync.WaitGroup

	mu      sync.Mutex
	entries map[K]*entry[V]
	sweeps  int // the number of calls of Keep
	closed  bool
}

type entry[V any] struct {
	Status[V]
	cancel func()
	done   chan struct{} // closed when the work has returned
	live   int           // the last sweep that kept the entry
}

// NewCache returns an empty cache that runs its work in lanes. After a Status has changed it calls
// changed, which must not block.
func NewCache[K comparable, V any](lanes *Lanes, changed func()) *Cache[K, V] {
	return &Cache[K, V]{lanes: lanes, changed: changed, entries: map[K]*entry[V]{}}
}

// Get returns the status of key.
func (c *Cache[K, V]) Get(key K) Status[V] {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e := c.entries[key]; e != nil {
		return e.Status
	}
	return Status[V]{}
}

// Running returns how many pieces of work have begun, or wait to, and have not ended.
func (c *Cache[K, V]) Running() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	running := 0
	for _, e := range c.entries {
		if e.Running {
			running++
		}
	}
	return running
}

// Await returns the status of key once it is not running, or ctx has ended.
func (c *Cache[K, V]) Await(ctx context.Context, key K) Status[V] {
	c.mu.Lock()
	e := c.entries[key]
	c.mu.Unlock()
	if e != nil {
		select {
		case <-e.done:
		case <-ctx.Done():
		}
	}
	return c.Get(key)
}

// Start begins work for an idle key. For any other it does so only if again, which may be nil,
// says that the present status will not do.
func (c *Cache[K, V]) Start(key K, limit time.Duration, again func(Status[V]) bool, work Work[V]) {
	c.mu.Lock()
	defer c.mu.Unlock()
	old := c.entries[key]
	if c.closed || old != nil && (again == nil || !again(old.Status)) {
		return
	}
	if old != nil {
		old.cancel()
	}
	ctx, cancel := context.WithCancel(context.Background())
	e := &entry[V]{Status[V]{Running: true, Limit: limit}, cancel, make(chan struct{}), c.sweeps}
	c.entries[key] = e
	c.changed()
	c.workers.Go(func() {
		defer close(e.done)
		defer cancel()
		early := func(value V) { c.update(e, func() { e.Value, e.Known = value, true }) }
		value, err := run(ctx, c.lanes, limit, func(ctx context.Context) (V, error) { return work(ctx, early) })
		c.update(e, func() {
			if e.Running = false; err == nil {
				e.Value, e.Known = value, true
			} else if !e.Known {
				e.Err = err
			}
		})
	})
}

// update changes an entry unless its work has been cancelled or abandoned.
func (c *Cache[K, V]) update(e *entry[V], change func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if e.Running {
		change()
		c.changed()
	}
}

// Cancel stops the work for the keys that match. They become idle, unless they have an early value.
func (c *Cache[K, V]) Cancel(match func(K) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for key, e := range c.entries {
		if e.Running && match(key) {
			e.cancel()
			if e.Running = false; !e.Known {
				delete(c.entries, key)
			}
			c.changed()
		}
	}
}

// Keep stops the work for keys that are not live, and forgets all but the latest of their results.
func (c *Cache[K, V]) Keep(live func(K) bool) {
	c.Cancel(func(key K) bool { return !live(key) })
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sweeps++
	var dead []K
	for key, e := range c.entries {
		if e.Running || live(key) {
			e.live = c.sweeps
		} else {
			dead = append(dead, key)
		}
	}
	slices.SortFunc(dead, func(a, b K) int { return cmp.Compare(c.entries[b].live, c.entries[a].live) })
	for _, key := range dead[min(spare, len(dead)):] {
		delete(c.entries, key)
	}
}

// Close stops all work for good, and returns when it has ended or been abandoned.
func (c *Cache[K, V]) Close() {
	c.mu.Lock()
	c.closed = true
	c.mu.Unlock()
	c.Cancel(func(K) bool { return true })
	c.workers.Wait()
}
