package checker

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
	"vass/checker/internal/term"
)

var (
	queryCount = flag.Int("queries", 180, "random queries whose verdicts must survive huge numbers and interruptions")
	firstQuery = flag.Int("first-query", 0, "the seed of the first of them")
)

var methods = []Method{Auto, TwoSided, Paper}

// A recoding stores the value v of a counter as scale·v + shift, which changes no language.
type recoding struct{ scale, shift int64 }

// hugeRecoding takes the values up to 2, which are those that random machines mention, to the edge of 64 bits.
func hugeRecoding(r *rand.Rand, c Counter) recoding {
	coding := []recoding{{1, 0}, {1, math.MaxInt64 - 2}, {1, math.MaxInt64 - 3}, {math.MaxInt64 / 2, 1}, {1 << 61, 1<<62 - 1}, {1<<32 + 1, 1 << 53}}[r.IntN(6)]
	if c.Integer && r.IntN(2) == 0 {
		coding.shift = -math.MaxInt64
	}
	return coding
}

func (c recoding) of(v int64) int64 { return c.scale*v + c.shift }

func recodedConfig(m *Machine, c Config, codings []recoding) Config {
	recoded := Config{State: c.State}
	for counter, coding := range codings {
		k := model.ConstraintOn(c, counter)
		if k.Relation == Anything && !m.Counters[counter].Integer {
			k.Relation = AtLeast
		}
		if k.Relation != Anything {
			k.Value = coding.of(k.Value)
		}
		recoded.Constraints = append(recoded.Constraints, k)
	}
	return recoded
}

func recoded(m *Machine, codings []recoding) *Machine {
	other := &Machine{States: m.States, Counters: m.Counters}
	for _, c := range m.Initial {
		other.Initial = append(other.Initial, recodedConfig(m, c, codings))
	}
	for _, c := range m.Final {
		other.Final = append(other.Final, recodedConfig(m, c, codings))
	}
	for _, t := range m.Transitions {
		t.Guard, t.Effect = model.Need(m, t), slices.Clone(t.Effect)
		for i, e := range t.Guard {
			t.Guard[i].Value = codings[e.Counter].of(e.Value)
		}
		for i, e := range t.Effect {
			t.Effect[i].Value *= codings[e.Counter].scale
		}
		other.Transitions = append(other.Transitions, t)
	}
	return other
}

// A generator makes random queries. Two with one seed make the same but for the recoding of counters.
type generator struct {
	*rand.Rand
	huge     bool
	skeleton *Machine
}

// machine returns a machine, and a target in it.
func (g generator) machine() (*Machine, Config) {
	m := randomnet.Decorate(g.Rand, g.skeleton, randomnet.Kind(min(g.IntN(6), 3)), 1+g.IntN(2))
	target := Config{State: g.IntN(len(m.States)+1) - 1, Free: true, Constraints: []Constraint{{Relation: Relation(g.IntN(2)), Value: g.Int64N(3)}}}
	var codings []recoding
	for _, c := range m.Counters {
		codings = append(codings, hugeRecoding(g.Rand, c))
	}
	if g.huge {
		return recoded(m, codings), recodedConfig(m, target, codings)
	}
	return m, target
}

func (g generator) letter() string { return randomnet.Letters[g.IntN(len(randomnet.Letters))] }

func (g generator) transducer() *Transducer {
	t := &Transducer{States: []string{"s", "t"}, Initial: []int{0}, Final: []int{0, g.IntN(2)}}
	for _, read := range append(slices.Clip(randomnet.Letters), "", g.letter()) {
		t.Rules = append(t.Rules, Rule{From: g.IntN(3) / 2, To: g.IntN(3) / 2, Letter: read, Emit: []string{g.letter(), g.letter()}[:g.IntN(3)]})
	}
	return t
}

func (g generator) regular(depth int) *Language {
	if depth == 0 {
		return Letter(g.letter())
	}
	k, l := g.regular(depth-1), g.regular(depth-1)
	return []*Language{Union(k, l), Concat(k, l), Star(Union(k, l)), Concat(Star(k), l)}[g.IntN(4)]
}

func (g generator) language(depth int) *Language {
	if depth == 0 {
		m, target := g.machine()
		return []*Language{Of(m), Of(m), Of(m), Reaching(m, target), Traces(m)}[g.IntN(5)]
	}
	k, l, t := g.language(depth-1), g.language(0), g.transducer()
	return []*Language{
		k, Reverse(k), Perm(k), Image(t, k), Preimage(t, k), Union(k, l), Concat(k, l), Intersect(k, l), Concat(k, g.regular(1)), Union(k, Concat()),
	}[g.IntN(10)]
}

func randomQuery(seed int, huge bool) Query {
	g := generator{Rand: rand.New(rand.NewPCG(11, uint64(seed))), huge: huge}
	states := 1 + g.IntN(3)
	g.skeleton = randomnet.Skeleton(g.Rand, states, states+1+g.IntN(3))
	questions := []Question{Separable, Separates, Disjoint, Empty, Included, Accepts, Reachable, Bounded, Unbounded}
	q := Query{
		Question: questions[seed%len(questions)],
		K:        g.language(g.IntN(3)), L: g.language(g.IntN(2)), R: g.regular(2),
		Word:    slices.Concat(repeated(g.Int64N(3), term.Of(g.letter())), repeated(g.Int64N(3), term.Of(g.letter()))),
		Letters: []string{g.letter(), g.letter()}, Counter: g.IntN(2) - 1,
	}
	q.Machine, q.Target = g.machine()
	return q
}

// verdictWithin returns the verdict on q, which may be unknown. Any error fails the test.
func verdictWithin(t *testing.T, seed int, q Query, method Method, limit time.Duration) Verdict {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	a, err := Check(ctx, q, Options{Method: method})
	if err != nil {
		t.Errorf("seed %d, %s by %s: %v", seed, q.Question, method, err)
		return Unknown
	}
	return a.Verdict
}

// Time limits only turn verdicts into unknown, which is always accepted here.
func TestVerdictsSurviveHugeNumbersAndInterruptions(t *testing.T) {
	const patience = 150 * time.Millisecond
	compared := map[Verdict]int{}
	for seed := *firstQuery; seed < *firstQuery+*queryCount; seed++ {
		known := verdictOn(t, randomQuery(seed, false))
		verdicts := map[Verdict]int{known: 1}
		for _, method := range methods {
			for _, huge := range []bool{false, true} {
				if method == Paper && randomQuery(seed, huge).Question != Separable {
					continue
				}
				began := time.Now()
				verdicts[verdictWithin(t, seed, randomQuery(seed, huge), method, patience)]++
				soon := time.Since(began) * time.Duration(1+seed%7) / 8
				verdicts[verdictWithin(t, seed, randomQuery(seed, huge), method, min(soon, patience/10))]++
			}
		}
		if verdicts[Yes] > 0 && verdicts[No] > 0 {
			t.Errorf("seed %d: the verdicts on %s differ: %v", seed, randomQuery(seed, false).Question, verdicts)
		}
		for v, n := range verdicts {
			compared[v] += n
		}
	}
	t.Logf("verdicts: %v", compared)
	if compared[Yes] == 0 || compared[No] == 0 {
		t.Errorf("the queries do not exercise both verdicts: %v", compared)
	}
}
