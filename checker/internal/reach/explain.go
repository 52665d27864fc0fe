package reach

import (
	"context"
	"slices"
	"strings"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/relax"
)

// The effort to find a readable reason: on nets of at most explainSize, at most explainWork.
const (
	explainSize = 3000
	explainWork = 150_000
)

// The most facts in a reason, and in the main steps.
const (
	factsInReason = 2
	factsInSteps  = 8
)

// An Ending is what an explanation calls the final configurations.
type Ending string

// The endings. Only a Target has a state that the user has named.
const (
	Target     Ending = "the target"
	Final      Ending = "a final configuration"
	BothAccept Ending = "a configuration in which both accept"
)

func (e Ending) where() string {
	if e == BothAccept {
		return "whenever both are in a final state"
	}
	return "in every final state"
}

// Explain is Decide for an answer that a person will read. If a small machine has no run, it goes
// on to look for a reason in the names of m.
func Explain(ctx context.Context, m *model.Machine, ending Ending) (Result, error) {
	n, err := petri.Of(inAnyState(m))
	if err != nil {
		return Complete(ctx, m)
	}
	r, err := decide(ctx, m, n)
	if err != nil || r.Found || n.Size() > explainSize {
		return r, err
	}
	if facts, ok := obstacles(budget.NewMeter(ctx, explainWork), inAnyState(m), n, ending); ok {
		r.Reason, r.Steps = tell(facts, ending)
		r.Method = "invariants"
	}
	return r, nil
}

// obstacles returns, if it can, a fact about all runs against each target.
func obstacles(meter *budget.Meter, m *model.Machine, n *petri.Net, ending Ending) (facts []fact, ok bool) {
	forwards := *n
	forwards.Targets = nil
	alive := slices.Repeat([]bool{true}, len(n.Transitions))
	forwards.KeepUsable(alive)
	drifts := n.Drifts(alive)
	forwards.Transitions = nil
	for t, arcs := range n.Transitions {
		if alive[t] {
			forwards.Transitions = append(forwards.Transitions, arcs)
		}
	}
	equation, speaker := relax.NewEquation(&forwards), speaker{m, &forwards, ending}
	var known []relax.Invariant
	for i, target := range n.Targets {
		var f fact
		if goal, barred := n.Barred(target, drifts); barred {
			f = speaker.barred(goal, drifts[goal.Place])
		} else {
			k := slices.IndexFunc(known, func(v relax.Invariant) bool { return v.Excludes(n, target) })
			if k < 0 {
				v, _ := equation.Refute(meter, target)
				if v == nil {
					return nil, false
				}
				k, known = len(known), append(known, *v)
			}
			f = speaker.invariant(known[k], m.Final[i].State)
		}
		if !slices.Contains(facts, f) {
			facts = append(facts, f)
		}
	}
	return facts, true
}

// tell words the facts that rule out the final configurations.
func tell(facts []fact, ending Ending) (reason string, steps []model.Step) {
	if len(facts) == 0 {
		return "no path leads to a final state", []model.Step{{Text: "Even if the counters are ignored, no path leads to a final state."}}
	}
	var claims []string
	always := true
	for i, f := range facts {
		steps = append(steps, model.Step{Text: f.proof, Detail: i >= factsInSteps})
		if f.comparison != "" && !slices.Contains(claims, f.comparison) {
			claims = append(claims, f.comparison)
		}
		always = always && f.state == ""
	}
	steps = append(steps, model.Step{Text: "So no run ends in " + string(ending) + "."})
	switch {
	case len(facts) == 1 && (always || ending == Target):
		reason = facts[0].claim()
	case len(claims) == 0:
		reason = "no final state is ever entered"
	case len(claims) > factsInReason:
		reason = counted(len(claims), "invariant") + " rule it out, such as " + claims[0]
	case always:
		reason = strings.Join(claims, " and ") + " always hold"
	default:
		reason = strings.Join(claims, " or ") + " holds " + ending.where()
	}
	return reason, steps
}
