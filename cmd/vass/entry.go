package main

import (
	"path/filepath"
	"slices"
	"time"

	"vass/internal/report"
	"vass/syntax"
)

// An entry is one thing to print: a problem, or a query that is being answered.
type entry struct {
	problem *problem

	place
	id     string // of a contest property
	query  *syntax.Query
	began  time.Time
	result report.Result
	proof  []byte
	done   chan struct{} // closed when result or problem is set
}

// start answers the query of e in the background, and then calls finished.
func (e *entry) start(engine *engineFlags, finished func()) {
	e.began, e.done = time.Now(), make(chan struct{})
	go func() {
		defer finished()
		defer close(e.done)
		if err := engine.answer(e); err != nil {
			e.problem = &problem{place: e.place, Message: err.Error()}
		}
	}()
}

// await answers one query of a file, showing progress on a terminal.
func (f *engineFlags) await(file *syntax.File, q *syntax.Query) (report.Result, error) {
	e := &entry{place: placeOf(file, q.Span), query: q}
	e.start(f, func() {})
	newProgress().await(e)
	if e.problem != nil {
		e.problem.print()
		return report.Result{}, badInput
	}
	return e.result, nil
}

// entriesOf returns the problems of the files that f imports, and then the problems and queries
// of f by line. The problems of a file are listed once, however often it is imported. A file that was
// named, and not merely found in a folder, says so if it has no query.
func entriesOf(f *syntax.File, named bool, reported map[string]bool) []*entry {
	var imported, own []*entry
	for _, g := range filesRead(f) {
		path := filepath.Clean(g.Path)
		if reported[path] {
			continue
		}
		reported[path] = true
		for _, p := range problemsIn(g) {
			if e := (&entry{problem: &p, place: p.place}); g == f {
				own = append(own, e)
			} else {
				imported = append(imported, e)
			}
		}
	}
	if why := f.NoQueries(); why != "" && named {
		own = append(own, &entry{problem: &problem{place: place{File: f.Path}, Message: why, warning: true}})
	}
	for _, q := range f.Queries {
		if !q.Broken {
			own = append(own, &entry{place: placeOf(f, q.Span), query: q})
		}
	}
	slices.SortStableFunc(own, func(d, e *entry) int { return d.Line - e.Line })
	return append(imported, own...)
}
