package checker

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
)

// These tests read a reason as its reader would, and hold what it claims against every
// configuration that the user's machines reach.

// valuation gives the value of each counter by the name that a reason may call it.
type valuation map[string]int64

func (v valuation) add(m *Machine, c exhaust.Config) valuation {
	for i, counter := range m.Counters {
		v[counter.Name], v[m.Name+"."+counter.Name] = c.Values[i], c.Values[i]
	}
	return v
}

// meets evaluates comparisons such as "2·x + y ≤ z + 3", joined by "and", commas, and ", or".
func (v valuation) meets(t *testing.T, text string) bool {
	t.Helper()
	if one, other, found := strings.Cut(text, ", or "); found {
		return v.meets(t, one) || v.meets(t, other)
	}
	for _, comparison := range conjunction.Split(text, -1) {
		parts := oneComparison.FindStringSubmatch(comparison)
		if parts == nil {
			t.Fatalf("%q is no comparison", comparison)
		}
		if gap := v.sum(t, parts[1]) - v.sum(t, parts[3]); gap < 0 && parts[2] != "≤" || gap > 0 && parts[2] != "≥" {
			return false
		}
	}
	return true
}

func (v valuation) sum(t *testing.T, text string) (total int64) {
	t.Helper()
	for term := range strings.SplitSeq(text, " + ") {
		product := int64(1)
		for factor := range strings.SplitSeq(term, "·") {
			value, named := v[factor]
			if !named {
				var err error
				if value, err = strconv.ParseInt(factor, 10, 64); err != nil {
					t.Fatalf("the user has no counter %q", factor)
				}
			}
			product *= value
		}
		total += product
	}
	return total
}

func reasonedMachine(r *rand.Rand, name string) *Machine {
	m := randomnet.Machine(r, randomnet.Kind(r.IntN(4)), 2)
	if r.IntN(3) == 0 {
		m = randomnet.Finite(r, 1, 1)
	}
	m.Name = name
	return m
}

var (
	conjunction   = regexp.MustCompile(`, | and `)
	oneComparison = regexp.MustCompile(`^(.+) ([=≤≥]) (.+)$`)
	lawAndNeed    = regexp.MustCompile(`^(?:a run into a final state ends with |a common word would end with )?(.+?)( always holds?| holds? in state (\w+))?, but (?:the target|accepting) needs (.+)$`)
	unreadable    = regexp.MustCompile(`^in the machine built|more such bounds|a counter below 0`)
)

// An end is what a claim is about: the values after some runs, with the state of a single machine.
type end struct {
	values valuation
	state  string
	final  bool // whether every machine is in a state that has a final configuration
}

// holdReason fails if a reason makes a claim that some of the ends break, or if its two halves do
// not contradict each other there. It reports whether there was a claim.
func holdReason(t *testing.T, reason string, ends []end) bool {
	t.Helper()
	parts := lawAndNeed.FindStringSubmatch(reason)
	if parts == nil || unreadable.MatchString(reason) {
		return false
	}
	for _, e := range ends {
		inScope := e.final
		if parts[2] != "" {
			inScope = parts[3] == "" || parts[3] == e.state
		}
		if inScope && !e.values.meets(t, parts[1]) {
			t.Fatalf("%q is false at %+v", reason, e)
		}
		if e.values.meets(t, parts[1]) && e.values.meets(t, parts[4]) {
			t.Fatalf("%q is no argument, as %+v meets both halves", reason, e)
		}
	}
	return true
}

func inFinalState(finals []Config, state int) bool {
	return slices.ContainsFunc(finals, func(c Config) bool { return c.State == state || c.State == AnyState })
}

func TestReasonsAreTrueOfOneMachine(t *testing.T) {
	r := rand.New(rand.NewPCG(31, 32))
	claims := 0
	for i := range 800 {
		m := reasonedMachine(r, "M")
		q, finals := Query{Question: Empty, K: Of(m)}, m.Final
		switch i % 5 {
		case 1:
			q.K = Concat(q.K, Letter("a"))
		case 2:
			q.K = Reverse(Hide(q.K, "a"))
		case 3:
			q.K = Perm(q.K)
		case 4:
			q = Query{Question: Reachable, Machine: m, Target: m.Final[0]}
			q.Target.State = r.IntN(len(m.States)+1) - 1
			finals = []Config{q.Target}
		}
		configs, _ := exhaust.Reachable(m, finiteBox)
		var ends []end
		for c := range configs {
			ends = append(ends, end{valuation{}.add(m, c), m.States[c.State], inFinalState(finals, c.State)})
		}
		if holdReason(t, strings.TrimPrefix(answered(t, q, Auto).Reason, "M has no word: "), ends[:min(len(ends), 60)]) {
			claims++
		}
	}
	if claims < 120 {
		t.Errorf("only %d reasons made a claim", claims)
	}
}

func TestReasonsAreTrueOfTwoMachines(t *testing.T) {
	r := rand.New(rand.NewPCG(33, 34))
	claims := 0
	for range 700 {
		k, l := reasonedMachine(r, "K"), reasonedMachine(r, "L")
		reason := answered(t, Query{Question: Disjoint, K: Of(k), L: Of(l)}, Auto).Reason
		if strings.Contains(reason, "always") {
			t.Fatalf("%q claims more than a product shows", reason)
		}
		if !lawAndNeed.MatchString(reason) {
			continue
		}
		var ends []end
		for _, word := range wordsUpTo(3) {
			left, right := exhaust.After(k, strings.Split(word, ""), 4), exhaust.After(l, strings.Split(word, ""), 4)
			for _, c := range left[:min(len(left), 3)] {
				for _, d := range right[:min(len(right), 3)] {
					ends = append(ends, end{values: valuation{}.add(k, c).add(l, d), final: inFinalState(k.Final, c.State) && inFinalState(l.Final, d.State)})
				}
			}
		}
		if holdReason(t, reason, ends) {
			claims++
		}
	}
	if claims < 100 {
		t.Errorf("only %d reasons made a claim", claims)
	}
}

func TestAReasonSaysItsScope(t *testing.T) {
	exactly := func(state int, x int64) []Config {
		return []Config{{State: state, Constraints: []Constraint{{Value: x}}}}
	}
	grows := &Machine{
		Name: "Grows", States: []string{"p", "q"}, Counters: []Counter{{Name: "x"}}, Initial: []Config{{}}, Final: exactly(1, 5),
		Transitions: []Transition{{Letter: "a", Effect: Vector{{Value: 1}}}, {To: 1, Letter: "b"}},
	}
	down := loops([]int64{3}, "a -1")
	down.Final = exactly(0, 4)
	for want, q := range map[string]Query{
		"a common word would end with x = 0, but accepting needs x = 5":                                {Question: Disjoint, K: Of(grows), L: Letter("b")},
		"a run into a final state ends with x = 0, but accepting needs x = 5":                          {Question: Empty, K: Intersect(Of(grows), Letter("b"))},
		"x ≤ 3 always holds, but accepting needs x = 4":                                                {Question: Empty, K: Of(down)},
		"M has no word: x ≤ 3 always holds, but accepting needs x = 4":                                 {Question: Empty, K: Reverse(Of(down))},
		"in the machine built for Back, a common word would end with x = 5, but accepting needs x = 0": {Question: Disjoint, K: Reverse(Of(grows)).Named("Back"), L: Letter("b")},
	} {
		if got := answered(t, q, Auto).Reason; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
