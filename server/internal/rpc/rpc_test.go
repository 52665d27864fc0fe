package rpc

import (
	"context"
	"errors"
	"io"
	"slices"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// A peer is the editor's end of a session.
type peer struct {
	jsonrpc2.Conn
	t      *testing.T
	input  io.Closer // of the server
	served chan error
}

func connect(t *testing.T, handlers map[string]Handler) *peer {
	t.Helper()
	nothing := Notification(func(*struct{}) error { return nil })
	handlers[protocol.MethodInitialize], handlers[protocol.MethodShutdown] = nothing, nothing
	serverIn, editorOut := io.Pipe()
	editorIn, serverOut := io.Pipe()
	p := &peer{NewConn(editorIn, editorOut), t, editorOut, make(chan error, 1)}
	p.Go(t.Context(), jsonrpc2.MethodNotFoundHandler)
	go func() { p.served <- Serve(t.Context(), NewConn(serverIn, serverOut), handlers, zap.NewNop()) }()
	t.Cleanup(func() { _, _ = editorOut.Close(), serverOut.Close() })
	return p
}

// expect calls method, and wants the error code of its answer; 0 is success.
func (p *peer) expect(want jsonrpc2.Code, method string, params any) {
	p.t.Helper()
	_, err := p.Call(p.t.Context(), method, params, nil)
	if wire, ok := errors.AsType[*jsonrpc2.Error](err); (want != 0 || err != nil) && (!ok || wire.Code != want) {
		p.t.Errorf("%s: got %v, want the code %d", method, err, want)
	}
}

func (p *peer) notify(method string, params any) {
	p.t.Helper()
	if err := p.Notify(p.t.Context(), method, params); err != nil {
		p.t.Error(err)
	}
}

func TestLifecycle(t *testing.T) {
	p := connect(t, map[string]Handler{})
	p.expect(jsonrpc2.ServerNotInitialized, "any", nil)
	p.expect(0, protocol.MethodInitialize, nil)
	p.expect(jsonrpc2.InvalidRequest, protocol.MethodInitialize, nil)
	p.expect(jsonrpc2.MethodNotFound, "any", nil)
	p.expect(0, protocol.MethodShutdown, nil)
	p.expect(jsonrpc2.InvalidRequest, "any", nil)
	p.notify(protocol.MethodExit, nil)
	if err := <-p.served; err != nil {
		t.Error(err)
	}
}

func TestExitWithoutShutdownIsAnError(t *testing.T) {
	p := connect(t, map[string]Handler{})
	p.notify(protocol.MethodExit, nil)
	if err := <-p.served; err == nil {
		t.Error("no error")
	}
}

func TestEndOfInputEndsTheSession(t *testing.T) {
	p := connect(t, map[string]Handler{})
	p.expect(0, protocol.MethodInitialize, nil)
	if err := errors.Join(p.input.Close(), <-p.served); err != nil {
		t.Error(err)
	}
}

func TestNotificationsKeepTheirOrder(t *testing.T) {
	type number struct{ N int }
	var got []int
	p := connect(t, map[string]Handler{"number": Notification(func(n *number) error {
		got = append(got, n.N)
		return nil
	})})
	p.expect(0, protocol.MethodInitialize, nil)
	for n := range 1000 {
		p.notify("number", number{n})
	}
	p.expect(0, protocol.MethodShutdown, nil)
	if len(got) != 1000 || !slices.IsSorted(got) {
		t.Errorf("got %v", got)
	}
}

func TestAFailureCostsOneMessage(t *testing.T) {
	p := connect(t, map[string]Handler{
		"fail":  Notification(func(*struct{ N int }) error { return errors.New("no") }),
		"panic": func([]byte) (Reply, error) { panic("in order") },
		"panicLater": func([]byte) (Reply, error) {
			return func(context.Context) (any, error) { panic("in the reply") }, nil
		},
	})
	p.expect(0, protocol.MethodInitialize, nil)
	for _, method := range []string{"fail", "panic", "panicLater", "$/unknown", protocol.MethodCancelRequest} {
		p.notify(method, []string{"malformed"})
	}
	p.expect(jsonrpc2.InvalidParams, "fail", []string{"malformed"})
	p.expect(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), "fail", nil)
	p.expect(jsonrpc2.InternalError, "panic", nil)
	p.expect(jsonrpc2.InternalError, "panicLater", nil)
	p.expect(0, protocol.MethodShutdown, nil)
}

func TestACancelledRequestSaysSo(t *testing.T) {
	waiting := make(chan struct{})
	p := connect(t, map[string]Handler{"wait": func([]byte) (Reply, error) {
		return func(ctx context.Context) (any, error) {
			close(waiting)
			<-ctx.Done()
			return nil, ctx.Err()
		}, nil
	}})
	p.expect(0, protocol.MethodInitialize, nil)
	go func() {
		<-waiting
		p.notify(protocol.MethodCancelRequest, &protocol.CancelParams{ID: protocol.Integer(2)})
	}()
	p.expect(protocol.CodeRequestCancelled, "wait", nil)
}
