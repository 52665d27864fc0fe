// Package verify checks the proof of a verdict. It is meant to be read: it does integer arithmetic
// and follows the proof, with no search, no linear programming and no floating point, and it takes
// nothing from the engine but the types that describe a machine.
//
// Every verdict comes down to two kinds of statement about a [System]: that it has a run, and
// that it has none. The files, in the order in which to read them:
//
//	system.go   what a system and a run are
//	machine.go  the system of a machine, and of a condition on its configurations
//	product.go  products, complements, and the system of one word
//	verify.go   which statements each verdict needs
//	run.go      runs with exponents a·N + c
//	word.go     equality of words with exponents
//	norun.go    the tree of steps that shows that there is no run, and its small rules
//	weigh.go    the rules that weigh counters, and relate them
//	unfold.go   the rules that list sets of configurations
//	read.go     the text of a proof
//	refuse.go   how a check fails, and the limits
//
// docs/proofs.md specifies the format. What is exported beyond [Check] is there for the prover,
// which has to know the systems that its steps will meet.
package verify

import (
	"context"
	"strconv"

	"vass/checker/internal/model"
)

// A Query is a question about valid machines. R has only finite counters.
type Query struct {
	Question  string // separable, separates, included, disjoint, empty, accepts, unbounded, reachable, always or bounded
	K, L, R   *model.Machine
	Word      model.Word       // of accepts
	Letters   []string         // of unbounded
	Condition *model.Condition // of always; reachable looks only where it holds, unless it is nil
	Sums      []model.Vector   // of bounded
}

// A Claim is what a proof has shown.
type Claim struct {
	Yes      bool  // the verdict
	Bound    int64 // of a yes to bounded, or of a no to unbounded
	Attained bool  // whether a run has been shown to meet Bound
}

// An Observer is told each system that has no run, and then the steps that show it.
type Observer interface {
	Refuted(*System)
	Step(Step)
}

// Check returns what a proof shows about q, or the first of its steps that fails.
// The observer may be nil.
func Check(ctx context.Context, q Query, proof []byte, observer Observer) (Claim, error) {
	r := &reader{text: proof}
	if err := r.header(); err != nil {
		return Claim{}, err
	}
	v := verifier{ctx: ctx, Query: q, reader: r, observer: observer}
	if err := Try(v.verdict); err != nil {
		return Claim{}, r.locate(err)
	}
	return v.Claim, nil
}

type verifier struct {
	Query
	Claim
	*reader
	ctx      context.Context
	observer Observer
}

func (v *verifier) verdict() {
	v.keyword(v.Question)
	v.Yes = v.keyword("yes", "no") == "yes"
	switch v.Question {
	case "reachable":
		v.runIf(v.Yes, Where(v.ctx, v.K, v.Condition))
	case "always":
		v.runIf(!v.Yes, Where(v.ctx, v.K, Not(v.Condition)))
	case "empty":
		v.runIf(!v.Yes, v.of(v.K))
	case "accepts":
		v.accepts()
	case "disjoint":
		v.disjoint()
	case "included":
		v.runIf(!v.Yes, Outside(v.ctx, v.K, v.R))
	case "separates":
		v.separates()
	case "separable":
		v.separable()
	case "bounded":
		v.bounded()
	case "unbounded":
		v.unbounded()
	default:
		fail("there is no question %q", v.Question)
	}
	v.end()
}

func (v *verifier) of(m *model.Machine) *System { return Where(v.ctx, m, nil) }

// runIf checks that s has a run, or else that it has none.
func (v *verifier) runIf(some bool, s *System) {
	if some {
		v.run(s)
	} else {
		v.noRun(s)
	}
}

func (v *verifier) accepts() {
	if k := v.of(v.K); v.Yes {
		require(sameWord(v.ctx, v.run(k), v.Word), "the run reads another word")
	} else {
		v.noRun(Product(k, Spelling(v.ctx, v.Word)))
	}
}

func (v *verifier) disjoint() {
	if k, l := v.of(v.K), v.of(v.L); v.Yes {
		v.noRun(Product(k, l))
	} else {
		require(sameWord(v.ctx, v.run(k), v.run(l)), "the two runs read different words")
	}
}

func (v *verifier) separates() {
	switch {
	case v.Yes:
		v.noRun(Outside(v.ctx, v.K, v.R))
		v.noRun(Product(v.of(v.L), v.of(v.R)))
	case v.keyword("misses", "meets") == "misses":
		v.run(Outside(v.ctx, v.K, v.R))
	default:
		v.run(Product(v.of(v.L), v.of(v.R)))
	}
}

func (v *verifier) separable() {
	if !v.Yes {
		v.pair(v.of(v.K), v.of(v.L))
		return
	}
	v.keyword("monitor")
	accepted, rejected := v.K, v.L
	if v.keyword("left", "right") == "right" {
		accepted, rejected = rejected, accepted
	}
	mirrors := v.keyword("letters", "transitions") == "transitions"
	for _, s := range Separation(v.ctx, accepted, rejected, v.monitor(), mirrors) {
		v.noRun(s)
	}
}

// Separation returns two systems. If neither has a run, a monitor with finite counters accepts
// every word of one machine and none of another.
//
// A monitor that mirrors reads not letters but the numbers of the first machine's transitions, so
// that it need not guess them. It is then held against the second machine with each number
// replaced by that transition's letter, which keeps its language regular.
func Separation(ctx context.Context, accepted, rejected, monitor *model.Machine, mirrors bool) [2]*System {
	spoken := monitor
	if mirrors {
		letters := map[string]string{}
		for i, t := range accepted.Transitions {
			letters[strconv.Itoa(i)] = t.Letter
		}
		accepted, spoken = Numbered(accepted), relabel(monitor, func(_ int, number string) string { return letters[number] })
	}
	k := Where(ctx, accepted, nil)
	return [2]*System{Product(k, failures(monitor, k)), Product(Where(ctx, rejected, nil), Where(ctx, spoken, nil))}
}

// Numbered returns m with the number of each transition for its letter.
func Numbered(m *model.Machine) *model.Machine {
	return relabel(m, func(i int, _ string) string { return strconv.Itoa(i) })
}

func relabel(m *model.Machine, letter func(transition int, old string) string) *model.Machine {
	out := *m
	out.Transitions = make([]model.Transition, len(m.Transitions))
	for i, t := range m.Transitions {
		t.Letter = letter(i, t.Letter)
		out.Transitions[i] = t
	}
	return &out
}

func (v *verifier) bounded() {
	if v.Yes {
		v.bound(func(k int64) *System { return Reaching(v.ctx, v.K, v.Sums, k) })
		return
	}
	v.keyword("sum")
	s, counter := Measuring(v.ctx, v.K, v.Sums[v.index(len(v.Sums))])
	require(v.pump(s).unbounded(counter), "the runs leave the sum bounded")
}

func (v *verifier) unbounded() {
	if !v.Yes {
		v.bound(func(k int64) *System { return Counting(v.ctx, v.K, v.Letters, k) })
		return
	}
	runs := v.pump(Counting(v.ctx, v.K, v.Letters, 0))
	for i, letter := range v.Letters {
		require(runs.unbounded(len(v.K.Counters)+i), "the runs do not read ever more of %q", letter)
	}
}

// bound checks that no run reaches one more than a bound and, if the proof says so, that one reaches the bound.
func (v *verifier) bound(reaching func(k int64) *System) {
	v.keyword("bound")
	v.Bound = v.natural()
	if v.Attained = v.keyword("attained", "only") == "attained"; v.Attained {
		v.run(reaching(v.Bound))
	}
	v.noRun(reaching(plus(v.Bound, 1)))
}
