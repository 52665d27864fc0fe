// Package product runs two machines side by side on one word.
package product

import (
	"context"
	"slices"
	"strings"

	"vass/checker/internal/budget"
	"vass/checker/internal/graph"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A Product is a machine for the words of two machines. Letters synchronise and silent
// transitions interleave: any two accepting paths with one word are the sides of one of its paths.
// Every state lies on a path from an initial to a final state.
type Product struct {
	Machine      *model.Machine
	LeftCounters int // the counters of the left machine come first, in their order

	moves  []pair // for each transition, those of the two sides
	states []pair // for each state, those of the two sides
}

// A pair holds a state or a transition of each side.
type pair struct{ left, right int }

const stays = -1 // in place of the transition of a side that does not move

// Left returns the left machine's share of a path.
func (p *Product) Left(path model.Path) model.Path {
	return term.Map(path, func(t int) (int, bool) { return p.moves[t].left, p.moves[t].left != stays })
}

// Right returns the right machine's share of a path.
func (p *Product) Right(path model.Path) model.Path {
	return term.Map(path, func(t int) (int, bool) { return p.moves[t].right, p.moves[t].right != stays })
}

// Sides returns the states of the two sides that a state stands for.
func (p *Product) Sides(state int) (left, right int) {
	return p.states[state].left, p.states[state].right
}

// Of returns the product of two machines.
func Of(ctx context.Context, left, right *model.Machine) (*Product, error) {
	return Named(ctx, left, right, [2]string{})
}

// Named is Of for two languages with names, which may be empty, that tell their counters apart.
func Named(ctx context.Context, left, right *model.Machine, names [2]string) (*Product, error) {
	return (&builder{names: names}).build(ctx, left, right)
}

// Parallel is Named where only some sorted letters synchronise, and the others interleave.
func Parallel(ctx context.Context, left, right *model.Machine, names [2]string, shared []string) (*Product, error) {
	return (&builder{names: names, interleaves: true, shared: shared}).build(ctx, left, right)
}

// Whole is Parallel with all that the two machines can do, also in states that lead to no final
// one, and with their silent steps in every order.
func Whole(ctx context.Context, left, right *model.Machine, shared []string) (*Product, error) {
	return (&builder{interleaves: true, shared: shared, whole: true}).build(ctx, left, right)
}

func (b *builder) build(ctx context.Context, left, right *model.Machine) (*Product, error) {
	b.left, b.right, b.number = sideOf(left), sideOf(right), map[pair]int{}
	if len(left.Initial)*len(right.Initial) > tuning.ProductTransitions {
		return nil, errTooLarge()
	}
	for _, l := range left.Initial {
		for _, r := range right.Initial {
			b.sources = append(b.sources, b.state(pair{l.State, r.State}))
		}
	}
	for from := 0; from < len(b.states); from++ {
		if from%256 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		if b.expand(from); len(b.edges)+b.finals > tuning.ProductTransitions {
			return nil, errTooLarge()
		}
	}
	return b.finish(ctx)
}

func errTooLarge() error {
	return budget.Exceeded("the product of the two machines has more than %d transitions", tuning.ProductTransitions)
}

// A side is a machine with its transitions indexed by state, the silent ones first, and then by letter.
type side struct {
	*model.Machine
	out, finals graph.Index
}

func sideOf(m *model.Machine) side {
	s := side{
		Machine: m,
		out:     graph.Group(len(m.States), len(m.Transitions), func(t int) (int, int) { return m.Transitions[t].From, t }),
		finals:  graph.Group(len(m.States), len(m.Final), func(f int) (int, int) { return m.Final[f].State, f }),
	}
	for state := range m.States {
		slices.SortStableFunc(s.out.At(state), func(t, u int) int { return s.compare(t, m.Transitions[u].Letter) })
	}
	return s
}

func (s side) compare(t int, letter string) int {
	return strings.Compare(s.Transitions[t].Letter, letter)
}

// reading returns the transitions from a state that read a letter.
func (s side) reading(state int, letter string) []int {
	out := s.out.At(state)
	first, _ := slices.BinarySearchFunc(out, letter, s.compare)
	end := first
	for end < len(out) && s.compare(out[end], letter) == 0 {
		end++
	}
	return out[first:end]
}

// passing reports whether a run must leave the state by a silent transition.
func (s side) passing(state int) bool {
	out := s.out.At(state)
	return len(s.finals.At(state)) == 0 && (len(out) == 0 || s.compare(out[len(out)-1], "") == 0)
}

type edge struct {
	from, to int
	move     pair
}

type builder struct {
	left, right    side
	names          [2]string
	states         []pair
	number         map[pair]int
	edges          []edge
	sources, sinks []int
	finals         int

	interleaves bool // whether letters that are not shared move one side alone
	shared      []string
	whole       bool
}

// alone reports whether a side reads a letter without the other.
func (b *builder) alone(letter string) bool {
	if !b.interleaves {
		return letter == ""
	}
	_, shared := slices.BinarySearch(b.shared, letter)
	return !shared
}

func (b *builder) state(p pair) int {
	n, ok := b.number[p]
	if !ok {
		n = len(b.states)
		b.number[p], b.states = n, append(b.states, p)
	}
	return n
}

// expand adds the edges that leave a state. While one side has to move silently, the other waits.
func (b *builder) expand(from int) {
	at := b.states[from]
	add := func(to, move pair) { b.edges = append(b.edges, edge{from, b.state(to), move}) }
	leftFirst := !b.whole && b.left.passing(at.left)
	rightFirst := !b.whole && !leftFirst && b.right.passing(at.right)
	for _, l := range b.left.out.At(at.left) {
		t := &b.left.Transitions[l]
		switch {
		case rightFirst || len(b.edges) > tuning.ProductTransitions:
		case b.alone(t.Letter):
			add(pair{t.To, at.right}, pair{l, stays})
		default:
			for _, r := range b.right.reading(at.right, t.Letter) {
				add(pair{t.To, b.right.Transitions[r].To}, pair{l, r})
			}
		}
	}
	own := b.right.reading(at.right, "")
	if b.interleaves {
		own = b.right.out.At(at.right)
	}
	for _, r := range own {
		if t := &b.right.Transitions[r]; !leftFirst && b.alone(t.Letter) {
			add(pair{at.left, t.To}, pair{stays, r})
		}
	}
	if n := len(b.left.finals.At(at.left)) * len(b.right.finals.At(at.right)); n > 0 {
		b.sinks, b.finals = append(b.sinks, from), b.finals+n
	}
}
