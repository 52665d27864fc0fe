package main

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"vass/internal/textfile"
)

// filesIn yields each path that is no folder, and the .vass files below each folder, by name.
func filesIn(paths []string) iter.Seq2[string, *textfile.Error] {
	return func(yield func(string, *textfile.Error) bool) {
		for _, path := range paths {
			files, faults := []string{path}, []*textfile.Error(nil)
			if info, err := os.Stat(path); err == nil && info.IsDir() {
				if files, faults = walk(path); len(files)+len(faults) == 0 {
					faults = append(faults, &textfile.Error{Path: path, Message: "the folder holds no .vass file"})
				}
			}
			for _, fault := range faults {
				if !yield("", fault) {
					return
				}
			}
			for _, file := range files {
				if !yield(file, nil) {
					return
				}
			}
		}
	}
}

// walk lists the .vass files below a folder, spelling the folder as it is given.
// It passes over what is hidden, and follows no link to another folder.
func walk(folder string) (files []string, faults []*textfile.Error) {
	entries, err := os.ReadDir(folder)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		faults = append(faults, &textfile.Error{Path: folder, Message: "cannot read the folder: " + cause.Err.Error()})
	}
	if !os.IsPathSeparator(folder[len(folder)-1]) {
		folder += string(filepath.Separator)
	}
	for _, entry := range entries {
		switch name := entry.Name(); {
		case strings.HasPrefix(name, ".") || name == "node_modules":
		case entry.IsDir():
			moreFiles, moreFaults := walk(folder + name)
			files, faults = append(files, moreFiles...), append(faults, moreFaults...)
		case extension(name) == ".vass":
			files = append(files, folder+name)
		}
	}
	return files, faults
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }
