package klm

import (
	"context"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// begin returns the search for a problem, and the sequence of all paths of its machine.
func begin(ctx context.Context, p Problem) (*search, *sequence) {
	s := &search{ctx: ctx, grounds: &Grounds{}, effort: p.Effort, work: p.Work}
	m, err := model.Normalise(ctx, p.Machine)
	if s.failed(err) {
		return s, nil
	}
	whole := &part{}
	for c, k := range m.Counters {
		side := Both
		if p.Sides != nil {
			side = p.Sides[c]
		}
		s.counters = append(s.counters, counter{side, k.Integer})
		whole.exit = append(whole.exit, value{known: model.ConstraintOn(m.Final[0], c).Relation == model.Exactly})
	}

	changes := make([]term.Change, len(m.Transitions))
	for i, t := range m.Transitions {
		changes[i] = model.ChangeOf(t)
	}
	parts := []*part{whole}
	for _, group := range p.Wanted {
		c := len(s.counters)
		s.counters, whole.exit = append(s.counters, counter{side: Both}), append(whole.exit, value{})
		for _, t := range group {
			changes[t] = changes[t].Then(term.Change{{Counter: c, Effect: num.One}})
		}
		demand := bridge(newMove(term.Change{{Counter: c}}, nil))
		demand.wanted = true
		parts = append(parts, demand)
	}
	for c := range s.counters {
		whole.counters, whole.entry = append(whole.counters, c), append(whole.entry, value{known: true})
	}

	g := digraph{nodes: len(m.States), start: m.Initial[0].State, end: m.Final[0].State}
	g.edges = make([]edge, len(m.Transitions))
	for i, t := range m.Transitions {
		if i%1024 == 0 && s.stopped() {
			return s, nil
		}
		var path model.Path
		if i < len(p.Machine.Transitions) {
			path = term.Of(i)
		}
		g.edges[i] = edge{t.From, t.To, newMove(changes[i], path)}
	}
	if g, ok := g.trimmed(); ok {
		return s, (&sequence{parts, s.counters, ctx}).replaced(0, g.simplified())
	}
	s.close(NoPath)
	return s, nil
}
