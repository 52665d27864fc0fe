package checker_test

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"vass/checker"
	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
)

var (
	pairCount = flag.Int("pairs", 90, "random pairs on which the methods for separability are compared")
	firstPair = flag.Int("first-pair", 0, "the seed of the first of them")
	pairLimit = flag.Duration("pair-limit", 5*time.Second, "the time limit of each query on them")
)

// A class makes a random language of one row of the paper's Table 1.
type class struct {
	name     string
	kind     randomnet.Kind
	counters int
}

var classes = []class{
	{"one", randomnet.Reaching, 1}, {"cover", randomnet.Covering, 2}, {"integer", randomnet.Integer, 2},
	{"perm", randomnet.Reaching, 1}, {"vass", randomnet.Reaching, 3},
}

// language returns a language twice: with a finite counter if so asked, and with that written out as states.
func (c class) language(r *rand.Rand, skeleton *checker.Machine, finite bool) (l, plain *checker.Language) {
	m := randomnet.Decorate(r, skeleton, c.kind, min(c.counters, 2+r.IntN(2)))
	if l, plain = checker.Of(m), checker.Of(m); finite {
		m = randomnet.WithFinite(r, m, 1)
		l, plain = checker.Of(m), checker.Of(lastCounterAsStates(m))
	}
	if c.name == "perm" {
		return checker.Perm(l), checker.Perm(plain)
	}
	return l, plain
}

// lastCounterAsStates writes out a finite counter by brute force, which shares no code with the engine's lowering.
func lastCounterAsStates(m *checker.Machine) *checker.Machine {
	last := len(m.Counters) - 1
	d := m.Counters[last].Finite
	out := &checker.Machine{Counters: m.Counters[:last], States: make([]string, len(m.States)*int(d.Most-d.Least+1))}
	number := func(c exhaust.Config) int { return c.State + len(m.States)*int(c.Values[last]-d.Least) }
	var at exhaust.Config
	holding := func(sets []checker.Config) (kept []checker.Config) {
		for _, set := range sets {
			i := len(slices.DeleteFunc(slices.Clone(set.Constraints), func(k checker.Constraint) bool { return k.Counter == last }))
			if at.State = set.State; exhaust.In(m, at, checker.Config{State: set.State, Free: set.Free, Constraints: set.Constraints[i:]}) {
				kept = append(kept, checker.Config{State: number(at), Free: set.Free, Constraints: set.Constraints[:i]})
			}
		}
		return kept
	}
	for at.Values[last] = d.Least; at.Values[last] <= d.Most; at.Values[last]++ {
		out.Initial, out.Final = append(out.Initial, holding(m.Initial)...), append(out.Final, holding(m.Final)...)
		for _, t := range m.Transitions {
			others := slices.DeleteFunc(slices.Clone(t.Effect), func(e checker.Entry) bool { return e.Counter == last })
			own := checker.Transition{From: t.From, To: t.To, Tests: t.Tests, Sets: t.Sets, Effect: t.Effect[len(others):]}
			at.State = t.From
			if next, fires := exhaust.Fire(m, at, own); fires {
				out.Transitions = append(out.Transitions, checker.Transition{From: number(at), To: number(next), Letter: t.Letter, Guard: t.Guard, Effect: others})
			}
		}
	}
	return out
}

// A match is two languages on one skeleton of states, which therefore do not tell them apart.
type match struct {
	seed     int
	k, l     *checker.Language
	disjoint bool

	writtenOut *checker.Query // if they have finite counters, the same question without them
}

func ask(t *testing.T, q checker.Query, opts checker.Options) checker.Answer {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), *pairLimit)
	defer cancel()
	a, err := checker.Check(ctx, q, opts)
	if err != nil {
		t.Errorf("%s: %v", q.Question, err)
		return checker.Answer{Verdict: checker.Unknown}
	}
	return a
}

// randomMatch returns two languages that are not empty, and nine times in ten disjoint.
// Consecutive seeds go through the 15 cells of the table. In one match of three, one side or both have a finite counter too.
func randomMatch(t *testing.T, seed int) match {
	var cells [][2]class
	for i, c := range classes {
		for _, d := range classes[i:] {
			cells = append(cells, [2]class{c, d})
		}
	}
	r := rand.New(rand.NewPCG(7, uint64(seed)))
	cell, anyPair := cells[seed%len(cells)], r.IntN(10) == 0
	finite := [9][2]bool{{true, false}, {false, true}, {true, true}}[r.IntN(9)]
	is := func(q checker.Query, v checker.Verdict) bool { return ask(t, q, checker.Options{}).Verdict == v }
	for {
		states := 1 + r.IntN(3)
		skeleton := randomnet.Skeleton(r, states, states+2+r.IntN(3))
		m, plain := match{seed: seed}, checker.Query{Question: checker.Separable}
		m.k, plain.K = cell[0].language(r, skeleton, finite[0])
		if m.l, plain.L = cell[1].language(r, skeleton, finite[1]); finite[0] || finite[1] {
			m.writtenOut = &plain
		}
		if !is(checker.Query{Question: checker.Empty, K: m.k}, checker.No) || !is(checker.Query{Question: checker.Empty, K: m.l}, checker.No) {
			continue
		}
		if m.disjoint = is(checker.Query{Question: checker.Disjoint, K: m.k, L: m.l}, checker.Yes); m.disjoint || anyPair {
			return m
		}
	}
}

func (m match) query() checker.Query {
	return checker.Query{Question: checker.Separable, K: m.k, L: m.l}
}

// eachMatch visits the random matches on two goroutines, and logs how often the visits counted each event.
func eachMatch(t *testing.T, visit func(m match, count func(event string))) map[string]int {
	var mu sync.Mutex
	var workers sync.WaitGroup
	tally := map[string]int{}
	for worker := range 2 {
		workers.Go(func() {
			for i := worker; i < *pairCount && !t.Failed(); i += 2 {
				visit(randomMatch(t, *firstPair+i), func(event string) {
					mu.Lock()
					defer mu.Unlock()
					tally[event]++
				})
			}
		})
	}
	workers.Wait()
	for _, event := range slices.Sorted(maps.Keys(tally)) {
		t.Logf("%6d %s", tally[event], event)
	}
	return tally
}

func TestMethodsAgreeAndTheirEvidenceChecks(t *testing.T) {
	tally := eachMatch(t, func(m match, count func(string)) {
		count(fmt.Sprint("pairs, disjoint: ", m.disjoint))
		verdicts := map[checker.Verdict]bool{}
		for _, method := range []checker.Method{checker.Auto, checker.TwoSided, checker.Paper} {
			a := ask(t, m.query(), checker.Options{Method: method, States: 3, NoEvidence: method != checker.Auto && m.seed%7 > 0})
			switch {
			case a.Verdict != checker.Unknown:
				verdicts[a.Verdict] = true
				count(fmt.Sprint(method, ": ", a.Verdict))
			case a.Elapsed < *pairLimit:
				count(fmt.Sprint(method, ": unknown, ", a.Reason))
			default:
				count(fmt.Sprint(method, ": unknown, out of time"))
				t.Logf("seed %d: %s is out of time", m.seed, method)
			}
			if kind := m.checkEvidence(t, a.Evidence); kind != "" || method == checker.Auto {
				count("evidence: " + cmp.Or(kind, "none"))
				if kind == "" {
					t.Logf("seed %d: %s without evidence", m.seed, a.Verdict)
				}
			}
		}
		if m.writtenOut != nil {
			v := ask(t, *m.writtenOut, checker.Options{NoEvidence: true}).Verdict
			if count("finite counters, written out: " + string(v)); v != checker.Unknown {
				verdicts[v] = true
			}
		}
		if len(verdicts) > 1 {
			t.Errorf("seed %d: the methods disagree", m.seed)
		}
		if verdicts[checker.No] && m.disjoint {
			count("disjoint but not separable")
		}
	})
	if tally["auto: yes"] == 0 || tally["disjoint but not separable"] == 0 || tally["paper: no"] == 0 || tally["finite counters, written out: yes"] == 0 {
		t.Error("the pairs do not exercise both verdicts")
	}
}

// checkEvidence puts further queries that the evidence must answer, and returns its kind.
func (m match) checkEvidence(t *testing.T, e checker.Evidence) string {
	confirm := func(q checker.Query, kind string) string {
		switch ask(t, q, checker.Options{}).Verdict {
		case checker.No:
			t.Errorf("seed %d: the %s fails %s", m.seed, kind, q.Question)
		case checker.Unknown:
			const late = " (second check out of time)"
			return strings.TrimSuffix(kind, late) + late
		}
		return kind
	}
	accepted := func(left, right checker.Word, kind string) string {
		for i, word := range []checker.Word{left, right} {
			if word.Len().Cmp(big.NewInt(40)) > 0 {
				continue
			}
			if accepts, exact := exhaust.Accepts(e.Runs[i].Machine, slices.Collect(word.All()), 50); exact && !accepts {
				t.Errorf("seed %d: brute force rejects %v", m.seed, word)
			}
		}
		kind = confirm(checker.Query{Question: checker.Accepts, K: m.k, Word: left}, kind)
		return confirm(checker.Query{Question: checker.Accepts, K: m.l, Word: right}, kind)
	}
	switch {
	case e.Monitor != nil:
		q := checker.Query{Question: checker.Separates, R: checker.Of(e.Monitor.Machine), K: m.k, L: m.l}
		if e.Monitor.AcceptsRight {
			q.K, q.L = q.L, q.K
		}
		if e.Separator == nil {
			return confirm(q, "monitor")
		}
		return confirm(checker.Query{Question: checker.Separates, R: languageOfDFA(e.Separator.DFA), K: m.k, L: m.l}, confirm(q, "monitor and automaton"))
	case e.Pair != nil:
		return accepted(e.Pair.Left, e.Pair.Right, "pair")
	case e.Word != nil && m.disjoint:
		t.Errorf("seed %d: disjoint languages share %v", m.seed, *e.Word)
	case e.Word != nil:
		return accepted(*e.Word, *e.Word, "word")
	}
	return ""
}

func languageOfDFA(d checker.DFA) *checker.Language {
	m := &checker.Machine{States: make([]string, len(d.Next)), Initial: []checker.Config{{State: d.Initial}}}
	for _, q := range d.Accepting {
		m.Final = append(m.Final, checker.Config{State: q})
	}
	for q, next := range d.Next {
		for _, letter := range slices.Sorted(maps.Keys(next)) {
			m.Transitions = append(m.Transitions, checker.Transition{From: q, To: next[letter], Letter: letter})
		}
	}
	return checker.Of(m)
}

func TestVerdictSurvivesSwappingAndReversing(t *testing.T) {
	tally := eachMatch(t, func(m match, count func(string)) {
		verdicts := map[checker.Verdict]bool{}
		for _, same := range []match{m, {k: m.l, l: m.k}, {k: checker.Reverse(m.k), l: checker.Reverse(m.l)}} {
			v := ask(t, same.query(), checker.Options{Method: checker.TwoSided, NoEvidence: true}).Verdict
			verdicts[v] = true
			count(string(v))
		}
		if verdicts[checker.Yes] && verdicts[checker.No] {
			t.Errorf("seed %d: the verdict changes", m.seed)
		}
	})
	if tally["yes"] == 0 || tally["no"] == 0 {
		t.Error("the pairs do not exercise both verdicts")
	}
}

func TestAWordFoundByBruteForceMeansNotSeparable(t *testing.T) {
	words := [][]string{nil}
	for i := 0; len(words[i]) < 3; i++ {
		for _, letter := range randomnet.Letters {
			words = append(words, append(slices.Clip(words[i]), letter))
		}
	}
	shared := 0
	for seed := range 200 {
		r := rand.New(rand.NewPCG(8, uint64(seed)))
		skeleton := randomnet.Skeleton(r, 2, 5)
		k, l := randomnet.Decorate(r, skeleton, randomnet.Kind(seed%3), 2), randomnet.Decorate(r, skeleton, randomnet.Kind(seed/3%3), 1)
		i := slices.IndexFunc(words, func(word []string) bool {
			inK, _ := exhaust.Accepts(k, word, 8)
			inL, _ := exhaust.Accepts(l, word, 8)
			return inK && inL
		})
		if i < 0 {
			continue
		}
		shared++
		for _, method := range []checker.Method{checker.Auto, checker.TwoSided, checker.Paper} {
			q := match{k: checker.Of(k), l: checker.Of(l)}.query()
			if a := ask(t, q, checker.Options{Method: method, NoEvidence: true}); a.Verdict == checker.Yes {
				t.Errorf("seed %d: %s separates two languages that share %q", seed, method, words[i])
			}
		}
	}
	if shared < 20 {
		t.Errorf("only %d pairs share a word", shared)
	}
}
