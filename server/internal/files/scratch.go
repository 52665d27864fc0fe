package files

import (
	"os"
	"path/filepath"
	"sync"
)

// A Scratch is a temporary folder that is made when it is first needed.
type Scratch struct {
	mu      sync.Mutex
	folder  string
	removed bool
}

// Write makes a file and returns its path. Each has a folder of its own, since an editor
// does not read a file again that it has open.
func (s *Scratch) Write(name, content string) (path string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.removed {
		return "", os.ErrClosed
	}
	if s.folder == "" {
		if s.folder, err = os.MkdirTemp("", "vass-"); err != nil {
			return "", err
		}
	}
	folder, err := os.MkdirTemp(s.folder, "")
	if err != nil {
		return "", err
	}
	path = filepath.Join(folder, name)
	return path, os.WriteFile(path, []byte(content), 0o600)
}

// Remove deletes the folder for good.
func (s *Scratch) Remove() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.removed = true
	_ = os.RemoveAll(s.folder) // the system clears what is left
}
