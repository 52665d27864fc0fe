// Package rpc carries the Language Server Protocol: it takes messages in the order sent, answers
// requests concurrently, keeps to the lifecycle, and outlives any handler that fails.
package rpc

import (
	"context"
	"errors"
	"fmt"
	"io"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// NewConn returns a connection on in and out that encodes the protocol's types.
// protocol.NewServer is of no use here: it handles notifications concurrently, and so reorders edits.
func NewConn(in io.Reader, out io.Writer) jsonrpc2.Conn {
	return jsonrpc2.NewConn(jsonrpc2.NewStream(duplex{in, out}), jsonrpc2.WithCodec(codec{}))
}

// A duplex joins two streams that belong to the caller, who closes them.
type duplex struct {
	io.Reader
	io.Writer
}

func (duplex) Close() error { return nil }

type codec struct{}

func (codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// A Handler takes the parameters of a message. Handlers run one at a time, in the order of arrival,
// so they must be quick and must not call the editor. The rest of a request's work is its Reply.
type Handler func(params []byte) (Reply, error)

// A Reply computes the result of a request, while later messages are handled.
type Reply func(context.Context) (any, error)

// Request makes a Handler of a function of decoded parameters.
func Request[P any](handle func(*P) (Reply, error)) Handler {
	return func(data []byte) (Reply, error) {
		var params P
		if len(data) > 0 {
			if err := protocol.Unmarshal(data, &params); err != nil {
				return nil, fmt.Errorf("%w: %w", jsonrpc2.ErrInvalidParams, err)
			}
		}
		return handle(&params)
	}
}

// Notification makes a Handler of a function that has no result.
func Notification[P any](handle func(*P) error) Handler {
	return Request(func(params *P) (Reply, error) { return nil, handle(params) })
}

// coded gives err the code that the protocol has for it.
func coded(err error) error {
	var wire *jsonrpc2.Error
	switch {
	case err == nil, errors.As(err, &wire):
		return err
	case errors.Is(err, context.Canceled):
		return protocol.ErrRequestCancelled
	}
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
}
