package syntax

import (
	"context"
	"errors"
	"slices"

	"vass/internal/netfile"
	"vass/internal/textfile"
)

// A Source reads the files that Load needs. An editor's Source prefers unsaved buffers to Disk.
type Source func(path string) (text string, err error)

// Disk is the Source that reads saved files.
func Disk(path string) (string, error) {
	f, err := textfile.Read(path)
	if err != nil {
		return "", err
	}
	return f.Text, nil
}

// Load reads the .vass file or the net at path, and all that it imports. It never fails:
// what is wrong is in the result's Diagnostics. Previous, unless nil, is an earlier result for the
// same path, whose unchanged parts are reused.
//
// The File of a net declares that net, and has one query: whether the language of a .spec net is
// empty, which is to say that its target cannot be reached, or whether any other net is bounded.
func Load(path string, source Source, previous *File) *File {
	return LoadNets(context.Background(), path, source, previous, netfile.Options{})
}

// LoadNets is Load with options for the nets. Their Ignore is for a net at path itself, since an
// import says what it ignores. If the context ends or memory runs out, the result is Stopped.
func LoadNets(ctx context.Context, path string, source Source, previous *File, nets netfile.Options) *File {
	l := loader{ctx: ctx, nets: nets, source: source, previous: map[string]*File{}, loaded: map[string]*File{}}
	if previous != nil {
		for _, f := range previous.Files() {
			l.previous[f.Path] = f
		}
	}
	return l.load(&File{Path: path})
}

type loader struct {
	ctx      context.Context
	nets     netfile.Options
	source   Source
	previous map[string]*File // by path
	loaded   map[string]*File // by identity
	open     []*File          // the chain of imports that is being read
	bytes    int              // of all files so far
	borrowed int              // declarations that the files so far have imported
	size     size             // of all .vass files so far
	expanded expansion        // by all .vass files so far
}

// load fills in f, which has only its Path, or returns an earlier reading that is still right.
func (l *loader) load(f *File) *File {
	text, err := l.source(f.Path)
	if err != nil {
		return f.refuse(err)
	}
	f.Text = text
	isNet := netfile.FormatOf(f.Path) != ""
	if l.bytes += len(text); l.bytes > maxTotalSize {
		return f.exceed(0, "the files that are read together are larger than the limit of %d MiB", maxTotalSize>>20)
	}
	old := l.previous[f.Path]
	if old == nil || old.partial && old.items == nil {
		old = &File{}
	}
	unchanged := old.Path == f.Path && old.Text == text
	if isNet && unchanged {
		return old
	} else if isNet {
		return l.readNet(f)
	}
	if message := netfile.Mistaken(f.Path, text); message != "" {
		f.partial, f.Diagnostics = true, []Diagnostic{errorAt(unreadable, Span{}, "%s", message)}
		return f
	}

	if !l.cutWithinLimits(f, old) {
		return f
	}
	l.open = append(l.open, f)
	faults := l.follow(f)
	if fault, ok := f.guessworkFault(); ok {
		faults = append(faults, fault)
		f.tainted = true
	}
	l.open = l.open[:len(l.open)-1]
	for _, imported := range f.Files()[1:] {
		l.borrowed += len(imported.Declarations)
	}
	if l.borrowed > maxBorrowed && len(f.Imports) > 0 {
		f.items = nil
		return f.exceed(f.Imports[0].Span.Start, "the files that are read together import more than the limit of %d names in all", maxBorrowed)
	}
	if unchanged && len(faults) == 0 && !old.partial && !old.tainted && slices.Equal(f.Imports, old.Imports) {
		return old
	}
	f.Diagnostics = faults
	link(f, old, &l.expanded)
	return f
}

// cutWithinLimits gives f its items, or else the error of the limit that it passes.
func (l *loader) cutWithinLimits(f, old *File) bool {
	if len(f.Text) > maxSourceSize {
		f.exceed(0, "the file is larger than the limit of %d MiB", maxSourceSize>>20)
		return false
	}
	items := cut(f.Text, old, l.size)
	for _, it := range items {
		if l.size.add(it.size); l.size.excess() != "" {
			f.exceed(it.start, "with its imports, the file has more than the limit of %s", l.size.excess())
			return false
		}
	}
	f.items = items
	return true
}

// refuse makes f a file that could not be read.
func (f *File) refuse(err error) *File {
	fault, ok := errors.AsType[*textfile.Error](err)
	if !ok {
		fault = &textfile.Error{Message: "cannot read the file: " + err.Error()}
	}
	f.unread, f.partial = fault, true
	f.Diagnostics = []Diagnostic{errorAt(unreadable, Span{}, "%s", fault.Message)}
	return f
}

// exceed makes f a file that passes a limit at an offset.
func (f *File) exceed(offset int, message string, limit any) *File {
	f.partial = true
	f.Diagnostics = []Diagnostic{errorAt(overLimit, Span{offset, offset}, message, limit)}
	return f
}
