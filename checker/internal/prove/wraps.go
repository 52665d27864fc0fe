package prove

import (
	"math"
	"slices"

	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
	"vass/checker/internal/verify"
)

// A counter that wraps defeats the state equation over the rationals, which lets it wrap by a
// fraction. Two arguments mend that without taking the rest of the goal apart.

// byWraps refutes a goal by the way in which one of its finite counters wraps.
func (r *refuter) byWraps(g goal) bool {
	for c, domain := range g.Domains {
		if domain.Hi == verify.Infinity || domain.Lo == domain.Hi {
			continue
		}
		var wraps model.Vector
		for i, e := range g.Edges {
			if effect := g.Arc(e, c).Effect; effect > (domain.Hi-domain.Lo)/2 {
				wraps = append(wraps, model.Entry{Counter: i, Value: 1})
			} else if -effect > (domain.Hi-domain.Lo+1)/2 {
				wraps = append(wraps, model.Entry{Counter: i, Value: -1})
			}
		}
		if wraps == nil {
			continue
		}
		before := len(r.steps)
		if r.byResidues(g, c) {
			return true
		}
		if r.steps = r.steps[:before]; r.byWholeWraps(g, wraps) {
			return true
		}
		r.steps = r.steps[:before]
	}
	return false
}

// onlyEdge returns the one edge that passes a test, or -1.
func onlyEdge(g goal, test func(verify.Edge) bool) int {
	i := slices.IndexFunc(g.Edges, test)
	if slices.ContainsFunc(g.Edges[i+1:], test) {
		return -1
	}
	return i
}

// byResidues gives each of the few values in which a counter may end a modular argument of its own.
func (r *refuter) byResidues(g goal, counter int) bool {
	last := onlyEdge(g, func(e verify.Edge) bool {
		return g.backwards && e.From == verify.Source || !g.backwards && e.To == verify.Sink
	})
	if last < 0 {
		return false
	}
	a := g.Arc(g.Edges[last], counter)
	if a.Lo == a.Hi || a.Hi-a.Lo >= tuning.ProofResidues {
		return false
	}
	for value := a.Lo; value < a.Hi; value++ {
		cases := r.take(r.take(g, verify.Cut{Edge: last, Counter: counter, Value: value})[0], verify.Split{Edge: last})
		if _, done := r.overIntegers(newEquation(cases[0])); !done {
			return false
		}
		g = cases[1]
	}
	_, done := r.overIntegers(newEquation(g))
	return done
}

// byWholeWraps shows that the net number of wraps lies strictly between two neighbouring integers.
func (r *refuter) byWholeWraps(g goal, wraps model.Vector) bool {
	last := onlyEdge(g, func(e verify.Edge) bool { return e.To == verify.Sink })
	if last < 0 {
		return false
	}
	q := newEquation(g)
	program := programOf(q.rows, q.columns, oneRun)
	if solvable, _ := program.Solve(r.meter); !solvable {
		return false
	}
	net := 0.0
	for _, w := range wraps {
		net += float64(w.Value) * program.Value(w.Counter)
	}
	if net == math.Floor(net) || math.Abs(net) > 1<<50 {
		return false
	}
	g = r.take(g, verify.Tally{Gains: wraps})[0]
	at := int64(math.Floor(net)) - g.Arc(g.Edges[last], len(g.Domains)-1).Effect
	g = r.take(g, verify.Cut{Edge: last, Counter: len(g.Domains) - 1, Value: at})[0]
	return !slices.ContainsFunc(r.take(g, verify.Split{Edge: last}), func(g goal) bool { return !r.weigh(newEquation(g)) })
}
