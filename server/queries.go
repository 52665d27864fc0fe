package server

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"vass/server/internal/rpc"
	"vass/server/internal/workspace"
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
	Status    status         `json:"status"`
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
	list := queryList{URI: string(d.URI), Queries: []queryItem{}}
	twins := map[string]int{}
	for _, queries := range d.Statements() {
		s, text := c.statementOf(queries), written(d, queries)
		check := s.telling()
		twins[text]++
		item := queryItem{
			ID: fmt.Sprintf("%s #%d", text, twins[text]), Range: d.Range(check.query.Span), Text: text,
			Assertion: check.query.Expect != "", Status: check.status(), Title: s.finding() + s.trailer(),
		}
		if check.result != nil {
			item.Detail = strings.Join(check.facts(), "\n")
		} else if check.query.Broken {
			item.Detail = whyBroken(d, check.query.Span)
		}
		for _, instance := range s {
			if instance.result != nil {
				item.Seconds += instance.result.Answer.Elapsed.Seconds()
			}
		}
		list.Queries = append(list.Queries, item)
	}
	return list
}

// facts returns the reason and the evidence of a result as lines of plain text.
func (c check) facts() []string {
	var lines []string
	for _, fact := range c.result.Facts() {
		lines = append(lines, fact.String())
	}
	return lines
}
