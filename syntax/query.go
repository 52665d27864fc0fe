package syntax

import (
	"vass/checker"
	"vass/grammar"
	"vass/syntax/format"
)

// An argument is a language in a query, with the tokens from one index up to another that spell it.
type argument struct {
	expression
	text     string
	from, to int
}

func (r *resolver) readQuery() {
	s := r.s
	q := &Query{Span: Span{s.Start, s.End()}}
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
	if s.Fault != 0 {
		q.Text = s.source[s.span(first).Start:]
	} else {
		q.Text = format.Tokens(s.source, s.Line, first, len(s.Tokens))
		args := r.arguments(first+1, q.Question == checker.Reachable)
		for _, arg := range args {
			q.Arguments = append(q.Arguments, arg.text)
		}
		r.question(&q.Query, &s.Query.Question, args)
	}
	if q.Broken = r.broken; q.Broken {
		q.Query = checker.Query{Question: q.Question}
	}
	r.query = q
}

// arguments splits what follows the parenthesis at token open. The commas of a target do not count.
func (r *resolver) arguments(open int, target bool) (args []argument) {
	s, from, depth := r.s, open+1, 0
	for t := open; t < len(s.Tokens); t++ {
		switch s.Literal(t) {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 || depth == 1 && s.Literal(t) == "," && (!target || len(args) == 0) {
			args = append(args, argument{text: format.Tokens(s.source, s.Line, from, t), from: from, to: t})
			from = t + 1
		}
	}
	return args
}

// fill resolves a language argument. Answers call it by its text, if it has no name and that is short.
func (r *resolver) fill(arg *argument, l grammar.Language) *checker.Language {
	const longestName = 40
	arg.expression = r.union(l)
	if arg.language != nil && arg.language.Name() == "" && len(arg.text) <= longestName {
		return arg.language.Named(arg.text)
	}
	return arg.language
}

func (r *resolver) question(q *checker.Query, written *grammar.Question, args []argument) {
	var languages []*checker.Language
	for i, l := range written.Languages {
		languages = append(languages, r.fill(&args[i], l))
	}
	switch q.Question {
	case checker.Separable, checker.Disjoint:
		q.K, q.L = languages[0], languages[1]
		r.compareLetters(args[0], args[1])
	case checker.Separates:
		q.R, q.K, q.L = languages[0], languages[1], languages[2]
		r.requireRegular(args[0], "the first argument of `separates`")
		r.compareLetters(args[1], args[2])
		r.findLetters(args[0], args[1:]...)
	case checker.Included:
		q.K, q.R = languages[0], languages[1]
		r.requireRegular(args[1], "the second argument of `included`")
		r.compareLetters(args[0], args[1])
	case checker.Empty:
		q.K = languages[0]
	case checker.Accepts:
		q.K, q.Word = r.fill(&args[0], *written.Acceptor), r.word(written.Word)
		r.findLetters(args[1], args[0])
	case checker.Unbounded:
		q.K = r.fill(&args[0], *written.Pumped)
		for _, letter := range written.Letters {
			q.Letters = append(q.Letters, r.letter(letter))
		}
		r.findLetters(argument{from: args[1].from, to: len(r.s.Tokens)}, args[0])
	case checker.Reachable:
		if d, target := r.target(written.Target); d != nil {
			q.Machine, q.Target = d.Machine, target
		}
	case checker.Bounded:
		if d, in := r.machineAt(written.Machine); d != nil {
			q.Machine, q.Counter = d.Machine, checker.AllCounters
			if written.Counter != 0 {
				q.Counter, _ = r.counter(in, written.Counter)
			}
		}
	}
}

func (r *resolver) requireRegular(arg argument, place string) {
	if !r.broken && !arg.language.Regular() {
		r.report(errorAt(notRegular, r.s.spanOf(arg.from, arg.to), "%s must be regular: built from regular expressions and machines without counters, and without `perm`", place))
	}
}
