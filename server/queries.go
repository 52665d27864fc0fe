package server

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"vass/checker"
	"vass/server/internal/rpc"
	"vass/server/internal/workspace"
	"vass/syntax"
)

// methodQueries lists the queries of a document, for test explorers and status bars.
const methodQueries = "vass/queries"

// A queryList is the result of methodQueries, as docs/protocol.md describes it.
type queryList struct {
	URI     string      `json:"uri"`
	Queries []queryItem `json:"queries"`
}

type queryItem struct {
	ID        string         `json:"id"`
	Range     protocol.Range `json:"range"`
	Text      string         `json:"text"`
	Assertion bool           `json:"assertion"`
	Status    string         `json:"status"`
	Title     string         `json:"title"`
	Detail    string         `json:"detail"`
	Seconds   float64        `json:"seconds"`
}

func (s *session) listQueries(params *documentParams) (rpc.Reply, error) {
	snapshot := s.follow(params.TextDocument.URI)
	return func(context.Context) (any, error) {
		d, err := snapshot.Document(params.TextDocument.URI)
		if err != nil {
			return nil, err
		}
		return s.checks.list(d), nil
	}, nil
}

func (c *checks) list(d *workspace.Document) queryList {
	list := queryList{string(d.URI), make([]queryItem, len(d.Queries))}
	twins := map[string]int{}
	for i, q := range d.Queries {
		check, text := c.of(q), statement(d, q)
		twins[text]++
		item := queryItem{
			ID: fmt.Sprintf("%s #%d", text, twins[text]), Range: d.Range(q.Span), Text: text,
			Assertion: q.Expect != "", Status: check.status(), Title: check.title(),
		}
		if check.result != nil {
			item.Detail, item.Seconds = strings.Join(check.facts(), "\n"), check.result.Answer.Elapsed.Seconds()
		} else if q.Broken {
			item.Detail = whyBroken(d, q.Span)
		}
		list.Queries[i] = item
	}
	return list
}

// statement returns q on one line, with its verb.
func statement(d *workspace.Document, q *syntax.Query) string {
	if q.Text == "" {
		return strings.Join(strings.Fields(d.Source(q.Span)), " ")
	}
	return verb(q.Expect) + " " + q.Text
}

// verb returns the keywords that make a query expect a verdict.
func verb(expect checker.Verdict) string {
	switch expect {
	case checker.Yes:
		return "assert"
	case checker.No:
		return "assert not"
	}
	return "check"
}

func (c check) status() string {
	switch {
	case c.query.Broken:
		return "invalid"
	case c.result == nil && c.running:
		return "running"
	case c.result == nil:
		return "idle"
	case c.undecided():
		return "unknown"
	case c.result.Mark() == "✓":
		return "holds"
	}
	return "fails"
}

// facts returns the reason and the evidence of a result as lines of plain text.
func (c check) facts() []string {
	var lines []string
	for _, fact := range c.result.Facts() {
		lines = append(lines, fact.String())
	}
	return lines
}
