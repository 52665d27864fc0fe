package tooltip

import (
	"fmt"
	"math/big"
	"slices"

	"vass/checker"
	"vass/internal/draw"
	"vass/internal/english"
	"vass/internal/report"
	"vass/server/internal/schedule"
)

// How much of a cone is listed.
const (
	mostStates     = 6
	mostGenerators = 8
	mostFacets     = 6
)

// Cone describes the effects of the cycles in one strongly connected component.
func Cone(cone checker.Cone) *Card {
	a := axesOf(cone.Machine, cone.Counters)
	c := &Card{title: say("%s: %s", strong(say("Cone of the %s", cycles(cone))), shape(cone))}
	if len(cone.Generators) == 0 {
		c.paragraph(say("No cycle here changes a counter."))
		return c
	}
	c.picture("the cone", func(theme draw.Theme) (string, error) { return draw.Cone(cone, theme) })
	c.paragraph(drift(cone, a))
	if len(a) > 1 && len(a) <= longestTuple {
		c.paragraph(say("%s as effects on %s:", strong(say("Generators,")), code(tuple(a))))
	} else {
		c.paragraph(strong(say("Generators:")))
	}
	var items []phrase
	for i, g := range cone.Generators {
		if i == mostGenerators {
			items = append(items, say("and %s more", len(cone.Generators)-i))
			break
		}
		items = append(items, say("%s by %s", a.effect(g.Effect), cycle(cone.Machine, g)))
	}
	c.list(items)
	var lines []phrase
	if laws := constraints(cone, a); len(laws) > 0 {
		limit := mostFacets
		if len(a) > longestTuple {
			limit /= 2 // each may fill a line
		}
		lines = append(lines, labelled("Every cycle has", series(laws, limit, code)))
	}
	c.paragraph(append(lines, labelled("Lattice", lattice(cone, a)))...)
	c.blocks[0].legend = len(c.blocks) - 1
	return c
}

// Cones describes the components whose cycles change a counter: up to limit of them, in their order.
func Cones(cones schedule.Status[[]checker.Cone], limit int) (shown []checker.Cone, rest *Card) {
	if !cones.Known {
		rest = &Card{}
		rest.title = labelled("Cones", lacking(rest, cones))
		return nil, rest
	}
	shown = slices.DeleteFunc(slices.Clone(cones.Value), func(cone checker.Cone) bool { return len(cone.Generators) == 0 })
	if more := len(shown) - limit; more > 0 {
		return shown[:limit], &Card{title: say("… and the cones of %s.", english.Count(more, "more component"))}
	}
	return shown, nil
}

// cycles names the cycles of a component by its states.
func cycles(cone checker.Cone) phrase {
	m := cone.Machine
	if isNet(m) || m.States[cone.States[0]] == "" {
		return say("transitions")
	}
	return say("cycles through %s", series(cone.States, mostStates, func(s int) phrase { return named(m.States[s]) }))
}

// shape names a cone by its dimension and that of its lineality space.
func shape(cone checker.Cone) string {
	dimension, linear := len(cone.Lattice), len(cone.Lineality)
	if name, ok := map[[2]int]string{
		{0, 0}: "only the origin",
		{1, 0}: "a ray", {1, 1}: "a line",
		{2, 0}: "a sector", {2, 1}: "a half-plane", {2, 2}: "a plane",
		{3, 0}: "a pyramid", {3, 1}: "a wedge", {3, 2}: "a half-space",
	}[[2]int{dimension, linear}]; ok {
		return name
	}
	switch linear {
	case dimension:
		return fmt.Sprintf("a space of dimension %d", dimension)
	case 0:
		return fmt.Sprintf("pointed, of dimension %d", dimension)
	}
	return fmt.Sprintf("of dimension %d, around a linear space of dimension %d", dimension, linear)
}

func drift(cone checker.Cone, a axes) phrase {
	if cone.Drift == nil {
		return say("It is a %s. Whatever some cycles add, others can take back.", strong(say("linear space")))
	}
	terms, falls := negated(a.terms(cone.Drift))
	goes, returns := "raise", "lowers"
	if falls {
		goes, returns = "lower", "raises"
	}
	direction := say("")
	if len(a) > 1 && len(a) <= longestTuple {
		direction = say(" along %s", code(tuple(cone.Drift)))
	}
	return say("It %s%s: some cycles %s %s, and none %s it.", strong(say("drifts")), direction, goes, code(sum(terms, "")), returns)
}

// cycle names the cycle behind a generator by what it reads, or else by where it goes.
func cycle(m *checker.Machine, g checker.Generator) phrase {
	if len(g.Word) > 0 {
		return code(report.Word(g.Word))
	}
	var transitions []int
	for t := range g.Cycle.All() {
		if transitions = append(transitions, t); len(transitions) > 4*mostStates {
			break
		}
	}
	return series(transitions, mostStates, func(t int) phrase { return transitionName(m, t) })
}

// constraints returns the equations and the facets of a cone. Δx is what a cycle adds to x.
func constraints(cone checker.Cone, a axes) []string {
	var laws []string
	for _, equation := range cone.Equations {
		terms, _ := negated(a.terms(equation))
		laws = append(laws, sum(terms, "Δ")+" = 0")
	}
	for _, facet := range cone.Facets {
		if terms, flipped := negated(a.terms(facet)); flipped {
			laws = append(laws, sum(terms, "Δ")+" ≤ 0")
		} else {
			laws = append(laws, sum(terms, "Δ")+" ≥ 0")
		}
	}
	return laws
}

func lattice(cone checker.Cone, a axes) phrase {
	// A basis in Hermite form spans everything exactly if it is the unit matrix.
	coarse := slices.ContainsFunc(cone.Lattice, func(v []*big.Int) bool {
		terms := a.terms(v)
		return len(terms) != 1 || terms[0].value.CmpAbs(big.NewInt(1)) != 0
	})
	switch whole := !coarse && len(cone.Lattice) == len(a); {
	case whole && len(a) == 1:
		return say("all integers")
	case whole:
		return say("all integer vectors")
	case len(a) == 1:
		return say("the multiples of %s", cone.Lattice[0][0])
	case len(cone.Lattice) == 1:
		return say("the multiples of %s", a.effect(cone.Lattice[0]))
	case len(cone.Lattice) > mostFacets:
		return say("of rank %s, in %s counters", len(cone.Lattice), len(a))
	}
	return say("the integer combinations of %s", series(cone.Lattice, mostFacets, a.effect))
}
