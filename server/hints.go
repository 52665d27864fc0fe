package server

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/internal/report"
	"vass/server/internal/schedule"
	"vass/server/internal/tooltip"
)

// mostRanges is for how many counters one request starts an analysis.
const mostRanges = 64

// hints names the counters in vector effects, and gives the range of each declared counter.
func hints(ctx context.Context, r *request) (any, error) {
	if !r.settings.inlayHints {
		return nil, nil
	}
	hints := r.rangeHints(ctx)
	for _, hint := range r.doc.Hints(r.span()) {
		hints = append(hints, protocol.InlayHint{
			Position: r.doc.Lines.Position(hint.Offset), Label: protocol.String(hint.Label),
			Kind: protocol.InlayHintKindParameter, PaddingRight: new(true),
		})
	}
	return hints, nil
}

// A declared is a counter, or a family, as it is written.
type declared struct {
	end     int // of its declaration
	machine *checker.Machine
	domain  *checker.Domain
	ranges  []promise[checker.Range] // of its members
}

// rangeHints starts no analysis while the user types; the pause has the editor ask again.
// A machine with parameters gets hints if the file uses just one instance of it.
func (r *request) rangeHints(ctx context.Context) []protocol.InlayHint {
	var all []*declared
	asked, started := r.span(), 0
	for _, d := range r.doc.Declarations {
		if instances := r.doc.Instances(d); len(instances) == 1 {
			d = instances[0]
		}
		if d.Machine == nil || len(d.Machine.Initial) == 0 || !meet(d.Span, asked) {
			continue
		}
		spans := d.Layout().Counters
		for counter, span := range spans {
			if !meet(span, asked) || !meet(span, d.Span) || span.Start < d.NameSpan.End {
				continue
			}
			values := func(context.Context) schedule.Status[checker.Range] {
				return r.analyses.ranges.Get(topic{d.Language.Key(), counter})
			}
			if started++; !r.busy && started <= mostRanges {
				values = r.analyses.rangeOf(d, counter, min(r.settings.timeout, unaskedLimit))
			}
			if counter == 0 || spans[counter-1] != span || len(all) == 0 {
				all = append(all, &declared{end: r.clauseEnd(span.End), machine: d.Machine, domain: d.Machine.Counters[counter].Finite})
			}
			all[len(all)-1].ranges = append(all[len(all)-1].ranges, values)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, hoverWait)
	defer cancel()
	var hints []protocol.InlayHint
	for _, counter := range all {
		if label := counter.label(ctx); label != "" {
			hints = append(hints, protocol.InlayHint{
				Position: r.doc.Lines.Position(counter.end), Label: protocol.String(label), Kind: protocol.InlayHintKindType,
				Tooltip: protocol.String("The least and the greatest value in any run of " + report.Printable(counter.machine.Name) + "."),
			})
		}
	}
	return hints
}

// clauseEnd returns where the declaration of a counter ends, given where its name does.
func (r *request) clauseEnd(offset int) int {
	_, end := r.doc.Lines.Line(r.doc.Lines.LineOf(offset))
	clause := r.doc.Text[offset:end]
	if at := strings.IndexAny(clause, ",#;}"); at >= 0 {
		clause = clause[:at]
	}
	return offset + len(strings.TrimRight(clause, " \t"))
}

// label returns the range of all members together. It is "" while one is unknown, and if that is the declared range.
func (d *declared) label(ctx context.Context) string {
	var hull checker.Range
	for i, values := range d.ranges {
		found := values(ctx)
		if !found.Known {
			return ""
		}
		if low := found.Value.Low; i == 0 || hull.Low != nil && (low == nil || low.Cmp(hull.Low) < 0) {
			hull.Low = low
		}
		if high := found.Value.High; i == 0 || hull.High != nil && (high == nil || high.Cmp(hull.High) > 0) {
			hull.High = high
		}
	}
	switch interval := tooltip.Interval(hull); {
	case d.domain == nil:
		return ": " + interval
	case interval != fmt.Sprintf("%d..%d", d.domain.Least, d.domain.Most):
		return " (only " + interval + ")"
	}
	return ""
}
