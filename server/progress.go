package server

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"
)

// A progress shows that checks are running. Checks that are over by its second look never show.
type progress struct {
	*session
	noticed bool                   // whether checks were running at the last look
	token   protocol.ProgressToken // nil while nothing is shown
	tokens  int                    // how many there have been
}

func (p *progress) report(ctx context.Context) {
	running := p.checks.results.Running()
	message := fmt.Sprintf("%d queries left", running)
	if running == 1 {
		message = "1 query left"
	}
	switch {
	case running == 0:
		p.send(ctx, &protocol.WorkDoneProgressEnd{Kind: "end"})
		p.token, p.noticed = nil, false
	case p.token != nil:
		p.send(ctx, &protocol.WorkDoneProgressReport{Kind: "report", Cancellable: new(true), Message: &message})
	case !p.noticed:
		p.noticed = true
		p.progressed.raise()
	default:
		p.tokens++
		token := protocol.String(fmt.Sprintf("vass.checks.%d", p.tokens))
		if p.editor.call(ctx, protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}, nil) {
			p.token = token
			p.send(ctx, &protocol.WorkDoneProgressBegin{Kind: "begin", Title: "Checking", Cancellable: new(true), Message: &message})
		}
	}
}

func (p *progress) send(ctx context.Context, value any) {
	if p.token != nil {
		p.editor.notify(ctx, protocol.MethodProgress, &protocol.ProgressParams{Token: p.token, Value: untyped(value)})
	}
}

func (s *session) cancelProgress(*protocol.WorkDoneProgressCancelParams) error {
	s.checks.cancelAll()
	return nil
}
