package syntax

import (
	"math/big"

	"vass/checker"
	"vass/grammar"
)

// An expression is a language with a measure of its size. Its language is nil once the block is broken.
type expression struct {
	language *checker.Language
	recipe   *recipe // nil if it is made of no others
	madeOf   *recipe // of a composed machine; it only tells which letters that mentions
	depth    int     // of the operations nested in it
	weight   int     // about the work of finding its letters, up to maxAdvice
	indexed  bool    // whether it has a family of letters
	open     bool    // whether it has `.` or `~`
}

// cook follows a recipe.
func (r *resolver) cook(how *recipe, over *alphabet) expression {
	if r.broken {
		return expression{}
	}
	e := expression{recipe: how, weight: 1}
	languages := make([]*checker.Language, len(how.args))
	for i, arg := range how.args {
		languages[i], e.depth, e.weight = arg.language, max(e.depth, arg.depth+1), min(e.weight+arg.weight, maxAdvice)
		e.indexed, e.open = e.indexed || arg.indexed, e.open || arg.open
	}
	if e.depth > maxDepth {
		r.report(errorAt(overLimit, r.s.span(1), "with the definitions that it uses, this nests more operations than the limit of %d", maxDepth))
		return expression{}
	}
	e.language = how.build(over, languages)
	return e
}

// apply builds an expression from others.
func (r *resolver) apply(build func(...*checker.Language) *checker.Language, args ...expression) expression {
	return r.cook(&recipe{build: func(_ *alphabet, ls []*checker.Language) *checker.Language { return build(ls...) }, args: args}, nil)
}

func (r *resolver) wrap(build func(*checker.Language) *checker.Language, arg expression) expression {
	return r.apply(func(ls ...*checker.Language) *checker.Language { return build(ls[0]) }, arg)
}

// join resolves the operands of an associative operation, and applies it if there are several.
func join[T any](r *resolver, build func(...*checker.Language) *checker.Language, operands []T, resolve func(*T) expression) expression {
	if len(operands) == 1 {
		return resolve(&operands[0])
	}
	args := make([]expression, len(operands))
	for i := range operands {
		args[i] = resolve(&operands[i])
	}
	return r.apply(build, args...)
}

// inHalves extends an associative operation to many operands, so that the result is shallow.
func inHalves(operation func(k, l *checker.Language) *checker.Language) func(...*checker.Language) *checker.Language {
	var build func(ls ...*checker.Language) *checker.Language
	build = func(ls ...*checker.Language) *checker.Language {
		if len(ls) == 1 {
			return ls[0]
		}
		half := (len(ls) + 1) / 2
		return operation(build(ls[:half]...), build(ls[half:]...))
	}
	return build
}

// readLang gives a language its name.
func (r *resolver) readLang(l *grammar.Lang) {
	r.barred = nil
	e, title := r.language(&l.Value), r.title
	switch {
	case r.broken:
		return
	case e.open:
		e = r.wrap(func(l *checker.Language) *checker.Language { return l.Named(title) }, e)
	default:
		e.language = e.language.Named(title)
	}
	r.expression = e
	r.closeOver(nil, &e)
	r.alone = e.language
}

func (r *resolver) language(l *grammar.Language) expression {
	return join(r, inHalves(checker.Parallel), l.Terms, func(u *grammar.Union) expression {
		return join(r, checker.Union, u.Terms, func(i *grammar.Intersection) expression {
			return join(r, inHalves(checker.Intersect), i.Terms, func(c *grammar.Concatenation) expression {
				return join(r, checker.Concat, c.Terms, r.operand)
			})
		})
	})
}

func (r *resolver) operand(o *grammar.Operand) (e expression) {
	r.tildes += len(o.Complements)
	switch {
	case o.Regex != nil:
		e = r.regex(o.Regex)
	case o.Group != nil:
		e = r.language(o.Group)
	case o.Call != nil:
		e = r.call(o.Call)
	default:
		m, _ := r.refer(int(o.Ref.Name), o.Ref.Arguments, Language)
		if e = m.expression; m.machine != nil && len(m.machine.Final) == 0 && !r.sketch {
			_, to := o.Tokens()
			r.report(noFinalLine(r.s, int(o.Ref.Name), to, m))
		}
	}
	if r.tildes -= len(o.Complements); o.Complements != nil {
		r.requireRegular(e, r.s.extent(o), "what `~` applies to")
	}
	for range o.Complements {
		e = r.opened(func(over *alphabet, ls []*checker.Language) *checker.Language {
			return checker.Complement(ls[0], over.letters)
		}, e)
	}
	return e
}

func (r *resolver) requireRegular(e expression, span Span, place string) {
	if !r.broken && !r.sketch && !e.language.Regular() {
		r.report(errorAt(notRegular, span, "%s must be regular: built from regular expressions and machines whose counters are all finite, and without `perm`", place))
	}
}

func (r *resolver) call(c *grammar.Call) expression {
	switch {
	case c.Closure == "reverse":
		return r.wrap(checker.Reverse, r.language(c.Closed))
	case c.Closure == "perm":
		return r.wrap(checker.Perm, r.language(c.Closed))
	case c.Mapping != "":
		return r.mapping(c)
	case c.Walks != "":
		return r.walks(c)
	case c.Viewed != nil || c.Renamed != nil:
		return r.viewed(c)
	case c.Reaching != nil:
		m, target, condition := r.target(c.Reaching)
		switch {
		case r.broken || r.sketch:
		case condition == nil:
			m.language = checker.Reaching(m.machine, target)
		case target.State == checker.AnyState:
			m.language = checker.ReachingWhere(m.machine, condition)
		default:
			m.language = checker.ReachingWhere(m.machine, all(inStates(target.State), condition))
		}
		return m.expression
	}
	m, in := r.machineAt(c.Traces)
	if in != nil {
		m.language = checker.Traces(m.machine)
	}
	return m.expression
}

func (r *resolver) mapping(c *grammar.Call) expression {
	m, ok := r.refer(int(c.Transducer.Name), c.Transducer.Arguments, Transducer)
	arg, t := r.language(c.Mapped), m.transducer
	if !ok {
		return expression{}
	}
	if at := int(c.Transducer.Name); len(t.Final) == 0 && !r.sketch {
		r.report(noFinalLine(r.s, at, at+1, m))
	}
	build := checker.Image
	if c.Mapping == "preimage" {
		build = checker.Preimage
	}
	arg.weight, arg.indexed = m.weight, m.indexed
	e := r.wrap(func(l *checker.Language) *checker.Language { return build(t, l) }, arg)
	if e.recipe != nil {
		e.recipe.transducer = t
	}
	return e
}

// walkFunctions returns the functions whose letters are a1, a1', a2 and so on.
func walkFunctions() []string { return []string{"dyck", "orthant", "balanced"} }

func (r *resolver) walks(c *grammar.Call) expression {
	n, known := r.number(&c.Dimension)
	if known && (n < 1 || n > maxDimension) {
		r.report(errorAt(outOfRange, r.s.extent(&c.Dimension), "the dimension of `%s` must lie between 1 and %d", c.Walks, maxDimension))
	}
	if r.broken {
		return expression{}
	}
	build := checker.Dyck
	switch c.Walks {
	case "orthant":
		build = checker.Orthant
	case "balanced":
		build = checker.Balanced
	}
	return expression{language: build(int(max(n, 1))), weight: 2 * int(n)}
}

func (r *resolver) regex(x *grammar.Regex) expression {
	return join(r, checker.Union, x.Branches, func(b *grammar.Branch) expression {
		return join(r, checker.Concat, b.Pieces, r.piece)
	})
}

func (r *resolver) piece(p *grammar.Piece) (e expression) {
	switch {
	case p.Group != nil:
		e = r.regex(p.Group)
	case p.Letter != nil:
		e = r.letterLanguage(r.letter(p.Letter))
		e.indexed = p.Letter.Index != nil
	case p.Any:
		e = r.opened(func(over *alphabet, _ []*checker.Language) *checker.Language { return over.any })
	default:
		e = r.apply(checker.Concat)
	}
	for _, repeat := range p.Repeats {
		switch repeat.Operator {
		case "*":
			e = r.wrap(checker.Star, e)
		case "+":
			e = r.apply(checker.Concat, e, r.wrap(checker.Star, e))
		case "?":
			e = r.apply(checker.Union, e, r.apply(checker.Concat))
		default:
			n := r.exponent(repeat.Times)
			e = r.wrap(func(l *checker.Language) *checker.Language { return checker.Power(l, n) }, e)
		}
	}
	return e
}

// letterLanguage returns the one language of a letter in the block.
func (r *resolver) letterLanguage(letter string) expression {
	if r.letters[letter] == nil {
		if r.letters == nil {
			r.letters = map[string]*checker.Language{}
		}
		r.letters[letter] = checker.Letter(letter)
	}
	return expression{language: r.letters[letter], weight: 1}
}

func (r *resolver) word(w *grammar.Word) checker.Word {
	var out checker.Word
	for _, f := range w.Factors {
		var body checker.Word
		if f.Group != nil {
			body = r.word(f.Group)
		} else if f.Letter != nil {
			body = checker.Word{{Atom: r.letter(f.Letter)}}
		}
		if len(f.Powers) > grammar.MaxNesting {
			r.report(errorAt(tooComplex, r.s.extent(&f.Powers[grammar.MaxNesting]), "powers are nested deeper than the limit of %d", grammar.MaxNesting))
			continue
		}
		for i := range f.Powers {
			if n := r.exponent(&f.Powers[i]); n == 0 || len(body) == 0 {
				body = nil
			} else {
				body = checker.Word{{Body: body, Times: big.NewInt(n)}}
			}
		}
		out = append(out, body...)
	}
	return out
}
