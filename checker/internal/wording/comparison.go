package wording

import (
	"fmt"
	"slices"
	"strings"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/internal/name"
)

// A Comparison says that a weighted sum of counters, by name, is at most a Bound, or Equal to it.
type Comparison struct {
	Terms []Term
	Equal bool
	Bound num.Int
	Among []model.Counter // all counters of the machine, if whole families may be written as sums
}

// A Term is a counter with a weight. One that IsState counts 1 in the state of that name, and else 0.
type Term struct {
	Counter string
	IsState bool
	Weight  num.Int
	isSum   bool // of the family of that name
}

// magnitude writes t without its sign.
func (t Term) magnitude() string {
	text := name.Spell(t.Counter)
	if t.IsState {
		text = "at(" + text + ")"
	} else if t.isSum {
		text = "sum(" + text + ")"
	}
	if t.Weight.Abs().IsOne() {
		return text
	}
	return fmt.Sprintf("%v·%s", t.Weight.Abs(), text)
}

func (c Comparison) hasStates() bool {
	return slices.ContainsFunc(c.Terms, func(t Term) bool { return t.IsState })
}

// inUserTerms rewrites the complements and shifts of finite counters as those counters.
func (c Comparison) inUserTerms() Comparison {
	out := Comparison{Equal: c.Equal, Bound: c.Bound, Among: c.Among}
	place := map[string]int{}
	for _, t := range c.Terms {
		if t.IsState {
			out.Terms = append(out.Terms, t)
			continue
		}
		counter, sign, constant := name.Affine(t.Counter)
		if _, known := place[counter]; !known {
			place[counter], out.Terms = len(out.Terms), append(out.Terms, Term{Counter: counter})
		}
		weight := &out.Terms[place[counter]].Weight
		*weight, out.Bound = weight.Add(t.Weight.Mul(num.Of(sign))), out.Bound.Sub(t.Weight.Mul(num.Of(constant)))
	}
	out.Terms = slices.DeleteFunc(out.Terms, func(t Term) bool { return t.Weight.IsZero() })
	return out
}

// lowest returns c in lowest terms. An equation begins with a positive one.
func (c Comparison) lowest() Comparison {
	terms := c.Terms
	var factor num.Int
	for _, t := range terms {
		factor = num.GCD(factor, t.Weight)
	}
	if len(terms) == 0 || c.Equal && !c.Bound.Mod(factor).IsZero() {
		return c
	}
	if c.Bound = c.Bound.Div(factor); c.Equal && terms[0].Weight.Sign() < 0 {
		c.Bound, factor = c.Bound.Neg(), factor.Neg()
	}
	for i := range terms {
		terms[i].Weight = terms[i].Weight.Div(factor)
	}
	return c
}

// gathered writes the members of a family as its sum, if all of them have one weight.
func (c Comparison) gathered() Comparison {
	const fewest = 3
	type group struct{ family, weight string }
	groupOf := func(t Term) group {
		stem, _ := name.Split(t.Counter)
		return group{stem, t.Weight.String()}
	}
	sizes, members := map[string]int{}, map[group]int{}
	for _, counter := range c.Among {
		if stem, indices := name.Split(counter.Name); indices != "" && name.Stem(counter.Name) == counter.Name {
			sizes[stem]++
		}
	}
	for _, t := range c.Terms {
		if _, indices := name.Split(t.Counter); indices != "" && !t.IsState {
			members[groupOf(t)]++
		}
	}
	var terms []Term
	for _, t := range c.Terms {
		if g := groupOf(t); t.IsState || sizes[g.family] < fewest || members[g] != sizes[g.family] || g.family == t.Counter {
			terms = append(terms, t)
		} else if sum := (Term{Counter: g.family, Weight: t.Weight, isSum: true}); !slices.ContainsFunc(terms, func(u Term) bool { return u.isSum && u.Counter == g.family }) {
			terms = append(terms, sum)
		}
	}
	c.Terms = terms
	return c
}

// String writes c without minus signs, if it can.
func (c Comparison) String() string {
	c = c.inUserTerms().lowest().gathered()
	left, right, relation, bound := c.side(1), c.side(-1), "≤", c.Bound
	if left == "" && right == "" {
		return ""
	}
	if left == "" {
		left, right, relation, bound = right, "", "≥", bound.Neg()
	}
	if c.Equal {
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

// side writes the terms whose weights have a sign.
func (c Comparison) side(sign int) string {
	const most = 12
	var terms []string
	for _, t := range c.Terms {
		if t.Weight.Sign() == sign {
			terms = append(terms, t.magnitude())
		}
	}
	if len(terms) > most {
		terms = append(terms[:most/2], fmt.Sprintf("(%d more terms)", len(terms)-most/2))
	}
	return strings.Join(terms, " + ")
}
