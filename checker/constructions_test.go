package checker

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
)

// A specimen is a regular language with a test of membership that is read off the definitions.
// A word has one byte to a letter.
type specimen struct {
	*Language
	has func(word string) bool
}

func runsOn(m *Machine, word string) bool {
	accepts, _ := exhaust.Accepts(m, strings.Split(word, ""), 2*finiteBox)
	return accepts
}

func remembered(l *Language, has func(string) bool) specimen {
	known := map[string]bool{}
	return specimen{l, func(w string) bool {
		if _, ok := known[w]; !ok {
			known[w] = has(w)
		}
		return known[w]
	}}
}

func keeping(word string, letters []string) string {
	return strings.Join(slices.DeleteFunc(strings.Split(word, ""), func(a string) bool { return !slices.Contains(letters, a) }), "")
}

// lively returns a machine with finite counters only, and a few short words.
func lively(r *rand.Rand) *Machine {
	for {
		m := randomnet.Finite(r, 0, 2)
		if words := slices.DeleteFunc(exhaust.Strings("abc", 2), func(w string) bool { return !runsOn(m, w) }); len(words) > 1 {
			return m
		}
	}
}

func leafSpecimen(r *rand.Rand) specimen {
	m := lively(r)
	if r.IntN(3) > 0 {
		return remembered(Of(m), func(w string) bool { return runsOn(m, w) })
	}
	erased := *m
	erased.Transitions = slices.Clone(m.Transitions)
	for i, t := range m.Transitions {
		erased.Transitions[i].Letter = keeping(t.Letter, []string{"a", "b"})
	}
	l := []*Language{Hide(Of(m), "c"), Observe(Of(m), "a", "b"), Of(Relabel(m, map[string]string{"c": ""}))}[r.IntN(3)]
	return remembered(l, func(w string) bool { return runsOn(&erased, w) })
}

func cutSomewhere(w string, from int, test func(u, v string) bool) bool {
	for i := from; i <= len(w); i++ {
		if test(w[:i], w[i:]) {
			return true
		}
	}
	return false
}

func randomSpecimen(r *rand.Rand, depth int) specimen {
	if depth == 0 {
		return leafSpecimen(r)
	}
	k, l := randomSpecimen(r, depth-1), leafSpecimen(r)
	switch r.IntN(9) {
	case 0:
		return remembered(Union(k.Language, l.Language), func(w string) bool { return k.has(w) || l.has(w) })
	case 1:
		return remembered(Intersect(k.Language, l.Language), func(w string) bool { return k.has(w) && l.has(w) })
	case 2:
		return remembered(Concat(k.Language, l.Language), func(w string) bool {
			return cutSomewhere(w, 0, func(u, v string) bool { return k.has(u) && l.has(v) })
		})
	case 3:
		var star specimen
		star = remembered(Star(k.Language), func(w string) bool {
			return w == "" || cutSomewhere(w, 1, func(u, v string) bool { return k.has(u) && star.has(v) })
		})
		return star
	case 4:
		return remembered(Power(k.Language, 2), func(w string) bool {
			return cutSomewhere(w, 0, func(u, v string) bool { return k.has(u) && k.has(v) })
		})
	case 5:
		return remembered(Reverse(k.Language), func(w string) bool {
			mirrored := []byte(w)
			slices.Reverse(mirrored)
			return k.has(string(mirrored))
		})
	case 6:
		return remembered(Rename(k.Language, map[string]string{"a": "b", "b": "a", "c": "a"}), func(w string) bool {
			image := strings.NewReplacer("a", "b", "b", "a", "c", "a")
			return slices.ContainsFunc(exhaust.Strings("abc", len(w)), func(v string) bool { return image.Replace(v) == w && k.has(v) })
		})
	case 7:
		return remembered(Complement(k.Language, []string{"b", "a"}), func(w string) bool { return !strings.Contains(w, "c") && !k.has(w) })
	default:
		return remembered(Parallel(k.Language, l.Language), func(w string) bool {
			return keeping(w, slices.Concat(k.Letters(), l.Letters())) == w && k.has(keeping(w, k.Letters())) && l.has(keeping(w, l.Letters()))
		})
	}
}

func TestConstructionsOnFiniteCountersKeepTheirDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 22))
	members := 0
	for i := range 200 {
		s := randomSpecimen(r, i%3)
		if plain := s; i%10 == 0 {
			sorted := func(w string) string { return string(slices.Sorted(slices.Values([]byte(w)))) }
			s = remembered(Perm(plain.Language), func(w string) bool {
				return slices.ContainsFunc(exhaust.Strings("abc", len(w)), func(v string) bool { return sorted(v) == sorted(w) && plain.has(v) })
			})
		}
		c, err := lang.Compile(t.Context(), s.expr)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range []*Machine{c.Source, c.Machine} {
			if err := model.ValidateMachine(m); err != nil {
				t.Fatalf("expression %d: %v", i, err)
			}
		}
		for _, w := range exhaust.Strings("abc", 3) {
			if s.has(w) {
				members++
			}
			if i%10 == 0 {
				if a := answered(t, Query{Question: Accepts, K: s.Language, Word: written(w)}, Auto); (a.Verdict == Yes) != s.has(w) {
					t.Fatalf("expression %d on %q: %s", i, w, a.Reason)
				}
				continue
			}
			for _, m := range []*Machine{c.Source, c.Machine} {
				if len(m.Counters) <= len(exhaust.Config{}.Values) && runsOn(m, w) != s.has(w) {
					t.Fatalf("expression %d on %q: want %v from %+v", i, w, s.has(w), m)
				}
			}
		}
	}
	if members < 700 {
		t.Errorf("only %d words were in their languages", members)
	}
}

// The parts of a composition are run here by the definition: all that have a letter take it together.
func TestACompositionReachesWhatItsPartsDoTogether(t *testing.T) {
	r := rand.New(rand.NewPCG(23, 24))
	for i := range 60 {
		parts := []Part{{"A", lively(r)}, {"B", Relabel(lively(r), map[string]string{"a": "d"})}, {"C", Relabel(lively(r), map[string]string{"b": "", "c": "d"})}}
		c, err := Compose(t.Context(), parts...)
		if err != nil || model.ValidateMachine(c.Machine) != nil {
			t.Fatal(err, model.ValidateMachine(c.Machine))
		}
		split := func(whole exhaust.Config) (each [3]exhaust.Config) {
			for p, part := range parts {
				each[p].State = c.States[whole.State][p]
				copy(each[p].Values[:], whole.Values[c.Counters[p]:][:len(part.Machine.Counters)])
			}
			return each
		}
		configs, _ := exhaust.Reachable(c.Machine, finiteBox)
		for from := range configs {
			for _, letter := range []string{"a", "b", "c", "d", ""} {
				want, got := stepsTogether(parts, split(from), letter), map[[3]exhaust.Config]bool{}
				for _, step := range c.Machine.Transitions {
					if to, fires := exhaust.Fire(c.Machine, from, step); fires && step.Letter == letter {
						got[split(to)] = true
					}
				}
				if slices.ContainsFunc(want, func(to [3]exhaust.Config) bool { return !got[to] }) {
					t.Fatalf("composition %d lacks a step on %q from %v", i, letter, from)
				}
				for to := range got {
					if !slices.Contains(want, to) {
						t.Fatalf("composition %d has a step too many on %q from %v", i, letter, from)
					}
				}
			}
		}
		if first := c.Machine.Counters[c.Counters[1]].Name; first != "B.f0" {
			t.Fatalf("the first counter of B is called %q", first)
		}
	}
}

func stepsTogether(parts []Part, from [3]exhaust.Config, letter string) (all [][3]exhaust.Config) {
	moved := func(at [3]exhaust.Config, p int) (next [][3]exhaust.Config) {
		for _, step := range parts[p].Machine.Transitions {
			if to, fires := exhaust.Fire(parts[p].Machine, at[p], step); fires && step.Letter == letter {
				next = append(next, at)
				next[len(next)-1][p] = to
			}
		}
		return next
	}
	together := [][3]exhaust.Config{from}
	for p, part := range parts {
		if letter == "" {
			all = append(all, moved(from, p)...)
		} else if slices.Contains(model.Letters(part.Machine), letter) {
			all = nil
			for _, at := range together {
				all = append(all, moved(at, p)...)
			}
			together = all
		}
	}
	return all
}
