package pump

import (
	"fmt"
	"slices"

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
	case t.Original != "":
		return "[" + name.Quote(t.Original) + "]"
	case m.States[t.From] == "":
		return fmt.Sprintf("[transition %d]", transition+1)
	default:
		return fmt.Sprintf("[%s -> %s]", name.Quote(m.States[t.From]), name.Quote(m.States[t.To]))
	}
}

// Words writes the words that m reads along f: "open put^N get^(2N+1)".
func (f Family) Words(m *model.Machine) string { return write(f.spelt(m, false)) }

// Moves is like Words, but shows hidden steps, and those of a pumped loop that reads nothing: "open [p -> p]^N".
func (f Family) Moves(m *model.Machine) string { return write(f.spelt(m, true)) }

// spelt returns the letters along f, and if asked the labels in its silent pumped loops.
func (f Family) spelt(m *model.Machine, silentLoops bool) (repeats []term.Repeat[symbol]) {
	for _, p := range f {
		all := silentLoops && pumped(p) && len(model.WordOf(m, p.Body)) == 0
		word := term.Roll(term.Map(p.Body, func(t int) (symbol, bool) {
			return symbol(Label(m, t)), all || m.Transitions[t].Letter != "" || silentLoops && m.Transitions[t].Original != ""
		}))
		if !pumped(p) || len(word) == 0 {
			repeats = append(repeats, repeatsOf(term.Simplify(term.Term[symbol]{term.Power(word, p.Times.Constant.Big())}))...)
			continue
		}
		if len(word) == 1 && word[0].Times != nil {
			times := num.OfBig(word[0].Times)
			word, p.Times = word[0].Body, p.Times.Scale(times)
		}
		repeats = append(repeats, term.Repeat[symbol]{Body: word, Times: p.Times})
	}
	return joined(repeats)
}

// write joins the stretches that are not pumped, so that their neighbours merge.
func write(repeats []term.Repeat[symbol]) string {
	var p term.Pattern[symbol]
	for len(repeats) > 0 {
		fixed := slices.IndexFunc(repeats, pumped)
		if fixed < 0 {
			fixed = len(repeats)
		}
		if fixed > 0 {
			p = append(p, term.Repeat[symbol]{Body: term.Simplify(instance(repeats[:fixed], num.One)), Times: term.Once})
		} else {
			p = append(p, repeats[0])
		}
		repeats = repeats[max(fixed, 1):]
	}
	if len(p) == 0 {
		return ""
	}
	return p.String()
}
