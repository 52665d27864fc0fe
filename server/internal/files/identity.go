package files

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Identity returns one spelling for all the paths of a file: without symbolic links, and with the
// case and the accents that its folders list. A file that does not exist has that of its folder.
func (s System) Identity(file string) string {
	if !filepath.IsAbs(file) {
		return file
	}
	if _, err := s.Stat(file); err != nil {
		return s.Entry(file)
	}
	if s.FS == nil {
		if resolved, err := filepath.EvalSymlinks(file); err == nil {
			file = resolved
		}
	}
	if !s.ignoresSpelling(file) {
		return file
	}
	return s.listed(file)
}

// Entry is like Identity, but does not follow a link that is the path's last element.
func (s System) Entry(file string) string {
	folder := filepath.Dir(file)
	if folder == file {
		return file
	}
	return filepath.Join(s.Identity(folder), filepath.Base(file))
}

// ignoresSpelling reports whether a file is also found under a name in another case.
// It spares a disk that heeds case the listing of every folder above the file.
func (s System) ignoresSpelling(file string) bool {
	folder, name := filepath.Split(file)
	for _, other := range []string{strings.ToUpper(name), strings.ToLower(name)} {
		if other != name {
			_, err := s.Stat(folder + other)
			return err == nil
		}
	}
	return true
}

// listed spells each element of a path as its folder does.
func (s System) listed(file string) string {
	folder, name := filepath.Dir(file), filepath.Base(file)
	if folder == file {
		return strings.ToUpper(file) // a drive's letter
	}
	entries := s.List(folder)
	at := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name })
	if at < 0 {
		at = slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(norm.NFC.String(e.Name()), norm.NFC.String(name)) })
	}
	if at >= 0 {
		name = entries[at].Name()
	}
	return filepath.Join(s.listed(folder), name)
}
