// Package files is the server's only way to files: those of the disk, or of an fs.FS where there
// is no disk, as in a browser.
package files

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"vass/internal/textfile"
	"vass/syntax"
)

// A System holds files under absolute paths. The zero System is the disk.
type System struct {
	FS fs.FS // has /a/b as "a/b"
}

// Text returns the text of a file, whatever its encoding.
func (s System) Text(file string) (string, error) {
	if s.FS == nil {
		return syntax.Disk(file)
	}
	raw, err := fs.ReadFile(s.FS, inner(file))
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return "", fault.Err
	} else if err != nil {
		return "", err
	}
	decoded, err := textfile.Decode(file, string(raw))
	if err != nil {
		return "", err
	}
	return decoded.Text, nil
}

// Open returns the bytes of a regular file, which may be larger than the memory.
func (s System) Open(file string) (io.ReadCloser, error) {
	if info, err := s.Stat(file); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, &fs.PathError{Op: "open", Path: file, Err: errors.New("it is not a regular file")}
	}
	if s.FS == nil {
		return os.Open(file)
	}
	return s.FS.Open(inner(file))
}

// Stat describes a file, or what it links to.
func (s System) Stat(file string) (fs.FileInfo, error) {
	if s.FS == nil {
		return os.Stat(file)
	}
	return fs.Stat(s.FS, inner(file))
}

// List returns the entries of a folder that can be read, by name.
func (s System) List(folder string) (entries []fs.DirEntry) {
	if s.FS == nil {
		entries, _ = os.ReadDir(folder)
	} else {
		entries, _ = fs.ReadDir(s.FS, inner(folder))
	}
	return entries
}

func inner(file string) string {
	return path.Clean("./" + strings.TrimLeft(filepath.ToSlash(file), "/"))
}

// Unchanged reports whether two results of Stat, nil for a missing file, are of one version of a file.
func (s System) Unchanged(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && a.Mode() == b.Mode() && (s.FS != nil || os.SameFile(a, b))
}
