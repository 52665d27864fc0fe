package tooltip

import (
	"fmt"
	"math/big"
	"strings"

	"vass/checker"
	"vass/internal/name"
)

const (
	longestTuple = 6  // with more counters, a vector names those that it changes
	mostTerms    = 12 // of a sum or a vector
)

// A term is a coefficient of a counter.
type term struct {
	counter string
	value   *big.Int
}

// axes are the names of the counters that vectors have an entry for.
type axes []string

func axesOf(m *checker.Machine, counters []int) axes {
	names := make(axes, len(counters))
	for i, counter := range counters {
		names[i] = name.Label(m.Counters[counter].Name)
	}
	return names
}

// terms returns the entries of v that are not zero.
func (a axes) terms(v []*big.Int) []term {
	var terms []term
	for i, value := range v {
		if value.Sign() != 0 {
			terms = append(terms, term{a[i], value})
		}
	}
	return terms
}

func termsOf(m *checker.Machine, v checker.Vector) []term {
	terms := make([]term, len(v))
	for i, e := range v {
		terms[i] = term{name.Label(m.Counters[e.Counter].Name), big.NewInt(e.Value)}
	}
	return terms
}

// effect writes v as a transition would have it: "(1, -2)", or "x += 1, y -= 2".
func (a axes) effect(v []*big.Int) phrase {
	if len(a) > 1 && len(a) <= longestTuple {
		return code(tuple(v))
	}
	return code(updates(a.terms(v)))
}

func tuple[T any](entries []T) string {
	texts := make([]string, len(entries))
	for i, entry := range entries {
		texts[i] = fmt.Sprint(entry)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}

func updates(terms []term) string {
	var texts []string
	for _, t := range terms {
		if len(texts) == mostTerms {
			return strings.Join(texts, ", ") + ", …"
		}
		operator := " += "
		if t.value.Sign() < 0 {
			operator = " -= "
		}
		texts = append(texts, t.counter+operator+new(big.Int).Abs(t.value).String())
	}
	return strings.Join(texts, ", ")
}

// sum writes a linear form such as "2 x - y", with a prefix before each counter.
func sum(terms []term, prefix string) string {
	var b strings.Builder
	for i, t := range terms {
		switch negative := t.value.Sign() < 0; {
		case i == mostTerms:
			return b.String() + " + …"
		case i == 0 && negative:
			b.WriteString("-")
		case negative:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		}
		if size := new(big.Int).Abs(t.value).String(); size != "1" {
			b.WriteString(size + " ")
		}
		b.WriteString(prefix + t.counter)
	}
	return b.String()
}

// negated returns the opposite of a linear form, if that is the one without any minus.
func negated(terms []term) ([]term, bool) {
	opposite := make([]term, len(terms))
	for i, t := range terms {
		if t.value.Sign() > 0 {
			return terms, false
		}
		opposite[i] = term{t.counter, new(big.Int).Neg(t.value)}
	}
	return opposite, true
}
