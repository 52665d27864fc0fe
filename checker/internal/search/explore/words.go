package explore

import (
	"context"
	"slices"

	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

// maxSilence is the longest stretch of silent transitions that Words follows.
const maxSilence = 48

// A reader searches for words. It comes to a configuration by only so many different words,
// as any more could only lead to words that come later.
type reader struct {
	*space
	visits    []visit
	wordsTo   map[string][]int
	wordIndex map[spelling]int
	room      int // how many words may lead to one configuration
}

type visit struct {
	step
	word    int
	silence int
}

// A spelling is an earlier word and one letter more. Word 0 is the empty one.
type spelling struct {
	prefix int
	letter string
}

// Words returns up to count words of m, the shortest that it finds, and whether m has no others.
func Words(ctx context.Context, m *model.Machine, count, work int) (words []model.Word, all bool) {
	if len(m.Final) == 0 {
		return nil, true
	}
	r := reader{
		space:   newSpace(ctx, m, work, func(int) bool { return true }),
		wordsTo: map[string][]int{}, wordIndex: map[spelling]int{}, room: count + 1,
	}
	var layer []int
	for _, initial := range m.Initial {
		start := r.start(initial)
		if slices.ContainsFunc(start.values, func(e model.Entry) bool { return e.Value == omega }) {
			r.room = 4 * count // omega blurs which words are accepted
		}
		layer = r.add(layer, start, visit{step: step{parent: root}})
	}
	accepted := map[int]bool{}
	for len(layer) > 0 && !r.stopped {
		var next []int
		for i := 0; i < len(layer) && !r.stopped; i++ {
			v := r.visits[layer[i]]
			c := unpack(v.packed, nil)
			if !accepted[v.word] && r.mayEnd(c) {
				if word, ok := r.accepted(layer[i]); ok {
					if len(words) == count {
						return words, false
					}
					words, accepted[v.word] = append(words, word), true
				}
			}
			layer = r.expand(c, layer[i], layer, true)
		}
		for _, id := range layer {
			next = r.expand(unpack(r.visits[id].packed, nil), id, next, false)
		}
		layer = next
	}
	return words, !r.lossy
}

// expand adds to a layer the successors of a visit by the silent transitions, or by the others.
func (r *reader) expand(c config, id int, layer []int, silent bool) []int {
	from := r.visits[id]
	for _, t := range r.firable(c) {
		letter := r.m.Transitions[t].Letter
		if silent != (letter == "") {
			continue
		}
		to := visit{step: step{parent: int32(id), transition: int32(t)}, word: from.word}
		if !silent {
			to.word = r.extend(spelling{from.word, letter})
		} else if to.silence = from.silence + 1; to.silence > maxSilence {
			r.lossy = true
			continue
		}
		if next, fits := r.fire(c, t); fits {
			layer = r.add(layer, next, to)
		}
	}
	return layer
}

func (r *reader) extend(s spelling) int {
	if _, known := r.wordIndex[s]; !known {
		r.wordIndex[s] = len(r.wordIndex) + 1
	}
	return r.wordIndex[s]
}

func (r *reader) add(layer []int, c config, v visit) []int {
	v.packed = string(r.pack(c))
	switch known := r.wordsTo[v.packed]; {
	case slices.Contains(known, v.word):
		return layer
	case len(known) >= r.room:
		r.lossy = true
		return layer
	default:
		r.wordsTo[v.packed], r.visits = append(known, v.word), append(r.visits, v)
		return append(layer, len(r.visits)-1)
	}
}

// mayEnd reports whether c is final, if each omega in it may stand for any value.
func (r *reader) mayEnd(c config) bool {
	meets := func(k model.Constraint) bool {
		v := model.At(c.values, k.Counter)
		return v == omega || v == k.Value || k.Relation == model.Anything || k.Relation == model.AtLeast && v > k.Value
	}
	r.spend(len(r.m.Final) / 8)
	return slices.ContainsFunc(r.m.Final, func(final model.Config) bool {
		return final.State == c.state &&
			!slices.ContainsFunc(final.Constraints, func(k model.Constraint) bool { return !meets(k) }) &&
			!slices.ContainsFunc(c.values, func(e model.Entry) bool { return !meets(model.ConstraintOn(final, e.Counter)) })
	})
}

// accepted returns the word of a visit, if its path replays.
func (r *reader) accepted(id int) (model.Word, bool) {
	path := term.Of(trail(func(id int32) step { return r.visits[id].step }, root, int32(id))...)
	const perTransition = 16
	r.spend(perTransition * len(path))
	if _, err := replay.Path(r.m, path); err != nil {
		r.lossy = true
		return nil, false
	}
	return model.WordOf(r.m, path), true
}
