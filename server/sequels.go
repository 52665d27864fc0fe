package server

import (
	"context"
	"fmt"

	"go.uber.org/zap"

	"vass/checker"
	"vass/internal/report"
	"vass/server/internal/schedule"
	"vass/syntax"
)

// sequels are what follows a verdict unasked: its proof, and for a fault what to log.
// They have lanes of their own, so that no verdict waits for them.
type sequels struct {
	proofs *schedule.Cache[checker.Key, certification]
	advice *schedule.Cache[checker.Key, checker.Advice]
}

// A certification is how the search for a proof ended.
type certification struct {
	proved bool
	fault  error // in the engine, whose answer must then not be shown
}

func newSequels(lanes *schedule.Lanes, changed func()) sequels {
	return sequels{schedule.NewCache[checker.Key, certification](lanes, changed), schedule.NewCache[checker.Key, checker.Advice](lanes, changed)}
}

// pursue starts the sequels of q, once it has its verdict and its evidence.
func (c *checks) pursue(q *syntax.Query, with settings) {
	if q.Broken {
		return
	}
	query, text, key := q.Query, q.Text, q.Key()
	s := c.results.Get(key)
	if s.Running || unfinished(s) {
		return
	}
	if query.Question == checker.Detectable {
		c.advice.Start(key, with.timeout, nil, func(ctx context.Context, _ func(checker.Advice)) (checker.Advice, error) {
			return checker.WhatToLog(ctx, query, s.Value.Answer, checker.Options{Memory: with.memory})
		})
	}
	c.proofs.Start(key, with.timeout, nil, func(ctx context.Context, _ func(certification)) (certification, error) {
		proof, err := c.certify(ctx, query, s.Value.Answer)
		if err != nil {
			c.log.Error("proof failed", zap.String("query", text), zap.Error(err))
		}
		return certification{proof != nil, err}, nil
	})
}

// add puts into a result what has followed it.
func (s sequels) add(key checker.Key, r *report.Result) {
	proof, advice := s.proofs.Get(key), s.advice.Get(key)
	if proof.Value.fault != nil {
		r.Answer = unknown(fmt.Errorf("internal error: %w", proof.Value.fault), r.Answer.Elapsed)
		return
	}
	if proof.Known {
		r.Certified = &proof.Value.proved
	}
	if advice.Known {
		r.Advice = &advice.Value
	}
}
