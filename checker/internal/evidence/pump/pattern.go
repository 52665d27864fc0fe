package pump

import (
	"fmt"
	"slices"
	"strings"

	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/internal/name"
)

// A symbol is a Label, which a term writes as it is.
type symbol string

// Label names a transition by its letter, or else by its states or its number.
func Label(m *model.Machine, transition int) string {
	switch t := m.Transitions[transition]; {
	case t.Letter != "":
		return name.Quote(t.Letter)
	case m.States[t.From] == "":
		return fmt.Sprintf("[transition %d]", transition+1)
	default:
		return fmt.Sprintf("[%s -> %s]", name.Quote(m.States[t.From]), name.Quote(m.States[t.To]))
	}
}

// Words writes the words that m reads along f: "open put^N get^(2N+1)".
func (f Family) Words(m *model.Machine) string { return write(f.spelt(m, false)) }

// Moves is like Words, but shows the transitions of a pumped loop that reads nothing: "open [p -> p]^N".
func (f Family) Moves(m *model.Machine) string { return write(f.spelt(m, true)) }

// spelt returns the letters along f, and if asked the labels in its silent pumped loops.
func (f Family) spelt(m *model.Machine, silentLoops bool) (pieces []piece[symbol]) {
	for _, p := range f {
		all := silentLoops && p.pumped() && len(model.WordOf(m, p.body)) == 0
		word := pair.Roll(term.Map(p.body, func(t int) (symbol, bool) {
			return symbol(Label(m, t)), all || m.Transitions[t].Letter != ""
		}))
		if !p.pumped() || len(word) == 0 {
			pieces = append(pieces, piecesOf(term.Simplify(term.Term[symbol]{term.Power(word, p.base.Big())}))...)
			continue
		}
		if len(word) == 1 && word[0].Times != nil {
			times := num.OfBig(word[0].Times)
			word, p.base, p.slope = word[0].Body, p.base.Mul(times), p.slope.Mul(times)
		}
		pieces = append(pieces, piece[symbol]{word, p.base, p.slope})
	}
	return joined(pieces)
}

func write(pieces []piece[symbol]) string {
	var parts []string
	for len(pieces) > 0 {
		fixed := slices.IndexFunc(pieces, piece[symbol].pumped)
		if fixed < 0 {
			fixed = len(pieces)
		}
		switch p := pieces[0]; {
		case fixed > 0:
			parts = append(parts, term.Simplify(instance(pieces[:fixed], num.One)).String())
		case len(p.body) > 1:
			parts = append(parts, fmt.Sprintf("(%v)^%s", p.body, p.exponent()))
		default:
			parts = append(parts, fmt.Sprintf("%v^%s", p.body, p.exponent()))
		}
		pieces = pieces[max(fixed, 1):]
	}
	return strings.Join(parts, " ")
}

func (p piece[T]) exponent() string {
	text := "N"
	if !p.slope.IsOne() {
		text = p.slope.String() + text
	}
	if p.base.IsZero() {
		return text
	}
	return fmt.Sprintf("(%s%+d)", text, p.base.Big())
}
