package diagram

import (
	"cmp"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A filter keeps the markings of a diagram in which a formula holds. Each part of the formula is
// applied to the nodes at its own highest level, so a part on a few neighbouring places is cheap.
type filter struct {
	forest
	*encoding
	levelOf []int // by variable
	tests   []test
	kept    table // by node and test

	// Sums are read from their highest term down. What is left of an atom is a term and a number.
	terms    []term
	rests    map[rest]int32
	restKept table // by node and rest
	ranges   [][2]int64
	rangeOf  table // by node and term, an index in ranges
}

// A test is an atom, or joins two tests of which first has the higher level.
type test struct {
	kind          formula.Kind
	level         int
	first, second int32
	rest
}

// A term is the share of a variable in a sum: a weight for each token, or in a group one for each value.
type term struct {
	level   int
	weight  int64
	byValue []int64
	next    int32 // or last
}

func (t *term) of(value int32) int64 {
	if t.byValue != nil {
		return t.byValue[value]
	}
	return t.weight * int64(value)
}

type rest struct {
	term  int32
	least int64
}

func (x *filter) addSum(sum model.Vector) int32 {
	next := int32(last)
	level := func(e model.Entry) int { return x.levelOf[x.variableOf[e.Counter]] }
	for _, e := range slices.SortedFunc(slices.Values(sum), func(a, b model.Entry) int { return level(a) - level(b) }) {
		if next == last || x.terms[next].level != level(e) {
			x.terms = append(x.terms, term{level: level(e), weight: e.Value, next: next})
			next = int32(len(x.terms) - 1)
		}
		if t, v := &x.terms[next], x.variableOf[e.Counter]; x.isGroup(v) {
			if t.byValue == nil {
				t.byValue = make([]int64, 1+len(x.members[v]))
			}
			t.byValue[x.valueOf[e.Counter]] = e.Value
		}
	}
	return next
}

func (x *filter) add(f *formula.Formula) int32 {
	if f.Kind == formula.Atom {
		least, _ := f.Least.Int64()
		first := x.addSum(f.Sum)
		x.tests = append(x.tests, test{level: x.terms[first].level, rest: rest{first, least}})
		return int32(len(x.tests) - 1)
	}
	args := make([]int32, len(f.Args))
	for i, a := range f.Args {
		args[i] = x.add(a)
	}
	slices.SortFunc(args, func(a, b int32) int { return cmp.Compare(x.tests[a].level, x.tests[b].level) })
	joined := args[0]
	for _, a := range args[1:] {
		x.tests = append(x.tests, test{kind: f.Kind, level: x.tests[a].level, first: a, second: joined})
		joined = int32(len(x.tests) - 1)
	}
	return joined
}

// keep returns the markings of a node at a level that pass a test.
func (x *filter) keep(n node, level int, number int32) (kept node) {
	t := &x.tests[number]
	if n == empty {
		return empty
	} else if t.kind == formula.Atom && t.level == level {
		return x.keepAtLeast(n, level, t.rest)
	} else if known, ok := x.kept.get(n, number); ok {
		return known
	}
	switch {
	case !x.proceed(n):
	case t.level < level:
		height := len(x.stack)
		for _, e := range x.edgesOf(n) {
			x.push(e.value, x.keep(e.child, level-1, number))
		}
		kept = x.pop(height)
	case t.kind == formula.All:
		kept = x.keep(x.keep(n, level, t.second), level, t.first)
	default:
		if kept = x.keep(n, level, t.second); kept != n {
			kept = x.union(kept, x.keep(n, level, t.first))
		}
	}
	return x.remember(&x.kept, n, number, kept)
}

func (x *filter) proceed(n node) bool {
	if x.bytes()+x.kept.bytes()+x.restKept.bytes()+x.rangeOf.bytes()+16*len(x.ranges)+40*len(x.rests) > tuning.DiagramBytes/2 {
		x.stopped = budget.ErrGaveUp
	}
	return x.spend(len(x.edgesOf(n)))
}

func (x *filter) keepAtLeast(n node, level int, r rest) node {
	if extremes := x.extremes(n, level, r.term); extremes[0] >= r.least {
		return n
	} else if extremes[1] < r.least || x.stopped != nil {
		return empty
	}
	number, ok := x.rests[r]
	if !ok {
		number = int32(len(x.rests))
		x.rests[r] = number
	}
	if known, ok := x.restKept.get(n, number); ok || !x.proceed(n) {
		return known
	}
	t, height := x.termAt(level, r.term), len(x.stack)
	for _, e := range x.edgesOf(n) {
		x.push(e.value, x.keepAtLeast(e.child, level-1, rest{t.next, r.least - t.of(e.value)}))
	}
	return x.remember(&x.restKept, n, number, x.pop(height))
}

// termAt returns the term of a sum at a level, whose weight may be 0.
func (x *filter) termAt(level int, first int32) term {
	if x.terms[first].level == level {
		return x.terms[first]
	}
	return term{next: first}
}

// extremes returns the least and the greatest value, in a node, of the sum that begins with a term.
func (x *filter) extremes(n node, level int, first int32) (extremes [2]int64) {
	if first == last {
		return extremes
	} else if i, ok := x.rangeOf.get(n, first); ok {
		return x.ranges[i]
	} else if !x.proceed(n) {
		return extremes
	}
	t := x.termAt(level, first)
	extremes = [2]int64{math.MaxInt64, math.MinInt64}
	for _, e := range x.edgesOf(n) {
		below, here := x.extremes(e.child, level-1, t.next), t.of(e.value)
		extremes = [2]int64{min(extremes[0], here+below[0]), max(extremes[1], here+below[1])}
	}
	x.ranges = append(x.ranges, extremes)
	x.remember(&x.rangeOf, n, first, int32(len(x.ranges)-1))
	return extremes
}

// nearest returns the marking of a node that differs least from the given values.
func (f *forest) nearest(root node, to []int32) []int32 {
	distances := make([]int64, f.size()) // plus one
	var best func(n node, level int) (int64, edge)
	best = func(n node, level int) (least int64, way edge) {
		least = math.MaxInt64
		for _, e := range f.edgesOf(n) {
			if distances[e.child] == 0 {
				distances[e.child], _ = best(e.child, level-1)
			}
			if d := distances[e.child] + int64(max(e.value-to[level], to[level]-e.value)); d < least {
				least, way = d, e
			}
		}
		return least, way
	}
	distances[end] = 1
	values := make([]int32, len(to))
	for level := len(to) - 1; level >= 0; level-- {
		_, way := best(root, level)
		values[level], root = way.value, way.child
	}
	return values
}
