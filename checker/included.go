package checker

import (
	"context"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/finite"
	"vass/checker/internal/lang"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// decideIncluded asks whether K meets the complement of R.
func decideIncluded(ctx context.Context, q Query, opts Options) (Answer, error) {
	return includedAs(ctx, q, opts, q.K.called("the language"))
}

// includedAs is decideIncluded with the name that the answer calls K by.
func includedAs(ctx context.Context, q Query, opts Options, name string) (Answer, error) {
	k, err := lang.Compile(ctx, q.K.expr)
	if err != nil {
		return Answer{}, err
	}
	r, err := lang.Compile(ctx, q.R.expr)
	if err != nil {
		return Answer{}, err
	}
	in := inclusion{wording.Inclusion{Language: name, Regular: q.R.called("the regular language")}, q.R, k, r.Source, opts}
	answer, err := in.unlisted(ctx)
	if err == nil && answer.Verdict == "" {
		answer, err = in.listed(ctx)
	}
	switch {
	case err != nil:
		return Answer{}, err
	case answer.Verdict == No:
		answer.Reason, answer.Evidence.Runs = in.Fails(), answer.Evidence.Runs[:1]
	default:
		answer.Reason, answer.Steps = in.Holds(), append(answer.Steps, Step{Text: in.Conclusion()})
	}
	return answer, nil
}

type inclusion struct {
	wording.Inclusion
	language *Language // R
	k        *lang.Compiled
	r        *Machine
	opts     Options
}

// unlisted decides without listing the configurations of R, or gives no verdict. That always
// succeeds if R is deterministic. If it is not, it may copy K, or do well enough by its first moves.
func (in inclusion) unlisted(ctx context.Context) (Answer, error) {
	few := hasFewConfigs(in.r)
	if few && len(in.r.Counters) == 0 {
		return Answer{}, nil
	}
	outside, err := monitor.Complement(ctx, in.r, in.k.Source)
	switch {
	case err != nil:
		return Answer{}, err
	case outside != nil && outside.Exact:
		return in.outside(ctx, outside, in.Plan())
	}
	if ok, err := monitor.Mirrors(ctx, in.r, in.k.Source); ok || err != nil {
		return Answer{Verdict: Yes, Method: wording.ByMirroring, Steps: []Step{{Text: in.Mirrored()}}}, err
	}
	if outside == nil || few {
		return Answer{}, nil
	}
	answer, err := in.outside(ctx, outside, in.Greedy())
	if err != nil || answer.Verdict == Yes {
		return answer, err
	}
	// Other moves may accept the word.
	member, err := decideAccepts(ctx, Query{Question: Accepts, K: in.language, Word: *answer.Evidence.Word}, in.opts)
	if err != nil || member.Verdict != No {
		return Answer{}, err
	}
	answer.Steps = append(answer.Steps, Step{Text: in.NoOtherMoves()})
	return answer, nil
}

func hasFewConfigs(m *Machine) bool {
	configs := float64(len(m.States))
	for _, c := range m.Counters {
		configs *= float64(c.Finite.Most) - float64(c.Finite.Least) + 1
	}
	return configs <= tuning.ListedConfigs
}

// listed decides by the subset construction.
func (in inclusion) listed(ctx context.Context) (Answer, error) {
	regular, err := lang.Automaton(ctx, in.language.expr)
	if err != nil {
		return Answer{}, err
	}
	alphabet := automaton.AlphabetOf(in.k.Machine)
	d, err := automaton.Determinise(ctx, alphabet.Read(regular).Trim(), len(alphabet), tuning.SubsetSize)
	if err != nil {
		return Answer{}, err
	}
	outside := &monitor.Outside{Machine: alphabet.Machine(d.Complement().Minimise().NFA())}
	if outside.Apart, err = monitor.Avoids(ctx, outside.Machine, in.k.Source); err != nil {
		return Answer{}, err
	}
	return in.outside(ctx, outside, in.Plan())
}

func (in inclusion) outside(ctx context.Context, outside *monitor.Outside, plan string) (Answer, error) {
	answer, err := apart(ctx, outside.Apart, in.k.Machine, finite.LowerLanguage(outside.Machine).Plain, in.opts)
	answer.Steps = slices.Insert(answer.Steps, 0, Step{Text: plan})
	return answer, err
}

// apart is commonWord for two machines that an argument may already have shown to share none.
func apart(ctx context.Context, argument monitor.Argument, m, n *Machine, opts Options) (Answer, error) {
	switch {
	case argument == monitor.Unshown || opts.Method != Auto:
		return commonWord(ctx, m, n, [2]string{}, opts)
	case argument == monitor.Listed:
		return Answer{Verdict: Yes, Method: wording.ByListing, Steps: []Step{{Text: wording.AllListed}}}, nil
	}
	return Answer{Verdict: Yes, Method: wording.ByStateInvariants, Steps: []Step{{Text: wording.StateInvariants}}}, nil
}

// decideSeparates asks whether R contains K, and then whether it avoids L.
func decideSeparates(ctx context.Context, q Query, opts Options) (Answer, error) {
	fact := wording.Avoidance{Contained: q.K.called("the first language"), Language: q.L.called("the second language"), Regular: q.R.called("the regular language")}
	contains, err := includedAs(ctx, q, opts, fact.Contained)
	if err != nil || contains.Verdict == No {
		return contains, err
	}
	avoided, err := lang.Compile(ctx, q.L.expr)
	if err != nil {
		return Answer{}, err
	}
	regular, err := lang.Compile(ctx, q.R.expr)
	if err != nil {
		return Answer{}, err
	}
	argument, err := monitor.Avoids(ctx, regular.Source, avoided.Source)
	if err != nil {
		return Answer{}, err
	}
	answer, err := apart(ctx, argument, avoided.Machine, regular.Machine, opts)
	if err != nil {
		return Answer{}, err
	}
	answer.Reason, answer.Steps = fact.Fails(), slices.Concat(contains.Steps, []Step{{Text: fact.Plan()}}, answer.Steps)
	if answer.Verdict == Yes {
		answer.Reason, answer.Steps = fact.Holds(), append(answer.Steps, Step{Text: fact.Conclusion()})
	}
	return answer, nil
}
