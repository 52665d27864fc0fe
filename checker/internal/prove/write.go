package prove

import (
	"strconv"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/verify"
)

// A writer makes the text of a proof.
type writer struct{ text []byte }

func either[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// space separates the next token from the last, unless a bracket or a line does.
func (w *writer) space() {
	if n := len(w.text); n > 0 && w.text[n-1] != '[' && w.text[n-1] != '\n' {
		w.text = append(w.text, ' ')
	}
}

func (w *writer) word(word string) {
	w.space()
	w.text = append(w.text, word...)
}

// line writes some words, and ends the line.
func (w *writer) line(words ...string) {
	for _, word := range words {
		w.word(word)
	}
	w.text = append(w.text, '\n')
}

func (w *writer) number(numbers ...int64) {
	for _, n := range numbers {
		w.space()
		w.text = strconv.AppendInt(w.text, n, 10)
	}
}

func (w *writer) index(i int) { w.number(int64(i)) }

var separators = strings.NewReplacer(" ", `\x20`, "[", `\x5b`, "]", `\x5d`)

func (w *writer) letter(letter string) { w.word(separators.Replace(strconv.Quote(letter))) }

func list[S ~[]T, T any](w *writer, items S, item func(T)) {
	w.word("[")
	for _, v := range items {
		item(v)
	}
	w.text = append(w.text, ']')
}

// factors writes a term, without its powers of 0.
func factors[T comparable](w *writer, t term.Term[T], atom func(T)) {
	list(w, t, func(f term.Factor[T]) {
		if f.Times == nil {
			atom(f.Atom)
		} else if f.Times.Sign() > 0 {
			factors(w, f.Body, atom)
			w.word(f.Times.String())
		}
	})
}

func (w *writer) pattern(p term.Pattern[int]) {
	list(w, p, func(r term.Repeat[int]) {
		if r.Times.Sign() != 0 {
			factors(w, r.Body, w.index)
			w.word(r.Times.Slope.String())
			w.word(r.Times.Constant.String())
		}
	})
}

func (w *writer) vector(v model.Vector) {
	list(w, v, func(e model.Entry) { w.number(int64(e.Counter), e.Value) })
}

func (w *writer) potential(p verify.Potential) {
	list(w, p.Weights, w.vector)
	list(w, p.Levels, func(l verify.Level) { w.number(int64(l.Weights), l.Constant) })
}

func (w *writer) box(b verify.Box) {
	list(w, b, func(a verify.Arc) {
		w.index(a.Counter)
		for _, end := range [...]int64{a.Lo, a.Hi} {
			if end == verify.Infinity || end == -verify.Infinity {
				w.word("*")
			} else {
				w.number(end)
			}
		}
	})
}

func (w *writer) step(step verify.Step) {
	switch s := step.(type) {
	case verify.Reverse:
		w.word("reverse")
	case verify.Split:
		w.word("split")
		w.index(s.Edge)
	case verify.Cut:
		w.word("cut")
		w.number(int64(s.Edge), int64(s.Counter), s.Value)
	case verify.Tally:
		w.word("tally")
		w.vector(s.Gains)
	case *verify.Weigh:
		w.word("weigh")
		w.potential(s.Potential)
	case *verify.Relate:
		w.word("relate")
		list(w, s.Sums, w.vector)
		list(w, s.Floors, w.vector)
	case *verify.Modulo:
		w.word("modulo")
		w.number(s.Modulus)
		w.potential(s.Potential)
	case *verify.Unfold:
		w.word(either(s.Closed, "closed", "unfold"))
		w.box(s.Base)
		list(w, s.Bars, func(bar verify.Potential) {
			w.line()
			w.potential(bar)
		})
		w.index(len(s.Nodes))
		for _, n := range s.Nodes {
			w.line()
			w.index(n.State)
			w.box(n.Box)
			list(w, n.Hints, func(h verify.Hint) { w.number(int64(h.Edge), int64(h.To)) })
		}
	}
	w.line()
}

func (w *writer) monitor(m *model.Machine) {
	constraint := func(k model.Constraint) {
		w.index(k.Counter)
		w.word(verify.Relations[k.Relation])
		w.number(k.Value)
	}
	w.index(len(m.States))
	list(w, m.Counters, func(c model.Counter) {
		w.number(c.Finite.Least, c.Finite.Most)
		w.word(either(c.Finite.Wraps, "wraps", "stops"))
	})
	for _, configs := range [][]model.Config{m.Initial, m.Final} {
		w.line()
		list(w, configs, func(c model.Config) {
			w.index(c.State)
			list(w, c.Constraints, constraint)
			w.word(either(c.Free, "free", "zero"))
		})
	}
	w.line()
	list(w, m.Transitions, func(t model.Transition) {
		w.line()
		w.number(int64(t.From), int64(t.To))
		w.letter(t.Letter)
		list(w, t.Tests, constraint)
		w.vector(t.Effect)
		w.vector(t.Sets)
	})
	w.line()
}
