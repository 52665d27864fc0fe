// Package workspace keeps what an editor has open as immutable snapshots, and reads each document
// with its imports when it is first asked for.
package workspace

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/server/internal/files"
	"vass/server/internal/text"
	"vass/syntax"
)

// A Snapshot is the state of the workspace between two messages of the editor. Its methods that
// change something return a new one.
type Snapshot struct {
	files   files.System
	roots   map[string]*root // by path
	folders []string
	saves   int // how often the disk has been said to change
	edits   int // how often a buffer has
}

// Empty returns the workspace of an editor that has opened nothing.
func Empty(system files.System) *Snapshot { return &Snapshot{files: system} }

// Open returns s with a buffer, whose text wins over the disk.
func (s *Snapshot) Open(id uri.URI, version int32, content string) *Snapshot {
	return s.with(PathOf(id), tab{uri: id, version: version, buffer: text.New(content)})
}

// Edit returns s with changes applied to a buffer, in order.
func (s *Snapshot) Edit(id uri.URI, version int32, changes []protocol.TextDocumentContentChangeEvent) (*Snapshot, error) {
	path := PathOf(id)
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
	next := s.with(path, tab{uri: old.uri, identity: old.identity, version: version, buffer: buffer, edited: s.edits + 1})
	next.edits++
	return next, nil
}

// Close returns s without a document.
func (s *Snapshot) Close(id uri.URI) *Snapshot {
	path := PathOf(id)
	old := s.roots[path]
	if old == nil {
		return s
	}
	next := s.renew(func(r *root) bool { return r.mayRead(path, old.identity) })
	delete(next.roots, path)
	return next
}

// Follow returns s with a file on disk among its documents, though it has no buffer.
func (s *Snapshot) Follow(id uri.URI) *Snapshot {
	if path := PathOf(id); s.roots[path] == nil && isFile(id) {
		return s.with(path, tab{uri: id})
	}
	return s
}

// Reread returns s after files have changed on disk. It no longer follows those that are deleted.
func (s *Snapshot) Reread(changes ...protocol.FileEvent) *Snapshot {
	identities := map[string]string{}
	for _, c := range changes {
		identities[PathOf(c.URI)] = s.files.Identity(PathOf(c.URI))
	}
	next := s.renew(func(r *root) bool {
		// An open document is read again in any case: the watch on its imports may lag.
		return r.buffer != nil || slices.ContainsFunc(changes, func(c protocol.FileEvent) bool { return r.mayRead(PathOf(c.URI), identities[PathOf(c.URI)]) })
	})
	next.saves++
	for path, r := range next.roots {
		if r != s.roots[path] {
			r.identity = s.files.Identity(path) // a link on the way may lead elsewhere
		}
	}
	for _, c := range changes {
		if r := next.roots[PathOf(c.URI)]; c.Type == protocol.FileChangeTypeDeleted && r != nil && r.buffer == nil {
			delete(next.roots, PathOf(c.URI))
		}
	}
	return next
}

// Reads reports whether d is the document id or imports it, directly or not.
func (s *Snapshot) Reads(d *Document, id uri.URI) bool {
	return d.reads(PathOf(id), s.files.Identity(PathOf(id)))
}

// WithFolders returns s with the folders in which importers are looked for changed.
func (s *Snapshot) WithFolders(change protocol.WorkspaceFoldersChangeEvent) *Snapshot {
	next := s.renew(func(*root) bool { return false })
	next.folders = slices.DeleteFunc(slices.Clone(s.folders), func(path string) bool {
		return slices.ContainsFunc(change.Removed, func(f protocol.WorkspaceFolder) bool { return PathOf(f.URI) == path })
	})
	for _, folder := range change.Added {
		if isFile(folder.URI) {
			next.folders = append(next.folders, PathOf(folder.URI))
		}
	}
	return next
}

// with returns s with another root at path.
func (s *Snapshot) with(path string, t tab) *Snapshot {
	if t.identity == "" {
		t.identity = s.files.Identity(path)
	}
	t.reader = &reader{path: path}
	if old := s.roots[path]; old != nil {
		t.reader = old.reader
	}
	next := s.renew(func(other *root) bool { return other.mayRead(path, t.identity) })
	next.roots[path] = &root{tab: t}
	return next
}

// renew copies s. The stale roots will be read again; the others are shared.
func (s *Snapshot) renew(stale func(*root) bool) *Snapshot {
	next := new(*s)
	next.roots = make(map[string]*root, len(s.roots)+1)
	for path, r := range s.roots {
		if stale(r) {
			r = &root{tab: r.tab}
		}
		next.roots[path] = r
	}
	return next
}

// Document returns a document that is open, or else a file on disk.
func (s *Snapshot) Document(id uri.URI) (*Document, error) {
	r := s.Follow(id).roots[PathOf(id)]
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
	identity := s.files.Identity(f.Path)
	r := s.roots[f.Path]
	if r == nil || r.buffer == nil || r.buffer.String() != f.Text {
		r = cmp.Or(s.buffered(f.Path, identity), r)
	}
	if r == nil {
		return tab{uri: uri.File(f.Path), identity: identity}.document(f)
	}
	return r.document(f)
}
