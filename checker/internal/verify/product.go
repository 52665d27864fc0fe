package verify

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"vass/checker/internal/model"
)

// Product returns the system of the runs of k and l that read the same word. The two begin and end
// together, read each letter together, and take their silent edges alone. The counters of k come first.
func Product(k, l *System) *System {
	type pair struct{ k, l int }
	p := newSystem(k.ctx, FirstState, slices.Concat(k.Domains, l.Domains))
	states := []pair{{Source, Source}, {Sink, Sink}}
	number := map[pair]int{states[Source]: Source, states[Sink]: Sink}
	add := func(from int, e, f Edge) {
		to, known := number[pair{e.To, f.To}]
		if !known {
			to = p.addState()
			number[pair{e.To, f.To}], states = to, append(states, pair{e.To, f.To})
		}
		arcs := e.Arcs
		if len(f.Arcs) > 0 {
			arcs = slices.Concat(e.Arcs, f.Arcs)
			for i := len(e.Arcs); i < len(arcs); i++ {
				arcs[i].Counter += len(k.Domains)
			}
		}
		p.keep(Edge{from, to, e.Letter, arcs})
	}
	leaving, partners := k.Leaving(), map[label][]Edge{}
	for _, f := range l.Edges {
		partners[labelOf(f, f.From)] = append(partners[labelOf(f, f.From)], f)
	}
	for from := 0; from < len(states); from++ {
		heed(k.ctx)
		at := states[from]
		for _, i := range leaving[at.k] {
			e := k.Edges[i]
			if labelOf(e, at.l) == (label{from: at.l}) {
				add(from, e, Edge{To: at.l})
				continue
			}
			for _, f := range partners[labelOf(e, at.l)] {
				add(from, e, f)
			}
		}
		for _, f := range partners[label{from: at.l}] {
			add(from, Edge{To: at.k}, f)
		}
	}
	return p
}

// A label is what an edge from a state must have in common with its partner. A silent edge has nothing.
type label struct {
	from         int
	letter       string
	begins, ends bool
}

func labelOf(e Edge, from int) label { return label{from, e.Letter, e.From == Source, e.To == Sink} }

// Outside returns the system of the words of k that r does not accept.
// If r has counters it must be Deterministic.
func Outside(ctx context.Context, k, r *model.Machine) *System {
	if len(r.Counters) == 0 {
		r = subsets(ctx, r)
	} else {
		require(Deterministic(ctx, r), "the regular language has counters, and is not deterministic")
	}
	words := Where(ctx, k, nil)
	return Product(words, failures(r, words))
}

// failures returns the system of the words, over the letters of k, on which some run of m gets
// stuck or ends in no final configuration. So m accepts every other word; and if m is
// deterministic, it accepts none of these.
func failures(m *model.Machine, k *System) *System {
	b := begin(k.ctx, m)
	require(slices.ContainsFunc(b.Edges, func(e Edge) bool { return e.From == Source }), "the monitor has no initial configuration")
	onward, alphabet := map[label][][]test{}, map[string]bool{}
	for _, t := range m.Transitions {
		l := label{from: t.From, letter: t.Letter}
		onward[l] = append(onward[l], b.enabling(t))
	}
	for _, c := range m.Final {
		l := label{from: c.State, ends: true}
		onward[l] = append(onward[l], b.config(c))
		b.grow(len(m.Counters))
	}
	for _, e := range k.Edges {
		alphabet[e.Letter] = true
	}
	delete(alphabet, "")
	stuck := b.addState()
	for _, letter := range slices.Sorted(maps.Keys(alphabet)) {
		for q := range m.States {
			b.whenNone(FirstState+q, stuck, letter, onward[label{from: q, letter: letter}])
		}
		b.add(stuck, stuck, letter)
	}
	for q := range m.States {
		b.whenNone(FirstState+q, Sink, "", onward[label{from: q, ends: true}])
	}
	b.add(stuck, Sink, "")
	return b.System
}

// Deterministic reports whether m has one initial configuration, no silent transition, and at most
// one way to read a letter.
func Deterministic(ctx context.Context, m *model.Machine) bool {
	s, seen, starts := begin(ctx, m), map[label][]Edge{}, 0
	for _, e := range s.Edges {
		if e.From == Source {
			starts++
			for counter := range s.Domains {
				if a := s.Arc(e, counter); a.Lo != a.Hi {
					return false
				}
			}
		} else if e.Letter != "" {
			for _, f := range seen[labelOf(e, e.From)] {
				if heed(ctx); !slices.ContainsFunc(f.Arcs, func(a Arc) bool { return a.Meet(s.Arc(e, a.Counter).Range).Empty() }) {
					return false
				}
			}
			seen[labelOf(e, e.From)] = append(seen[labelOf(e, e.From)], e)
		}
	}
	return starts == 1 && !slices.ContainsFunc(m.Transitions, func(t model.Transition) bool { return t.Letter == "" })
}

// subsets returns a deterministic machine for the words of one without counters. Each of its states
// stands for the set of states that a word leads to.
func subsets(ctx context.Context, m *model.Machine) *model.Machine {
	s := Where(ctx, m, nil)
	leaving, d := s.Leaving(), &model.Machine{Initial: []model.Config{{}}}
	var sets [][]int
	number := map[string]int{}
	closure := func(pending []int) int {
		members := map[int]bool{}
		for ; len(pending) > 0; pending = pending[1:] {
			if q := pending[0]; !members[q] {
				members[q] = true
				for _, i := range leaving[q] {
					if s.Edges[i].Letter == "" {
						pending = append(pending, s.Edges[i].To)
					}
				}
			}
		}
		set := slices.Sorted(maps.Keys(members))
		key := fmt.Sprint(set)
		if _, known := number[key]; !known {
			number[key], sets, d.States = len(sets), append(sets, set), append(d.States, "")
			s.grow(len(set))
		}
		return number[key]
	}
	for from := closure([]int{Source}); from < len(sets); from++ {
		next := map[string][]int{}
		for _, q := range sets[from] {
			for _, i := range leaving[q] {
				if e := s.Edges[i]; e.Letter != "" {
					next[e.Letter] = append(next[e.Letter], e.To)
				}
			}
		}
		for _, letter := range slices.Sorted(maps.Keys(next)) {
			to := closure(next[letter])
			d.Transitions = append(d.Transitions, model.Transition{From: from, To: to, Letter: letter})
			s.grow(4)
		}
		if slices.Contains(sets[from], Sink) {
			d.Final = append(d.Final, model.Config{State: from})
		}
	}
	return d
}

// Spelling returns a system that reads just one word. Each power has a counter for its rounds.
func Spelling(ctx context.Context, w model.Word) *System {
	s := newSystem(ctx, FirstState+2, nil)
	s.spell(FirstState, FirstState+1, w, nil)
	zero := make([]Arc, len(s.Domains))
	for counter := range zero {
		zero[counter].Counter = counter
	}
	s.add(Source, FirstState, "", zero...)
	s.add(FirstState+1, Sink, "")
	return s
}

// spell adds a path that reads w. Its first edge has the given arcs.
func (s *System) spell(from, to int, w model.Word, arcs []Arc) {
	if len(w) == 0 {
		s.add(from, to, "", arcs...)
		return
	}
	s.inSeries(from, to, "", len(w), func(i, from, to int, _ string) {
		if i > 0 {
			arcs = nil
		}
		if w[i].Times == nil {
			s.add(from, to, w[i].Atom, arcs...)
			return
		}
		limit(w[i].Times.IsInt64(), "an exponent of the word")
		n := finite(w[i].Times.Int64())
		rounds, loop := s.addCounter(Range{0, n}), s.addState()
		s.add(from, loop, "", arcs...)
		s.spell(loop, loop, w[i].Body, []Arc{{rounds, Integers, 1}})
		s.add(loop, to, "", Arc{rounds, Range{n, n}, -n})
	})
}
