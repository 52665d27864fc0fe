package server

import (
	"vass/internal/name"
	"vass/syntax"
)

func (r *request) instance(d *syntax.Declaration) *syntax.Declaration { return d }
func (r *request) instances(d *syntax.Declaration) []*syntax.Declaration {
	return []*syntax.Declaration{d}
}
func titleOf(d *syntax.Declaration) string { return name.Quote(d.Name) }
func instanceOf(q *syntax.Query) string    { return q.Text }
