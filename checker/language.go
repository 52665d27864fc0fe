package checker

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"vass/checker/internal/lang"
)

// A Language is an immutable set of words. Building one is cheap: the work is done by the
// first query that needs it. So is the report of a malformed part.
type Language struct {
	name       string
	*structure // behind a pointer, so that a Language is comparable
}

// A structure is what a Language is under any name.
type structure struct {
	expr  *lang.Expr
	parts []*Language // the arguments of expr, with their names
}

func apply(e *lang.Expr, args ...*Language) *Language {
	for _, a := range args {
		if e.Args = append(e.Args, a.expression()); a != nil && (e.Op == lang.OpConcat || e.Op == lang.OpIntersect || e.Op == lang.OpParallel) {
			e.Names = append(e.Names, a.name)
		}
	}
	return &Language{structure: &structure{e, slices.Clone(args)}}
}

// Letters returns, sorted, the letters that l is written over. Some may occur in no word.
// Like Regular, it builds no machine.
func (l *Language) Letters() []string { return slices.Clone(l.expression().Letters()) }

// Regular reports whether l is regular by its form, as the R of a Query must be:
// every counter that it involves is finite.
func (l *Language) Regular() bool { return l.expression().Regular() }

// Named returns the same language under the name that answers should call it by.
func (l *Language) Named(name string) *Language {
	return &Language{name, cmp.Or(l, new(Language)).structure}
}

// Name returns the name of l, or "" if it has none.
func (l *Language) Name() string { return cmp.Or(l, new(Language)).name }

// called returns the name of l, or else a description.
func (l *Language) called(description string) string { return cmp.Or(l.name, description) }

// Of returns the words of the runs of m from an initial to a final configuration.
func Of(m *Machine) *Language {
	l := apply(&lang.Expr{Op: lang.OpMachine, Machine: m})
	if m != nil {
		l.name = m.Name
	}
	return l
}

// Reaching returns the words of the runs of m that end in target.
func Reaching(m *Machine, target Config) *Language {
	return apply(&lang.Expr{Op: lang.OpReaching, Machine: m, Target: target})
}

// ReachingWhere returns the words of the runs of m that end where c holds.
func ReachingWhere(m *Machine, c *Condition) *Language {
	missing := &Condition{Kind: And, Args: []*Condition{nil}} // for Check to report
	return apply(&lang.Expr{Op: lang.OpReaching, Machine: m, Condition: cmp.Or(c, missing)})
}

// Traces returns the words of all runs of m.
func Traces(m *Machine) *Language { return Reaching(m, anywhere) }

// Letter returns the language of one word of one letter.
func Letter(a string) *Language { return apply(&lang.Expr{Op: lang.OpLetter, Letter: a}) }

// Union returns the words of any of ls; of none, the empty language.
func Union(ls ...*Language) *Language { return apply(&lang.Expr{Op: lang.OpUnion}, ls...) }

// Concat returns the concatenation of ls; of none, the language of the empty word.
func Concat(ls ...*Language) *Language { return apply(&lang.Expr{Op: lang.OpConcat}, ls...) }

// Intersect returns the words of both k and l.
func Intersect(k, l *Language) *Language { return apply(&lang.Expr{Op: lang.OpIntersect}, k, l) }

// Star returns any number of words of the regular language r in a row.
func Star(r *Language) *Language { return apply(&lang.Expr{Op: lang.OpStar}, r) }

// Power returns n words of the regular language r in a row.
func Power(r *Language, n int64) *Language {
	return apply(&lang.Expr{Op: lang.OpPower, Times: big.NewInt(n)}, r)
}

// Reverse returns the mirror images of the words of l.
func Reverse(l *Language) *Language { return apply(&lang.Expr{Op: lang.OpReverse}, l) }

// Perm returns the commutative closure of l.
func Perm(l *Language) *Language { return apply(&lang.Expr{Op: lang.OpPerm}, l) }

// Image returns what t emits on the words of l.
func Image(t *Transducer, l *Language) *Language {
	return apply(&lang.Expr{Op: lang.OpImage, Transducer: t}, l)
}

// Preimage returns the words on which t can emit a word of l.
func Preimage(t *Transducer, l *Language) *Language {
	return apply(&lang.Expr{Op: lang.OpPreimage, Transducer: t}, l)
}

// Hide returns the words of l with some letters left out.
func Hide(l *Language, letters ...string) *Language {
	return apply(&lang.Expr{Op: lang.OpRename, Images: silenced(letters)}, l)
}

// Observe returns the words of l with all but some letters left out.
func Observe(l *Language, letters ...string) *Language {
	kept := map[string]string{}
	for _, a := range letters {
		kept[a] = a
	}
	return apply(&lang.Expr{Op: lang.OpObserve, Images: kept}, l)
}

// Rename returns the words of l with some letters replaced, all at once. One that becomes "" is left out.
func Rename(l *Language, to map[string]string) *Language {
	return apply(&lang.Expr{Op: lang.OpRename, Images: maps.Clone(to)}, l)
}

// Parallel returns the words of k and l side by side: what is among the Letters of both is read
// together, and the rest interleaves.
func Parallel(k, l *Language) *Language { return apply(&lang.Expr{Op: lang.OpParallel}, k, l) }

// Complement returns the words over some letters that are not in the regular language r.
func Complement(r *Language, letters []string) *Language {
	return apply(&lang.Expr{Op: lang.OpComplement, Images: silenced(letters)}, r)
}

func silenced(letters []string) map[string]string {
	images := map[string]string{}
	for _, a := range letters {
		images[a] = ""
	}
	return images
}

// Dyck returns D_n: the walks over a1, a1', …, an, an' that stay in ℕⁿ and return to the origin.
func Dyck(n int) *Language { return apply(&lang.Expr{Op: lang.OpDyck, Dimension: n}) }

// Orthant returns C_n: the walks that stay in ℕⁿ.
func Orthant(n int) *Language { return apply(&lang.Expr{Op: lang.OpOrthant, Dimension: n}) }

// Balanced returns Z_n: the walks that return to the origin.
func Balanced(n int) *Language { return apply(&lang.Expr{Op: lang.OpBalanced, Dimension: n}) }
