package syntax

import (
	"math/big"

	"vass/checker"
	"vass/grammar"
)

// An expression is a language with a measure of its size. Its language is nil once the block is broken.
type expression struct {
	language *checker.Language
	depth    int // of the operations nested in it
	weight   int // about the work of finding its letters, up to maxAdvice
}

// apply builds an expression from others.
func (r *resolver) apply(build func(...*checker.Language) *checker.Language, args ...expression) expression {
	if r.broken {
		return expression{}
	}
	e := expression{weight: 1}
	languages := make([]*checker.Language, len(args))
	for i, arg := range args {
		languages[i], e.depth, e.weight = arg.language, max(e.depth, arg.depth+1), min(e.weight+arg.weight, maxAdvice)
	}
	if e.depth > maxDepth {
		r.report(errorAt(overLimit, r.s.span(1), "with the definitions that it uses, this nests more operations than the limit of %d", maxDepth))
		return expression{}
	}
	e.language = build(languages...)
	return e
}

func (r *resolver) wrap(build func(*checker.Language) *checker.Language, arg expression) expression {
	return r.apply(func(ls ...*checker.Language) *checker.Language { return build(ls[0]) }, arg)
}

// join resolves the operands of an associative operation, and applies it if there are several.
func join[T any](r *resolver, build func(...*checker.Language) *checker.Language, operands []T, resolve func(T) expression) expression {
	if len(operands) == 1 {
		return resolve(operands[0])
	}
	args := make([]expression, len(operands))
	for i, operand := range operands {
		args[i] = resolve(operand)
	}
	return r.apply(build, args...)
}

func (r *resolver) union(u grammar.Language) expression {
	return join(r, checker.Union, u.Terms, func(i grammar.Intersection) expression {
		return join(r, intersect, i.Terms, func(c grammar.Concatenation) expression {
			return join(r, checker.Concat, c.Terms, r.operand)
		})
	})
}

// intersect takes its operands in halves, so that the result is shallow.
func intersect(ls ...*checker.Language) *checker.Language {
	if len(ls) == 1 {
		return ls[0]
	}
	half := (len(ls) + 1) / 2
	return checker.Intersect(intersect(ls[:half]...), intersect(ls[half:]...))
}

func (r *resolver) operand(o grammar.Operand) expression {
	switch {
	case o.Regex != nil:
		return r.regex(o.Regex)
	case o.Group != nil:
		return r.union(*o.Group)
	case o.Call != nil:
		return r.call(o.Call)
	}
	d := r.lookup(int(o.Name), Language)
	if d == nil {
		return expression{}
	}
	if d.Machine != nil && len(d.Machine.Final) == 0 {
		r.report(noFinalLine(r.s, int(o.Name), d))
	}
	return d.item.expression
}

func (r *resolver) call(c *grammar.Call) expression {
	switch {
	case c.Closure == "reverse":
		return r.wrap(checker.Reverse, r.union(*c.Closed))
	case c.Closure == "perm":
		return r.wrap(checker.Perm, r.union(*c.Closed))
	case c.Mapping != "":
		return r.mapping(c)
	case c.Walks != "":
		return r.walks(c)
	case c.Reaching != nil:
		if d, target := r.target(c.Reaching); d != nil {
			return expression{language: checker.Reaching(d.Machine, target), weight: d.item.weight}
		}
	default:
		if d, _ := r.machineAt(c.Traces); d != nil {
			return expression{language: checker.Traces(d.Machine), weight: d.item.weight}
		}
	}
	return expression{}
}

func (r *resolver) mapping(c *grammar.Call) expression {
	d, arg := r.lookup(int(c.Transducer), Transducer), r.union(*c.Mapped)
	if d == nil {
		return expression{}
	}
	if len(d.Transducer.Final) == 0 {
		r.report(noFinalLine(r.s, int(c.Transducer), d))
	}
	build := checker.Image
	if c.Mapping == "preimage" {
		build = checker.Preimage
	}
	arg.weight = d.item.weight
	return r.wrap(func(l *checker.Language) *checker.Language { return build(d.Transducer, l) }, arg)
}

// walkFunctions returns the functions whose letters are a1, a1', a2 and so on.
func walkFunctions() []string { return []string{"dyck", "orthant", "balanced"} }

func (r *resolver) walks(c *grammar.Call) expression {
	n, ok := r.number(c.Dimension)
	if ok && (n < 1 || n > maxDimension) {
		r.report(errorAt(outOfRange, r.numberSpan(c.Dimension), "the dimension of `%s` must lie between 1 and %d", c.Walks, maxDimension))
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
	return expression{language: build(int(n)), weight: 2 * int(n)}
}

func (r *resolver) regex(x *grammar.Regex) expression {
	return join(r, checker.Union, x.Branches, func(b grammar.Branch) expression {
		return join(r, checker.Concat, b.Pieces, r.piece)
	})
}

func (r *resolver) piece(p grammar.Piece) (e expression) {
	switch {
	case p.Group != nil:
		e = r.regex(p.Group)
	case p.Letter != 0:
		e = r.letterLanguage(r.letter(p.Letter))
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
		} else if f.Letter != 0 {
			body = checker.Word{{Atom: r.letter(f.Letter)}}
		}
		if len(f.Powers) > grammar.MaxNesting {
			r.report(errorAt(tooComplex, r.numberSpan(f.Powers[grammar.MaxNesting]), "powers are nested deeper than the limit of %d", grammar.MaxNesting))
			continue
		}
		for _, power := range f.Powers {
			if n := r.exponent(power); n == 0 || len(body) == 0 {
				body = nil
			} else {
				body = checker.Word{{Body: body, Times: big.NewInt(n)}}
			}
		}
		out = append(out, body...)
	}
	return out
}
