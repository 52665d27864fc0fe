package diagram

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
)

const testPlaces = 16

type marking [testPlaces]int64

func (m *marking) at(p int) num.Int { return num.Of(m[p]) }

// program returns a net of four variables with a place for each value. Its transitions test and set them,
// and now and then lose a token, make one, or move one to another variable.
func program(r *rand.Rand) *petri.Net {
	n, place := &petri.Net{Signed: make([]bool, testPlaces), Initial: make([]int64, testPlaces)}, r.Perm(testPlaces)
	for v := range 4 {
		n.Initial[place[4*v]] = 1
	}
	for range 12 + r.IntN(30) {
		var need, effect marking
		for _, v := range r.Perm(4)[:1+r.IntN(3)] {
			from, to := place[4*v+r.IntN(4)], place[4*v+r.IntN(4)]
			if r.IntN(40) == 0 {
				to = r.IntN(testPlaces)
			}
			if r.IntN(200) > 0 {
				need[from], effect[from] = need[from]+1, effect[from]-1
			}
			if r.IntN(20) > 0 {
				effect[to]++
			}
		}
		var arcs []petri.Arc
		for p := range testPlaces {
			if need[p] != 0 || effect[p] != 0 {
				arcs = append(arcs, petri.Arc{Place: p, Need: need[p], Effect: effect[p]})
			}
		}
		n.Transitions = append(n.Transitions, arcs)
	}
	return n
}

// reachable lists the markings of n, or returns nil if there are many.
func reachable(n *petri.Net) []marking {
	all := []marking{marking(n.Initial)}
	seen := map[marking]bool{all[0]: true}
	for i := 0; i < len(all); i++ {
		for t := range n.Transitions {
			if next := all[i]; n.Fire(next[:], t) && !seen[next] {
				seen[next], all = true, append(all, next)
			}
		}
		if len(all) > 2000 {
			return nil
		}
	}
	return all
}

func randomSum(r *rand.Rand) (sum model.Vector) {
	for _, p := range slices.Sorted(slices.Values(r.Perm(testPlaces)[:1+r.IntN(4)])) {
		sum = append(sum, model.Entry{Counter: p, Value: [...]int64{1, 1, 2, -1}[r.IntN(4)]})
	}
	return sum
}

func randomFormula(r *rand.Rand, depth int) *formula.Formula {
	if depth == 0 {
		return formula.AtLeast(randomSum(r), num.Of(r.Int64N(3)))
	}
	return formula.Join([...]formula.Kind{formula.All, formula.All, formula.Any}[r.IntN(3)], randomFormula(r, depth-1), randomFormula(r, r.IntN(depth)))
}

// On a small net the written order would win, so it is left out here.
func TestGroupedDiagramsAgainstExhaustiveSearch(t *testing.T) {
	var grouped, yes, no int
	for seed := range 400 {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		n := program(r)
		all, meter := reachable(n), budget.NewMeter(t.Context(), math.MaxInt64)
		if all == nil {
			continue
		}
		d := New(n)
		if err := errors.Join(d.enterBetter(meter), d.take(meter)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		d.release()
		if len(d.winner.order) <= testPlaces/2 {
			grouped++
		}
		for range 8 {
			sum, want := randomSum(r), num.Of(math.MinInt64)
			for _, m := range all {
				want = num.Max(want, formula.Weigh(sum, m.at))
			}
			if got, err := d.Greatest(meter, sum); err != nil || !want.Equal(num.Of(got)) {
				t.Fatalf("seed %d: the greatest %v is %v, not %d (%v)", seed, sum, want, got, err)
			}
			f, end := randomFormula(r, 3), marking(n.Initial)
			run, found, err := d.Find(meter, f)
			if err != nil || found != slices.ContainsFunc(all, func(m marking) bool { return f.Holds(m.at) }) {
				t.Fatalf("seed %d: found is %v (%v)", seed, found, err)
			}
			if !found {
				no++
			} else if yes++; slices.ContainsFunc(run, func(t int) bool { return !n.Fire(end[:], t) }) || !f.Holds(end.at) {
				t.Fatalf("seed %d: %v is no run to the formula", seed, run)
			}
		}
	}
	if min(grouped, yes, no) < 50 {
		t.Errorf("%d nets were grouped, with %d runs and %d refutations", grouped, yes, no)
	}
}
