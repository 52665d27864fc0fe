package prove

import (
	"errors"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/replay"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/reach"
	"vass/checker/internal/term"
	"vass/checker/internal/verify"
)

var errMisfit = errors.New("the engine's run is not one that the question asks for")

// given writes one of the engine's runs as a run of s.
func (p *prover) given(i int, s *verify.System) error {
	if i >= len(p.Runs) {
		return budget.ErrGaveUp
	}
	return p.plainRun(i, s, p.Runs[i])
}

// plainRun writes a run of the plain form of the first or the second machine as a run of s.
func (p *prover) plainRun(side int, s *verify.System, run model.Run) error {
	paths, err := p.fit(side, s, startOf(run), once(run.Path))
	if err == nil {
		p.run(slices.Concat(paths...))
	}
	return err
}

func (p *prover) run(path term.Pattern[int]) {
	p.word("run")
	factors(&p.writer, path.At(num.One), p.index)
	p.line()
}

// fit returns a path through s for some plain patterns that follow each other from a start: the
// edges that begin it, those for each pattern, and those that end it.
func (p *prover) fit(side int, s *verify.System, start model.Start, patterns ...term.Pattern[int]) ([]term.Pattern[int], error) {
	start, patterns, err := p.lift(side, start, patterns...)
	if err != nil {
		return nil, err
	}
	first, last, err := ends(s, start, slices.Concat(patterns...))
	return slices.Concat([]term.Pattern[int]{first}, patterns, []term.Pattern[int]{last}), err
}

// someRun asks the engine for a run of s, and writes it.
func (p *prover) someRun(s *verify.System) error {
	m := machineOf(s)
	lowering := finite.Lower(m.Machine)
	r, err := reach.Decide(p.ctx, lowering.Plain)
	if err != nil {
		return err
	}
	if !r.Found {
		return errors.New("there is no run where the verdict says that there is one")
	}
	run, err := replay.Path(lowering.Plain, r.Path)
	if err != nil {
		return err
	}
	run = lowering.Run(run)
	path := once(m.edgesOf(run.Path))
	first, last, err := ends(s, startOf(run), path)
	p.run(slices.Concat(first, path, last))
	return err
}

func startOf(run model.Run) model.Start {
	start := model.Start{State: run.State, Values: make([]term.Affine, len(run.Values))}
	for c, v := range run.Values {
		start.Values[c].Constant = num.OfBig(v)
	}
	return start
}

// A valuation gives each counter of a system a value, for all large N.
type valuation []term.Affine

func constant(v int64) term.Affine { return term.Affine{Constant: num.Of(v)} }

// nearest returns the number in a range that is nearest to v.
func nearest(v term.Affine, r verify.Range) term.Affine {
	switch {
	case r.Lo > -verify.Infinity && v.Sub(constant(r.Lo)).Sign() < 0:
		return constant(r.Lo)
	case r.Hi < verify.Infinity && v.Sub(constant(r.Hi)).Sign() > 0:
		return constant(r.Hi)
	}
	return v
}

func (v valuation) admits(a verify.Arc) bool {
	return nearest(v[a.Counter], a.Range).Equal(v[a.Counter])
}

func (v valuation) add(e verify.Edge, times term.Affine) {
	for _, a := range e.Arcs {
		v[a.Counter] = v[a.Counter].Add(times.Scale(num.Of(a.Effect)))
	}
}

// ends returns the edges that lead from Source to a start, and those that lead on to Sink after a
// path from there.
func ends(s *verify.System, start model.Start, path term.Pattern[int]) (first, last term.Pattern[int], err error) {
	leaving, at := s.Leaving(), verify.FirstState+start.State
	var values valuation
	// In a product, a state may only look like one that chooses a value. So the direct edges come first.
	roundabout := func(i int) int { return either(s.Edges[i].To == at, 0, 1) }
	for _, i := range slices.SortedStableFunc(slices.Values(leaving[verify.Source]), func(i, j int) int { return roundabout(i) - roundabout(j) }) {
		if first, values = beginning(s, leaving, i, start); first != nil {
			break
		}
	}
	if first == nil {
		return nil, nil, errMisfit
	}
	for _, r := range path {
		term.Each(r.Body, func(i int, times num.Int) {
			if r.Times.Sign() > 0 {
				values.add(s.Edges[i], r.Times.Scale(times))
				at = s.Edges[i].To
			}
		})
	}
	edges, found := ending(s, leaving, values, at, make([]bool, s.States))
	if !found {
		return nil, nil, errMisfit
	}
	slices.Reverse(edges)
	return first, once(term.Of(edges...)), nil
}

// beginning returns the path to a start that begins with an edge, if there is one, and the values
// after it. It passes through the states whose loops choose an open value, each to an earlier one.
func beginning(s *verify.System, leaving [][]int, edge int, start model.Start) (term.Pattern[int], valuation) {
	e, path, values := s.Edges[edge], once(term.Of(edge)), make(valuation, len(s.Domains))
	copy(values, start.Values)
	for _, a := range e.Arcs {
		values[a.Counter] = nearest(values[a.Counter], a.Range)
	}
	values.add(e, term.Once)
	for at := e.To; at != verify.FirstState+start.State; at = e.To {
		out := leaving[at]
		if len(out) != 3 || len(s.Edges[out[0]].Arcs) == 0 || s.Edges[out[0]].To != at || s.Edges[out[1]].To != at ||
			s.Edges[out[2]].To >= at || slices.ContainsFunc(out, func(i int) bool { return i < edge }) {
			return nil, nil
		}
		arc := s.Edges[out[0]].Arcs[0]
		loop, rounds := out[0], start.Values[arc.Counter].Sub(values[arc.Counter])
		if rounds.Sign() < 0 {
			loop, rounds = out[1], rounds.Scale(num.Of(-1))
		}
		step := s.Edges[loop].Arcs[0]
		values.add(s.Edges[loop], rounds)
		if step.Range = step.Shift(step.Effect); rounds.Sign() > 0 && !values.admits(step) {
			return nil, nil
		}
		path, e = append(path, term.Repeat[int]{Body: term.Of(loop), Times: rounds}, once(term.Of(out[2]))[0]), s.Edges[out[2]]
	}
	if !slices.EqualFunc(values[:len(start.Values)], start.Values, term.Affine.Equal) {
		return nil, nil
	}
	return path, values
}

// ending returns, from last to first, silent edges without effect that lead from a state to Sink.
func ending(s *verify.System, leaving [][]int, values valuation, at int, seen []bool) ([]int, bool) {
	if seen[at] = true; at == verify.Sink {
		return nil, true
	}
	for _, i := range slices.Backward(leaving[at]) {
		e := s.Edges[i]
		if e.Letter != "" || seen[e.To] || slices.ContainsFunc(e.Arcs, func(a verify.Arc) bool { return a.Effect != 0 || !values.admits(a) }) {
			continue
		}
		if rest, found := ending(s, leaving, values, e.To, seen); found {
			return append(rest, i), true
		}
	}
	return nil, false
}

// A machine has the runs of a system, whose edges from Source and to Sink are its initial and
// final configurations.
type machine struct {
	*model.Machine
	edges []int // for each transition
}

func (m machine) edgesOf(path model.Path) model.Path {
	return term.Map(path, func(t int) (int, bool) { return m.edges[t], true })
}

// machineOf returns the machine of a system that puts upper tests only to finite counters.
func machineOf(s *verify.System) machine {
	m := machine{Machine: &model.Machine{States: make([]string, s.States-verify.FirstState), Counters: make([]model.Counter, len(s.Domains))}}
	for c, domain := range s.Domains {
		if m.Counters[c].Integer = domain == verify.Integers; domain.Hi < verify.Infinity {
			m.Counters[c].Finite = &model.Domain{Least: domain.Lo, Most: domain.Hi}
		}
	}
	for i, e := range s.Edges {
		t, config := model.Transition{From: e.From - verify.FirstState, To: e.To - verify.FirstState, Letter: e.Letter}, model.Config{Free: true}
		for _, a := range e.Arcs {
			if e.From == verify.Source {
				a.Range = a.Shift(a.Effect)
			}
			tests := constraints(a, s.Domains[a.Counter])
			if config.Constraints = append(config.Constraints, tests...); m.Counters[a.Counter].Finite != nil {
				t.Tests = append(t.Tests, tests...)
			} else if a.Lo > max(0, -a.Effect) {
				t.Guard = append(t.Guard, model.Entry{Counter: a.Counter, Value: a.Lo})
			}
			if a.Effect != 0 {
				t.Effect = append(t.Effect, model.Entry{Counter: a.Counter, Value: a.Effect})
			}
		}
		switch {
		case e.From == verify.Source:
			config.State = t.To
			m.Initial = append(m.Initial, config)
		case e.To == verify.Sink:
			config.State = t.From
			m.Final = append(m.Final, config)
		default:
			m.Transitions, m.edges = append(m.Transitions, t), append(m.edges, i)
		}
	}
	return m
}

// constraints returns what an arc asks beyond the domain of its counter.
func constraints(a verify.Arc, domain verify.Range) (list []model.Constraint) {
	if a.Lo == a.Hi {
		return []model.Constraint{{Counter: a.Counter, Value: a.Lo}}
	}
	if a.Lo > domain.Lo {
		list = append(list, model.Constraint{Counter: a.Counter, Relation: model.AtLeast, Value: a.Lo})
	}
	if a.Hi < domain.Hi {
		list = append(list, model.Constraint{Counter: a.Counter, Relation: model.AtMost, Value: a.Hi})
	}
	return list
}
