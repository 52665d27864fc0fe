package server

import (
	"cmp"
	"context"
	"fmt"
	"strings"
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
	commandExport        = "vass.exportMonitor"
	commandReplay        = "vass.replay"
	commandImportNet     = "vass.importNet"
	commandApply         = "vass.apply"
)

// A target is the argument of a command.
type target struct {
	URI    string `json:"uri"`
	Line   *int   `json:"line,omitzero"`
	Format string `json:"format,omitzero"`
	Log    string `json:"log,omitzero"`
	Brief  bool   `json:"brief,omitzero"` // for a panel: the summary is wanted, not the reasoning
}

// A command acts in one of three ways.
type command struct {
	each      func(*session, *syntax.Query)         // on each query of its line, or without one of its document
	telling   func(*session, *request, check) error // on the query that speaks for its line
	document  func(*session, *request) error
	needsLine bool
}

func commands() map[string]command {
	return map[string]command{
		commandRun:           {each: (*session).run, needsLine: true},
		commandRunAll:        {each: (*session).run},
		commandCancel:        {each: func(s *session, q *syntax.Query) { s.checks.cancel(q) }},
		commandTryLonger:     {each: (*session).tryLonger, needsLine: true},
		commandExplain:       {telling: (*session).explain, needsLine: true},
		commandShowSeparator: {telling: (*session).showSeparator, needsLine: true},
		commandExport:        {telling: (*session).showExport, needsLine: true},
		commandReplay:        {document: (*session).showReplay, needsLine: true},
		commandImportNet:     {document: (*session).importNet},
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
	if len(params.Arguments) != 1 || protocol.Unmarshal(params.Arguments[0], &t) != nil || t.URI == "" || c.needsLine && t.Line == nil || given(t.Line) < 0 {
		return nil, fmt.Errorf(`%w: %s takes one argument, {"uri": string, "line": number}`, jsonrpc2.ErrInvalidParams, params.Command)
	}
	if params.Command == commandRunAll {
		t.Line = nil
	}
	s.update(func(st *state) { st.snapshot = st.snapshot.Reread() }) // an import may have changed just now
	s.follow(uri.URI(t.URI))
	asked := &documentParams{Format: cmp.Or(t.Format, "vass"), Log: t.Log}
	asked.TextDocument.URI, asked.Position.Line = uri.URI(t.URI), uint32(given(t.Line))
	return s.answer(asked, func(_ context.Context, r *request) (any, error) { return nil, s.carryOut(c, r, t.Line) }), nil
}

func (s *session) carryOut(c command, r *request, line *int) error {
	if c.document != nil {
		return c.document(s, r)
	}
	queries := r.doc.Queries
	if line != nil && !r.doc.IsNet() {
		queries = r.doc.QueriesOn(*line)
	}
	if line != nil && len(queries) == 0 {
		return fmt.Errorf("there is no query on line %d", *line+1)
	}
	if note := r.doc.NoQueries(); note != "" && !r.doc.IsNet() {
		s.inform("Nothing to check: " + strings.ReplaceAll(note, "`", "") + ".")
	}
	if c.telling != nil {
		return c.telling(s, r, s.checks.statementOf(queries).telling())
	}
	s.planning.Lock()
	defer s.planning.Unlock()
	for _, q := range queries {
		c.each(s, q)
	}
	return nil
}

// follow makes a file on disk one of the session's documents, so that its results are kept.
func (s *session) follow(id uri.URI) (snapshot *workspace.Snapshot) {
	s.update(func(st *state) {
		st.snapshot = st.snapshot.Follow(id)
		snapshot = st.snapshot
	})
	return snapshot
}

func (s *session) run(q *syntax.Query) {
	s.checks.start(q, s.now().settings, unfinished)
}

func (s *session) tryLonger(q *syntax.Query) {
	with := s.now().settings
	with.timeout = s.checks.of(q).longer(with)
	s.checks.start(q, with, func(last standing) bool { return last.Running || unfinished(last) })
}

// longer returns the time limit for another try.
func (c check) longer(with settings) time.Duration {
	return min(10*max(c.limit, with.timeout), longestTimeout)
}
