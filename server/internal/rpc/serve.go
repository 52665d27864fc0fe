package rpc

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"vass/internal/yield"
)

// Serve hands the messages of conn to handlers, by method, until the editor says exit, its stream
// ends, or ctx does. An exit without a shutdown is an error, as the protocol demands.
func Serve(ctx context.Context, conn jsonrpc2.Conn, handlers map[string]Handler, log *zap.Logger) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &session{handlers: handlers, log: log, exit: make(chan error, 1)}
	s.cancellable = protocol.CancelHandler(s.concurrently)
	conn.Go(ctx, s.guard)
	select {
	case err := <-s.exit:
		return err
	case <-conn.Done():
		return conn.Err()
	case <-ctx.Done():
		return nil
	}
}

// A session follows one editor through the lifecycle.
type session struct {
	handlers    map[string]Handler
	log         *zap.Logger
	cancellable jsonrpc2.Handler
	exit        chan error

	// Only the goroutine that reads the connection touches these.
	initialized, shutDown bool
}

// guard keeps a failure to its own message: jsonrpc2 closes the connection when a handler panics,
// or returns an error for a notification.
func (s *session) guard(ctx context.Context, req *jsonrpc2.Request) (result any, err error) {
	defer func() {
		if v := recover(); v != nil {
			s.log.Error("panic", zap.String("method", req.Method()), zap.Any("value", v), zap.Stack("stack"))
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error: %v", v)
		}
		if err != nil && !req.IsCall() {
			s.log.Warn("notification ignored", zap.String("method", req.Method()), zap.Error(err))
			err = nil
		}
		err = coded(err)
	}()
	return s.lifecycle(ctx, req)
}

// lifecycle admits the messages between initialize and shutdown.
func (s *session) lifecycle(ctx context.Context, req *jsonrpc2.Request) (any, error) {
	switch method := req.Method(); {
	case method == protocol.MethodExit:
		s.leave()
		return nil, nil
	case s.shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has shut down")
	case method == protocol.MethodInitialize && s.initialized:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	case method == protocol.MethodInitialize:
		result, err := s.inOrder(ctx, req)
		s.initialized = err == nil
		return result, err
	case !s.initialized:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server is not initialized")
	case method == protocol.MethodShutdown:
		s.shutDown = true
		return s.inOrder(ctx, req)
	}
	return s.cancellable(ctx, req)
}

func (s *session) leave() {
	var err error
	if !s.shutDown {
		err = errors.New("the editor said exit without shutdown")
	}
	select {
	case s.exit <- err:
	default:
	}
}

// inOrder answers req before the next message is read.
func (s *session) inOrder(ctx context.Context, req *jsonrpc2.Request) (any, error) {
	reply, err := s.handle(req)
	if reply == nil {
		return nil, err
	}
	return reply(jsonrpc2.DetachContext(ctx))
}

// concurrently lets the next message be read once the handler of req has returned its Reply.
func (s *session) concurrently(ctx context.Context, req *jsonrpc2.Request) (any, error) {
	if !req.IsCall() {
		return s.inOrder(ctx, req)
	}
	reply, err := func() (Reply, error) {
		// Even after a panic: without Async, jsonrpc2 recycles the context that CancelHandler watches.
		defer jsonrpc2.Async(ctx)
		return s.handle(req)
	}()
	if reply == nil {
		return nil, err
	}
	return reply(yield.Context(ctx))
}

func (s *session) handle(req *jsonrpc2.Request) (Reply, error) {
	if handler, ok := s.handlers[req.Method()]; ok {
		return handler(req.Params())
	}
	if !req.IsCall() {
		return nil, nil
	}
	return nil, fmt.Errorf("%w: %s", jsonrpc2.ErrMethodNotFound, req.Method())
}
