package server

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"vass/server/internal/tooltip"
	"vass/syntax"
)

// mostCandidates is how many names one answer holds. With more, the editor asks again as the user types.
const mostCandidates = 200

// A snippet is a whole statement with places to fill in.
type snippet struct {
	inside        syntax.Kind // as in syntax.Completion
	label, detail string
	body          string
}

const machineSnippet = "vass ${1:Name} {\n  counters ${2:x}\n  initial ${3:p}\n  final ${4:q}\n\n  ${3:p} -> ${3:p} on ${5:a} do ${2:x} += 1\n  ${3:p} -> ${4:q}\n  ${4:q} -> ${4:q} on ${6:b} do ${2:x} -= 1$0\n}"

var snippets = []snippet{
	{0, "vass", "a machine with counters", machineSnippet},
	{0, "cover vass", "a machine that accepts by coverability", "cover " + machineSnippet},
	{0, "integer vass", "a machine whose counters may be negative", "integer " + machineSnippet},
	{0, "net", "a Petri net", "vass ${1:Name} {\n  counters ${2:idle}, ${3:busy}\n  initial with ${2:idle} = 1\n  final with ${2:idle} = 1\n\n  on ${4:start} do ${2:idle} -= 1, ${3:busy} += 1$0\n}"},
	{0, "transducer", "a machine that rewrites words", "transducer ${1:Name} {\n  initial ${2:s}\n  final ${2:s}\n\n  ${2:s} -> ${2:s} on ${3:a} emit ${4:b}$0\n}"},
	{0, "lang", "a named language", "lang ${1:Name} = ${2:/a* b*/}"},
	{0, "const", "a named number", "const ${1:Name} = ${2:1}"},
	{0, "import", "another .vass file", `import "${1:file}.vass"`},
	{0, "import net", "a .pnml, .spec, .net or .lola file", `import ${1:Net} from "${2:file.pnml}"`},
	{0, "assert separable", "can a finite automaton tell them apart?", "assert separable(${1:K}, ${2:L})"},
	{0, "assert detectable", "can a monitor notice a fault?", "assert detectable(${1:K}, ${2:fault} seeing ${3:a, b})"},
	{0, "for", "queries for each number of a range", "for ${1:n} in ${2:1}..${3:5} {\n  $0\n}"},
	{syntax.Machine, "for", "statements for each number of a range", "for ${1:i} in ${2:0}..${3:n-1} {\n  $0\n}"},
	{syntax.Machine, "transition", "p -> q on a do x += 1", "${1:p} -> ${2:q} on ${3:a}${4: do ${5:x} += ${6:1}}"},
	{syntax.Transducer, "transition", "p -> q on a emit b", "${1:p} -> ${2:q} on ${3:a} emit ${4:b}"},
}

// completion offers what may be written at the cursor: names first, then keywords and snippets.
func completion(_ context.Context, r *request) (any, error) {
	if r.doc.IsNet() {
		return nil, nil
	}
	if paths, ok := r.importPaths(); ok {
		return &protocol.CompletionList{Items: paths}, nil
	}
	offset := r.offset()
	found := r.doc.Complete(offset)
	list := &protocol.CompletionList{IsIncomplete: len(found.Candidates) > mostCandidates}
	candidates := found.Candidates
	if list.IsIncomplete {
		typed := strings.ToLower(r.doc.Text[min(found.Span.Start, offset):offset])
		candidates = slices.DeleteFunc(slices.Clone(candidates), func(c syntax.Candidate) bool { return !strings.Contains(strings.ToLower(c.Text), typed) })
		candidates = candidates[:min(len(candidates), mostCandidates)]
	}
	templates := r.editor.can.snippets
	_, lineEnd := r.doc.Lines.Line(r.doc.Lines.LineOf(offset))
	rest := strings.TrimSpace(r.doc.Text[min(found.Span.End, lineEnd):lineEnd])
	add := func(item protocol.CompletionItem, text string) {
		item.Kind = r.editor.can.completionKind(item.Kind)
		item.SortText.Set(fmt.Sprintf("%04d", len(list.Items)))
		if !strings.HasPrefix(r.doc.Source(found.Span), `"`) {
			// Typing pl finds "place 1". A space must end the list, or "assert separable" alone would be offered after "assert ".
			item.FilterText.Set(strings.ReplaceAll(strings.Trim(item.Label, `"`), " ", ""))
		}
		item.TextEdit = new(r.doc.Edit(found.Span, text))
		list.Items = append(list.Items, item)
	}
	var whole []snippet
	if templates && found.Start && rest == "" {
		whole = slices.DeleteFunc(slices.Clone(snippets), func(s snippet) bool { return s.inside != found.Inside })
	}
	for _, c := range candidates {
		if c.Kind != syntax.Keyword || !slices.ContainsFunc(whole, func(s snippet) bool { return s.label == c.Text }) {
			add(r.candidate(c, templates && !strings.HasPrefix(rest, "(")))
		}
	}
	for _, s := range whole {
		add(protocol.CompletionItem{
			Label: s.label, Kind: protocol.CompletionItemKindSnippet, Detail: protocol.NewOptional(s.detail), InsertTextFormat: protocol.InsertTextFormatSnippet,
		}, s.body)
	}
	return list, nil
}

// candidate returns the item for c and the text that it inserts, for a call with its parameters.
func (r *request) candidate(c syntax.Candidate, parameters bool) (protocol.CompletionItem, string) {
	item := protocol.CompletionItem{Label: c.Text, Kind: completionKind(c.Kind), Detail: protocol.NewOptional(c.Kind.String())}
	entry, ok := tooltip.Lookup(c.Text)
	if c.Kind == syntax.Machine || c.Kind == syntax.Language || c.Kind == syntax.Transducer {
		entry, ok = r.signature(strings.Trim(c.Text, `"`))
	} else if c.Kind != syntax.Keyword && c.Kind != syntax.Function {
		ok = false
	}
	if !ok {
		return item, c.Text
	}
	item.Detail.Set(entry.Usage())
	item.Documentation = protocol.String(entry.Meaning)
	if !parameters || len(entry.Parameters) == 0 {
		return item, c.Text
	}
	var places []string
	for i, parameter := range entry.Parameters {
		if needed, _, _ := strings.Cut(parameter, "["); needed != "" {
			places = append(places, fmt.Sprintf("${%d:%s}", i+1, strings.TrimSpace(needed)))
		}
	}
	item.InsertTextFormat = protocol.InsertTextFormatSnippet
	return item, c.Text + "(" + strings.Join(places, ", ") + ")"
}

func completionKind(kind syntax.Kind) protocol.CompletionItemKind {
	return map[syntax.Kind]protocol.CompletionItemKind{
		syntax.Machine:    protocol.CompletionItemKindClass,
		syntax.Language:   protocol.CompletionItemKindStruct,
		syntax.Transducer: protocol.CompletionItemKindInterface,
		syntax.Const:      protocol.CompletionItemKindConstant,
		syntax.Counter:    protocol.CompletionItemKindVariable,
		syntax.Variable:   protocol.CompletionItemKindConstant,
		syntax.State:      protocol.CompletionItemKindEnumMember,
		syntax.Letter:     protocol.CompletionItemKindValue,
		syntax.Keyword:    protocol.CompletionItemKindKeyword,
		syntax.Function:   protocol.CompletionItemKindFunction,
	}[kind]
}
