package workspace

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"vass/syntax"
)

// Users returns d and the other files in which a symbol of d may occur: those of the workspace,
// open or not, that share with d an import that mentions it, or share one with such a file.
// A symbol holds the path of its file, so Users also returns it under each path that they reach that by.
func (s *Snapshot) Users(ctx context.Context, d *Document, symbol syntax.Symbol) (users []*syntax.File, spellings []syntax.Symbol, err error) {
	var beside []string
	if isFile(d.URI) {
		beside = append(beside, filepath.Dir(d.Path))
	}
	others, err := s.Importers(ctx, beside...)
	if err != nil {
		return nil, nil, err
	}
	others = slices.DeleteFunc(others, func(f *syntax.File) bool { return f.Path == d.Path })
	identities := map[string]string{}
	identity := func(path string) string {
		if _, known := identities[path]; !known {
			identities[path] = s.files.Identity(path)
		}
		return identities[path]
	}
	users, spellings = []*syntax.File{d.File}, []syntax.Symbol{symbol}
	mentions := map[string]bool{}
	for i := 0; i < len(users); i++ {
		files := users[i].Files()
		for _, f := range files {
			respelt := symbol
			if respelt.Path = f.Path; identity(f.Path) == identity(symbol.Path) && !slices.Contains(spellings, respelt) {
				spellings = append(spellings, respelt)
			}
		}
		for _, f := range files {
			if id := identity(f.Path); !mentions[id] {
				mentions[id] = slices.ContainsFunc(spellings, func(symbol syntax.Symbol) bool { return len(f.References(symbol)) > 0 })
			}
		}
		others = slices.DeleteFunc(others, func(other *syntax.File) bool {
			shares := slices.ContainsFunc(other.Files(), func(f *syntax.File) bool { return mentions[identity(f.Path)] })
			if shares {
				users = append(users, other)
			}
			return shares
		})
	}
	return users, spellings, nil
}

// Importers returns the files that may import something: the documents of s, and the .vass files
// in its folders and directly in some more.
func (s *Snapshot) Importers(ctx context.Context, beside ...string) ([]*syntax.File, error) {
	var files []*syntax.File
	for _, d := range s.Documents() {
		if isFile(d.URI) {
			files = append(files, d.File)
		}
	}
	err := s.eachModel(ctx, beside, func(path, content string) {
		if strings.Contains(content, "import") {
			files = append(files, (&reader{path: path}).load(s))
		}
	})
	return files, err
}

// Declaring returns, once each, the documents of the workspace that may declare a name with some
// part, in lower case: those of s with their imports, and the .vass files in its folders.
func (s *Snapshot) Declaring(ctx context.Context, part string) ([]*Document, error) {
	var documents []*Document
	seen := map[string]bool{}
	add := func(f *syntax.File) {
		if d := s.Of(f); !seen[d.Identity] {
			seen[d.Identity], documents = true, append(documents, d)
		}
	}
	for _, d := range s.Documents() {
		for _, f := range d.Files() {
			add(f)
		}
	}
	err := s.eachModel(ctx, nil, func(path, content string) {
		if strings.Contains(strings.ToLower(content), part) {
			add(syntax.Load(path, func(wanted string) (string, error) {
				if wanted != path {
					return "", errors.ErrUnsupported // the names that a file declares do not depend on its imports
				}
				return content, nil
			}, nil))
		}
	})
	return documents, err
}

// eachModel visits the .vass files that are no documents of s: those in its folders, at any depth,
// and those directly in some more.
func (s *Snapshot) eachModel(ctx context.Context, beside []string, visit func(path, content string)) error {
	seen := map[string]bool{}
	var search func(folder string, deep bool)
	search = func(folder string, deep bool) {
		for _, entry := range s.files.List(folder) {
			switch path := filepath.Join(folder, entry.Name()); {
			case ctx.Err() != nil:
				return
			case entry.IsDir():
				if deep && !strings.HasPrefix(entry.Name(), ".") && entry.Name() != "node_modules" {
					search(path, true)
				}
			case filepath.Ext(path) == ".vass" && !seen[path] && s.roots[path] == nil:
				seen[path] = true
				if from := s.source(path, false, source{}); from.err == nil {
					visit(path, from.text)
				}
			}
		}
	}
	for _, folder := range s.folders {
		search(folder, true)
	}
	for _, folder := range beside {
		search(folder, false)
	}
	return ctx.Err()
}
