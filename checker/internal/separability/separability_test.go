package separability

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/evidence/pair"
	"vass/checker/internal/lang"
	"vass/checker/internal/model"
	"vass/checker/internal/separability/factor"
)

var rounds = flag.Int("rounds", 150, "random questions for each test")

func randomQuestion(r *rand.Rand, kinds int) Question {
	states := 1 + r.IntN(3)
	skeleton := randomnet.Skeleton(r, states, states+2+r.IntN(3))
	q := Question{Names: [2]string{"K", "L"}, States: 3}
	for side := range q.Machines {
		q.Machines[side] = randomnet.Decorate(r, skeleton, randomnet.Kind(r.IntN(kinds)), 1+r.IntN(2))
	}
	return q
}

// checkRefutation replays the evidence of a verdict that q is not separable.
func checkRefutation(t *testing.T, seed int, q Question, v Verdict) {
	t.Helper()
	blocks, err := v.Refute(t.Context())
	if err == nil {
		_, err = pair.Show(q.Machines, blocks, q.States)
	}
	if err != nil {
		t.Errorf("seed %d: the evidence of %s: %v", seed, v.Method, err)
	}
}

// In a race the complete procedure wins most small questions, so each shortcut is also tried alone.
func TestEachShortcutAgreesWithTheCompleteProcedure(t *testing.T) {
	decided := map[string]int{}
	for seed := range *rounds {
		q := randomQuestion(rand.New(rand.NewPCG(1, uint64(seed))), 4)
		want, err := TwoSided(t.Context(), q)
		if err != nil {
			t.Fatal(err)
		}
		c, _ := q.contest(t.Context())
		for name, shortcut := range map[string]attempt{"disjointness": c.byDisjointness, "sharing": c.bySharing, "pattern": c.byPattern} {
			got, err := shortcut(t.Context())
			if _, spent := budget.Spent(err); spent {
				continue
			}
			if err != nil || got.Separable != want.Separable {
				t.Fatalf("seed %d: by %s, separable is %v (%v)", seed, name, got.Separable, err)
			}
			if decided[name]++; !got.Separable {
				checkRefutation(t, seed, q, got)
			}
		}
	}
	if t.Log(decided); len(decided) < 3 {
		t.Errorf("not every shortcut decided something: %v", decided)
	}
}

// shuffled returns the machine that runs two side by side, the second with letters of its own.
func shuffled(a, b *model.Machine) *model.Machine {
	n := len(b.States)
	m := &model.Machine{States: make([]string, len(a.States)*n), Counters: slices.Concat(a.Counters, b.Counters)}
	shift := func(v model.Vector) (out model.Vector) {
		for _, e := range v {
			out = append(out, model.Entry{Counter: e.Counter + len(a.Counters), Value: e.Value})
		}
		return out
	}
	for state := range m.States {
		for _, t := range a.Transitions {
			if t.From == state/n {
				t.From, t.To = state, t.To*n+state%n
				m.Transitions = append(m.Transitions, t)
			}
		}
		for _, t := range b.Transitions {
			if t.From == state%n {
				t.From, t.To, t.Guard, t.Effect = state, state/n*n+t.To, shift(t.Guard), shift(t.Effect)
				if t.Letter != "" {
					t.Letter += fmt.Sprint(len(a.Transitions))
				}
				m.Transitions = append(m.Transitions, t)
			}
		}
	}
	both := func(c, d model.Config) []model.Config {
		joint := model.Config{State: c.State*n + d.State}
		for counter := range m.Counters {
			k := model.ConstraintOn(c, counter)
			if counter >= len(a.Counters) {
				k = model.ConstraintOn(d, counter-len(a.Counters))
			}
			k.Counter = counter
			joint.Constraints = append(joint.Constraints, k)
		}
		return []model.Config{joint}
	}
	m.Initial, m.Final = both(a.Initial[0], b.Initial[0]), both(a.Final[0], b.Final[0])
	return m
}

func TestAShuffleIsSeparableExactlyIfAPartIs(t *testing.T) {
	divided, refuted := 0, 0
	for seed := range *rounds {
		r := rand.New(rand.NewPCG(2, uint64(seed)))
		whole, want := Question{}, false
		for part := range 2 + seed%2 {
			q := randomQuestion(r, 3)
			v, err := TwoSided(t.Context(), q)
			for v.Separable && r.IntN(8) > 0 {
				q = randomQuestion(r, 3)
				v, err = TwoSided(t.Context(), q)
			}
			if want = want || v.Separable; err != nil {
				t.Fatal(err)
			}
			if part > 0 {
				q.Machines = [2]*model.Machine{shuffled(whole.Machines[left], q.Machines[left]), shuffled(whole.Machines[right], q.Machines[right])}
			}
			whole = q
		}
		if parts, _ := factor.Of(t.Context(), whole.Machines[left], whole.Machines[right]); parts == nil {
			t.Logf("seed %d is not divided", seed)
			continue
		}
		divided++
		got, err := Auto(t.Context(), whole)
		if err != nil || got.Separable != want {
			t.Fatalf("seed %d: separable is %v (%v), want %v", seed, got.Separable, err, want)
		}
		if !want {
			refuted++
			checkRefutation(t, seed, whole, got)
		}
	}
	if divided < *rounds*9/10 || refuted == 0 {
		t.Errorf("of %d shuffles, %d were divided and %d refuted", *rounds, divided, refuted)
	}
}

// walker returns the machine with one state whose letters a, b, … have the given effects on one counter each.
func walker(integer bool, start int64, effects ...int64) *model.Machine {
	m := &model.Machine{
		States: []string{""}, Counters: []model.Counter{{Name: "x", Integer: integer}},
		Initial: []model.Config{{Constraints: []model.Constraint{{Value: start}}}}, Final: []model.Config{{}},
	}
	for i, e := range effects {
		m.Transitions = append(m.Transitions, model.Transition{Letter: randomnet.Letters[i], Effect: model.Vector{{Value: e}}})
	}
	return m
}

func regular(transitions ...model.Transition) *model.Machine {
	return &model.Machine{States: make([]string, 4), Initial: []model.Config{{}}, Final: []model.Config{{State: 1}}, Transitions: transitions}
}

func TestThePaperNamesItsSeparator(t *testing.T) {
	anything := []model.Transition{{From: 1, To: 1, Letter: "a"}, {From: 1, To: 1, Letter: "b"}}
	baa := []model.Transition{{From: 0, To: 2, Letter: "b"}, {From: 2, To: 3, Letter: "a"}, {From: 3, To: 1, Letter: "a"}}
	covering := walker(false, 0, 1, -1)
	covering.Final[0].Free = true
	for _, c := range []struct {
		k, l      *model.Machine
		procedure int
		want      string
	}{
		{walker(false, 1, 1, -1), walker(false, 0, 1, -1), 0, "K lies in M_2"},
		{regular(append(anything, model.Transition{To: 1, Letter: "b"})...), walker(false, 0, 1, -1), 0, "K lies in B_0"},
		{regular(append(anything, model.Transition{To: 1, Letter: "b"})...), covering, 1, "K lies in B_0"},
		{regular(append(baa, anything[0])...), walker(true, 0, 1, -1), 2, "K lies in D_{x,1}"},
	} {
		q := Question{Machines: [2]*model.Machine{c.k, c.l}, Names: [2]string{"K", "L"}}
		v, err := procedures[c.procedure].run(t.Context(), q, q)
		if err != nil || !v.Separable {
			t.Fatalf("%s: separable is %v (%v)", c.want, v.Separable, err)
		}
		if got, err := v.Name(t.Context()); got != c.want || err != nil {
			t.Errorf("got %q (%v), want %q", got, err, c.want)
		}
	}
}

func TestThePaperLeavesTwoGeneralLanguagesOpen(t *testing.T) {
	m := shuffled(walker(false, 0, 1, -1), walker(false, 0, 1, -1))
	general, _ := lang.Compile(t.Context(), &lang.Expr{Op: lang.OpMachine, Machine: m})
	_, err := Paper(t.Context(), Question{Machines: [2]*model.Machine{m, m}}, [2]*lang.Compiled{general, general})
	if why, _ := budget.Spent(err); why != "the paper leaves general against general languages open; the methods auto and two-sided decide them" {
		t.Errorf("the reason is %q (%v)", why, err)
	}
}
