package server

import (
	"context"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"vass/checker"
	"vass/server/internal/workspace"
)

// The least time between two rounds of a task, which gathers a burst of changes into one.
const (
	publishEvery  = 10 * time.Millisecond
	refreshEvery  = 50 * time.Millisecond
	progressEvery = 200 * time.Millisecond
)

// A signal says that something has happened, however often, since it was last received.
type signal chan struct{}

func newSignal() signal { return make(signal, 1) }

func (c signal) raise() {
	select {
	case c <- struct{}{}:
	default:
	}
}

// startBackground starts the goroutines that speak to the editor unasked. Each kind of message has
// its own, so that they keep their order, and an editor that is slow to answer one delays no other.
func (s *session) startBackground() {
	s.aside(s.watchFiles)
	s.whenever(s.reconfigure, 0, s.fetchSettings)

	p := &publisher{session: s}
	s.whenever(s.changed, publishEvery, func(ctx context.Context) { p.publish(ctx, s.plan()) })
	if s.editor.can.progress {
		s.whenever(s.progressed, progressEvery, (&progress{session: s}).report)
	}
	refresh := func(stale signal, supported bool, method string) {
		if supported {
			s.whenever(stale, refreshEvery, func(ctx context.Context) { s.editor.call(ctx, method, nil, nil) })
		}
	}
	refresh(s.staleLenses, s.editor.can.refreshLenses, protocol.MethodWorkspaceCodeLensRefresh)
	refresh(s.staleHints, s.editor.can.refreshHints, protocol.MethodWorkspaceInlayHintRefresh)
	refresh(s.staleTokens, s.editor.can.refreshTokens, protocol.MethodWorkspaceSemanticTokensRefresh)
}

// aside runs task in a goroutine that ends with the session.
func (s *session) aside(task func(context.Context)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.background.Err() == nil {
		s.goroutines.Go(func() { s.survive(task) })
	}
}

// whenever runs task each time that c is raised, and rests in between.
func (s *session) whenever(c signal, rest time.Duration, task func(context.Context)) {
	s.aside(func(ctx context.Context) {
		for receive(ctx, c) {
			s.survive(task)
			receive(ctx, time.After(rest))
		}
	})
}

// survive runs task, and keeps a panic from ending the process.
func (s *session) survive(task func(context.Context)) {
	defer func() {
		if v := recover(); v != nil {
			s.log.Error("panic", zap.Any("value", v), zap.Stack("stack"))
		}
	}()
	task(s.background)
}

// receive waits for c, and reports whether ctx is still going.
func receive[T any](ctx context.Context, c <-chan T) bool {
	select {
	case <-c:
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}

// plan brings the work into line with the latest snapshot, which it returns: it drops what no
// document needs any more, and starts what an opening, a save or a pause calls for.
func (s *session) plan() *workspace.Snapshot {
	s.planning.Lock()
	defer s.planning.Unlock()
	s.mu.Lock()
	now := s.state
	if now.configured {
		s.saved, s.paused = nil, false
	}
	s.mu.Unlock()

	documents := now.snapshot.Documents()
	live := meanings(documents)
	s.checks.keep(live)
	s.analyses.keep(live)
	for _, d := range documents {
		for _, q := range d.Queries {
			if d.Open && !now.busy {
				s.checks.pursue(q, now.settings)
			}
		}
		saved := slices.ContainsFunc(now.saved, func(id uri.URI) bool { return now.snapshot.Reads(d, id) })
		if !d.Open || !now.configured || !saved && !now.paused {
			continue
		}
		if saved && now.settings.check != manual || now.settings.check == onChange {
			for _, q := range d.Queries {
				s.checks.start(q, now.settings, wantsMoreTime(now.settings.timeout))
			}
		}
		s.analyses.findDead(d, now.settings)
	}
	if now.paused {
		s.staleHints.raise()
	}
	return now.snapshot
}

// meanings returns the keys of the queries of documents, and of the languages that they can name.
func meanings(documents []*workspace.Document) map[checker.Key]bool {
	keys := map[checker.Key]bool{}
	for _, d := range documents {
		for _, q := range d.Queries {
			if !q.Broken {
				keys[q.Key()] = true
				for _, l := range []*checker.Language{q.K, q.L, q.R} {
					if l != nil {
						keys[l.Key()] = true
					}
				}
			}
		}
		for _, f := range d.Files() {
			for _, declaration := range f.Declarations {
				for _, instance := range append(d.Instances(declaration), declaration) {
					if instance.Language != nil {
						keys[instance.Language.Key()] = true
					}
				}
			}
		}
	}
	return keys
}
