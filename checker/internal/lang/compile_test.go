package lang

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
)

func op(o Op, args ...*Expr) *Expr { return &Expr{Op: o, Args: args} }
func one(a string) *Expr           { return &Expr{Op: OpLetter, Letter: a} }
func walk(o Op, n int) *Expr       { return &Expr{Op: o, Dimension: n} }
func of(m *model.Machine) *Expr    { return &Expr{Op: OpMachine, Machine: m} }

func times(e *Expr, n int64) *Expr {
	return &Expr{Op: OpPower, Args: []*Expr{e}, Times: big.NewInt(n)}
}

func compile(t *testing.T, e *Expr) *Compiled {
	t.Helper()
	if err := e.Validate(); err != nil {
		t.Fatal(err)
	}
	c, err := Compile(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	if err := model.ValidateMachine(c.Machine); err != nil {
		t.Fatal(err)
	}
	return c
}

func accepts(m *model.Machine, word string, box int64) bool {
	found, _ := exhaust.Accepts(m, strings.Split(word, ""), box)
	return found
}

// contains reads membership off the definition of each operation.
func contains(e *Expr, w string, box int64) bool {
	in := func(i int, w string) bool { return contains(e.Args[i], w, box) }
	splits := func(from int, test func(u, v string) bool) bool {
		for i := from; i <= len(w); i++ {
			if test(w[:i], w[i:]) {
				return true
			}
		}
		return false
	}
	sorted := func(w string) string { return string(slices.Sorted(slices.Values([]byte(w)))) }
	switch e.Op {
	case OpMachine:
		return accepts(e.Machine, w, box)
	case OpLetter:
		return w == e.Letter
	case OpUnion:
		return in(0, w) || in(1, w)
	case OpIntersect:
		return in(0, w) && in(1, w)
	case OpConcat:
		return splits(0, func(u, v string) bool { return in(0, u) && in(1, v) })
	case OpStar:
		return w == "" || splits(1, func(u, v string) bool { return in(0, u) && contains(e, v, box) })
	case OpPower:
		if e.Times.Sign() == 0 {
			return w == ""
		}
		return contains(op(OpConcat, e.Args[0], times(e.Args[0], e.Times.Int64()-1)), w, box)
	case OpReverse:
		mirrored := []byte(w)
		slices.Reverse(mirrored)
		return in(0, string(mirrored))
	case OpPerm:
		return slices.ContainsFunc(exhaust.Strings("ab", len(w)), func(v string) bool { return sorted(v) == sorted(w) && in(0, v) })
	case OpImage:
		return slices.ContainsFunc(exhaust.Strings("ab", len(w)), func(v string) bool { return relates(e.Transducer, v, w) && in(0, v) })
	default:
		return slices.ContainsFunc(exhaust.Strings("ab", len(w)), func(v string) bool { return relates(e.Transducer, w, v) && in(0, v) })
	}
}

// relates reports whether t can emit out on in. No rule of t both reads and emits nothing.
func relates(t *model.Transducer, in, out string) bool {
	var from func(state int, in, out string) bool
	from = func(state int, in, out string) bool {
		return in+out == "" && slices.Contains(t.Final, state) || slices.ContainsFunc(t.Rules, func(r model.Rule) bool {
			in, reads := strings.CutPrefix(in, r.Letter)
			out, emits := strings.CutPrefix(out, strings.Join(r.Emit, ""))
			return r.From == state && reads && emits && from(r.To, in, out)
		})
	}
	return from(0, in, out)
}

// randomTransducer never shortens a word if it is for an image, and never lengthens one otherwise.
func randomTransducer(r *rand.Rand, o Op) *model.Transducer {
	t := &model.Transducer{States: []string{"s", "t"}, Initial: []int{0}, Final: []int{r.IntN(2)}}
	for range 5 {
		rule := model.Rule{From: r.IntN(2), To: r.IntN(2), Letter: []string{"a", "b", ""}[r.IntN(2)]}
		emitted := r.IntN(2)
		if o == OpImage {
			if emitted++; r.IntN(4) == 0 {
				rule.Letter = ""
			}
		}
		for range emitted {
			rule.Emit = append(rule.Emit, randomnet.Letters[r.IntN(2)])
		}
		t.Rules = append(t.Rules, rule)
	}
	return t
}

func randomExpr(r *rand.Rand, depth int, regular bool) *Expr {
	if depth == 0 && regular {
		return one(randomnet.Letters[r.IntN(2)])
	}
	if depth == 0 {
		return of(randomnet.Machine(r, randomnet.Kind(r.IntN(4)), 1+r.IntN(5)/4))
	}
	arg := func() *Expr { return randomExpr(r, r.IntN(depth), regular || r.IntN(5) == 0) }
	switch o := []Op{OpUnion, OpConcat, OpIntersect, OpStar, OpPower, OpReverse, OpPerm, OpImage, OpPreimage}[r.IntN(9)]; {
	case o == OpStar:
		return op(o, randomExpr(r, depth, true))
	case o == OpPower:
		return times(randomExpr(r, depth-1, true), r.Int64N(4))
	case o == OpReverse || o == OpPerm && !regular:
		return op(o, arg())
	case o == OpImage || o == OpPreimage:
		return &Expr{Op: o, Args: []*Expr{arg()}, Transducer: randomTransducer(r, o)}
	case o == OpPerm:
		return op(OpUnion, arg(), arg())
	default:
		return op(o, arg(), arg())
	}
}

func TestMachinesAcceptWhatTheDefinitionsSay(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	members := 0
	for i := range 1500 {
		e := randomExpr(r, 1+i%3, i%4 == 0)
		c := compile(t, e)
		if e.Regular() && c.Class != Regular {
			t.Fatalf("expression %d is regular, but compiles to the class %s", i, c.Class)
		}
		if len(c.Machine.Counters) > 3 {
			continue
		}
		for _, w := range exhaust.Strings("ab", 3) {
			want := contains(e, w, 4)
			if want {
				members++
			}
			// A run may need a wider box in one machine than in the other.
			if accepts(c.Machine, w, 4) != want && accepts(c.Machine, w, 16) != contains(e, w, 16) {
				t.Fatalf("expression %d on %q: want %v from %+v", i, w, want, c.Machine)
			}
		}
	}
	if members < 1000 {
		t.Errorf("only %d words were in their languages", members)
	}
}

func TestClassesStayNarrow(t *testing.T) {
	ab := op(OpStar, op(OpConcat, one("a1"), one("a1'")))
	dyck, orthant, balanced := walk(OpDyck, 1), walk(OpOrthant, 2), walk(OpBalanced, 2)
	for name, c := range map[string]struct {
		expr *Expr
		want Class
	}{
		"regular":                  {op(OpReverse, op(OpIntersect, ab, times(ab, 3))), Regular},
		"perm of one letter":       {op(OpPerm, op(OpStar, times(one("a"), 2))), Regular},
		"one counter with regular": {op(OpConcat, op(OpIntersect, dyck, ab), ab), OneCounter},
		"union of one counter":     {op(OpUnion, dyck, op(OpReverse, dyck), walk(OpOrthant, 1)), OneCounter},
		"coverability":             {op(OpUnion, op(OpConcat, orthant, orthant), ab), Coverability},
		"reversed coverability":    {op(OpReverse, orthant), General},
		"integer":                  {op(OpConcat, balanced, op(OpPerm, ab)), Integer},
		"commutative":              {op(OpUnion, op(OpPerm, dyck), op(OpPerm, orthant)), Commutative},
		"mixed":                    {op(OpIntersect, balanced, orthant), General},
	} {
		if got := compile(t, c.expr).Class; got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestSharedSubexpressionsAreBuiltOnce(t *testing.T) {
	e := one("a")
	for range 200 {
		e = op(OpUnion, op(OpReverse, e), op(OpIntersect, e, e))
	}
	if m := compile(t, e).Machine; len(m.States) != 2 {
		t.Errorf("got %d states, want 2", len(m.States))
	}
}

func TestHighPowersAreCounted(t *testing.T) {
	high := times(one("a"), 1e18)
	if m := compile(t, high).Machine; len(m.Counters) != 1 || len(m.States) > 2 {
		t.Errorf("got %+v, want a loop with a counter", m)
	}
	_, asAutomaton := Automaton(t.Context(), high)
	if m := compile(t, op(OpStar, high)).Source; len(m.Counters) != 1 || len(m.States) > 3 {
		t.Errorf("got %+v, want a loop around that one", m)
	}
	_, wide := Compile(t.Context(), walk(OpDyck, 1e9))
	for _, err := range []error{asAutomaton, wide} {
		if _, spent := budget.Spent(err); !spent {
			t.Errorf("got %v, want a limit", err)
		}
	}
}
