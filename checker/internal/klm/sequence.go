package klm

import (
	"context"
	"slices"

	"vass/checker/internal/graph"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
)

// A sequence is parts that are passed one after another. A nil sequence has no run.
//
// Invariant: where a part leaves a counter at ω, the next part that touches it finds it at ω,
// and that is one and the same value. A known value is written at both ends, and has been carried
// across every part that is rigid in the counter. So two known ends owe each other nothing, and
// the parts between them may be taken away and solved alone.
type sequence struct {
	parts    []*part
	counters []counter
	ctx      context.Context // once it has ended, a sequence may seem to have no run
}

// fork returns a copy to change, which shares the parts until it writes to them.
func (q *sequence) fork() *sequence { return &sequence{slices.Clone(q.parts), q.counters, q.ctx} }

// own returns part j for writing.
func (q *sequence) own(j int) *part {
	if p := *q.parts[j]; p.owner != q {
		p.entry, p.exit, p.owner = slices.Clone(p.entry), slices.Clone(p.exit), q
		q.parts[j] = &p
	}
	return q.parts[j]
}

// A fate is what becomes of a value that is carried along a sequence.
type fate int

const (
	absorbed fate = iota // by a part that moves the counter
	passed
	refused
)

// carry writes a value of a counter into the parts from first up to before stop, forwards or
// backwards as they lie, for as long as the parts are rigid in it.
func (q *sequence) carry(c int, n num.Int, first, stop, step int) (num.Int, fate) {
	for j := first; j != stop; j += step {
		i := q.parts[j].local(c)
		if i == none {
			continue
		}
		p := q.own(j)
		near, far, t := p.entry, p.exit, p.traits[i].Touch
		if step < 0 {
			near, far, t = far, near, t.Backward()
		}
		near[i] = value{n, true}
		switch {
		case p.traits[i].moving:
			return n, absorbed
		case p.wanted || !q.counters[c].integer && n.Less(t.Need):
			return n, refused
		}
		n = n.Add(t.Effect)
		far[i] = value{n, true}
	}
	return n, passed
}

// pin gives a value to a counter that part j moves and leaves at ω, and reports whether it can have it.
func (q *sequence) pin(j, c int, n num.Int) bool {
	p := q.own(j)
	p.exit[p.local(c)] = value{n, true}
	_, f := q.carry(c, n, j+1, len(q.parts), 1)
	return f != refused
}

// replace puts the paths of some digraphs, one after another, in the place of part j, and reports
// whether any are left.
func (q *sequence) replace(j int, digraphs ...digraph) bool {
	old := q.parts[j]
	var parts []*part
	for _, g := range digraphs {
		g, ok := g.trimmed()
		if !ok {
			return false
		}
		if parts = append(parts, g.parts(q.ctx)...); q.ctx.Err() != nil {
			return false
		}
	}
	for rank, p := range parts {
		p.position, p.owner = &position{old.position, rank}, q
	}
	q.parts = slices.Replace(q.parts, j, j+1, parts...)
	after := j + len(parts)
	for i, c := range old.counters {
		entry, exit := old.entry[i], old.exit[i]
		var n num.Int
		f := absorbed
		if entry.known {
			n, f = q.carry(c, entry.n, j, after, 1)
		}
		switch {
		case f == passed && exit.known && !n.Equal(exit.n):
			f = refused
		case f == passed && !exit.known:
			_, f = q.carry(c, n, after, len(q.parts), 1)
		case f == absorbed && exit.known:
			_, f = q.carry(c, exit.n, after-1, -1, -1)
		}
		if f == refused {
			return false
		}
	}
	return true
}

// replaced is replace on a copy.
func (q *sequence) replaced(j int, digraphs ...digraph) *sequence {
	if child := q.fork(); child.replace(j, digraphs...) {
		return child
	}
	return nil
}

// tighten takes out of each graph the rigid counters whose values are known, with the edges that
// those forbid, and reports whether a path is left.
func (s *search) tighten(q *sequence) bool {
	for j := 0; j < len(q.parts); j++ {
		p := q.parts[j]
		settled := func(c int) bool { i := p.local(c); return p.entry[i].known && !p.traits[i].moving }
		if p.bridge != nil || !slices.ContainsFunc(p.counters, settled) {
			continue
		}
		g := p.digraph
		g.edges = nil
		for _, e := range p.edges {
			var rest term.Change
			allowed := true
			for _, t := range e.change {
				if !settled(t.Counter) {
					rest = append(rest, t)
				} else if !q.counters[t.Counter].integer {
					allowed = allowed && !p.entry[p.local(t.Counter)].n.Add(p.heights[e.from].At(t.Counter)).Less(t.Need)
				}
			}
			if allowed && len(rest) < len(e.change) {
				e.move = newMove(rest, e.path)
			}
			if allowed {
				g.edges = append(g.edges, e)
			}
		}
		if len(g.edges) < len(p.edges) {
			s.grounds.Taken[Fix]++
		}
		q.parts[j] = p.forgetting(settled)
		if !q.replace(j, g.simplified()) {
			return false
		}
		j = -1 // values may have become known in earlier parts
	}
	return true
}

// forgetting returns the values and the position of p without some counters.
func (p *part) forgetting(forget func(counter int) bool) *part {
	rest := &part{position: p.position}
	for i, c := range p.counters {
		if !forget(c) {
			rest.counters, rest.entry, rest.exit = append(rest.counters, c), append(rest.entry, p.entry[i]), append(rest.exit, p.exit[i])
		}
	}
	return rest
}

// independent divides q into sequences that share no unknown value. It has runs that cannot be
// separated exactly if each of them has.
func (q *sequence) independent() []*sequence {
	linked := graph.NewPartition(len(q.parts))
	last := make([]int, len(q.counters))
	for j, p := range q.parts {
		for i, c := range p.counters {
			if !p.entry[i].known {
				linked.Join(last[c], j)
			}
			last[c] = j
		}
	}
	class, count := linked.Classes()
	pieces := make([]*sequence, count)
	for j, p := range q.parts {
		if pieces[class[j]] == nil {
			pieces[class[j]] = &sequence{counters: q.counters, ctx: q.ctx}
		}
		pieces[class[j]].parts = append(pieces[class[j]].parts, p)
	}
	return pieces
}

// key returns a text that only sequences with the same shapes and values share.
func (q *sequence) key() string {
	var key []byte
	for _, p := range q.parts {
		key = append(key, p.key...)
		for i := range p.counters {
			key = p.exit[i].appendKey(p.entry[i].appendKey(key))
		}
	}
	return string(key)
}

func (v value) appendKey(key []byte) []byte {
	if !v.known {
		return append(key, 0)
	}
	return v.n.AppendKey(append(key, 1))
}
