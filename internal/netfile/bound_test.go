package netfile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"vass/checker"
)

func TestPlacesThatOnlyTheNetBounds(t *testing.T) {
	checkReadings(t, Tina, []reading{
		{"by an invariant", "pl a (2) tr t a -> b tr u b -> a tr v b?-1 ->", "a,b:0..2 | (a=2) | t: a>=1 a-1 b+1; u: b>=1 a+1 b-1; v: b<=0 |"},
		{"by an inhibitor arc on another place", "tr t a?-1 -> a b tr u a b?-1 -> tr v b -> c", "a:0..1,b:0..1,c | () | t: a<=0 a+1 b+1; u: a>=1 b<=0 a-1; v: b>=1 b-1 c+1 |"},
	})
	checkRefusals(t, Tina, []reading{
		{"unbounded", "pl a (1) tr t a -> b tr s b?-1 -> tr u -> c\ntr v c?-1 ->", `2: inhibitor arc: an arc that tests for the absence of tokens is read only on a bounded place, and "c" can hold more than`},
	})
	checkRefusals(t, PNML, []reading{
		{"reset", nodes(`<transition id="u"/>` + link("u", "p", "") + link("p", "t", label("type", "reset"))), "2: reset arc: an arc that empties its place is read only on a bounded place"},
	})
}

// An effect is what a transition of a random net does at one place.
type effect struct {
	take, put, below int64
	reset            bool
}

// reached returns the markings that a step function reaches, or nil if they are many.
func reached(start [3]int64, transitions int, step func(t int, at []int64) bool) map[[3]int64]bool {
	seen := map[[3]int64]bool{start: true}
	for todo := [][3]int64{start}; len(todo) > 0; todo = todo[1:] {
		for t := range transitions {
			if next := todo[0]; step(t, next[:]) && !seen[next] {
				seen[next], todo = true, append(todo, next)
			}
		}
		if len(seen) > 300 {
			return nil
		}
	}
	return seen
}

func TestSpecialArcsKeepTheReachableMarkings(t *testing.T) {
	rng, compared := rand.New(rand.NewPCG(3, 4)), 0
	for range 400 {
		var text strings.Builder
		var start [3]int64
		effects := make([][3]effect, 2+rng.IntN(3))
		for p := range start {
			start[p] = rng.Int64N(3)
			text.WriteString(place(fmt.Sprint("p", p), label("initialMarking", fmt.Sprint(start[p]))))
		}
		for i := range effects {
			id := fmt.Sprint("t", i)
			text.WriteString(`<transition id="` + id + `"/>`)
			for p := range start {
				e, at := effect{max(rng.Int64N(4)-1, 0), max(rng.Int64N(5)-2, 0), max(rng.Int64N(9)-5, 0), rng.IntN(8) == 0}, fmt.Sprint("p", p)
				effects[i][p] = e
				text.WriteString(link(at, id, weight(fmt.Sprint(e.take))) + link(id, at, weight(fmt.Sprint(e.put))))
				if e.below > 0 {
					text.WriteString(link(at, id, label("type", "inhibitor")+weight(fmt.Sprint(e.below))))
				}
				if e.reset {
					text.WriteString(link(at, id, label("type", "reset")))
				}
			}
		}
		want := reached(start, len(effects), func(t int, at []int64) bool {
			for p, e := range effects[t] {
				if at[p] < e.take || e.below > 0 && at[p] >= e.below {
					return false
				}
				if at[p] += e.put - e.take; e.reset {
					at[p] = e.put
				}
			}
			return true
		})
		if want == nil {
			continue
		}
		m := mustParse(t, PNML, page(text.String()))
		got := reached(start, len(effects), func(t int, at []int64) bool { return fire(m, m.Transitions[t], at, 1<<40) })
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%s reaches %v, want %v", show(m), got, want)
		}
		if len(want) > 2 && m.Counters[0] != (checker.Counter{Name: "p0"}) {
			compared++
		}
	}
	if compared < 30 {
		t.Errorf("only %d nets had special arcs and runs", compared)
	}
}
