package finite

import (
	"cmp"
	"slices"

	"vass/checker/internal/model"
)

// A Span holds the integers from Least to Most.
type Span struct{ Least, Most int64 }

func whole(d *model.Domain) Span { return Span{d.Least, d.Most} }

// Allowed returns the values of a domain that meet some constraints, as ascending spans with gaps between them.
func Allowed(d *model.Domain, constraints []model.Constraint) []Span {
	spans := []Span{whole(d)}
	var holes []int64
	for _, k := range constraints {
		switch k.Relation {
		case model.Exactly:
			spans = within(spans, Span{k.Value, k.Value})
		case model.AtLeast:
			spans = within(spans, Span{k.Value, d.Most})
		case model.AtMost:
			spans = within(spans, Span{d.Least, k.Value})
		case model.Differs:
			holes = append(holes, k.Value)
		case model.Anything:
		}
	}
	// In ascending order, each hole can lie in the last span only.
	slices.Sort(holes)
	for i := 0; i < len(holes) && len(spans) > 0; i++ {
		last := len(spans) - 1
		spans = append(spans[:last], without(spans[last], holes[i])...)
	}
	return spans
}

func within(spans []Span, limit Span) (inside []Span) {
	for _, s := range spans {
		if s = (Span{max(s.Least, limit.Least), min(s.Most, limit.Most)}); s.Least <= s.Most {
			inside = append(inside, s)
		}
	}
	return inside
}

func without(s Span, value int64) (rest []Span) {
	if s.Least < value {
		rest = append(rest, Span{s.Least, min(s.Most, value-1)})
	}
	if value < s.Most {
		rest = append(rest, Span{max(s.Least, value+1), s.Most})
	}
	return rest
}

// single reports whether some spans hold just one value.
func single(spans []Span) bool { return len(spans) == 1 && spans[0].Least == spans[0].Most }

// hull returns the least span that holds some spans, of which there is at least one.
func hull(spans []Span) Span { return Span{spans[0].Least, spans[len(spans)-1].Most} }

// Any reports whether m has a finite counter.
func Any(m *model.Machine) bool {
	return slices.ContainsFunc(m.Counters, func(c model.Counter) bool { return c.Finite != nil })
}

// Regular reports whether every counter of m is finite.
func Regular(m *model.Machine) bool {
	return !slices.ContainsFunc(m.Counters, func(c model.Counter) bool { return c.Finite == nil })
}

// Valuations returns about how many valuations the finite counters of m have together.
func Valuations(m *model.Machine) float64 {
	count := 1.0
	for _, c := range m.Counters {
		if c.Finite != nil {
			count *= float64(c.Finite.Most-c.Finite.Least) + 1
		}
	}
	return count
}

// A Change is what a transition does to one finite counter.
type Change struct {
	Counter int
	From    []Span // the values from which it can fire
	Add     int64  // from 0 to Most if the counter wraps
	Sets    bool   // whether it assigns Value instead
	Value   int64
}

// Changes returns what t does to each finite counter that it mentions, in their order.
func Changes(m *model.Machine, t model.Transition) []Change {
	var changes []Change
	for _, k := range t.Tests {
		changes = append(changes, Change{Counter: k.Counter})
	}
	for _, e := range slices.Concat(t.Effect, t.Sets) {
		if m.Counters[e.Counter].Finite != nil {
			changes = append(changes, Change{Counter: e.Counter})
		}
	}
	slices.SortFunc(changes, func(a, b Change) int { return cmp.Compare(a.Counter, b.Counter) })
	changes = slices.CompactFunc(changes, func(a, b Change) bool { return a.Counter == b.Counter })
	sets := t.Sets
	for i := range changes {
		c := &changes[i]
		d := m.Counters[c.Counter].Finite
		c.From = Allowed(d, model.ConstraintsOn(model.Config{Constraints: t.Tests, Free: true}, c.Counter))
		switch c.Add = model.At(t.Effect, c.Counter); {
		case len(sets) > 0 && sets[0].Counter == c.Counter:
			c.Sets, c.Value, sets = true, sets[0].Value, sets[1:]
		case d.Wraps:
			if c.Add %= d.Most + 1; c.Add < 0 {
				c.Add += d.Most + 1
			}
		case max(c.Add, -c.Add) > d.Most-d.Least:
			c.From = nil
		default:
			c.From = within(c.From, Span{d.Least - min(c.Add, 0), d.Most - max(c.Add, 0)})
		}
	}
	return changes
}

// Apply returns the value that c makes of one in the domain d, and whether it can fire from that.
func (c Change) Apply(d *model.Domain, value int64) (int64, bool) {
	switch {
	case !contains(c.From, value):
		return 0, false
	case c.Sets:
		return c.Value, true
	case d.Wraps && value > d.Most-c.Add:
		return value - (d.Most - c.Add) - 1, true
	}
	return value + c.Add, true
}

// contains reports whether one of some spans holds a value.
func contains(spans []Span, value int64) bool {
	return slices.ContainsFunc(spans, func(s Span) bool { return s.Least <= value && value <= s.Most })
}
