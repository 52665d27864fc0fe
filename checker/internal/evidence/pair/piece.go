package pair

import (
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/num"
)

// A piece of a scheme is a transition that is taken once, or a cycle that is repeated.
type piece struct {
	path    []int
	cycle   bool
	changes []change // sorted by counter

	// The piece reads root, which is no power of a shorter word, weight times.
	root   []string
	weight int
}

// A change is what one round of a piece needs of a natural counter, and adds to any counter.
type change struct {
	counter      int
	need, effect num.Int
}

func newPiece(m *model.Machine, path []int, cycle bool) *piece {
	p := &piece{path: path, cycle: cycle}
	var word []string
	for _, i := range path {
		t := m.Transitions[i]
		for _, e := range model.Need(m, t) {
			c := p.on(e.Counter)
			c.need = num.Max(c.need, num.Of(e.Value).Sub(c.effect))
		}
		for _, e := range t.Effect {
			c := p.on(e.Counter)
			c.effect = c.effect.Add(num.Of(e.Value))
		}
		if t.Letter != "" {
			word = append(word, t.Letter)
		}
	}
	for n := 1; n <= len(word); n++ {
		if len(word)%n == 0 && slices.Equal(word[n:], word[:len(word)-n]) {
			p.root, p.weight = word[:n], len(word)/n
			break
		}
	}
	return p
}

func (p *piece) on(counter int) *change {
	i, ok := slices.BinarySearchFunc(p.changes, counter, func(c change, counter int) int { return c.counter - counter })
	if !ok {
		p.changes = slices.Insert(p.changes, i, change{counter: counter})
	}
	return &p.changes[i]
}

func (p *piece) silent() bool { return p.weight == 0 }

// serves reports whether p does all that q does: it reads and adds the same, and needs no more.
func (p *piece) serves(q *piece) bool {
	return p.weight == q.weight && slices.Equal(p.root, q.root) && slices.EqualFunc(p.changes, q.changes, func(c, d change) bool {
		return c.counter == d.counter && c.effect.Equal(d.effect) && !d.need.Less(c.need)
	})
}

// A ceiling bounds from above the values that the natural counters can have at a point of a scheme.
type ceiling []struct {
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
	return !slices.ContainsFunc(p.changes, func(c change) bool {
		return !top[c.counter].unbounded && top[c.counter].value.Less(c.need)
	})
}

// pass moves the ceiling behind p.
func (top ceiling) pass(p *piece) {
	for _, c := range p.changes {
		if !p.cycle {
			top[c.counter].value = top[c.counter].value.Add(c.effect)
		} else if c.effect.Sign() > 0 {
			top[c.counter].unbounded = true
		}
	}
}
