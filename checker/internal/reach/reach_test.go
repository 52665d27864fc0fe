package reach

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/search"
	"vass/checker/internal/wording"
)

// machine reads lines such as "from p x=1", "to q x>2" (at least 2) and "p q a x?1 y+2" (on a, when
// x >= 1). Counters are x, y, z and the integer i. A final configuration leaves others free.
func machine(text string) *model.Machine {
	m := &model.Machine{Counters: []model.Counter{{Name: "x"}, {Name: "y"}, {Name: "z"}, {Name: "i", Integer: true}}}
	state := func(name string) int {
		for q, known := range m.States {
			if known == name {
				return q
			}
		}
		m.States = append(m.States, name)
		return len(m.States) - 1
	}
	for line := range strings.SplitSeq(text, ";") {
		words := strings.Fields(line)
		var config model.Config
		var t model.Transition
		for _, word := range words[2:] {
			if len(word) == 1 {
				t.Letter = word
				continue
			}
			counter := strings.IndexByte("xyzi", word[0])
			value, _ := strconv.ParseInt(strings.TrimLeft(word[1:], "=>?"), 10, 64)
			switch word[1] {
			case '=', '>':
				relation := model.Relation(strings.IndexByte("=>", word[1]))
				config.Constraints = append(config.Constraints, model.Constraint{Counter: counter, Relation: relation, Value: value})
			case '?':
				t.Guard = append(t.Guard, model.Entry{Counter: counter, Value: value})
			default:
				t.Effect = append(t.Effect, model.Entry{Counter: counter, Value: value})
			}
		}
		switch words[0] {
		case "from":
			config.State = state(words[1])
			m.Initial = append(m.Initial, config)
		case "to":
			config.State, config.Free = state(words[1]), true
			m.Final = append(m.Final, config)
		default:
			t.From, t.To = state(words[0]), state(words[1])
			m.Transitions = append(m.Transitions, t)
		}
	}
	return m
}

// large spells out the numbers N = 10^18 and MAX = 2^63-1.
func large(text string) string {
	return strings.NewReplacer("MAX", strconv.Itoa(math.MaxInt64), "N", "1000000000000000000").Replace(text)
}

func TestLargeNumbers(t *testing.T) {
	for text, want := range map[string]bool{
		"from p; to p x>N; p p a x+3":                                           true,
		"from p; to p x=N; p p a x+3":                                           false,
		"from p; to p x=N; p p a x+3; p p b x+7":                                true,
		"from p; to p x=MAX; p p a x+1":                                         true,
		"from p x=MAX; to p x=0 y=MAX; p q a x-1; q p b y+1":                    true,
		"from p x=MAX; to q x=0; p p a x+MAX; p q b x-1":                        false,
		"from p x=MAX; to r x=0; p q a x+MAX; q s b x-MAX; s r c x-MAX":         true,
		"from p x=MAX; to q x=0; p q a x+2":                                     false,
		"from p i=-MAX; to q i>0; p q a i-MAX":                                  false,
		"from p i=-MAX; to p i=MAX; p p a i+2":                                  true,
		"from p x>0; to p x=N y=N; p p a x-2 y+1":                               true,
		"from p x=5; to p z=N; p p a x-1 y+1; p p b x+5 y-5 z+1":                true,
		"from p x=N; to q; p p a x-1 y+1; p q b x?1 y?N":                        false,
		"from p; to q x=0 y=0; p p a x+1; p q b x?N; q q c x-1":                 true,
		"from p; to r y=N; p q a; q q b x+1; q p c; p r d; r r e x-2 y+1":       true,
		"from p x=N; to p x=0 z=1; p p a x-1 y+1; p p b y-1; p p c y?N z+1":     true,
		"from p x=N; to p z>1; p p a x-1 y+1; p p b x+1 y-1; p p c x?N y?1 z+1": false,
	} {
		m := machine(large(text))
		r, err := Decide(t.Context(), m)
		if err != nil || r.Found != want {
			t.Errorf("%s: got %v, %v", text, r.Found, err)
		}
		if _, err := replay.Path(m, r.Path); want && (err != nil || len(r.Path.String()) > 400) {
			t.Errorf("%s: the run %v: %v", text, r.Path, err)
		}
		n, _ := petri.Of(m)
		for _, technique := range techniques {
			v, err := technique.run(search.NewSpace(n), budget.NewMeter(t.Context(), 100_000))
			if err == nil && (v.Found != want || want && !n.Wins(v.Path)) {
				t.Errorf("%s: %v says %v by %v", text, technique.method, v.Found, v.Path)
			}
		}
	}
}

func TestReasons(t *testing.T) {
	for text, want := range map[string]string{
		"from p x=3; to p y>4; p p a x-1 y+1; p p b x+1 y-1":            "x + y = 3 always holds",
		"from p x=6; to p y>4; p p a x-2 y+1; p p b y-1":                "x + 2·y ≤ 6 always holds",
		"from p; to p x=1 y=2; p p a x+1 y+1; p p b x+1":                "y ≤ x always holds",
		"from p; to q x=1 y=1; p p a x+1 y+1; p q b x+1":                "x = y + 1 holds in state q",
		"from p x=2; to p x>3; p p a x-1; p p b x+1 y-1":                "x ≤ 2 always holds",
		"from p; to q; p p a x+1; p q b y-1":                            "state q is never entered",
		"from p; to p x>1; to p y>1; p p a z+1":                         "x = 0 and y = 0 always hold",
		"from p; to p x=7; p p a x+2; p p b x-2":                        "the effects cannot add up to any run to the target, even modulo 2",
		"from p x=1; to q; p p a x-1 y+1; p p b x+1 y-1; p q c x?1 y?1": "an exhaustive search finds no run to the target",
	} {
		if r, err := Explain(t.Context(), machine(text), wording.OwnTarget); err != nil || !strings.HasPrefix(r.Reason, want) || len(r.Steps) == 0 {
			t.Errorf("%s: got %+v, %v, want %q", text, r, err, want)
		}
	}
}

func TestNoInitialOrFinalConfiguration(t *testing.T) {
	for _, text := range []string{"from p; p p a x+1", "to p; p p a x+1"} {
		if r, err := Explain(t.Context(), machine(text), wording.OwnFinal); err != nil || r.Found {
			t.Errorf("%s: got %+v, %v", text, r, err)
		}
	}
}

func TestEndedContext(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(budget.ErrMemory)
	if _, err := Decide(ctx, machine("from p; to p")); !errors.Is(err, budget.ErrMemory) {
		t.Errorf("got %v", err)
	}
}

// ring returns a machine whose states form a cycle that adds its length to x.
func ring(states int, target int64) *model.Machine {
	m := machine(fmt.Sprint("from p; to p x=", target))
	m.States = make([]string, states)
	for q := range states {
		m.Transitions = append(m.Transitions,
			model.Transition{From: q, To: (q + 1) % states, Effect: model.Vector{{Value: 1}}},
			model.Transition{From: q, To: q, Effect: model.Vector{{Value: -int64(states)}}})
	}
	return m
}

func TestManyStates(t *testing.T) {
	for target, want := range map[int64]bool{3000: true, 3001: false, 3e15: true} {
		m := ring(300, target)
		r, err := Decide(t.Context(), m)
		if _, fails := replay.Path(m, r.Path); err != nil || r.Found != want || want && fails != nil {
			t.Errorf("x = %d: got %v, %v, %v", target, r.Found, err, fails)
		}
	}
}

func BenchmarkTiny(b *testing.B) {
	for name, text := range map[string]string{
		"run":       "from p; to q x=0; p p a x+1; p q b x-2; q q c x-1",
		"finite":    "from p x=3; to p y>4; p p a x-1 y+1; p p b x+1 y-1",
		"invariant": "from p; to q x=1 y=1; p p a x+1 y+1; p q b x+1; q q c x-1 y-1",
		"parity":    "from p; to q x=0; p p a x+2; p q b x-1; q q c x-2",
	} {
		m := machine(text)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Decide(b.Context(), m); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
