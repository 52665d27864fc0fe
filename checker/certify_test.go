package checker

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"vass/checker/internal/enginetest/exhaust"
	"vass/checker/internal/enginetest/randomnet"
	"vass/checker/internal/model"
)

var proofCount = flag.Int("proofs", 330, "random queries that are certified, and whose proofs are then damaged")

var provable = []Question{Reachable, Always, Bounded, Empty, Accepts, Disjoint, Included, Separates, Unbounded, Separable, Detectable}

// A trial is a random query with what exhaustive search knows of it, and the proof of its answer.
type trial struct {
	query Query
	known Verdict // or Unknown
	most  int64   // a value that the sum of a Bounded query takes
	given Answer
	proof []byte // may be nil
	err   error
}

func trialMachine(r *rand.Rand) *Machine {
	if r.IntN(3) == 0 {
		return randomnet.Finite(r, 2, 2)
	}
	return randomnet.Machine(r, randomnet.Kind(r.IntN(4)), 3)
}

// newTrial makes the query for a seed. If a twist is given, one effect of its first machine differs.
func newTrial(seed, twist int) (t trial) {
	const box = 14
	r := rand.New(rand.NewPCG(uint64(seed), 13))
	m, other, regular := trialMachine(r), trialMachine(r), randomnet.Finite(r, 0, 1)
	if r.IntN(2) == 0 {
		regular = randomnet.Skeleton(r, 3, 7)
	}
	for len(m.Counters) == 0 || len(m.Transitions) == 0 {
		m = trialMachine(r)
	}
	q := Query{Question: provable[seed%len(provable)], Condition: randomnet.Condition(r, m, 2), Sum: randomnet.Sum(r, m)}
	var letters []string
	for range r.IntN(5) {
		letters = append(letters, randomnet.Letters[r.IntN(2)])
		q.Word = append(q.Word, Factor{Atom: letters[len(letters)-1]})
	}
	if rounds := r.IntN(4); rounds != 1 {
		q.Word, letters = Word{{Body: q.Word, Times: big.NewInt(int64(rounds))}}, slices.Repeat(letters, rounds)
	}
	if twist > 0 {
		m = twisted(m, twist)
	}
	q.Machine, q.Target, q.K, q.L, q.R = m, Config{State: AnyState, Free: true}, Of(m), Of(other), Of(regular)
	q.Letters, q.Faults = randomnet.Letters[:1+r.IntN(2)], randomnet.Letters[2:]

	configs, all := exhaust.Reachable(m, box)
	// settle notes the verdict if a witness exists, and the other one if the search has seen everything.
	settle := func(exists, all bool, verdict, otherwise Verdict) {
		if t.known = Unknown; exists {
			t.known = verdict
		} else if all {
			t.known = otherwise
		}
	}
	someConfig := func(test func(exhaust.Config) bool) (found bool) {
		for c := range configs {
			found = found || test(c)
		}
		return found
	}
	// someWord looks among the short words, and asks of each whether a machine is sure to accept it, or to reject it.
	someWord := func(test func(in, out func(*Machine) bool) bool) bool {
		for words := [][]string{nil}; len(words[0]) <= 3; words = words[1:] {
			in := func(m *Machine) bool { accepts, _ := exhaust.Accepts(m, words[0], box); return accepts }
			out := func(m *Machine) bool { accepts, exact := exhaust.Accepts(m, words[0], box); return exact && !accepts }
			if test(in, out) {
				return true
			}
			for _, letter := range randomnet.Letters {
				words = append(words, append(slices.Clone(words[0]), letter))
			}
		}
		return false
	}
	switch t.known = Unknown; q.Question {
	case Reachable:
		settle(someConfig(func(c exhaust.Config) bool { return exhaust.Holds(m, q.Condition, c) }), all, Yes, No)
	case Always:
		settle(someConfig(func(c exhaust.Config) bool { return !exhaust.Holds(m, q.Condition, c) }), all, No, Yes)
	case Bounded:
		if q.Condition = nil; seed%2 == 0 {
			q.Sum, q.Counter = nil, r.IntN(len(m.Counters)+1)-1
		}
		for c := range configs {
			for _, sum := range sumsOf(q) {
				t.most = max(t.most, exhaust.Weigh(sum, c), -exhaust.Weigh(sum, c))
			}
		}
		settle(false, all, No, Yes)
	case Empty:
		settle(someConfig(func(c exhaust.Config) bool {
			return slices.ContainsFunc(m.Final, func(final Config) bool { return exhaust.In(m, c, final) })
		}), all, No, Yes)
	case Accepts:
		accepts, exact := exhaust.Accepts(m, letters, box)
		settle(accepts, exact, Yes, No)
	case Disjoint, Separable:
		settle(someWord(func(in, _ func(*Machine) bool) bool { return in(m) && in(other) }), false, No, Yes)
	case Included:
		settle(someWord(func(in, out func(*Machine) bool) bool { return in(m) && out(regular) }), false, No, Yes)
	case Separates:
		settle(someWord(func(in, out func(*Machine) bool) bool { return in(m) && out(regular) || in(other) && in(regular) }), false, No, Yes)
	}
	t.query = q
	return t
}

// twisted returns m with the effect of one transition on one counter changed by 1.
func twisted(m *Machine, twist int) *Machine {
	r := rand.New(rand.NewPCG(uint64(twist), 14))
	changed := *m
	changed.Transitions = slices.Clone(m.Transitions)
	t, counter := &changed.Transitions[r.IntN(len(m.Transitions))], r.IntN(len(m.Counters))
	effect := t.Effect
	t.Effect = nil
	for c := range m.Counters {
		v := model.At(effect, c)
		if c == counter && !slices.ContainsFunc(t.Sets, func(e Entry) bool { return e.Counter == c }) {
			v += int64(2*r.IntN(2) - 1)
		}
		if v != 0 {
			t.Effect = append(t.Effect, Entry{Counter: c, Value: v})
		}
	}
	return &changed
}

// The limit only keeps a hard query from stalling the tests, which allow for a few such.
const trialLimit = 3 * time.Second

func (t *trial) decide() {
	ctx, cancel := context.WithTimeout(context.Background(), trialLimit)
	defer cancel()
	t.given, t.err = Check(ctx, t.query, Options{})
}

func certifiedTrial(seed int) trial {
	t := newTrial(seed, 0)
	if t.decide(); t.err == nil {
		ctx, cancel := context.WithTimeout(context.Background(), trialLimit)
		defer cancel()
		t.proof, t.err = Certify(ctx, t.query, t.given)
	}
	return t
}

var trials = sync.OnceValue(func() (all []trial) {
	for seed := range *proofCount {
		all = append(all, certifiedTrial(seed))
	}
	return all
})

// contradiction says how a proof that is accepted for t goes against the engine or exhaustive search.
func (t trial) contradiction(proof []byte) (accepted bool, fault string) {
	proved, err := Verify(context.Background(), t.query, proof)
	if err != nil {
		return false, ""
	}
	for _, verdict := range []Verdict{t.known, t.given.Verdict} {
		if verdict != proved.Verdict && (verdict == Yes || verdict == No) {
			return true, fmt.Sprintf("%s is proved, but the answer is %s", proved.Verdict, verdict)
		}
	}
	if t.query.Question == Bounded && proved.Verdict == Yes {
		var bound int64
		_, err := fmt.Sscanf(proved.Claim, "no run goes beyond a magnitude of %d", &bound)
		if exact := t.known == Yes && strings.Contains(proved.Claim, "attained"); err != nil || bound < t.most || exact && bound != t.most {
			return true, fmt.Sprintf("%q is proved, but a run reaches %d", proved.Claim, t.most)
		}
	}
	return true, ""
}

func TestEveryKindOfVerdictIsCertified(t *testing.T) {
	kinds, certified := map[string]bool{}, 0
	for seed, trial := range trials() {
		if trial.err != nil {
			t.Errorf("seed %d, %s: %v", seed, trial.query.Question, trial.err)
		} else if trial.proof == nil {
			t.Logf("seed %d, %s: no proof of %s, by %s", seed, trial.query.Question, trial.given.Verdict, trial.given.Method)
		} else if accepted, fault := trial.contradiction(trial.proof); !accepted || fault != "" {
			t.Errorf("seed %d: accepted: %v; %s\n%s", seed, accepted, fault, trial.proof)
		} else {
			certified++
			kinds[fmt.Sprint(trial.query.Question, trial.given.Verdict)] = true
		}
	}
	if len(kinds) != 2*len(provable) || 100*certified < 95**proofCount {
		t.Errorf("%d of %d are certified, of the kinds %v", certified, *proofCount, kinds)
	}
}

func TestAWrongVerdictIsNeverCertified(t *testing.T) {
	noticed := 0
	for seed, trial := range trials()[:min(110, *proofCount)] {
		wrong := trial.given
		wrong.Verdict = map[Verdict]Verdict{Yes: No, No: Yes}[wrong.Verdict]
		ctx, cancel := context.WithTimeout(context.Background(), 100*time.Millisecond)
		proof, err := Certify(ctx, trial.query, wrong)
		if cancel(); proof != nil {
			t.Errorf("seed %d: the wrong verdict %s has a proof:\n%s", seed, wrong.Verdict, proof)
		} else if err != nil {
			noticed++
		}
	}
	if noticed == 0 {
		t.Error("no wrong verdict is reported as an error")
	}
}

func TestAProofHoldsOfAChangedMachineOnlyIfItsClaimDoes(t *testing.T) {
	opposite := 0
	for seed, original := range trials() {
		for twist := 1; twist <= 3 && original.proof != nil; twist++ {
			changed := newTrial(seed, 3*seed+twist)
			if _, err := Verify(context.Background(), changed.query, original.proof); err == nil {
				changed.decide()
			}
			if _, fault := changed.contradiction(original.proof); fault != "" {
				t.Errorf("seed %d, twist %d: %s\n%s", seed, twist, fault, original.proof)
			}
			if changed.known != Unknown && changed.known != original.given.Verdict {
				opposite++
			}
		}
	}
	if opposite < *proofCount/100 {
		t.Errorf("only %d changed machines have the opposite answer", opposite)
	}
}

// damaged returns a proof with a few tokens changed, dropped or repeated, or cut short.
func damaged(r *rand.Rand, proof []byte) []byte {
	tokens := strings.Fields(strings.NewReplacer("[", " [ ", "]", " ] ").Replace(string(proof)))
	swaps := map[string]string{"yes": "no", "no": "yes", "left": "right", "right": "left", "unfold": "closed", "closed": "unfold", "only": "attained", "stops": "wraps"}
	extremes := []string{"0", "-1", "*", "9223372036854775806", "-9223372036854775806", "4611686018427387904", "99999999999999999999999", "reverse"}
	for range 1 + r.IntN(2) {
		i := 3 + r.IntN(len(tokens)-3)
		n, err := strconv.ParseInt(tokens[i], 10, 32)
		switch kind := r.IntN(12); {
		case kind == 0:
			tokens = tokens[:i+1]
		case kind == 1 && i > 3:
			tokens = slices.Delete(tokens, i, min(len(tokens), i+1+r.IntN(3)))
		case kind == 2:
			tokens = slices.Insert(tokens, i, slices.Clone(tokens[i:min(len(tokens), i+1+r.IntN(3))])...)
		case kind == 3:
			tokens[i] = extremes[r.IntN(len(extremes))]
		case err == nil:
			tokens[i] = strconv.FormatInt([]int64{n + 1, n - 1, -n, 2 * n}[r.IntN(4)], 10)
		case swaps[tokens[i]] != "":
			tokens[i] = swaps[tokens[i]]
		}
	}
	return []byte(strings.Join(tokens, " "))
}

// Damage to a proof of a true claim can seldom make it prove a false one, so each is also held
// against a changed machine, which may have the other answer.
func TestADamagedProofProvesNothingFalse(t *testing.T) {
	refused := 0
	for seed, original := range trials() {
		if original.proof == nil {
			continue
		}
		r, changed := rand.New(rand.NewPCG(uint64(seed), 15)), newTrial(seed, 3*seed+1)
		for range 40 {
			proof := damaged(r, original.proof)
			for _, against := range []trial{original, changed} {
				if accepted, fault := against.contradiction(proof); fault != "" {
					t.Fatalf("seed %d: %s\n%s", seed, fault, proof)
				} else if !accepted {
					refused++
				}
			}
		}
	}
	if refused < 20**proofCount {
		t.Errorf("only %d damaged proofs are refused", refused)
	}
}

func FuzzVerify(f *testing.F) {
	const seeds = 66
	for seed := range seeds {
		if proof := certifiedTrial(seed).proof; proof != nil {
			f.Add(uint8(seed), uint8(0), proof)
		}
	}
	known := map[[2]uint8]trial{}
	f.Fuzz(func(t *testing.T, seed, twist uint8, proof []byte) {
		key := [2]uint8{seed % seeds, twist % 8}
		against, ok := known[key]
		if !ok {
			against = newTrial(int(key[0]), int(key[1]))
			against.decide()
			known[key] = against
		}
		if _, fault := against.contradiction(proof); fault != "" {
			t.Fatal(fault)
		}
	})
}

func TestZ3ConfirmsEveryInvariant(t *testing.T) {
	z3, err := exec.LookPath("z3")
	if err != nil {
		t.Skip("z3 is not installed")
	}
	solve := func(script string) []string {
		command := exec.Command(z3, "-in")
		command.Stdin = strings.NewReader(script)
		out, _ := command.CombinedOutput()
		return strings.Fields(string(out))
	}
	var scripts strings.Builder
	var seeds []int // of each check
	for seed, trial := range trials() {
		if !bytes.Contains(trial.proof, []byte("norun")) {
			continue
		}
		script, err := SMTLIB(context.Background(), trial.query, trial.proof)
		if errors.Is(err, ErrNoInvariant) && bytes.Contains(trial.proof, []byte("tally")) {
			continue
		} else if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		scripts.WriteString(strings.Replace(script, "(set-logic ALL)", "", 1))
		seeds = append(seeds, slices.Repeat([]int{seed}, strings.Count(script, "(check-sat)"))...)
	}
	answers := solve(scripts.String())
	if i := slices.IndexFunc(answers, func(a string) bool { return a != "unsat" }); i >= 0 {
		t.Fatalf("seed %d: z3 says %v", seeds[min(i, len(seeds)-1)], answers[i:min(len(answers), i+20)])
	}
	if len(answers) != len(seeds) || len(seeds) < *proofCount {
		t.Fatalf("%d answers to %d checks", len(answers), len(seeds))
	}
	// The checks can fail: with another effect on the first counter, some edges break their invariants.
	if !slices.Contains(solve(strings.ReplaceAll(scripts.String()[:scripts.Len()/4], "(invariant to y0", "(invariant to (+ y0 1)")), "sat") {
		t.Error("z3 confirms the invariants of other machines too")
	}
}
