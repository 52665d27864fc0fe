package syntax

import (
	"slices"

	"vass/checker"
	"vass/grammar"
)

// An argument is a language in a query, with the tokens from one index up to another that spell it.
type argument struct {
	expression
	text     string
	from, to int
}

// arguments splits what follows the parenthesis at token open.
func (r *resolver) arguments(open int) (args []argument) {
	s, from, depth := r.s, open+1, 0
	listed := s.Query.Question.Detection != nil // its lists count as one argument
	for t := open; t < len(s.Tokens); t++ {
		switch s.Literal(t) {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 || depth == 1 && s.Literal(t) == "," && s.Rule(t) != "Conjunction" && (!listed || args == nil) {
			args = append(args, argument{text: r.text(from, t), from: from, to: t})
			from = t + 1
		}
	}
	return args
}

// fill returns the languages of the first arguments, which mention further letters. Answers call
// each by its text, if it has no name and that is short.
func (r *resolver) fill(args []argument, further []spelling) (languages []*checker.Language) {
	const longestName = 40
	var expressions []*expression
	for i := range args {
		expressions = append(expressions, &args[i].expression)
	}
	r.closeOver(further, expressions...)
	for _, arg := range args {
		l := arg.language
		if l != nil && l.Name() == "" && len(arg.text) <= longestName {
			l = l.Named(arg.text)
		}
		languages = append(languages, l)
	}
	return languages
}

func (r *resolver) question(q *Query, written *grammar.Question, args []argument) {
	r.spelt, r.barred = r.spelt[:0], nil
	switch {
	case written.Languages != nil:
		for i := range written.Languages {
			args[i].expression = r.language(&written.Languages[i])
		}
		r.compare(&q.Query, args, r.fill(args, nil))
	case written.Acceptance != nil:
		args[0].expression = r.language(&written.Acceptance.Language)
		before := len(r.spelt)
		q.Word = r.word(&written.Acceptance.Word)
		q.K = r.fill(args[:1], r.spelt[before:])[0]
		r.findLetters(args[1], args[0])
	case written.Pumping != nil:
		args[0].expression = r.language(&written.Pumping.Language)
		listed := r.listed(written.Pumping.Letters)
		q.K = r.fill(args[:1], listed)[0]
		q.Letters = r.lettersOf(args[0], listed)
	case written.Detection != nil:
		r.detection(q, written.Detection, args)
	case written.Target != nil:
		m, target, condition := r.target(written.Target)
		q.Machine, q.Target, q.Condition = m.machine, target, condition
	case written.Invariant != nil:
		if m, in := r.machineAt(&written.Invariant.Machine); in != nil {
			q.Machine, q.Condition = m.machine, r.condition(in, &written.Invariant.Condition)
		}
	default:
		r.bound(&q.Query, written.Bound)
	}
}

// compare fills in a question whose arguments are all languages.
func (r *resolver) compare(q *checker.Query, args []argument, languages []*checker.Language) {
	span := func(i int) Span { return r.s.spanOf(args[i].from, args[i].to) }
	switch q.Question {
	case checker.Separates:
		q.R, q.K, q.L = languages[0], languages[1], languages[2]
		r.requireRegular(args[0].expression, span(0), "the first argument of `separates`")
		r.compareLetters(args[1], args[2])
		r.findLetters(args[0], args[1:]...)
	case checker.Included:
		q.K, q.R = languages[0], languages[1]
		r.requireRegular(args[1].expression, span(1), "the second argument of `included`")
		r.compareLetters(args[0], args[1])
	case checker.Empty:
		q.K = languages[0]
	default:
		q.K, q.L = languages[0], languages[1]
		r.compareLetters(args[0], args[1])
	}
}

// lettersOf returns the letters of a list about a language, and warns of those that it lacks.
func (r *resolver) lettersOf(arg argument, listed []spelling) []string {
	if r.broken || r.sketch || arg.indexed && !r.charge(expansion{parts: arg.weight}, r.s.spanOf(arg.from, arg.to)) {
		return nil
	}
	if r.afford(arg.weight) {
		r.findListed(listed, arg.language.Letters(), arg.mayHaveFamilies(), arg.text)
	}
	return arg.spread(arg.language, listed)
}

func (r *resolver) detection(q *Query, d *grammar.Detection, args []argument) {
	args[0].expression = r.language(&d.Language)
	faults, seen := r.listed(d.Faults), r.listed(d.Seen)
	q.K = r.fill(args[:1], slices.Concat(faults, seen))[0]
	if q.Faults = r.lettersOf(args[0], faults); d.Seeing {
		q.Letters = r.lettersOf(args[0], seen)
	}
	_, after := letterAt(&d.Faults[len(d.Faults)-1]).tokens()
	q.seeing = Span{r.s.span(after - 1).End, r.s.span(len(r.s.Tokens) - 2).End}.shift(-r.s.Start)
}

func (r *resolver) bound(q *checker.Query, b *grammar.Bound) {
	m, in := r.machineAt(&b.Machine)
	if q.Machine, q.Counter = m.machine, checker.AllCounters; in == nil || b.Sum == nil {
		return
	}
	v := r.sum(in, b.Sum, false)
	switch sum, known := r.weights(v); {
	case !known || r.sketch:
	case sum == nil:
		r.report(errorAt(wrongKind, v.span, "this depends on no counter, but a counter or a sum of counters belongs here"))
	case v.constant != 0:
		r.report(errorAt(wrongKind, v.span, "a bound is that of a sum of counters alone; leave out the %d", max(v.constant, -v.constant)))
	case len(sum) == 1 && sum[0].Value == 1:
		q.Counter = sum[0].Counter
	default:
		q.Sum = sum
	}
}
