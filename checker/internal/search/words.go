package search

import (
	"context"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A reader searches for words. It comes to a configuration by only so many different words,
// as any more could only lead to words that come later.
type reader struct {
	*game
	m     *model.Machine
	meter *budget.Meter
	lossy bool // whether it has passed over a configuration

	seen    store
	wordsTo [][]int // for each marking
	room    int     // how many words may lead to one

	visits    []visit
	links     []link // of each visit
	wordIndex map[spelling]int
}

type visit struct {
	marking int32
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
	s, exact := spaceOf(m, func(int) bool { return true })
	r := reader{game: s.newGame(), m: m, meter: budget.NewMeter(ctx, int64(work)), lossy: !exact, wordIndex: map[spelling]int{}, room: count + 1}
	var layer []int32
	for _, start := range s.starts {
		if slices.ContainsFunc(start, func(e model.Entry) bool { return e.Value == omega }) {
			r.room = 4 * count // ω blurs which words are accepted
		}
		layer = r.add(layer, start, visit{}, link{parent: none})
	}
	accepted := map[int]bool{}
	for len(layer) > 0 {
		for i := 0; i < len(layer); i++ {
			v := r.visits[layer[i]]
			if r.load(&r.seen, v.marking); !accepted[v.word] && r.mayEnd() {
				if word, ok := r.accepted(layer[i]); ok {
					if len(words) == count {
						return words, false
					}
					words, accepted[v.word] = append(words, word), true
				}
			}
			if layer = r.expand(layer[i], layer, true); r.meter.Spend(r.done()) != nil {
				return words, false
			}
		}
		var next []int32
		for _, id := range layer {
			r.load(&r.seen, r.visits[id].marking)
			if next = r.expand(id, next, false); r.meter.Spend(r.done()) != nil {
				return words, false
			}
		}
		layer = next
	}
	return words, !r.lossy
}

// expand adds to a layer the successors of a visit, which is loaded, by the silent transitions or by the others.
func (r *reader) expand(id int32, layer []int32, silent bool) []int32 {
	from, enabled := r.visits[id], r.enabled()
	slices.Sort(enabled)
	for _, t := range enabled {
		letter := r.m.Transitions[t].Letter
		if silent != (letter == "") {
			continue
		}
		to := visit{word: from.word}
		if !silent {
			to.word = r.extend(spelling{from.word, letter})
		} else if to.silence = from.silence + 1; to.silence > tuning.LongestSilence {
			r.lossy = true
			continue
		}
		if next, fits := r.after(t); fits {
			layer = r.add(layer, next, to, link{id, t})
		} else {
			r.lossy = true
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

func (r *reader) add(layer []int32, marking model.Vector, v visit, by link) []int32 {
	var fresh bool
	if v.marking, fresh = r.seen.add(marking); fresh {
		r.wordsTo = append(r.wordsTo, nil)
	}
	switch known := r.wordsTo[v.marking]; {
	case slices.Contains(known, v.word):
		return layer
	case len(known) >= r.room:
		r.lossy = true
		return layer
	default:
		r.wordsTo[v.marking], r.visits, r.links = append(known, v.word), append(r.visits, v), append(r.links, by)
		return append(layer, int32(len(r.visits)-1))
	}
}

// mayEnd reports whether the marking is final, if each ω in it may stand for any value.
func (r *reader) mayEnd() bool {
	counters := len(r.m.Counters)
	misses := func(k model.Constraint) bool {
		v := r.tokens[k.Counter]
		return v != omega && v != k.Value && k.Relation != model.Anything && (k.Relation != model.AtLeast || v < k.Value)
	}
	r.work += len(r.m.Final) / 8
	return slices.ContainsFunc(r.m.Final, func(final model.Config) bool {
		return (r.Places() == counters || r.tokens[counters+final.State] > 0) && !slices.ContainsFunc(final.Constraints, misses) &&
			!slices.ContainsFunc(r.marking, func(e model.Entry) bool { return e.Counter < counters && misses(model.ConstraintOn(final, e.Counter)) })
	})
}

// accepted returns the word of a visit, if its path replays.
func (r *reader) accepted(id int32) (model.Word, bool) {
	path := term.Of(runTo(r.links, id)...)
	r.work += tuning.ReplayCost * len(path)
	if _, err := replay.Path(r.m, path); err != nil {
		r.lossy = true
		return nil, false
	}
	return model.WordOf(r.m, path), true
}
