package server

import (
	"context"
	"encoding/json"
	"strings"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// patience is how long the server waits for the editor to answer.
const patience = 5 * time.Second

// An editor is the other end of the connection.
type editor struct {
	conn jsonrpc2.Conn
	log  *zap.Logger

	// These are set by initialize.
	can              abilities
	wantsQueries     bool // whether it is sent methodQueries unasked
	hoverHasProblems bool // whether its hover shows the diagnostics too
	choosesLogs      bool // whether it asks the user for the log of commandReplay
}

// call waits for the editor's answer. It must not be used before a handler has returned its Reply.
func (e *editor) call(ctx context.Context, method string, params, result any) bool {
	wait, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	_, err := e.conn.Call(wait, method, params, result)
	e.note(ctx, method, err)
	return err == nil
}

func (e *editor) notify(ctx context.Context, method string, params any) {
	e.note(ctx, method, e.conn.Notify(ctx, method, params))
}

func (e *editor) note(ctx context.Context, method string, err error) {
	if err != nil && ctx.Err() == nil {
		e.log.Warn("the editor did not take a message", zap.String("method", method), zap.Error(err))
	}
}

// tell shows the user a message.
func (e *editor) tell(ctx context.Context, kind protocol.MessageType, message string) {
	e.notify(ctx, protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: inert(message)})
}

// inert keeps s text where VS Code reads $(icon) and [link](target) into plain strings:
// in titles and messages. It parts them with an invisible word joiner.
func inert(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "$(", "$\u2060("), "](", "]\u2060(")
}

// untyped encodes a value for a field of the protocol that may hold anything.
func untyped(v any) protocol.LSPAny {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err) // only this package's own types come here
	}
	return data
}

// decoded returns the value of a field that may hold anything, or nil.
func decoded(data protocol.LSPAny) (value any) {
	if json.Unmarshal(data, &value) != nil {
		return nil
	}
	return value
}
