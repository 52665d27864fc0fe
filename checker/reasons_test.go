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
	"vass/internal/name"
)

// These tests read a reason as its reader would, and hold what it claims against every
// configuration that the user's machines reach.

// valuation gives the value of each counter by the name that a reason may call it.
type valuation map[string]int64

func (v valuation) add(m *Machine, c exhaust.Config) valuation {
	for i, counter := range m.Counters {
		v[counter.Name], v[m.Name+"."+counter.Name] = c.Values[i], c.Values[i]
	}
	for q, state := range m.States {
		if v["at("+name.Spell(state)+")"] = 0; q == c.State {
			v["at("+name.Spell(state)+")"] = 1
		}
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

func reasonedMachine(r *rand.Rand, called string) *Machine {
	m := randomnet.Machine(r, randomnet.Kind(r.IntN(4)), 2)
	if r.IntN(3) == 0 {
		m = randomnet.Finite(r, 1, 1)
	}
	m.Name = called
	return m
}

var (
	conjunction   = regexp.MustCompile(`, | and `)
	oneComparison = regexp.MustCompile(`^(.+) ([=≤≥]) (.+)$`)
	lawAndNeed    = regexp.MustCompile(`^(?:a run into a final state would end with |a common word would end with )?(.+?)( always holds?| holds? in state (\w+))?, but (?:the target|accepting) needs (.+)$`)
	namedLaws     = regexp.MustCompile(`^The invariants? (.+) (?:is|are) true at the start`)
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
		for _, word := range exhaust.Strings("abc", 3) {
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
	endless := loops(nil, "a")
	endless.Final = nil
	for want, q := range map[string]Query{
		"a common word would end with x = 0, but accepting needs x = 5":                                {Question: Disjoint, K: Of(grows), L: Letter("b")},
		"a run into a final state would end with x = 0, but accepting needs x = 5":                     {Question: Empty, K: Intersect(Of(grows), Letter("b"))},
		"in the machine built for Long, a common word would end with x ≤ 3, but accepting needs x = 4": {Question: Disjoint, K: Of(down), L: Power(Letter("a"), 1e9).Named("Long")},
		"M has no final line":                                                                          {Question: Empty, K: Of(endless)},
		"x ≤ 3 always holds, but accepting needs x = 4":                                                {Question: Empty, K: Of(down)},
		"M has no word: x ≤ 3 always holds, but accepting needs x = 4":                                 {Question: Empty, K: Reverse(Of(down))},
		"in the machine built for Back, a common word would end with x = 5, but accepting needs x = 0": {Question: Disjoint, K: Reverse(Of(grows)).Named("Back"), L: Letter("b")},
	} {
		if got := answered(t, q, Auto).Reason; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// everyConfig lists the configurations of m, reachable or not, whose other than finite counters are small.
func everyConfig(m *Machine) []exhaust.Config {
	all := make([]exhaust.Config, len(m.States))
	for q := range all {
		all[q].State = q
	}
	for i, counter := range m.Counters {
		values := Domain{Most: 3}
		if counter.Finite != nil {
			values = *counter.Finite
		} else if counter.Integer {
			values.Least = -2
		}
		var longer []exhaust.Config
		for _, c := range all {
			for c.Values[i] = values.Least; c.Values[i] <= values.Most; c.Values[i]++ {
				longer = append(longer, c)
			}
		}
		all = longer
	}
	return all
}

// composedMachine returns two random machines side by side, with a letter hidden.
func composedMachine(t *testing.T, r *rand.Rand) *Machine {
	t.Helper()
	c, err := Compose(t.Context(), Part{"A", randomnet.Machine(r, randomnet.Covering, 1)}, Part{"B", randomnet.Finite(r, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	for q := range c.Machine.States {
		c.Machine.States[q] = "s" + strconv.Itoa(q) // a comma in a name would end a comparison here
	}
	return Relabel(c.Machine, map[string]string{"a": ""})
}

func TestTheInvariantsBehindAConditionHoldAndSuffice(t *testing.T) {
	r := rand.New(rand.NewPCG(35, 36))
	named, withStates := 0, 0
	for i := range 600 {
		m := reasonedMachine(r, "M")
		if i%3 == 0 {
			m = composedMachine(t, r)
		}
		if len(m.Counters) == 0 || len(m.Transitions) == 0 {
			continue
		}
		c := randomnet.Condition(r, m, 1)
		q, holds := Query{Question: Always, Machine: m, Condition: c}, true
		if i%2 == 0 {
			q.Question, q.Target, holds = Reachable, Config{State: AnyState, Free: true}, false
		}
		a := answered(t, q, Auto)
		if a.Method != "invariants" {
			continue
		}
		obeys := func(exhaust.Config) bool { return true }
		if laws := namedLaws.FindStringSubmatch(a.Steps[0].Text); laws != nil {
			obeys = func(at exhaust.Config) bool { return valuation{}.add(m, at).meets(t, laws[1]) }
			if named++; strings.Contains(laws[1], "at(") {
				withStates++
			}
		} else if !strings.HasSuffix(a.Reason, "reachable or not") {
			t.Fatalf("%q names no invariant", a.Reason)
		}
		reached, _ := exhaust.Reachable(m, finiteBox)
		for _, at := range everyConfig(m) {
			_, reachable := reached[at]
			if obeyed := obeys(at); reachable && !obeyed {
				t.Fatalf("%q is false at %+v of %+v", a.Steps[0].Text, at, *m)
			} else if obeyed && exhaust.Holds(m, c, at) != holds {
				t.Fatalf("%q is no whole argument, as %+v of %+v shows", a.Reason, at, *m)
			}
		}
	}
	if named < 40 || withStates < 5 {
		t.Errorf("only %d reasons named invariants, %d of them on states", named, withStates)
	}
}

func TestAReasonReadsAsItsVerdict(t *testing.T) {
	m := loops([]int64{1, 0, 0}, "a -1 1 0", "b 0 -1 1", "c 1 0 -1")
	for i := range m.Counters {
		m.Counters[i].Name = "token[" + strconv.Itoa(i) + "]"
	}
	two := Vector{{Counter: 0, Value: 1}, {Counter: 1, Value: 1}}
	for want, q := range map[string]Query{
		"it follows from the invariant sum(token) = 1":        {Question: Always, Condition: &Condition{Kind: Compare, Sum: two, Is: AtMost, Value: 1}},
		"it is true of every configuration, reachable or not": {Question: Always, Condition: &Condition{Kind: Compare, Sum: two, Is: AtLeast}},
		"sum(token) never exceeds 1":                          {Question: Bounded, Sum: append(two, Entry{Counter: 2, Value: 1})},
		"the invariant sum(token) = 1 rules it out":           {Question: Reachable, Condition: &Condition{Kind: Compare, Sum: two, Value: 2}},
	} {
		q.Machine, q.Target = m, Config{State: AnyState, Free: true}
		if got := answered(t, q, Auto).Reason; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestARejectionSaysTrulyWhereTheWordSticks(t *testing.T) {
	r := rand.New(rand.NewPCG(37, 38))
	sticks, held := regexp.MustCompile(`^It sticks at letter (\d+)`), regexp.MustCompile(`, but (\w+) (?:= (-?\d+)|in (-?\d+)\.\.(-?\d+))`)
	number := func(text string) int64 {
		n, _ := strconv.ParseInt(text, 10, 64)
		return n
	}
	stuck, ranges := 0, 0
	for range 400 {
		m := Relabel(randomnet.Finite(r, 0, 2), map[string]string{"c": ""})
		word := make([]string, 1+r.IntN(4))
		for i := range word {
			word[i] = randomnet.Letters[r.IntN(2)]
		}
		a := answered(t, Query{Question: Accepts, K: Of(m), Word: written(strings.Join(word, " "))}, Auto)
		place := sticks.FindStringSubmatch(a.Steps[len(a.Steps)-1].Text)
		if place == nil {
			continue
		}
		read := number(place[1]) - 1
		there := exhaust.After(m, word[:read], finiteBox)
		if stuck++; len(there) == 0 && read > 0 || len(exhaust.After(m, word[:read+1], finiteBox)) > 0 {
			t.Fatalf("%q does not stick after %d letters in %+v", word, read, *m)
		}
		claim := held.FindStringSubmatch(a.Reason)
		for _, c := range there {
			onward := slices.ContainsFunc(m.Transitions, func(t Transition) bool { return t.From == c.State && t.Letter == word[read] })
			if claim == nil || !onward {
				continue
			}
			if v := (valuation{}).add(m, c)[claim[1]]; v < number(claim[2]+claim[3]) || v > number(claim[2]+claim[4]) {
				t.Fatalf("%q is false of %q at %+v in %+v", a.Reason, word, c, *m)
			}
			ranges += min(1, len(claim[3]))
		}
	}
	if stuck < 50 || ranges < 5 {
		t.Errorf("only %d words stuck, and %d values were held to a range", stuck, ranges)
	}
}
