package pair

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A side is one of the two machines, seen from the product.
type side struct {
	*model.Machine
	index    int
	offset   int                         // of its counters among those of the product
	project  func(model.Path) model.Path // its share of a path of the product
	outgoing [][]int

	lockstep *lockstep // made when first needed
}

// A piece of a scheme is a path of one side that is taken once, or a cycle that is repeated.
type piece struct {
	side   int
	path   model.Path
	cycle  bool
	change term.Change // on the counters of the product

	circuit *circuit // if not nil, the piece is any cycle of this, and has no path and change of its own

	// The piece reads root weight times.
	root   model.Word
	weight num.Int
}

func (d *side) newPiece(path model.Path, cycle bool) *piece {
	change := slices.Clone(term.ChangeOf(path, func(t int) term.Change { return model.ChangeOf(d.Transitions[t]) }))
	for i, t := range change {
		if change[i].Counter += d.offset; d.Counters[t.Counter].Integer {
			change[i].Need = num.Int{}
		}
	}
	p := &piece{side: d.index, path: path, cycle: cycle, change: change}
	p.root, p.weight = rootOf(lettersOf(d.Machine, path))
	return p
}

// lettersOf returns the word of a path, in the shape of the path.
func lettersOf(m *model.Machine, path model.Path) model.Word {
	return term.Map(path, func(t int) (string, bool) { return m.Transitions[t].Letter, m.Transitions[t].Letter != "" })
}

// rootOf writes a word as a power of a shortest one, as far as that can be seen without writing a
// long word out. A short root has no powers, so equal ones are written alike.
func rootOf(w model.Word) (root model.Word, weight num.Int) {
	if len(w) > 1 || len(w) == 1 && w[0].Times != nil {
		w = term.Simplify(w)
	}
	switch {
	case len(w) == 0:
		return nil, num.Int{}
	case len(w) == 1 && w[0].Times != nil:
		root, weight = rootOf(w[0].Body)
		return root, weight.Mul(num.OfBig(w[0].Times))
	case len(w) == 1:
		return w, num.One
	case num.Of(tuning.WrittenRoot).Less(num.OfBig(w.Len())):
		return longRootOf(w)
	}
	letters := slices.Collect(w.All())
	n := 1
	for len(letters)%n != 0 || !slices.Equal(letters[n:], letters[:len(letters)-n]) {
		n++
	}
	return term.Of(letters[:n]...), num.Of(int64(len(letters) / n))
}

// longRootOf tries for w the period of its longest factor.
func longRootOf(w model.Word) (model.Word, num.Int) {
	longest := slices.MaxFunc(w, func(f, g term.Factor[string]) int { return model.Word{f}.Len().Cmp(model.Word{g}.Len()) })
	inner, _ := rootOf(model.Word{longest})
	var letters []string
	for letter := range w.All() {
		if letters = append(letters, letter); len(letters) == len(inner) {
			break
		}
	}
	if end, ok := follows(w, letters, 0); !ok || end != 0 {
		return w, num.One
	}
	return term.Of(letters...), num.OfBig(w.Len()).Div(num.Of(int64(len(letters))))
}

// follows reports whether w keeps to the repetitions of a root from some place in it, and to which place it comes.
func follows(w model.Word, root []string, place int) (int, bool) {
	for _, f := range w {
		if f.Times == nil && f.Atom == root[place] {
			place = (place + 1) % len(root)
		} else if end, ok := follows(f.Body, root, place); f.Times == nil || !ok || end != place {
			return 0, false
		}
	}
	return place, true
}

func (p *piece) silent() bool { return len(p.root) == 0 }

// serves reports whether p does all that q does, given that they have one root: it reads and adds
// the same, and needs no more.
func (p *piece) serves(q *piece) bool {
	return p.side == q.side && p.weight.Equal(q.weight) && slices.EqualFunc(p.change, q.change, func(c, d term.Touch) bool {
		return c.Counter == d.Counter && c.Effect.Equal(d.Effect) && !d.Need.Less(c.Need)
	})
}

// losses counts the natural counters that p lowers.
func (p *piece) losses() (count int) {
	for _, t := range p.change {
		if t.Effect.Sign() < 0 && t.Need.Sign() > 0 {
			count++
		}
	}
	return count
}

// feeds reports whether p raises a counter that q needs.
func (p *piece) feeds(q *piece) bool {
	return slices.ContainsFunc(p.change, func(t term.Touch) bool {
		return t.Effect.Sign() > 0 && slices.ContainsFunc(q.change, func(u term.Touch) bool { return u.Counter == t.Counter && u.Need.Sign() > 0 })
	})
}

// A ceiling bounds from above the values that the natural counters can have at a point of a scheme.
type ceiling []level

type level struct {
	value     num.Int
	unbounded bool
}

func ceilingOf(m *model.Machine, initial model.Config) ceiling {
	top := make(ceiling, len(m.Counters))
	for i, counter := range m.Counters {
		c := model.ConstraintOn(initial, i)
		top[i].value, top[i].unbounded = num.Of(c.Value), counter.Integer || c.Relation != model.Exactly
	}
	return top
}

func (top ceiling) admits(p *piece) bool {
	return !slices.ContainsFunc(p.change, func(t term.Touch) bool {
		return !top[t.Counter].unbounded && top[t.Counter].value.Less(t.Need)
	})
}

// pass moves the ceiling behind p.
func (top ceiling) pass(p *piece) {
	for _, t := range p.change {
		if !p.cycle {
			top[t.Counter].value = top[t.Counter].value.Add(t.Effect)
		} else if t.Effect.Sign() > 0 {
			top[t.Counter].unbounded = true
		}
	}
}
