package checker

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"vass/checker/internal/bound"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/internal/name"
)

// sampleN is the N of the run that stands for a pumping family.
const sampleN = 3

func decideBounded(ctx context.Context, q Query, opts Options) (Answer, error) {
	m, solver := q.Machine, solverFor(opts)
	if len(m.Initial) == 0 {
		a := Answer{Verdict: Yes, Method: string(bound.ByInitial), Reason: "there is no initial configuration, so nothing is reachable"}
		if q.Sum != nil || q.Counter != AllCounters {
			a.Evidence.Bound = new(big.Int)
		}
		return a, nil
	}
	if q.Sum == nil && q.Counter == AllCounters {
		r, err := solver.All(ctx, m)
		if err != nil {
			return Answer{}, err
		} else if !r.Bounded {
			return growing(m, counterName(m, r.Counter), r)
		}
		return allBounded(m, r), nil
	}
	sum := bound.Sum{Weights: q.Sum}
	if q.Sum == nil {
		sum = bound.Counter(q.Counter)
	} else if q.Condition != nil {
		sum.States = q.Condition.Indices
	}
	extremes := []func(context.Context, *Machine, bound.Sum) (bound.Result, error){solver.Greatest}
	if signed(m, sum.Weights) {
		extremes = append(extremes, solver.Least)
	}
	var ends []bound.Result
	for _, extreme := range extremes {
		r, err := extreme(ctx, m, sum)
		if err != nil {
			return Answer{}, err
		} else if !r.Bounded {
			return growing(m, sumName(m, sum.Weights), r)
		}
		ends = append(ends, r)
	}
	return oneBounded(m, sum.Weights, ends[len(ends)-1], ends[0])
}

// growing words the result that a counter, or a sum, is unbounded.
func growing(m *Machine, counter string, r bound.Result) (Answer, error) {
	large, grows := "large", "grows"
	if r.Down {
		large, grows = "low", "falls"
	}
	a := Answer{Verdict: No, Method: string(r.Method), Reason: counter + " " + grows + " without bound", Evidence: Evidence{Pump: counterPump(m, r)}}
	switch {
	case r.Method == bound.ByInitial:
		a.Reason = counter + " may start arbitrarily " + large
		a.Steps = []Step{{Text: "An initial configuration does not fix the value of " + counterName(m, r.Counter) + ", so there is no bound before any transition fires."}}
	case r.Family == nil:
		a.Steps = []Step{{Text: "The decomposition of the runs has a perfect part in which " + counter + " " + grows + " without bound."}}
	default:
		run, err := runOf(m, r.Family.At(num.Of(sampleN)))
		if err != nil {
			return Answer{}, err
		}
		a.Evidence.Runs = []Run{run}
		a.Steps = []Step{
			{Text: "For every N ≥ 1 there is a run " + a.Evidence.Pump.Pattern + "."},
			{Text: "At its end " + counter + " " + grows + " with N."},
			sampled,
			replayedFamily,
		}
	}
	return a, nil
}

var sampled = Step{Text: "The run that is shown has N = " + strconv.Itoa(sampleN) + "."}

var replayedFamily = Step{Text: "A separate check has replayed the runs for N = 1, for N = 2 and for an N far above all numbers in the machine, which settles every N.", Detail: true}

func counterPump(m *Machine, r bound.Result) *Pump {
	switch {
	case r.Method == bound.ByInitial:
		return &Pump{Counter: r.Counter, Initial: r.Initial}
	case r.Family == nil:
		return nil
	default:
		return &Pump{Pattern: r.Family.Moves(m), Counter: r.Counter, Initial: -1}
	}
}

// ceilings say, by method, why no run takes a counter further.
var ceilings = map[bound.Method]string{
	bound.ByTree:          "a Karp–Miller tree covers every reachable configuration",
	bound.ByEquation:      "the state equation limits it, and reachability queries settle the rest",
	bound.ByInitial:       "the signs of the counters see to that",
	bound.ByDiagram:       "a decision diagram holds every reachable configuration",
	bound.ByClimb:         "no run reaches a value beyond a certain one",
	bound.ByDecomposition: "no part of the decomposition of the runs can pump it",
}

// oneBounded words the ends of the range of a sum. Unless it is signed, they are both its top.
func oneBounded(m *Machine, sum Vector, low, high bound.Result) (Answer, error) {
	subject, far := sumName(m, sum), high
	if high.Value.Abs().Less(low.Value.Abs()) {
		far = low
	}
	a := Answer{Verdict: Yes, Method: string(far.Method)}
	why := Step{Text: subject + " is bounded: " + ceilings[far.Method] + "."}
	if !low.Exact || !high.Exact {
		a.Reason, a.Steps = subject+" is bounded, but its exact bound was not found in time", []Step{why}
		return a, nil
	}
	a.Reason = fmt.Sprintf("%s never exceeds %v", subject, high.Value)
	if signed(m, sum) {
		a.Reason = fmt.Sprintf("%s stays within %v..%v", subject, low.Value, high.Value)
	}
	run, err := bound.Attaining(m, sum, far)
	when := "at the start"
	if word := model.WordOf(m, far.Path); len(word) > 0 {
		when = "after " + brief(word)
	} else if len(far.Path) > 0 {
		when = "after silent transitions alone"
	}
	a.Steps = []Step{why, {Text: fmt.Sprintf("%s is %v %s, and no run takes it further.", subject, far.Value, when)}}
	a.Evidence = Evidence{Bound: new(big.Int).Set(far.Value.Abs().Big()), Runs: []Run{run}}
	return a, err
}

// allBounded words the result that every counter is bounded.
func allBounded(m *Machine, r bound.Result) Answer {
	a := Answer{Verdict: Yes, Method: string(r.Method), Reason: "no counter can be pumped"}
	var terms []string
	for counter, c := range m.Counters {
		switch {
		case c.Integer:
		case r.Method == bound.ByTree:
			terms = append(terms, fmt.Sprintf("%s ≤ %d", name.Quote(c.Name), r.Greatest[counter]))
		case r.Method == bound.ByWeights && r.Weights[counter].IsOne():
			terms = append(terms, name.Quote(c.Name))
		case r.Method == bound.ByWeights:
			terms = append(terms, fmt.Sprintf("%v·%s", r.Weights[counter], name.Quote(c.Name)))
		}
	}
	switch {
	case len(m.Counters) == 0:
		a.Reason = "there are no counters"
	case len(terms) < len(m.Counters):
		a.Steps = []Step{{Text: "Each counter was taken in turn, an integer one in both directions, and no run pumps it."}}
	case r.Method == bound.ByTree:
		if a.Reason = fmt.Sprintf("only %d configurations are reachable", r.Configurations); r.Configurations == 1 {
			a.Reason = "only one configuration is reachable"
		}
		a.Steps = []Step{{Text: "Every reachable configuration was visited."}, {Text: "In all of them " + listed(terms, ", ") + "."}}
	default:
		mover := "cycle"
		if len(m.States) == 1 {
			mover = "transition"
		}
		if r.SomeDead {
			mover += " that can fire"
		}
		a.Reason = "no " + mover + " raises " + listed(terms, " + ")
		a.Steps = []Step{{Text: "No " + mover + " raises the sum " + listed(terms, " + ") + "."}, {Text: "Every counter has a positive weight in that sum, so each is bounded."}}
	}
	return a
}

// runOf replays a path of m from an initial configuration to any other.
func runOf(m *Machine, path Path) (Run, error) {
	run, err := replay.Path(bound.Traces(m), term.Simplify(path))
	if err != nil {
		return Run{}, fmt.Errorf("internal error: a run does not replay: %w", err)
	}
	run.Machine = m
	return run, nil
}

func counterName(m *Machine, counter int) string { return name.Spell(m.Counters[counter].Name) }

// signed reports whether a sum can be negative, for all that the kinds of its counters say.
func signed(m *Machine, sum Vector) bool {
	return slices.ContainsFunc(sum, func(e Entry) bool { return e.Value < 0 || m.Counters[e.Counter].Integer })
}

func sumName(m *Machine, sum Vector) string {
	var terms []string
	for i, e := range sum {
		sign, factor := "+ ", strconv.FormatInt(max(e.Value, -e.Value), 10)+"·"
		if e.Value < 0 {
			sign = "− "
		}
		if i == 0 {
			sign = strings.Trim(sign, "+ ")
		}
		if factor == "1·" {
			factor = ""
		}
		terms = append(terms, sign+factor+counterName(m, e.Counter))
	}
	return cmp.Or(listed(terms, " "), "0")
}

// listed joins the first few items, and counts the others.
func listed(items []string, separator string) string {
	const few = 8
	if len(items) <= few {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%s… (%d in all)", strings.Join(items[:few-2], separator), separator, len(items))
}

// brief writes a word, without its middle if it is long.
func brief(w Word) string {
	const shown = 5
	if len(w) <= 2*shown+1 {
		return w.String()
	}
	return fmt.Sprintf("%v … %v", w[:shown], w[len(w)-shown:])
}
