package workspace

import (
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// AsOnDisk reports whether an open document has the text of its file.
func (s *Snapshot) AsOnDisk(id uri.URI) bool {
	path := PathOf(id)
	r := s.roots[path]
	if r == nil || r.buffer == nil || !isFile(id) {
		return false
	}
	stored, err := s.files.Text(path)
	return err == nil && stored == r.buffer.String()
}

// Changes looks at every file that a document of s has read or missed, and returns those that are
// no longer as they were. An editor's watchers see neither beyond its folders, nor through links,
// nor the files in a folder that is moved.
func (s *Snapshot) Changes() (changes []protocol.FileEvent) {
	changed := map[string]bool{}
	for _, r := range s.roots {
		d := r.result.Load()
		if d == nil {
			continue
		}
		for path, from := range d.sources {
			if !filepath.IsAbs(path) || changed[path] {
				continue
			}
			kind := protocol.FileChangeTypeChanged
			if from.buffered {
				changed[path] = s.files.Identity(path) != from.identity
			} else {
				info, err := s.files.Stat(path)
				if changed[path] = !s.files.Unchanged(info, from.info); err != nil {
					kind = protocol.FileChangeTypeDeleted
				}
			}
			if changed[path] {
				changes = append(changes, protocol.FileEvent{URI: uri.File(path), Type: kind})
			}
		}
	}
	return changes
}
