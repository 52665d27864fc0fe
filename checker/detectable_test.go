package checker

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
)

// window sends with credit, and may duplicate an acknowledgement.
func window(size int64) *Machine {
	m := loops([]int64{size, 0, 0}, "send -1 1 0", "arrive 0 -1 1", "ack 1 0 -1", "duplicate 0 0 1", "tick")
	m.Name, m.Transitions[3].Guard = "Window", Vector{{Counter: 2, Value: 1}}
	m.Final = []Config{{Constraints: []Constraint{{Relation: AtLeast, Value: size}}}}
	return m
}

func TestTheObservedLanguagesAreWhatIsSeenWithoutAndWithAFault(t *testing.T) {
	r := rand.New(rand.NewPCG(41, 42))
	members := 0
	for i := range 100 {
		m := randomnet.Finite(r, 0, 1)
		// Only a, which is also the fault, may be unseen: so a word has few preimages.
		q := Query{Question: Detectable, K: Of(m), Faults: []string{"a"}, Letters: []string{"a", "b", "c"}}
		faultless, faulty := q.Observed()
		q.Letters = nil
		blindFaultless, blindFaulty := q.Observed()
		in := func(l *Language, w string) bool {
			return answered(t, Query{Question: Accepts, K: l, Word: written(w)}, Auto).Verdict == Yes
		}
		for _, w := range exhaust.Strings("abc", 3) {
			accepted, fault := runsOn(m, w), strings.Contains(w, "a")
			if in(faultless, w) != (accepted && !fault) || in(faulty, w) != (accepted && fault) || in(blindFaultless, w) != (accepted && !fault) {
				t.Fatalf("machine %d on %q", i, w)
			}
			if accepted && fault {
				if members++; !in(blindFaulty, strings.ReplaceAll(w, "a", "")) {
					t.Fatalf("machine %d: %q is not seen without its faults", i, w)
				}
			}
		}
	}
	if members < 50 {
		t.Errorf("only %d faulty words were accepted", members)
	}
}

func TestWhatToLog(t *testing.T) {
	twin := loops(nil, "work", "slip")
	for name, c := range map[string]struct {
		query   Query
		verdict Verdict
		want    Advice
	}{
		"less is enough": {
			Query{K: Of(window(5)), Faults: []string{"duplicate"}, Letters: []string{"send", "tick", "ack", "arrive"}},
			Yes, Advice{Possible: true, Seeing: []string{"send", "ack"}, Minimal: true},
		},
		"more is needed": {
			Query{K: Of(window(5)), Faults: []string{"duplicate"}, Letters: []string{"tick", "send"}},
			No, Advice{Possible: true, Seeing: []string{"tick", "send", "ack"}, Further: []string{"ack"}, Minimal: true},
		},
		"nothing helps": {Query{K: Of(twin), Faults: []string{"slip"}, Letters: []string{}}, No, Advice{}},
	} {
		c.query.Question = Detectable
		a := answered(t, c.query, Auto)
		got, err := WhatToLog(t.Context(), c.query, a, Options{})
		if err != nil || a.Verdict != c.verdict || got.Possible != c.want.Possible || got.Minimal != c.want.Minimal ||
			!slices.Equal(got.Seeing, c.want.Seeing) || !slices.Equal(got.Further, c.want.Further) {
			t.Errorf("%s: got %s and %+v, %v", name, a.Verdict, got, err)
		}
	}
}

// confusable reports whether two accepting runs of a regular machine, of which only the second reads
// the fault f, agree on the letters that are seen. It searches the pairs of configurations.
func confusable(m *Machine, seen []string) bool {
	type twins struct {
		left, right exhaust.Config
		faulty      bool
	}
	var queue []twins
	known := map[twins]bool{}
	visit := func(p twins) {
		if !known[p] {
			known[p], queue = true, append(queue, p)
		}
	}
	among := func(c exhaust.Config, sets []Config) bool {
		return slices.ContainsFunc(sets, func(set Config) bool { return exhaust.In(m, c, set) })
	}
	starts := slices.DeleteFunc(everyConfig(m), func(c exhaust.Config) bool { return !among(c, m.Initial) })
	for _, left := range starts {
		for _, right := range starts {
			visit(twins{left: left, right: right})
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if p.faulty && among(p.left, m.Final) && among(p.right, m.Final) {
			return true
		}
		for _, t := range m.Transitions {
			unseen := !slices.Contains(seen, t.Letter)
			if right, fires := exhaust.Fire(m, p.right, t); fires && unseen {
				visit(twins{p.left, right, p.faulty || t.Letter == "f"})
			}
			left, fires := exhaust.Fire(m, p.left, t)
			if fires && unseen && t.Letter != "f" {
				visit(twins{left, p.right, p.faulty})
			}
			for _, u := range m.Transitions {
				if right, too := exhaust.Fire(m, p.right, u); fires && too && !unseen && u.Letter == t.Letter {
					visit(twins{left, right, p.faulty})
				}
			}
		}
	}
	return false
}

func TestWhatToLogIsEnoughAndNoneCanBeSpared(t *testing.T) {
	r := rand.New(rand.NewPCG(43, 44))
	letters, kinds := []string{"a", "b", "c", "d", "f"}, map[string]int{}
	for range 600 {
		m := randomnet.WithFinite(r, randomnet.Skeleton(r, 4, 4), r.IntN(2))
		for i := range m.Transitions {
			m.Transitions[i].Letter = letters[r.IntN(len(letters))]
		}
		given := slices.DeleteFunc(slices.Clone(letters[:4]), func(string) bool { return r.IntN(2) == 0 })
		q := Query{Question: Detectable, K: Of(m), Faults: []string{"f"}, Letters: given}
		a := mustDecide(t, q, Options{NoEvidence: true})
		advice, err := WhatToLog(t.Context(), q, a, Options{})
		if err != nil || (a.Verdict == No) != confusable(m, given) || advice.Possible == confusable(m, letters[:4]) {
			t.Fatalf("seeing %q of %+v: %s, %+v, %v", given, *m, a.Verdict, advice, err)
		}
		chosen, kind := advice.Seeing, "less"
		if a.Verdict == No {
			chosen, kind = advice.Further, "more"
		}
		if !advice.Possible {
			kinds["hopeless"]++
			continue
		}
		if !advice.Minimal || confusable(m, advice.Seeing) || a.Verdict == Yes && len(outside(chosen, given)) > 0 {
			t.Fatalf("seeing %q of %+v: %+v will not do", given, *m, advice)
		}
		for _, spared := range chosen {
			if kinds[kind]++; !confusable(m, outside(advice.Seeing, []string{spared})) {
				t.Fatalf("seeing %q of %+v: %+v can spare %s", given, *m, advice, spared)
			}
		}
	}
	if min(kinds["less"], kinds["more"], kinds["hopeless"]) < 8 {
		t.Errorf("too few of some kind: %v", kinds)
	}
}

func TestARunKeepsItsHiddenSteps(t *testing.T) {
	a := answered(t, Query{Question: Detectable, K: Of(window(5)), Faults: []string{"duplicate"}, Letters: []string{"send"}}, Auto)
	faulty := a.Evidence.Runs[1]
	var unseen []string
	for step := range faulty.Path.All() {
		if step := faulty.Machine.Transitions[step]; step.Letter == "" {
			unseen = append(unseen, step.Original)
		}
	}
	if !slices.Contains(unseen, "duplicate") || slices.Contains(unseen, "") {
		t.Errorf("the unseen steps are %q", unseen)
	}
}

func TestAnEmptyVictoryNamesItsCause(t *testing.T) {
	a, fault := Letter("a"), Letter("fault")
	faulty := Concat(Star(a), fault).Named("Faulty")
	onlyA := &Transducer{Name: "T", States: []string{"s"}, Initial: []int{0}, Final: []int{0}, Rules: []Rule{{Letter: "a", Emit: []string{"a"}}}}
	endless := loops(nil, "a")
	endless.Final = nil
	starved := loops([]int64{0}, "a", "fault -1")
	doomed := loops([]int64{0}, "a", "fault 1")
	doomed.Final = []Config{{}}
	detectable := func(k *Language, fault string) Query {
		return Query{Question: Detectable, K: k, Faults: []string{fault}}
	}
	for want, q := range map[string]Query{
		"Seen is empty (T has no rule for fault, which every word of Faulty contains)":                 {Question: Separable, K: Star(a), L: Image(onlyA, faulty).Named("Seen")},
		"the first language is empty (& drops fault, which every word of Faulty contains and A lacks)": {Question: Disjoint, K: Intersect(faulty, Star(a).Named("A")), L: a},
		"M is empty (it has no final line)":                                                            {Question: Included, K: Of(endless), R: a},
		"Then is empty (M has no final line)":                                                          {Question: Separates, R: a, K: a, L: Concat(a, Of(endless)).Named("Then")},
		"M with fault is empty (M can never fire fault)":                                               detectable(Of(starved), "fault"),
		"M with fault is empty (no word of M contains fault)":                                          detectable(Of(doomed), "fault"),
		"M with fualt is empty (M has no letter fualt)":                                                detectable(Of(starved), "fualt"),
		"Faulty without fault is empty (every word of Faulty contains fault)":                          detectable(faulty, "fault"),
		"": {Question: Separable, K: Star(a), L: faulty},
	} {
		early := want
		got, err := Check(t.Context(), q, Options{Decided: func(a Answer) { early = a.Vacuous }})
		if err != nil || got.Verdict != Yes || got.Vacuous != want || early != want {
			t.Errorf("got %s, %q (at first %q), %v, want %q", got.Verdict, got.Vacuous, early, err, want)
		}
	}
}
