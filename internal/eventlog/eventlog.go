// Package eventlog reads logs as they arrive: plain text, CSV, JSON Lines and XES, gzipped or not.
// It keeps nothing of a log but the cases that are still open.
package eventlog

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"vass/internal/textfile"
)

// A Format is a kind of log.
type Format string

// The formats. Auto goes by the extension, and else by the first lines.
const (
	Auto      Format = "auto"
	Plain     Format = "plain"
	CSV       Format = "csv"
	JSONLines Format = "jsonl"
	XES       Format = "xes"
)

// NoCase as Options.Case takes the whole log for one case.
const NoCase = "none"

// Options say how to read a log.
type Options struct {
	Path        string // for messages, and for its extension
	Format      Format
	Case, Event string                // the columns or keys, if they have unusual names
	Warn        func(*textfile.Error) // may be nil
}

// A Case takes the events of one case, in the order of the file.
type Case interface {
	// Event takes an event, whose name is not empty, and is valid only during the call.
	Event(name []byte, line int) error
	// End follows the last event. If cut is set, the log broke off and may have held more of them.
	End(cut bool) error
}

// A reader is what the formats share.
type reader struct {
	Options
	*stream
	open      func(name string) Case
	times     timeParser
	backwards int // cases whose timestamps go backwards
}

// Read calls open at the first event of each case in a log, and hands the events to what that
// returns. A fault in the log is a *textfile.Error; the cases before it have been ended by then.
func Read(ctx context.Context, in io.Reader, opts Options, open func(name string) Case) error {
	r := &reader{Options: opts, open: open}
	var err error
	if r.stream, err = openStream(ctx, in); err != nil {
		return r.unreadable(1, err)
	}
	defer r.sumUpWarnings()
	switch r.format() {
	case XES:
		return r.readXES()
	case JSONLines:
		return r.readJSONLines()
	case CSV:
		return r.readCSV()
	default:
		return r.readPlain()
	}
}

func (r *reader) format() Format {
	if r.Format != "" && r.Format != Auto {
		return r.Format
	}
	head := bytes.TrimSpace(r.head())
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(r.Path), ".gz"))
	switch {
	case extension == ".xes" || bytes.HasPrefix(head, []byte("<?xml")) || bytes.HasPrefix(head, []byte("<log")) || bytes.HasPrefix(head, []byte("<!--")):
		return XES
	case extension == ".csv" || extension == ".tsv":
		return CSV
	case extension == ".jsonl" || extension == ".ndjson" || extension == ".json" || bytes.HasPrefix(head, []byte("{")):
		return JSONLines
	case r.Case != "" || r.Event != "" || r.looksLikeCSV(head):
		return CSV
	default:
		return Plain
	}
}

func (r *reader) errorf(line int, format string, args ...any) *textfile.Error {
	return &textfile.Error{Path: r.Path, Line: line, Column: 1, Message: fmt.Sprintf(format, args...)}
}

// unreadable words an error of the stream. The end of the context stays what it is.
func (r *reader) unreadable(line int, err error) error {
	switch {
	case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return r.errorf(line, "the compressed log breaks off here")
	default:
		return r.errorf(line, "cannot read the log: %v", err)
	}
}
