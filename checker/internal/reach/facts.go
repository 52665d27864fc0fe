package reach

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
	"vass/internal/name"
)

// maxTerms is the most terms of a sum that are written out.
const maxTerms = 12

// A fact holds of all runs: a comparison of counters, in one state or always. Without a comparison
// it is that the state is never entered.
type fact struct {
	comparison, state string
	proof             string // a sentence
}

func (f fact) claim() string {
	switch {
	case f.comparison == "":
		return f.state + " is never entered"
	case f.state == "":
		return f.comparison + " always holds"
	}
	return f.comparison + " holds in " + f.state
}

// A speaker puts facts about the net of a machine into the machine's names.
type speaker struct {
	m      *model.Machine
	n      *petri.Net
	ending Ending
}

func (s speaker) counter(c int) string { return product.Spell(s.m.Counters[c].Name) }

func (s speaker) state(q int) string {
	if q >= len(s.m.States) || s.m.States[q] == "" {
		return "the last state"
	}
	if s.ending != Target && !name.Bare(s.m.States[q]) {
		return "a final state" // whose name a construction has made up
	}
	return "state " + name.Quote(s.m.States[q])
}

// barred words that a place does not drift to its goal.
func (s speaker) barred(g petri.Goal, d petri.Drift) fact {
	if g.Place >= len(s.m.Counters) {
		state := s.state(g.Place - len(s.m.Counters))
		return fact{state: state, proof: "No transition into " + state + " can ever fire."}
	}
	counter, start := s.counter(g.Place), s.n.Initial[g.Place]
	relation, verb := "=", "changes"
	if d.Falls {
		relation, verb = "≤", "raises"
	} else if d.Rises {
		relation, verb = "≥", "lowers"
	}
	f := fact{comparison: fmt.Sprintf("%s %s %d", counter, relation, start)}
	f.proof = fmt.Sprintf("No transition that can ever fire %s %s, so %s.", verb, counter, f.claim())
	return f
}

// invariant words what an invariant says of the counters in a state, or in every state.
func (s speaker) invariant(v relax.Invariant, state int) fact {
	counters := len(s.m.Counters)
	split := slices.IndexFunc(v.Weights, func(w model.Entry) bool { return w.Counter >= counters })
	if split < 0 {
		split = len(v.Weights)
	}
	offset := func(q int) int64 { return model.At(v.Weights, counters+q) }
	least, everywhere := offset(0), true
	for q := range s.m.States {
		least, everywhere = min(least, offset(q)), everywhere && offset(q) == offset(0)
	}
	var f fact
	if state != model.AnyState && !everywhere {
		least, f.state = offset(state), s.state(state)
	}
	if split == 0 && f.state != "" {
		f.proof = "Counting the moves into and out of each state shows that " + f.claim() + "."
		return f
	}
	kept := (everywhere || state != model.AnyState) && v.KeptBy(s.n)
	f.comparison = s.comparison(v.Weights[:split], kept, v.Bound.Sub(num.Of(least)))
	f.proof = "The invariant " + f.claim() + ": "
	if everywhere {
		f.proof += "it is true at the start, and every transition that can fire keeps it true."
	} else {
		f.proof += "each state has such a law, with a constant of its own. The first is true at the start, and every transition that can fire leads from one to the next."
	}
	return f
}

// comparison writes that a weighted sum equals a bound, or is at most the bound, without minus signs
// if it can.
func (s speaker) comparison(weights model.Vector, equal bool, bound num.Int) string {
	left, right, relation := s.sum(weights, 1), s.sum(weights, -1), "≤"
	if left == "" {
		left, right, relation, bound = cmp.Or(right, "0"), "", "≥", bound.Neg()
	}
	if equal {
		relation = "="
	}
	switch {
	case right == "":
		right = bound.String()
	case bound.Sign() > 0:
		right += " + " + bound.String()
	case bound.Sign() < 0:
		left += " + " + bound.Neg().String()
	}
	return left + " " + relation + " " + right
}

// sum writes the terms whose weights have a sign.
func (s speaker) sum(weights model.Vector, sign int64) string {
	var terms []string
	for _, w := range weights {
		if factor := sign * w.Value; factor == 1 {
			terms = append(terms, s.counter(w.Counter))
		} else if factor > 1 {
			terms = append(terms, fmt.Sprintf("%d·%s", factor, s.counter(w.Counter)))
		}
	}
	if len(terms) > maxTerms {
		terms = append(terms[:maxTerms/2], fmt.Sprintf("(%d more terms)", len(terms)-maxTerms/2))
	}
	return strings.Join(terms, " + ")
}
