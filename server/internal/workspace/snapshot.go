// Package workspace keeps what an editor has open as immutable snapshots, and reads each document
// with its imports when it is first asked for.
package workspace

import (
	"fmt"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/server/internal/text"
	"vass/syntax"
)

// A Snapshot is the state of the workspace between two messages of the editor. Its methods that
// change something return a new one. The zero Snapshot is empty.
type Snapshot struct {
	roots   map[string]*root // by path
	folders []string
	saves   int // how often the disk has been said to change
}

// Open returns s with a buffer, whose text wins over the disk.
func (s *Snapshot) Open(id uri.URI, version int32, content string) *Snapshot {
	return s.with(pathOf(id), &root{uri: id, version: version, buffer: text.New(content)})
}

// Edit returns s with changes applied to a buffer, in order.
func (s *Snapshot) Edit(id uri.URI, version int32, changes []protocol.TextDocumentContentChangeEvent) (*Snapshot, error) {
	path := pathOf(id)
	old := s.roots[path]
	if old == nil || old.buffer == nil {
		return s, fmt.Errorf("%s is not open", id)
	}
	buffer := old.buffer
	for _, change := range changes {
		var err error
		switch c := change.(type) {
		case *protocol.TextDocumentContentChangePartial:
			buffer, err = buffer.Replace(c.Range, c.Text)
		case *protocol.TextDocumentContentChangeWholeDocument:
			buffer = text.New(c.Text)
		}
		if err != nil {
			return s, err
		}
	}
	return s.with(path, &root{uri: old.uri, version: version, buffer: buffer}), nil
}

// Close returns s without a document.
func (s *Snapshot) Close(id uri.URI) *Snapshot { return s.with(pathOf(id), nil) }

// Follow returns s with a file on disk among its documents, though it has no buffer.
func (s *Snapshot) Follow(id uri.URI) *Snapshot {
	if path := pathOf(id); s.roots[path] == nil && isFile(id) {
		return s.with(path, &root{uri: id})
	}
	return s
}

// Reread returns s after files have changed on disk. It no longer follows those that are deleted.
func (s *Snapshot) Reread(changes ...protocol.FileEvent) *Snapshot {
	next := s.renew(func(r *root) bool {
		// The imports of an open document may have changed too: not every editor watches files.
		return r.buffer != nil || slices.ContainsFunc(changes, func(c protocol.FileEvent) bool { return r.mayRead(pathOf(c.URI)) })
	})
	next.saves++
	for _, c := range changes {
		if r := next.roots[pathOf(c.URI)]; c.Type == protocol.FileChangeTypeDeleted && r != nil && r.buffer == nil {
			delete(next.roots, pathOf(c.URI))
		}
	}
	return next
}

// WithFolders returns s with the folders in which importers are looked for changed.
func (s *Snapshot) WithFolders(change protocol.WorkspaceFoldersChangeEvent) *Snapshot {
	next := s.renew(func(*root) bool { return false })
	next.folders = slices.DeleteFunc(slices.Clone(s.folders), func(path string) bool {
		return slices.ContainsFunc(change.Removed, func(f protocol.WorkspaceFolder) bool { return pathOf(f.URI) == path })
	})
	for _, folder := range change.Added {
		if isFile(folder.URI) {
			next.folders = append(next.folders, pathOf(folder.URI))
		}
	}
	return next
}

// with returns s with another root at path, or none.
func (s *Snapshot) with(path string, r *root) *Snapshot {
	next := s.renew(func(other *root) bool { return other.mayRead(path) })
	if r == nil {
		delete(next.roots, path)
		return next
	}
	r.reader = &reader{path: path}
	if old := s.roots[path]; old != nil {
		r.reader = old.reader
	}
	next.roots[path] = r
	return next
}

// renew copies s. The stale roots will be read again; the others are shared.
func (s *Snapshot) renew(stale func(*root) bool) *Snapshot {
	next := &Snapshot{roots: make(map[string]*root, len(s.roots)+1), folders: s.folders, saves: s.saves}
	for path, r := range s.roots {
		if stale(r) {
			r = &root{uri: r.uri, version: r.version, buffer: r.buffer, reader: r.reader}
		}
		next.roots[path] = r
	}
	return next
}

// Document returns a document that is open, or else a file on disk.
func (s *Snapshot) Document(id uri.URI) (*Document, error) {
	r := s.Follow(id).roots[pathOf(id)]
	if r == nil {
		return nil, fmt.Errorf("%s is not open", id)
	}
	return r.read(s), nil
}

// Documents returns the open and the followed documents, sorted by path.
func (s *Snapshot) Documents() []*Document {
	var documents []*Document
	for _, path := range slices.Sorted(maps.Keys(s.roots)) {
		documents = append(documents, s.roots[path].read(s))
	}
	return documents
}

// Of returns the document of a file that was read from s, such as an import.
func (s *Snapshot) Of(f *syntax.File) *Document {
	r := s.roots[f.Path]
	if r == nil {
		r = &root{uri: uri.File(f.Path)}
	}
	return r.document(f)
}
