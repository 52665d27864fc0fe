package server

import (
	"context"
	"path/filepath"
	"strconv"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"vass/server/internal/files"
	"vass/server/internal/rpc"
	"vass/server/internal/workspace"
)

// A move takes a file or a folder from one path to another.
type move struct{ from, to string }

// willRenameFiles mends the imports that lead to files that are about to move, and those in them.
func (s *session) willRenameFiles(params *protocol.RenameFilesParams) (rpc.Reply, error) {
	snapshot := s.now().snapshot
	return func(ctx context.Context) (any, error) {
		var moves []move
		var beside []string
		for _, f := range params.Files {
			m := move{workspace.PathOf(uri.URI(f.OldURI)), workspace.PathOf(uri.URI(f.NewURI))}
			moves, beside = append(moves, m), append(beside, filepath.Dir(m.from))
		}
		importers, err := snapshot.Importers(ctx, beside...)
		if err != nil {
			return nil, err
		}
		var all edits
		for _, f := range importers {
			d, folder := snapshot.Of(f), filepath.Dir(moved(s.files, f.Path, moves))
			for _, i := range f.Imports {
				written, err := strconv.Unquote(d.Source(i.Span))
				if err != nil {
					continue
				}
				before := resolve(filepath.Dir(f.Path), written)
				target := moved(s.files, before, moves)
				if resolve(folder, written) == target {
					continue
				}
				if relative, err := filepath.Rel(folder, target); err == nil && !filepath.IsAbs(written) {
					target = relative
				}
				all.add(d, i.Span, strconv.Quote(filepath.ToSlash(target)))
			}
		}
		if len(all.documents) == 0 {
			return nil, nil
		}
		return all.forEditor(s.editor), nil
	}, nil
}

// resolve returns the path that an import in a folder names.
func resolve(folder, written string) string {
	if path := filepath.FromSlash(written); filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, filepath.FromSlash(written))
}

// moved returns where the file at path will be found after some moves. It keeps the links on the
// way there, where they will still lead to it.
func moved(system files.System, path string, moves []move) string {
	for _, m := range moves {
		for above := path; above != filepath.Dir(above); above = filepath.Dir(above) {
			if !sameEntry(system, above, m.from) {
				continue
			}
			if filepath.Dir(m.from) == filepath.Dir(m.to) {
				return filepath.Join(filepath.Dir(above), filepath.Base(m.to), path[len(above):])
			}
			return m.to + path[len(above):]
		}
		separator := string(filepath.Separator)
		if rest, inside := strings.CutPrefix(system.Identity(path)+separator, system.Entry(m.from)+separator); inside {
			return filepath.Join(m.to, rest)
		}
	}
	return path
}

// sameEntry reports whether two paths name one entry of one folder. A link is not what it links to.
func sameEntry(system files.System, a, b string) bool {
	return strings.EqualFold(system.Entry(a), system.Entry(b)) && system.Identity(a) == system.Identity(b)
}
