package server

import (
	"context"
	"time"

	"vass/checker"
	"vass/server/internal/schedule"
	"vass/syntax"
)

const (
	// hoverWait is how long a request waits for analyses, which leaves room to answer within 200 ms.
	hoverWait = 150 * time.Millisecond
	// unaskedLimit is the time limit of an analysis that the user has not pointed at.
	unaskedLimit = 2 * time.Second
)

// analyses find and keep, by meaning, what hovers, hints and warnings say about machines.
type analyses struct {
	ranges       *schedule.Cache[topic, checker.Range]
	laws         *schedule.Cache[topic, checker.Laws]
	firings      *schedule.Cache[topic, checker.Firing]
	cones        *schedule.Cache[topic, []checker.Cone]
	descriptions *schedule.Cache[topic, checker.Description]
	dead         *schedule.Cache[topic, []int]

	caches []interface { // all of the above
		Keep(func(topic) bool)
		Close()
	}
}

// A topic is a language, a machine or a query, or one of a machine's counters or transitions.
type topic struct {
	key   checker.Key
	index int
}

func newAnalyses(lanes *schedule.Lanes, warningsChanged, rangesChanged func()) *analyses {
	a := &analyses{}
	a.ranges = addCache[checker.Range](a, lanes, rangesChanged)
	a.laws = addCache[checker.Laws](a, lanes, func() {})
	a.firings = addCache[checker.Firing](a, lanes, func() {})
	a.cones = addCache[[]checker.Cone](a, lanes, func() {})
	a.descriptions = addCache[checker.Description](a, lanes, func() {})
	a.dead = addCache[[]int](a, lanes, warningsChanged)
	return a
}

func addCache[V any](a *analyses, lanes *schedule.Lanes, changed func()) *schedule.Cache[topic, V] {
	cache := schedule.NewCache[topic, V](lanes, changed)
	a.caches = append(a.caches, cache)
	return cache
}

// keep stops the analyses of all that is not live.
func (a *analyses) keep(live map[checker.Key]bool) {
	for _, cache := range a.caches {
		cache.Keep(func(t topic) bool { return live[t.key] })
	}
}

// A promise waits for an analysis until it ends or ctx does, and returns how it then stands.
type promise[V any] func(ctx context.Context) schedule.Status[V]

// analyse starts an analysis, unless it has a result, or has had as much time in vain.
func analyse[V any](cache *schedule.Cache[topic, V], t topic, limit time.Duration, compute func(context.Context) (V, error)) promise[V] {
	cache.Start(t, limit,
		func(last schedule.Status[V]) bool { return last.Err != nil && last.Limit < limit },
		func(ctx context.Context, _ func(V)) (V, error) { return compute(ctx) })
	return func(ctx context.Context) schedule.Status[V] { return cache.Await(ctx, t) }
}

func (a *analyses) rangeOf(d *syntax.Declaration, counter int, limit time.Duration) promise[checker.Range] {
	return analyse(a.ranges, topic{d.Language.Key(), counter}, limit, func(ctx context.Context) (checker.Range, error) {
		return checker.RangeOf(ctx, d.Machine, counter)
	})
}

func (a *analyses) lawsOf(d *syntax.Declaration, counter int, limit time.Duration) promise[checker.Laws] {
	return analyse(a.laws, topic{d.Language.Key(), counter}, limit, func(ctx context.Context) (checker.Laws, error) {
		return checker.LawsOf(ctx, d.Machine, counter)
	})
}

func (a *analyses) firingOf(d *syntax.Declaration, transition int, limit time.Duration) promise[checker.Firing] {
	return analyse(a.firings, topic{d.Language.Key(), transition}, limit, func(ctx context.Context) (checker.Firing, error) {
		return checker.FiringOf(ctx, d.Machine, transition)
	})
}

func (a *analyses) conesOf(d *syntax.Declaration, limit time.Duration) promise[[]checker.Cone] {
	return analyse(a.cones, topic{key: d.Language.Key()}, limit, func(ctx context.Context) ([]checker.Cone, error) {
		return checker.Cones(ctx, d.Machine)
	})
}

// driftConesOf finds the cones of Algorithm 1 for a query about separability.
func (a *analyses) driftConesOf(q *syntax.Query, limit time.Duration) promise[[]checker.Cone] {
	return analyse(a.cones, topic{key: q.Key()}, limit, func(ctx context.Context) ([]checker.Cone, error) {
		return checker.DriftCones(ctx, q.K, q.L)
	})
}

func (a *analyses) describe(l *checker.Language, limit time.Duration) promise[checker.Description] {
	return analyse(a.descriptions, topic{key: l.Key()}, limit, func(ctx context.Context) (checker.Description, error) {
		return checker.Describe(ctx, l)
	})
}
