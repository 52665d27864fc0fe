package reach

import (
	"errors"

	"vass/checker/internal/budget"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/diagram"
	"vass/checker/internal/reach/relax"
	"vass/checker/internal/search"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// A technique returns a verdict, or budget.ErrGaveUp.
type technique struct {
	method  wording.Technique
	run     func(*search.Space, *budget.Meter) (petri.Verdict, error)
	refutes bool

	// When it joins a race, if all goals are lower bounds and if some are exact.
	coverWave, exactWave int
}

// techniques are in the order in which a small net meets them.
var techniques = [...]technique{
	{wording.StateEquation, byEquation, true, 1, 2},
	{wording.Leaping, (*search.Space).Leaping, false, 1, 1},
	{wording.CoverTree, (*search.Space).Cover, true, 0, 3},
	{wording.Firings, byCounting, true, 4, 4},
	{wording.Backward, (*search.Space).Backward, true, 1, 1},
	{wording.BreadthFirst, (*search.Space).Breadth, true, 6, 6},
	{wording.BestFirstBackward, (*search.Space).GreedyBackward, false, 8, 0},
	{wording.Guided, (*search.Space).Guided, false, 3, 0},
	{wording.BestFirst, (*search.Space).Greedy, false, 4, 2},
	{wording.Walk, (*search.Space).Walk, false, 0, 6},
	{wording.Diagram, bySaturationAlone, true, tuning.LateWave, tuning.LateWave},
	{wording.Stubborn, byStubbornSets, true, 2 * tuning.LateWave, 2 * tuning.LateWave},
}

func bySaturationAlone(s *search.Space, meter *budget.Meter) (petri.Verdict, error) {
	f := petri.FormulaOf(s.Targets)
	o, plain := atOnce(s.Net, f)
	if plain {
		return o.Verdict, nil
	}
	o, err := bySaturation(s, diagram.New(s.Net), f)(meter)
	return o.Verdict, err
}

func byStubbornSets(s *search.Space, meter *budget.Meter) (petri.Verdict, error) {
	if x := s.NewStubborn(petri.FormulaOf(s.Targets)); x != nil {
		return x.Run(meter)
	}
	return petri.Verdict{}, budget.ErrGaveUp
}

func byEquation(s *search.Space, meter *budget.Meter) (petri.Verdict, error) {
	_, left, err := relax.Invariants(meter, s.Net, 0)
	if err == nil && len(left) > 0 {
		err = budget.ErrGaveUp
	}
	return petri.Verdict{}, err
}

// byCounting holds each target to continuous firing and then to the state equation over the natural
// numbers, and tries to make a run of a solution.
func byCounting(s *search.Space, meter *budget.Meter) (all petri.Verdict, err error) {
	targets := s.Targets
	if len(targets) > tuning.CountedTargets {
		if _, targets, err = relax.Invariants(meter, s.Net, tuning.CountedTargets); err != nil {
			return all, err
		}
	}
	var failure error
	for i, target := range targets {
		if i == tuning.CountedTargets && failure != nil {
			break
		}
		v, err := count(s, meter, target)
		switch {
		case errors.Is(err, budget.ErrGaveUp):
			failure = err
		case err != nil || v.Found || len(s.Targets) == 1:
			return v, err
		}
	}
	return all, failure
}

func count(s *search.Space, meter *budget.Meter, target petri.Target) (petri.Verdict, error) {
	support, err := relax.Continuous(meter, s.Net, target)
	if support == nil {
		return petri.Verdict{}, err
	}
	size, forced := s.Size(), make([]bool, len(s.Transitions))
	for helpers := 0; helpers <= tuning.CountingHelpers && size <= tuning.CountingSize; helpers++ {
		if err := meter.Spend(tuning.CountingCost * size); err != nil {
			return petri.Verdict{}, err
		}
		c, err := relax.Integer(meter.Context(), s.Net, support, forced)
		if err != nil || c.Unsolvable && helpers == 0 {
			return petri.Verdict{Modulus: c.Modulus}, err
		}
		if c.Firings == nil {
			break
		}
		if path, found, err := s.Schedule(meter, c.Firings); found || err != nil {
			return petri.Verdict{Found: found, Path: path}, err
		}
		helper, ok := s.Helper(c.Firings, support.Alive)
		if !ok {
			break
		}
		forced[helper] = true
	}
	return petri.Verdict{}, budget.ErrGaveUp
}
