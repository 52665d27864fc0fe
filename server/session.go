package server

import (
	"context"
	"runtime"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"vass/server/internal/files"
	"vass/server/internal/schedule"
	"vass/server/internal/workspace"
)

// A session serves one editor.
type session struct {
	version  string
	log      *zap.Logger
	editor   *editor
	checks   *checks
	analyses *analyses
	files    files.System
	scratch  files.Scratch

	// Each signal sets one goroutine of the background going.
	changed, reconfigure, progressed, staleLenses, staleHints, staleTokens signal

	serving    context.Context // ends with the connection
	leave      func()
	background context.Context // ends at shutdown
	cancel     func()
	started    sync.Once
	goroutines sync.WaitGroup
	typing     *time.Timer // fires when the user pauses

	// planning is held while checks are started or dropped, so that a check started for one
	// snapshot is never dropped for an older one.
	planning sync.Mutex

	mu sync.Mutex
	state
}

// A state is what the editor has told a session so far.
type state struct {
	snapshot   *workspace.Snapshot
	settings   settings
	sections   sections  // from which the settings come
	configured bool      // whether the editor's settings have arrived, or never will
	complaints []string  // about settings, still to be shown
	busy       bool      // whether the user is typing
	paused     bool      // whether a pause in typing is still to be acted on
	edited     []uri.URI // the documents edited since the last pause
	saved      []uri.URI // the files opened or saved that are still to be acted on
}

func newSession(conn jsonrpc2.Conn, opts Options, with engine) *session {
	system := files.System{FS: opts.Files}
	s := &session{
		version: opts.Version, files: system, log: newLog(opts.Log),
		changed: newSignal(), reconfigure: newSignal(), progressed: newSignal(),
		staleLenses: newSignal(), staleHints: newSignal(), staleTokens: newSignal(),
		state: state{snapshot: workspace.Empty(system), settings: defaultSettings()},
	}
	s.background, s.cancel = context.WithCancel(context.Background())
	s.editor = &editor{conn: conn, log: s.log}

	// Analyses have lanes of their own, so that a hover does not queue behind checks.
	width := max(1, runtime.NumCPU()/2)
	s.checks = newChecks(width, with, s.log, func() {
		s.changed.raise()
		s.progressed.raise()
	})
	s.analyses = newAnalyses(schedule.NewLanes(width, s.log), s.changed.raise, s.staleHints.raise)
	s.typing = time.AfterFunc(typingPause, s.pause)
	s.typing.Stop()
	return s
}

// now returns the present state.
func (s *session) now() state {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.state
}

// update changes the state, and has the background act on it.
func (s *session) update(change func(*state)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.state)
	s.changed.raise()
}

// stop ends all work, and returns when it has ended.
func (s *session) stop() {
	s.mu.Lock()
	s.cancel()
	s.mu.Unlock()
	s.typing.Stop()
	var closing sync.WaitGroup
	closing.Go(s.checks.results.Close)
	closing.Go(s.checks.proofs.Close)
	closing.Go(s.checks.advice.Close)
	for _, cache := range s.analyses.caches {
		closing.Go(cache.Close)
	}
	closing.Wait()
	s.goroutines.Wait()
}
