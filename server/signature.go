package server

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"vass/server/internal/tooltip"
)

// signatureHelp names the parameters of the call at the cursor, and marks the one being written.
func signatureHelp(_ context.Context, r *request) (any, error) {
	callee, argument, ok := r.doc.CallAt(r.offset())
	entry, known := r.signature(callee)
	if !known {
		entry, _ = tooltip.Lookup(callee)
	}
	if !ok || len(entry.Parameters) == 0 {
		return nil, nil
	}
	signature := protocol.SignatureInformation{Label: entry.Usage(), Documentation: protocol.String(entry.Meaning)}
	for _, parameter := range entry.Parameters {
		signature.Parameters = append(signature.Parameters, protocol.ParameterInformation{Label: protocol.String(parameter)})
	}
	active := uint32(min(argument, len(entry.Parameters)-1)) // a last parameter may repeat
	return &protocol.SignatureHelp{Signatures: []protocol.SignatureInformation{signature}, ActiveParameter: protocol.NewNullable(active)}, nil
}

// signature describes the declaration with a name, if that has parameters.
func (r *request) signature(name string) (tooltip.Entry, bool) {
	d := r.doc.Lookup(name)
	if d == nil || d.Parameters == nil {
		return tooltip.Entry{}, false
	}
	return tooltip.Entry{Word: d.Name, Parameters: d.Parameters, Meaning: strings.Join(strings.Fields(d.Comment()), " ")}, true
}
