package term

import "vass/checker/internal/num"

// The effect of a path forgets its dip: "take, put" has none, and yet needs a token. With the need
// beside the effect, a path of any length can be treated as one transition.

// A Touch is what a path does to one counter: a natural counter must hold Need before, and gains
// Effect. The Need of an integer counter means nothing.
type Touch struct {
	Counter      int
	Need, Effect num.Int
}

// Backward returns the touch of the path read from its end.
func (t Touch) Backward() Touch { return Touch{t.Counter, t.Need.Add(t.Effect), t.Effect.Neg()} }

// A Change is what a path does to all counters that it touches, in their order. It is immutable.
type Change []Touch

// Then returns the change of one path followed by another.
func (c Change) Then(d Change) Change {
	if len(c) == 0 {
		return d
	}
	out := make(Change, 0, len(c)+len(d))
	for len(c) > 0 && len(d) > 0 {
		switch a, b := c[0], d[0]; {
		case a.Counter < b.Counter:
			out, c = append(out, a), c[1:]
		case b.Counter < a.Counter:
			out, d = append(out, b), d[1:]
		default:
			out = append(out, Touch{a.Counter, num.Max(a.Need, b.Need.Sub(a.Effect)), a.Effect.Add(b.Effect)})
			c, d = c[1:], d[1:]
		}
	}
	return append(append(out, c...), d...)
}

// Repeated returns the change of n rounds, of which the first or the last needs the most.
func (c Change) Repeated(n num.Int) Change {
	if n.IsZero() {
		return nil
	}
	out := make(Change, len(c))
	for i, t := range c {
		total := t.Effect.Mul(n)
		out[i] = Touch{t.Counter, num.Max(t.Need, t.Need.Sub(total).Add(t.Effect)), total}
	}
	return out
}

// ChangeOf returns the change of a path, given that of each atom. It costs the size of the term,
// not the length of the path.
func ChangeOf[T comparable](t Term[T], atom func(T) Change) Change {
	switch {
	case len(t) == 0:
		return nil
	case len(t) > 1:
		return ChangeOf(t[:len(t)/2], atom).Then(ChangeOf(t[len(t)/2:], atom))
	case t[0].Times == nil:
		return atom(t[0].Atom)
	}
	return ChangeOf(t[0].Body, atom).Repeated(num.OfBig(t[0].Times))
}
