package server

import (
	"context"
	"fmt"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/server/internal/rpc"
	"vass/server/internal/workspace"
	"vass/syntax"
)

const (
	commandRun           = "vass.run"
	commandRunAll        = "vass.runAll"
	commandCancel        = "vass.cancel"
	commandTryLonger     = "vass.tryLonger"
	commandExplain       = "vass.explain"
	commandShowSeparator = "vass.showSeparator"
	commandApply         = "vass.apply"
)

// A target is the argument of a command.
type target struct {
	URI  string `json:"uri"`
	Line *int   `json:"line,omitzero"`
}

// A command acts on each query of its target.
type command struct {
	act       func(*session, *workspace.Document, *syntax.Query)
	needsLine bool
}

func commands() map[string]command {
	return map[string]command{
		commandRun:           {(*session).run, true},
		commandRunAll:        {(*session).run, false},
		commandCancel:        {func(s *session, _ *workspace.Document, q *syntax.Query) { s.checks.cancel(q) }, false},
		commandTryLonger:     {(*session).tryLonger, true},
		commandExplain:       {(*session).explain, true},
		commandShowSeparator: {(*session).showSeparator, true},
	}
}

func (s *session) execute(params *protocol.ExecuteCommandParams) (rpc.Reply, error) {
	if params.Command == commandApply {
		return s.applyArgument(params.Arguments)
	}
	c, ok := commands()[params.Command]
	if !ok {
		return nil, fmt.Errorf("%w: there is no command %q", jsonrpc2.ErrInvalidParams, params.Command)
	}
	if params.Command == commandCancel && len(params.Arguments) == 0 {
		s.checks.cancelAll()
		return nil, nil
	}
	var t target
	if len(params.Arguments) != 1 || protocol.Unmarshal(params.Arguments[0], &t) != nil || t.URI == "" || c.needsLine && t.Line == nil {
		return nil, fmt.Errorf(`%w: %s takes one argument, {"uri": string, "line": number}`, jsonrpc2.ErrInvalidParams, params.Command)
	}
	s.update(func(st *state) { st.snapshot = st.snapshot.Reread() }) // an import may have changed unwatched
	snapshot := s.follow(uri.URI(t.URI))
	return func(context.Context) (any, error) {
		d, err := snapshot.Document(uri.URI(t.URI))
		if err != nil {
			return nil, err
		}
		queries := d.Queries
		if t.Line != nil && params.Command != commandRunAll {
			if queries = []*syntax.Query{d.QueryOn(*t.Line)}; queries[0] == nil {
				return nil, fmt.Errorf("there is no query on line %d", *t.Line+1)
			}
		}
		s.planning.Lock()
		defer s.planning.Unlock()
		for _, q := range queries {
			c.act(s, d, q)
		}
		return nil, nil
	}, nil
}

// follow makes a file on disk one of the session's documents, so that its results are kept.
func (s *session) follow(id uri.URI) (snapshot *workspace.Snapshot) {
	s.update(func(st *state) {
		st.snapshot = st.snapshot.Follow(id)
		snapshot = st.snapshot
	})
	return snapshot
}

func (s *session) run(_ *workspace.Document, q *syntax.Query) {
	s.checks.start(q, s.now().settings, unfinished)
}

func (s *session) tryLonger(_ *workspace.Document, q *syntax.Query) {
	with := s.now().settings
	with.timeout = s.checks.of(q).longer(with)
	s.checks.start(q, with, func(last standing) bool { return last.Running || unfinished(last) })
}

// longer returns the time limit for another try.
func (c check) longer(with settings) time.Duration {
	return min(10*max(c.limit, with.timeout), longestTimeout)
}
