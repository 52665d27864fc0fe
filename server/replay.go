package server

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/uri"

	"vass/checker"
	"vass/internal/english"
	"vass/internal/eventlog"
	"vass/internal/logcheck"
	"vass/internal/report"
	"vass/internal/textfile"
	"vass/server/internal/workspace"
)

// methodReplay runs a monitor or a machine on a log, as docs/protocol.md describes.
const methodReplay = "vass/replay"

// How much of a log a replay tells of.
const (
	mostRejected = 200
	mostEvents   = 2000 // of a case
	mostProblems = 5
)

// A replay is the result of methodReplay.
type replay struct {
	Summary  string         `json:"summary"`
	Problems []string       `json:"problems"`
	Foreign  bool           `json:"foreign"`
	Rejected []rejectedCase `json:"rejected"`

	counts map[checker.Verdict]int
	stuck  map[string][]string // the word up to a foreign event, by its case, while that is open
}

type rejectedCase struct {
	Case    string   `json:"case"`
	Events  int      `json:"events"`
	Finding string   `json:"finding"`
	Word    []string `json:"word"`
}

func replayLog(ctx context.Context, r *request) (any, error) { return r.replay(ctx) }

func (r *request) replay(ctx context.Context) (*replay, error) {
	s, p, err := r.part(ctx)
	var judged logcheck.Subject
	switch {
	case err != nil:
		return nil, err
	case p.id == partMonitor:
		judged = s.statement.telling().alongside().Subject
	case p.language == nil:
		return nil, errors.New("a log is replayed on a monitor, a machine or a language")
	default:
		judged = logcheck.OfMachine(p.machine, p.language.Letters())
	}
	path := workspace.PathOf(uri.URI(r.params.Log))
	log, err := r.files.Open(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read %s: %w", filepath.Base(path), cause.Err)
	} else if err != nil {
		return nil, err
	}
	defer log.Close()

	out := &replay{counts: map[checker.Verdict]int{}, stuck: map[string][]string{}}
	if len(p.machine.Final) == 0 && !judged.Inverted {
		out.complain("The machine has no final configuration, so it accepts no case.")
	}
	judge := logcheck.New(ctx, judged, logcheck.Options{
		SkipUnknown: r.params.SkipUnknown, KeepWord: mostEvents, Engine: checker.Options{Memory: r.settings.memory}, Timeout: r.settings.timeout,
		Stuck: out.noteStuck, Ended: out.add,
	})
	warn := func(warning *textfile.Error) { out.complain(warning.Error()) }
	if err := eventlog.Read(ctx, log, eventlog.Options{Path: filepath.Base(path), Warn: warn}, judge.Open); ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		out.Problems = append(out.Problems, report.Printable(err.Error())) // the cases before it keep their verdicts
	}
	out.sumUp()
	return out, nil
}

func (r *replay) complain(problem string) {
	if len(r.Problems) < mostProblems {
		r.Problems = append(r.Problems, report.Printable(problem))
	}
}

// noteStuck keeps the place of a foreign event in its case, since a verdict's word has only letters.
func (r *replay) noteStuck(v *logcheck.Verdict) error {
	if v.Foreign && len(r.Rejected)+len(r.stuck) < mostRejected && len(v.Word) < mostEvents {
		r.stuck[v.Case] = append(slices.Clone(v.Word), v.Event)
	}
	return nil
}

func (r *replay) add(v *logcheck.Verdict) error {
	r.counts[v.Answer]++
	r.Foreign = r.Foreign || v.Foreign
	if v.Answer != checker.Yes && len(r.Rejected) < mostRejected {
		word, finding := slices.Clone(v.Word), v.Finding()
		if before := r.stuck[v.Case]; before != nil {
			word = append(before, v.Word[len(before)-1:]...)
		}
		if len(v.Word) == mostEvents {
			finding += fmt.Sprintf(" (only its first %d letters can be stepped through)", mostEvents)
		}
		r.Rejected = append(r.Rejected, rejectedCase{report.Printable(v.Case), v.Events, report.Printable(finding), word})
	}
	delete(r.stuck, v.Case)
	return nil
}

func (r *replay) sumUp() {
	yes, no, unknown := r.counts[checker.Yes], r.counts[checker.No], r.counts[checker.Unknown]
	r.Summary = fmt.Sprintf("%s, %d accepted, %d rejected", english.Count(yes+no+unknown, "case"), yes, no)
	if unknown > 0 {
		r.Summary += fmt.Sprintf(", %d unknown", unknown)
	}
	if no+unknown > len(r.Rejected) {
		r.Summary += fmt.Sprintf("; the first %d of these are listed", len(r.Rejected))
	}
}

// text returns r for an editor without a panel.
func (r *replay) text() string {
	lines := append([]string{r.Summary}, r.Problems...)
	for _, c := range r.Rejected {
		lines = append(lines, "case "+c.Case+": "+c.Finding)
	}
	return strings.Join(lines, "\n") + "\n"
}
