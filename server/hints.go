package server

import (
	"context"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/server/internal/schedule"
	"vass/server/internal/tooltip"
	"vass/syntax"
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

// rangeHints starts no analysis while the user types; the pause has the editor ask again.
func (r *request) rangeHints(ctx context.Context) []protocol.InlayHint {
	var ends []int
	var promises []promise[checker.Range]
	asked := r.span()
	for _, d := range r.doc.Declarations {
		if d.Kind != syntax.Machine || d.Broken || !meet(d.Span, asked) {
			continue
		}
		for counter, span := range d.Layout().Counters {
			if !meet(span, asked) {
				continue
			}
			values := func(context.Context) schedule.Status[checker.Range] {
				return r.analyses.ranges.Get(topic{d.Language.Key(), counter})
			}
			if !r.busy && len(promises) < mostRanges {
				values = r.analyses.rangeOf(d, counter, min(r.settings.timeout, unaskedLimit))
			}
			ends, promises = append(ends, span.End), append(promises, values)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, hoverWait)
	defer cancel()
	var hints []protocol.InlayHint
	for i, values := range promises {
		if found := values(ctx); found.Known {
			hints = append(hints, protocol.InlayHint{
				Position: r.doc.Lines.Position(ends[i]), Label: protocol.String(": " + tooltip.Interval(found.Value)),
				Kind: protocol.InlayHintKindType, Tooltip: protocol.String("The least and the greatest value of this counter in any run."),
			})
		}
	}
	return hints
}
