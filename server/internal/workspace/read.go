package workspace

import (
	"errors"
	"io/fs"
	"path/filepath"
	"sync"
	"sync/atomic"

	"go.lsp.dev/uri"

	"vass/internal/yield"
	"vass/server/internal/text"
	"vass/syntax"
)

// A root is a document that is read for its own sake, not as an import.
type root struct {
	tab
	result atomic.Pointer[Document] // later snapshots share it until one of its files changes
}

// A tab is what the editor has said of a document.
type tab struct {
	uri      uri.URI
	identity string
	version  int32
	buffer   *text.Text // nil unless the document is open
	edited   int        // the number, in the whole workspace, of its last edit
	reader   *reader
}

// mayRead reports whether the text of a file, or of a file in a folder, may bear on r.
func (r *root) mayRead(path, identity string) bool {
	d := r.result.Load()
	return d == nil || d.reads(path, identity)
}

func (r *root) read(s *Snapshot) *Document {
	if d := r.result.Load(); d != nil {
		return d
	}
	r.reader.mu.Lock()
	defer r.reader.mu.Unlock()
	if r.result.Load() == nil {
		defer yield.Urgently()()
		d := r.document(r.reader.load(s))
		d.sources = r.reader.sources
		r.result.Store(d)
	}
	return r.result.Load()
}

func (t tab) document(f *syntax.File) *Document {
	d := &Document{File: f, Lines: t.buffer, URI: t.uri, Identity: t.identity, Open: t.buffer != nil, Version: t.version}
	if !d.Open || d.Lines.String() != f.Text {
		d.Lines = text.New(f.Text)
	}
	return d
}

// A reader reads the versions of one document, one at a time, so that each reuses the last.
type reader struct {
	path string

	mu      sync.Mutex
	last    *syntax.File
	sources map[string]source // of last, by path
	saves   int               // of the snapshot that last was read from
}

// A source is where a text came from: a buffer, or else the disk.
type source struct {
	identity string
	buffered bool
	info     fs.FileInfo // just before the text was read; nil for a missing file
	text     string
	err      error
}

func (r *reader) load(s *Snapshot) *syntax.File {
	known := r.sources
	if r.saves != s.saves {
		known = nil
	}
	r.sources, r.saves = map[string]source{}, s.saves
	r.last = syntax.Load(r.path, func(path string) (string, error) {
		from := s.source(path, path == r.path, known[path])
		r.sources[path] = from
		return from.text, from.err
	}, r.last)
	return r.last
}

// source reads a file, unless it is open or still as known. A document that is read for its own
// sake has its own buffer, even if the same file is open under another path too.
func (s *Snapshot) source(path string, own bool, known source) source {
	if r := s.roots[path]; own && r != nil && r.buffer != nil {
		return source{identity: r.identity, buffered: true, text: r.buffer.String()}
	}
	if !filepath.IsAbs(path) {
		return source{identity: path, err: errors.New("this document is in no folder yet: save it first")}
	}
	from := known
	info, _ := s.files.Stat(path)
	fresh := info == nil || !s.files.Unchanged(info, known.info)
	if fresh {
		from = source{identity: s.files.Identity(path), info: info}
	}
	if open := s.buffered(path, from.identity); open != nil {
		return source{identity: from.identity, buffered: true, text: open.buffer.String()}
	}
	if fresh {
		from.text, from.err = s.files.Text(path)
	}
	return from
}

// buffered returns the open document of a file, or nil. Of several, it is the one edited last.
func (s *Snapshot) buffered(path, identity string) (best *root) {
	for at, r := range s.roots {
		if r.buffer == nil || r.identity != identity {
			continue
		}
		if best == nil || r.edited > best.edited || r.edited == best.edited && (at == path || best.reader.path != path && at < best.reader.path) {
			best = r
		}
	}
	return best
}
