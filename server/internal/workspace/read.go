package workspace

import (
	"errors"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	"go.lsp.dev/uri"

	"vass/server/internal/text"
	"vass/syntax"
)

// A root is a document that is read for its own sake, not as an import. Once it has been read,
// later snapshots share it until one of its files changes.
type root struct {
	uri     uri.URI
	version int32
	buffer  *text.Text // nil unless the document is open
	reader  *reader
	result  atomic.Pointer[Document]
}

// mayRead reports whether the text at path may bear on r.
func (r *root) mayRead(path string) bool {
	d := r.result.Load()
	return d == nil || d.reads(path)
}

func (r *root) read(s *Snapshot) *Document {
	if d := r.result.Load(); d != nil {
		return d
	}
	r.reader.mu.Lock()
	defer r.reader.mu.Unlock()
	if r.result.Load() == nil {
		r.result.Store(r.document(r.reader.load(s)))
	}
	return r.result.Load()
}

func (r *root) document(f *syntax.File) *Document {
	d := &Document{File: f, Lines: r.buffer, URI: r.uri, Open: r.buffer != nil, Version: r.version}
	if !d.Open || d.Lines.String() != f.Text {
		d.Lines = text.New(f.Text)
	}
	return d
}

// A reader reads the versions of one document, one at a time, so that each reuses the last.
type reader struct {
	path string

	mu    sync.Mutex
	last  *syntax.File
	disk  map[string]saved // the files that last read from disk
	saves int              // of the snapshot that last was read from
}

// A saved file is a text, and what the disk said about it just before it was read.
type saved struct {
	text string
	info os.FileInfo
}

func (r *reader) load(s *Snapshot) *syntax.File {
	known := r.disk
	if r.saves != s.saves {
		known = nil
	}
	r.disk, r.saves = map[string]saved{}, s.saves
	r.last = syntax.Load(r.path, func(path string) (string, error) {
		if open := s.roots[path]; open != nil && open.buffer != nil {
			return open.buffer.String(), nil
		}
		if !filepath.IsAbs(path) {
			return "", errors.New("this document is in no folder yet: save it first")
		}
		file, err := readSaved(path, known[path])
		r.disk[path] = file
		return file.text, err
	}, r.last)
	return r.last
}

// readSaved returns known if the file at path still has its size and time. Not every editor
// watches files, so this is asked at each edit.
func readSaved(path string, known saved) (saved, error) {
	info, err := os.Stat(path)
	if err == nil && known.info != nil && info.Size() == known.info.Size() && info.ModTime().Equal(known.info.ModTime()) {
		return known, nil
	}
	content, err := syntax.Disk(path)
	if err != nil {
		return saved{}, err
	}
	return saved{content, info}, nil
}
