package tooltip

import (
	"slices"

	"vass/checker"
	"vass/server/internal/schedule"
)

// State describes a state of m, and the cone of its strongly connected component.
func State(m *checker.Machine, state int, cones schedule.Status[[]checker.Cone]) *Card {
	here := func(c checker.Config) bool { return c.State == state }
	c := titled(named(m.States[state]), say("%s of %s", role(slices.ContainsFunc(m.Initial, here), slices.ContainsFunc(m.Final, here)), named(m.Name)))
	if len(m.Counters) == 0 {
		c.paragraph(exits(m, state))
		return c
	}
	if !cones.Known {
		c.paragraph(labelled("Cone", lacking(c, cones)))
	}
	for _, cone := range cones.Value {
		if !slices.Contains(cone.States, state) {
			continue
		}
		loops := slices.ContainsFunc(m.Transitions, func(t checker.Transition) bool { return t.From == state && t.To == state })
		if len(cone.States) == 1 && !loops {
			c.paragraph(say("It lies on no cycle, so its cone is only the origin."), exits(m, state))
			break
		}
		// The picture follows the first line, since a hover shows little without scrolling.
		c.title, c.blocks = say("%s · the %s of its cycles is %s", c.title, strong(say("cone")), shape(cone)), Cone(cone).blocks
		if len(cone.States) > 1 {
			c.paragraph(say("These are the %s: its strongly connected component.", cycles(cone)))
		}
		if slices.ContainsFunc(m.Transitions, func(t checker.Transition) bool { return len(t.Guard)+len(t.Tests) > 0 }) {
			c.paragraph(say("Guards, tests and ranges play no part in the cone."))
		}
	}
	return c
}

func role(initial, final bool) string {
	switch {
	case initial && final:
		return "initial and final state"
	case initial:
		return "initial state"
	case final:
		return "final state"
	}
	return "state"
}

// exits says where the transitions from a state lead.
func exits(m *checker.Machine, state int) phrase {
	leaving := slices.DeleteFunc(slices.Clone(m.Transitions), func(t checker.Transition) bool { return t.From != state })
	if len(leaving) == 0 {
		return say("No transition leaves it.")
	}
	return labelled("Leads to", series(leaving, mostUses, func(t checker.Transition) phrase {
		if t.Letter == "" {
			return say("%s silently", named(m.States[t.To]))
		}
		return say("%s on %s", named(m.States[t.To]), named(t.Letter))
	}))
}
