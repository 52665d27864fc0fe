package member

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A follower runs the states of a machine over a word, and ignores the counters. It keeps one
// path to each state, and knows whether that is the only one.
//
// The sets of states after the rounds of a power are eventually periodic, and so is the path that
// is kept. So the cost follows the states and the text of the word, and not its exponents.
type follower struct {
	m      *model.Machine
	moves  map[move][]int
	rounds map[round][]arrival
	meter  *budget.Meter
	void   bool // whether the meter has run out, after which no result means anything
}

type move struct {
	from   int
	letter string
}

// movesOf returns the transitions of m by their state and letter.
func movesOf(m *model.Machine) map[move][]int {
	moves := map[move][]int{}
	for i, t := range m.Transitions {
		key := move{t.From, t.Letter}
		moves[key] = append(moves[key], i)
	}
	return moves
}

// A round is the body of a power, read from a state.
type round struct {
	power *term.Factor[string]
	from  int
}

// An arrival is a state that the word so far leads to.
type arrival struct {
	state   int
	several bool // whether paths other than trail may lead there
	trail   *trail
	source  int // within a power, the index of the arrival a round earlier
}

// A trail is a path, from its end. The nil trail is empty.
type trail struct {
	before     *trail
	transition int
	rounds     func() model.Path // if not nil, gives the whole path, which ends with a power
}

// follow returns a path that reads the word from an initial state to each final state that has
// one, and whether there are no others. It reports false if it runs out of work.
func follow(ctx context.Context, m *model.Machine, word model.Word) (paths []model.Path, only, ok bool) {
	f := follower{m: m, moves: movesOf(m), rounds: map[round][]arrival{}, meter: budget.NewMeter(ctx, tuning.FollowingWork)}
	var front []arrival
	for _, c := range m.Initial {
		front = append(front, arrival{state: c.State})
	}
	slices.SortFunc(front, byState)
	final := map[int]bool{}
	for _, c := range m.Final {
		final[c.State] = true
	}
	only = true
	for _, a := range f.silence(f.word(word, slices.Compact(front))) {
		if final[a.state] {
			paths, only = append(paths, f.path(a.trail)), only && !a.several
			if len(m.Counters) == 0 {
				break
			}
		}
	}
	return paths, only, !f.void
}

func (f *follower) spend(work int) bool {
	f.void = f.void || f.meter.Spend(work) != nil
	return !f.void
}

func byState(a, b arrival) int { return cmp.Compare(a.state, b.state) }

// merged sorts arrivals by state, and keeps the first for each.
func merged(arrivals []arrival) []arrival {
	slices.SortStableFunc(arrivals, byState)
	out := arrivals[:0]
	for _, a := range arrivals {
		if last := len(out) - 1; last >= 0 && out[last].state == a.state {
			out[last].several = true
		} else {
			out = append(out, a)
		}
	}
	return out
}

func (f *follower) word(word model.Word, front []arrival) []arrival {
	for i := range word {
		switch factor := &word[i]; {
		case len(front) == 0 || !f.spend(len(front)):
			return nil
		case factor.Times != nil:
			front = f.power(factor, front)
		default:
			var next []arrival
			for _, a := range f.silence(front) {
				next = f.step(next, a, factor.Atom)
			}
			front = merged(next)
		}
	}
	return front
}

// step appends to next where one transition with the letter leads from a.
func (f *follower) step(next []arrival, a arrival, letter string) []arrival {
	for _, t := range f.moves[move{a.state, letter}] {
		f.spend(1)
		next = append(next, arrival{state: f.m.Transitions[t].To, several: a.several, trail: &trail{before: a.trail, transition: t}})
	}
	return next
}

// silence adds the states that silent transitions lead to.
func (f *follower) silence(front []arrival) []arrival {
	if !slices.ContainsFunc(front, func(a arrival) bool { return len(f.moves[move{from: a.state}]) > 0 }) {
		return front
	}
	var closure []arrival
	index := map[int]int{}
	for pending := slices.Clone(front); len(pending) > 0; pending = pending[1:] {
		a := pending[0]
		switch i, known := index[a.state]; {
		case !known:
			index[a.state], closure = len(closure), append(closure, a)
			pending = f.step(pending, a, "")
		case !closure[i].several:
			closure[i].several = true
			pending = f.step(pending, closure[i], "")
		}
	}
	return closure
}

// An orbit holds the arrivals after each round of a power, up to the first that repeat those
// after an earlier round.
type orbit struct {
	layers [][]arrival
	repeat int // that earlier round
}

// index returns the layer that stands for n rounds.
func (o *orbit) index(n num.Int) int {
	if last := len(o.layers) - 1; num.Of(int64(last)).Less(n) {
		first := num.Of(int64(o.repeat + 1))
		n = n.Sub(first).Mod(num.Of(int64(last - o.repeat))).Add(first)
	}
	i, _ := n.Int64()
	return int(i)
}

func (f *follower) power(factor *term.Factor[string], front []arrival) []arrival {
	times := num.OfBig(factor.Times)
	o := &orbit{layers: [][]arrival{front}}
	seen := map[string]int{}
	for n := 0; num.Of(int64(n)).Less(times); n++ {
		var key []byte
		for _, a := range o.layers[n] {
			if key = binary.AppendUvarint(key, uint64(a.state+1)); a.several {
				key = append(key, 0)
			}
		}
		var known bool
		if o.repeat, known = seen[string(key)]; known {
			break
		}
		seen[string(key)] = n
		next := f.round(factor, o.layers[n])
		if !f.spend(1 + len(next)) {
			return nil
		}
		o.layers = append(o.layers, merged(next))
	}
	end := slices.Clone(o.layers[o.index(times)])
	for i := range end {
		end[i].trail = &trail{rounds: func() model.Path { return f.unwind(o, times, i) }}
	}
	return end
}

// round returns where the body of a power leads from front. The trails are those of that round alone.
func (f *follower) round(factor *term.Factor[string], front []arrival) (next []arrival) {
	for i, from := range front {
		key := round{factor, from.state}
		ends, known := f.rounds[key]
		if !known {
			ends = f.word(factor.Body, []arrival{{state: from.state}})
			f.rounds[key] = ends
		}
		for _, a := range ends {
			a.source, a.several = i, a.several || from.several
			next = append(next, a)
		}
	}
	return next
}

// unwind returns the whole path to arrival i after n rounds. It walks back until it meets the
// same arrival in the same layer again, and makes a power of what lies between.
func (f *follower) unwind(o *orbit, n num.Int, i int) model.Path {
	var pieces []model.Path // last first
	seen := map[[2]int]int{}
	for n.Sign() > 0 && f.spend(1) {
		layer := o.index(n)
		if first, known := seen[[2]int{layer, i}]; known {
			period := num.Of(int64(len(pieces) - first))
			more := n.Sub(num.Of(int64(o.repeat))).Div(period)
			slices.Reverse(pieces[first:])
			cycle := term.Power(slices.Concat(pieces[first:]...), more.Add(num.One).Big())
			pieces, n = append(pieces[:first], model.Path{cycle}), n.Sub(more.Mul(period))
			clear(seen)
			continue
		}
		seen[[2]int{layer, i}] = len(pieces)
		a := o.layers[layer][i]
		pieces, n, i = append(pieces, f.path(a.trail)), n.Sub(num.One), a.source
	}
	if f.void {
		return nil
	}
	pieces = append(pieces, f.path(o.layers[0][i].trail))
	slices.Reverse(pieces)
	return slices.Concat(pieces...)
}

func (f *follower) path(t *trail) model.Path {
	var backwards model.Path
	for ; t != nil && t.rounds == nil; t = t.before {
		backwards = append(backwards, term.Factor[int]{Atom: t.transition})
	}
	f.spend(len(backwards))
	slices.Reverse(backwards)
	if t == nil {
		return backwards
	}
	return append(t.rounds(), backwards...)
}
