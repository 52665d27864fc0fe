package syntax

import (
	"strconv"
	"strings"

	"vass/checker"
	"vass/grammar"
	"vass/syntax/internal/format"
)

// A Query is an assertion or a check.
type Query struct {
	checker.Query
	Expect    checker.Verdict // Yes for assert, No for assert not, "" for check
	Text      string          // in the canonical layout, without the keywords before the question
	Arguments []string        // each argument of Text
	Span      Span
	Verb      Span // "assert", "assert not" or "check"
	Broken    bool // it, or something that it uses, has an error: it must not be checked

	// Instance gives the variables of the loops around it, as in "n = 2"; Text has their values.
	// The instances of one statement follow each other in a File, and share their Span.
	Instance string

	Caveats []string // what every answer to it must say: what was ignored in the nets that it is about

	seeing Span // from the last fault of a detectable query to its closing parenthesis, from the start of Span
}

// Seeing returns the fix that makes a detectable query see these letters and no others.
func (q *Query) Seeing(letters []string) Fix {
	names := make([]string, len(letters))
	for i, letter := range letters {
		names[i] = format.Name(letter)
	}
	clause := strings.TrimSpace("seeing " + strings.Join(names, ", "))
	return Fix{"Change to " + code(clause), q.seeing.shift(q.Span.Start), " " + clause}
}

// NoQueries says why a file without errors has nothing to check, or returns "".
func (f *File) NoQueries() string {
	switch {
	case len(f.Queries) > 0 || f.firstError() != nil:
		return ""
	case len(f.items) == 0:
		return "the file is empty; declare a machine with `vass M { … }`, and ask about it with `check` or `assert`"
	}
	example := "`check` or `assert`"
	for _, d := range f.Declarations {
		if d.Kind == Machine && d.Parameters == nil {
			example += ", as in " + code("check bounded("+format.PlainName(d.Name)+")")
			break
		}
	}
	return "the file has no queries; ask one with " + example
}

// readLoop reads the queries in a loop, each by itself, so that an error spoils no other.
func (r *resolver) readLoop() {
	b := r.block
	for i := range b.lines {
		s := b.statement(i)
		if s.Form == grammar.Member && s.Fault == 0 {
			r.report(outsideMachine(s))
		}
		if !s.isQuery() {
			continue
		}
		loops := b.loopsAround(i)
		steps, spoilt := []step{{line: i}}, s.Fault != 0 || !b.closed() || len(loops) > maxLoopDepth
		var headers expansion // which are read again for each query
		for _, loop := range loops {
			headers.add(expansionOf(&b.lines[loop]).reading())
			steps, spoilt = []step{b.loop(loop, steps)}, spoilt || b.lines[loop].Fault != 0
		}
		r.read(i)
		if !r.charge(headers, s.span(0)) {
			return
		}
		var sketched Query
		r.sketch, r.broken = true, spoilt
		r.run(steps, func() { sketched = r.query() })
		r.sketch = false
		before := len(r.queries)
		if !r.broken {
			r.run(steps, func() {
				q := r.query()
				r.charge(expansion{bytes: len(q.Instance)}, q.Verb)
				r.queries = append(r.queries, q)
				r.broken = r.broken && r.linker.refused // any other error spoils only its round
			})
		}
		if r.broken {
			sketched.Broken, sketched.Query = true, checker.Query{Question: sketched.Question}
			r.queries = append(r.queries[:before], sketched)
		} else if len(r.queries) == before {
			r.report(warningAt(neverAsked, sketched.Verb, "this query is never asked: its loop has no round"))
		}
	}
}

// text returns some tokens in the canonical layout, with the value of each variable in its place.
func (r *resolver) text(from, to int) string {
	return format.Tokens(r.s.source, r.s.Line, from, to, func(t int) string {
		role := r.s.Role(t)
		if r.sketch || r.variables == nil || role != grammar.AsConstName && !r.s.isBareQuantity(t) {
			return ""
		}
		switch v := r.variable(r.name(t)); {
		case v == nil:
			return ""
		case v.value < 0 && (r.s.Literal(t+1) == "^" || r.s.Literal(t-1) == "-" || r.s.Literal(t-1) == "+"):
			return "(" + strconv.FormatInt(v.value, 10) + ")"
		default:
			return strconv.FormatInt(v.value, 10)
		}
	})
}

func (r *resolver) query() Query {
	s := r.s
	q := Query{Span: Span{s.Start, s.End()}}
	first := 1 // the token of the question
	switch {
	case s.startsWith("check"):
	case s.Literal(1) == "not":
		q.Expect, first = checker.No, 2
	default:
		q.Expect = checker.Yes
	}
	q.Verb = s.spanOf(0, first)
	if first < s.Stop {
		q.Question = checker.Question(s.text(first))
	}
	if !r.sketch {
		q.Instance = r.round()
	}
	if s.Fault != 0 {
		q.Text = s.source[s.span(first).Start:s.End()]
	} else {
		q.Text = r.text(first, len(s.Tokens))
		args := r.arguments(first + 1)
		for _, arg := range args {
			q.Arguments = append(q.Arguments, arg.text)
		}
		r.question(&q, &s.Query.Question, args)
	}
	if q.Broken = r.broken; q.Broken {
		q.Query = checker.Query{Question: q.Question}
	}
	return q
}
