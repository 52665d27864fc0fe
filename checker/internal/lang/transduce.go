package lang

import (
	"context"
	"slices"

	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// intersect returns the product of the machines of the two arguments of e, an intersection or a parallel composition.
func intersect(ctx context.Context, e *Expr, k, l *model.Machine) (*model.Machine, error) {
	var names [2]string
	copy(names[:], e.Names)
	var p *product.Product
	var err error
	if e.Op == OpParallel {
		p, err = product.Parallel(ctx, k, l, names, common(e.Args[0].Letters(), e.Args[1].Letters()))
	} else {
		p, err = product.Named(ctx, k, l, names)
	}
	if err != nil {
		return nil, err
	}
	return p.Machine, nil
}

// transduce returns a machine for the image of the language of m under t, or for its preimage.
// One tape of t is matched with m, and the product then reads the other.
func transduce(ctx context.Context, t *model.Transducer, m *model.Machine, backwards bool) (*model.Machine, error) {
	matched, other := tapes(t)
	if backwards {
		matched, other = other, matched
	}
	if len(m.States) > 1 && slices.ContainsFunc(m.States, func(state string) bool { return state != "" }) {
		matched = anonymous(matched)
	}
	p, err := product.Of(ctx, m, matched)
	if err != nil {
		return nil, err
	}
	out := *p.Machine
	out.Transitions = slices.Clone(out.Transitions)
	for i, t := range out.Transitions {
		letter := ""
		for step := range p.Right(term.Of(i)).All() {
			letter = other.Transitions[step].Letter
		}
		if t = reading(t, letter); idle(t) || len(m.Counters) == 0 {
			t.Original = "" // so that tidy may skip it
		}
		out.Transitions[i] = t
	}
	return &out, nil
}

// tapes returns two automata that differ only in their letters: what t reads, and what it emits.
// A rule that emits several letters becomes a chain of transitions.
func tapes(t *model.Transducer) (input, output *model.Machine) {
	in := draft{model.Machine{Name: t.Name, States: slices.Clone(t.States)}}
	for _, state := range t.Initial {
		in.Initial = append(in.Initial, model.Config{State: state})
	}
	for _, state := range t.Final {
		in.Final = append(in.Final, model.Config{State: state})
	}
	var emitted []string
	for _, r := range t.Rules {
		from, read, emit := r.From, r.Letter, r.Emit
		if len(emit) == 0 {
			emit = []string{""}
		}
		for i := range emit {
			to := r.To
			if i < len(emit)-1 {
				to = in.state()
			}
			in.move(from, to, read, nil)
			from, read = to, ""
		}
		emitted = append(emitted, emit...)
	}
	out := in.Machine
	out.Transitions = slices.Clone(in.Transitions)
	for i, a := range emitted {
		out.Transitions[i].Letter = a
	}
	return &in.Machine, &out
}
