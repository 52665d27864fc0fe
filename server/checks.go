package server

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"vass/checker"
	"vass/internal/report"
	"vass/server/internal/schedule"
	"vass/syntax"
)

// A procedure answers queries, as checker.Check does.
type procedure func(context.Context, checker.Query, checker.Options) (checker.Answer, error)

// An engine decides and certifies. Tests have one that is slow, or wrong.
type engine struct {
	decide  procedure
	certify func(context.Context, checker.Query, checker.Answer) ([]byte, error)
}

// checks run queries and keep their answers by meaning, so that an answer follows its query
// wherever it is written, and never outlasts a change to what it is about.
type checks struct {
	results *schedule.Cache[checker.Key, outcome]
	sequels
	engine
	log *zap.Logger
}

// An outcome is an answer, or the verdict that precedes it.
type outcome struct {
	checker.Answer
	early bool // its evidence has not been looked for to the end
}

// A standing is how far the check of one query has come.
type standing = schedule.Status[outcome]

func newChecks(width int, with engine, log *zap.Logger, changed func()) *checks {
	return &checks{schedule.NewCache[checker.Key, outcome](schedule.NewLanes(width, log), changed), newSequels(schedule.NewLanes(1, log), changed), with, log}
}

// start checks q, unless it has been checked or begun and again says that this will do.
func (c *checks) start(q *syntax.Query, with settings, again func(standing) bool) {
	if q.Broken {
		return
	}
	query, text := q.Query, q.Text
	var verdict atomic.Pointer[checker.Answer] // outlasts a restart of the work
	c.results.Start(query.Key(), with.timeout, again, func(ctx context.Context, show func(outcome)) (outcome, error) {
		answer, err := c.decide(ctx, query, checker.Options{Memory: with.memory, Decided: func(a checker.Answer) {
			verdict.Store(&a)
			show(outcome{a, true})
		}})
		if err != nil {
			// This withdraws an early verdict, whose evidence may be what failed.
			c.log.Error("query failed", zap.String("query", text), zap.Error(err))
			return outcome{Answer: unknown(err, answer.Elapsed)}, nil
		}
		if decided := verdict.Load(); decided != nil && answer.Verdict == checker.Unknown {
			answer = *decided
		}
		return outcome{Answer: answer}, nil
	})
}

func unknown(err error, elapsed time.Duration) checker.Answer {
	return checker.Answer{Verdict: checker.Unknown, Reason: err.Error(), Elapsed: elapsed}
}

// unfinished reports whether a check has ended without a yes or a no, or before its evidence.
func unfinished(s standing) bool {
	return !s.Running && (!s.Known || s.Value.early || s.Value.Verdict == checker.Unknown)
}

// wantsMoreTime tells whether a check is worth repeating unasked. One that has already spent
// the limit in vain is not.
func wantsMoreTime(limit time.Duration) func(standing) bool {
	return func(s standing) bool { return unfinished(s) && (s.Value.early || s.Limit < limit) }
}

func (c *checks) cancel(queries ...*syntax.Query) {
	keys := map[checker.Key]bool{}
	for _, q := range queries {
		if !q.Broken {
			keys[q.Key()] = true
		}
	}
	c.results.Cancel(func(key checker.Key) bool { return keys[key] })
}

func (c *checks) cancelAll() { c.results.Cancel(func(checker.Key) bool { return true }) }

// keep stops the work on all that is not live.
func (c *checks) keep(live map[checker.Key]bool) {
	for _, keep := range []func(func(checker.Key) bool){c.results.Keep, c.proofs.Keep, c.advice.Keep} {
		keep(func(key checker.Key) bool { return live[key] })
	}
}

// A check is a query with what is known of its answer.
type check struct {
	query   *syntax.Query
	running bool
	limit   time.Duration  // of the last run
	result  *report.Result // nil unless an answer is valid for the present text
}

// of returns how q stands.
func (c *checks) of(q *syntax.Query) check {
	if q.Broken {
		return check{query: q}
	}
	key := q.Key()
	s := c.results.Get(key)
	answer := s.Value.Answer
	switch {
	case errors.Is(s.Err, context.DeadlineExceeded):
		answer = unknown(errors.New("out of time"), s.Limit)
	case s.Err != nil:
		answer = unknown(s.Err, 0)
	case !s.Known:
		return check{query: q, running: s.Running, limit: s.Limit}
	}
	result := report.Result{Text: q.Text, Query: q.Query, Expect: q.Expect, Answer: answer, Notes: q.Caveats}
	if answer.Verdict != checker.Unknown {
		c.add(key, &result)
	}
	if q.Question == checker.Empty && strings.HasPrefix(q.Text, string(checker.Reachable)) {
		result = result.AsReachability()
	}
	return check{q, s.Running, s.Limit, &result}
}

// undecided reports whether the check ended in neither yes nor no.
func (c check) undecided() bool {
	return c.result != nil && c.result.Answer.Verdict == checker.Unknown
}

// separator returns the automaton in the evidence, or nil.
func (c check) separator() *checker.Separator { return given(c.result).Answer.Evidence.Separator }

// monitor returns the monitor in the evidence, or nil.
func (c check) monitor() *checker.Monitor { return given(c.result).Answer.Evidence.Monitor }

// vacuous reports whether the verdict holds only because a language is empty.
func (c check) vacuous() bool { return c.result != nil && c.result.Answer.Vacuous != "" }

// proved reports whether the verifier has accepted a proof of the verdict.
func (c check) proved() bool { return c.result != nil && given(c.result.Certified) }

// mark returns that of a result.
func (c check) mark() string { return c.result.Mark() }
