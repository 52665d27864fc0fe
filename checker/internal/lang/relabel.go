package lang

import (
	"cmp"
	"maps"
	"slices"

	"vass/checker/internal/model"
)

// Relabel returns m with each letter replaced by its image, and silent where that is "".
// Everything keeps its number, and a transition remembers the letter that it first had.
func Relabel(m *model.Machine, image func(letter string) string) *model.Machine {
	r := *m
	r.Transitions = slices.Clone(m.Transitions)
	for i, t := range r.Transitions {
		if t.Letter != "" {
			r.Transitions[i] = reading(t, image(t.Letter))
		}
	}
	return &r
}

// reading returns t with another letter.
func reading(t model.Transition, letter string) model.Transition {
	if t.Original, t.Letter = cmp.Or(t.Original, t.Letter), letter; t.Original == letter {
		t.Original = ""
	}
	return t
}

// Marks returns, sorted, the letters that an OpWith or an OpWithout looks for.
func (e *Expr) Marks() []string { return slices.Sorted(maps.Keys(e.Images)) }

// image returns what a relabelling makes of a letter.
func (e *Expr) image(letter string) string {
	if to, listed := e.Images[letter]; listed || e.Op == OpObserve {
		return to
	}
	return letter
}

// relabel applies a relabelling. It is not tidied, so that a run is one of the user's own machine;
// only the hidden loops that do nothing go, and the steps that repeat another but for its first letter.
func relabel(e *Expr, m *model.Machine) *model.Machine {
	r := Relabel(m, e.image)
	var seen interned[int]
	r.Transitions = slices.DeleteFunc(r.Transitions, func(t model.Transition) bool {
		t.Original = ""
		before := len(seen.values)
		w := actionDigest(t)
		w.Ints(t.From, t.To)
		return t.From == t.To && idle(t) || seen.label(w, 0) < before
	})
	return r
}

// idle reports whether t reads no letter and touches no counter.
func idle(t model.Transition) bool {
	return t.Letter == "" && len(t.Guard)+len(t.Effect)+len(t.Tests)+len(t.Sets) == 0
}

// anonymousSteps returns m without the first letters of its transitions, which lets tidy skip more.
func anonymousSteps(m *model.Machine) *model.Machine {
	for i := range m.Transitions {
		m.Transitions[i].Original = ""
	}
	return m
}

// marking returns a machine for the words of m with at least one of some letters: two copies of m,
// of which each of those letters leads from the first to the second.
func marking(m *model.Machine, marks map[string]string) *model.Machine {
	d := draft{model.Machine{Name: m.Name, Counters: m.Counters, Initial: m.Initial}}
	d.embed(m, nil)
	marked := d.embed(m, nil)
	for i, t := range m.Transitions {
		if _, marks := marks[t.Letter]; marks {
			d.Transitions[i].To += marked
		}
	}
	for _, c := range m.Final {
		d.Final = append(d.Final, at(c.State+marked, c))
	}
	return trimmed(&d.Machine)
}

// avoiding returns a machine for the words of m with none of some letters.
func avoiding(m *model.Machine, marks map[string]string) *model.Machine {
	r := *m
	r.Transitions = slices.DeleteFunc(slices.Clone(m.Transitions), func(t model.Transition) bool {
		_, marks := marks[t.Letter]
		return marks
	})
	return trimmed(&r)
}

// trimmed returns m without the states that lie on no path from an initial to a final one.
func trimmed(m *model.Machine) *model.Machine {
	s, labels := nfaOf(m)
	for range 2 {
		s.trim()
		s.flip()
	}
	r := s.machine(labels, m.Counters)
	r.Name = m.Name
	return r
}
