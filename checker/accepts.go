package checker

import (
	"context"
	"fmt"
	"slices"

	"vass/checker/internal/evidence/pump"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/lang"
	"vass/checker/internal/member"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/internal/name"
)

func decideAccepts(ctx context.Context, q Query, opts Options) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	m, subject := k.Machine, q.K.called("the language")
	r, a, err := findReading(ctx, m, q.Word, subject, opts)
	if err != nil {
		return Answer{}, err
	}
	a.Verdict, a.Reason = No, "no run of "+subject+" reads the word and ends in a final configuration"
	switch {
	case r.Found:
		run, err := replay.Path(m, r.Path)
		if err == nil {
			err = replay.Reads(run, q.Word)
		}
		if err != nil {
			return Answer{}, fmt.Errorf("internal error: the run for a word does not replay: %w", err)
		}
		a.Verdict, a.Reason, a.Evidence.Runs = Yes, "a run of "+subject+" reads the word and ends in a final configuration", []Run{run}
		a.Steps = append(a.Steps, replayedRun)
	case r.Settled && len(r.Rejected) == 0:
		a.Reason = "no path from an initial to a final state of " + subject + " reads the word"
		if letter, found := foreignLetter(q.Word, model.Letters(m)); found {
			a.Reason = subject + " never reads " + name.Quote(letter)
		}
	case r.Settled && len(r.Rejected) == 1 && len(m.Initial) == 1:
		a.Steps = append(a.Steps, Step{Text: "Only one path to a final state reads it."})
		a.Reason, err = whyRejected(m, r.Rejected[0])
	}
	return a, err
}

// findReading looks for a run of m that reads word. The answer has only the method and its steps.
func findReading(ctx context.Context, m *Machine, word Word, subject string, opts Options) (member.Result, Answer, error) {
	by := func(method, how string) Answer { return Answer{Method: method, Steps: []Step{{Text: how}}} }
	solver, search := solverFor(opts), member.Search
	if !solver.Plain {
		if r := member.Follow(ctx, m, word); r.Found || r.Settled {
			a := by("following the word", "The word was followed through the states of "+subject+".")
			if slices.ContainsFunc(word, func(f Factor) bool { return f.Times != nil }) {
				a.Steps = append(a.Steps, Step{Text: "A power is followed only until its rounds begin to repeat.", Detail: true})
			}
			return r, a, nil
		}
		search = member.Race
	}
	r, err := search(ctx, m, word, solver.Reach)
	if r.Planned {
		return r, by("counting along the word", "The state equation of "+subject+" tells how often each transition fires in each power of the word, and the firings can be put in order."), err
	}
	return r, by("reachability", "The word is accepted if a run of "+subject+" goes side by side with a machine that counts out its powers."), err
}

// foreignLetter returns a letter of word that is not among some sorted ones.
func foreignLetter(word Word, letters []string) (string, bool) {
	for _, f := range word {
		if f.Times == nil {
			if _, known := slices.BinarySearch(letters, f.Atom); !known {
				return f.Atom, true
			}
		} else if letter, found := foreignLetter(f.Body, letters); found && f.Times.Sign() > 0 {
			return letter, true
		}
	}
	return "", false
}

// whyRejected says which counter keeps m from accepting a path from an initial to a final state.
func whyRejected(m *Machine, path Path) (string, error) {
	run, next, err := member.Stuck(m, path)
	if err != nil {
		return "", fmt.Errorf("internal error: no beginning of a path replays: %w", err)
	}
	value := func(counter int) num.Int {
		return num.OfBig(run.Values[counter]).Add(pump.Effect(m, counter).Of(run.Path))
	}
	fixed := func(counter int) bool { return model.ConstraintOn(m.Initial[0], counter).Relation == Exactly }
	if next >= 0 {
		when := "at the start"
		if word := model.WordOf(m, run.Path); len(word) > 0 {
			when = "after " + brief(word)
		}
		for _, need := range model.Need(m, m.Transitions[next]) {
			if held := value(need.Counter); fixed(need.Counter) && held.Less(num.Of(need.Value)) {
				counter := counterName(m, need.Counter)
				return fmt.Sprintf("%s needs %s >= %d, but %s = %v %s", pump.Label(m, next), counter, need.Value, counter, held, when), nil
			}
		}
	}
	end := run.State
	for last := path; len(last) > 0; last = last[len(last)-1].Body {
		end = m.Transitions[last[len(last)-1].Atom].To
	}
	if finals := slices.DeleteFunc(slices.Clone(m.Final), func(c Config) bool { return c.State != end }); len(finals) == 1 {
		for counter := range m.Counters {
			k := model.ConstraintOn(finals[0], counter)
			if k.Relation == Anything || !fixed(counter) {
				continue
			}
			if order := value(counter).Cmp(num.Of(k.Value)); order < 0 || order > 0 && k.Relation == Exactly {
				wanted := map[Relation]string{Exactly: "", AtLeast: "at least "}[k.Relation]
				return fmt.Sprintf("the run ends with %s = %v, where it must be %s%d", counterName(m, counter), value(counter), wanted, k.Value), nil
			}
		}
	}
	return "the run does not end in a final configuration", nil
}
