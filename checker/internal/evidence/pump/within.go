package pump

import "vass/checker/internal/term"

// Within returns a family of a machine that extends another, without the added transitions.
func (f Family) Within(transitions int) (own Family) {
	for _, p := range f {
		if p.Body = term.Map(p.Body, func(t int) (int, bool) { return t, t < transitions }); len(p.Body) > 0 {
			own = append(own, p)
		}
	}
	return own
}
