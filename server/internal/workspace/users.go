package workspace

import (
	"context"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"vass/syntax"
)

// Users returns d and the other files in which a symbol of d may occur: those of the workspace,
// open or not, that share with d an import that mentions it, or share one with such a file.
func (s *Snapshot) Users(ctx context.Context, d *Document, symbol syntax.Symbol) ([]*syntax.File, error) {
	others, err := s.importers(ctx, d)
	if err != nil {
		return nil, err
	}
	users, mentions := []*syntax.File{d.File}, map[string]bool{}
	for i := 0; i < len(users); i++ {
		for _, f := range users[i].Files() {
			if _, seen := mentions[f.Path]; !seen {
				mentions[f.Path] = len(f.References(symbol)) > 0
			}
		}
		others = slices.DeleteFunc(others, func(other *syntax.File) bool {
			shares := slices.ContainsFunc(other.Files(), func(f *syntax.File) bool { return mentions[f.Path] })
			if shares {
				users = append(users, other)
			}
			return shares
		})
	}
	return users, nil
}

// importers returns the files other than d that may import something: the documents of s, and the
// .vass files in its folders and beside d.
func (s *Snapshot) importers(ctx context.Context, d *Document) ([]*syntax.File, error) {
	var files []*syntax.File
	seen := map[string]bool{d.Path: true}
	for _, other := range s.Documents() {
		if !seen[other.Path] && isFile(other.URI) {
			seen[other.Path], files = true, append(files, other.File)
		}
	}
	search := func(folder string, deep bool) error {
		return filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil: // what cannot be listed cannot be renamed either
			case entry.IsDir() && filepath.Clean(path) != folder && (!deep || holdsNoModels(entry.Name())):
				return fs.SkipDir
			case filepath.Ext(path) == ".vass" && !seen[path]:
				seen[path] = true
				if content, err := syntax.Disk(path); err == nil && strings.Contains(content, "import") {
					files = append(files, (&reader{path: path}).load(s))
				}
			}
			return ctx.Err()
		})
	}
	for _, folder := range s.folders {
		if err := search(folder, true); err != nil {
			return nil, err
		}
	}
	if isFile(d.URI) {
		if err := search(filepath.Dir(d.Path), false); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func holdsNoModels(folder string) bool {
	return strings.HasPrefix(folder, ".") || folder == "node_modules"
}
