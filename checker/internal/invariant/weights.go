package invariant

import (
	"context"
	"errors"
	"math"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/linear"
	"vass/checker/internal/linear/simplex"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/tuning"
)

// A Search asks for small weights, none negative, that give a sum which no step raises.
type Search struct {
	Positive []bool // for each variable, whether it must have a weight
	Steps    []linear.Vector
	Constant bool // whether no step may lower the sum either
}

// Solve returns such weights, confirmed in exact arithmetic, or nil if it finds none. Then
// obstacle, unless nil, seems to say how often to take each step so as to lower nothing and raise
// a variable that must be positive; that proves nothing.
//
// Floating point proposes the weights. The exact simplex method takes over if they are wrong,
// and has the last word on a small search.
func (s Search) Solve(ctx context.Context) (weights []num.Int, obstacle []int64, err error) {
	p := s.program()
	feasible, err := p.Solve(budget.NewMeter(ctx, math.MaxInt64))
	switch {
	case err != nil: // it has stalled, or else the exact method will notice that ctx has ended
	case feasible:
		hint := make([]float64, len(s.Positive))
		for v := range hint {
			if hint[v] = p.Value(v); s.Positive[v] {
				hint[v]++
			}
		}
		for _, w := range Ratios(hint) {
			weights = append(weights, num.Of(w))
		}
		if weights != nil && s.holds(weights) {
			return weights, nil, nil
		}
	default:
		if obstacle = Ratios(p.Farkas()); len(s.Steps) > tuning.ExactWeightSteps {
			return nil, obstacle, nil
		}
	}
	weights, err = s.exactly(ctx)
	return weights, obstacle, err
}

func (s Search) holds(weights []num.Int) bool {
	for v, w := range weights {
		if w.Sign() < 0 || w.IsZero() && s.Positive[v] {
			return false
		}
	}
	return !slices.ContainsFunc(s.Steps, func(step linear.Vector) bool {
		change := step.Dot(weights).Sign()
		return change > 0 || change < 0 && s.Constant
	})
}

// least returns what a step adds to the sum if each weight is the least that it may be.
// Both programs are in what the weights have beyond that.
func (s Search) least(step linear.Vector) (sum num.Int) {
	for _, e := range step {
		if s.Positive[e.Var] {
			sum = sum.Add(e.Value)
		}
	}
	return sum
}

func (s Search) program() *simplex.Program {
	columns := make([][]simplex.Cell, len(s.Positive))
	for row, step := range s.Steps {
		for _, e := range step {
			columns[e.Var] = append(columns[e.Var], simplex.Cell{At: int32(row), Value: -e.Value.Float()})
		}
	}
	p, sense := simplex.New(len(s.Steps), columns), simplex.AtLeast
	if s.Constant {
		sense = simplex.Exactly
	}
	for row, step := range s.Steps {
		p.SetRow(row, sense, s.least(step).Float())
	}
	return p
}

func (s Search) exactly(ctx context.Context) ([]num.Int, error) {
	system := linear.System{Vars: len(s.Positive)}
	for _, step := range s.Steps {
		q := linear.Equation{Left: step, Right: s.least(step).Neg()}
		if !s.Constant {
			q.Left = step.Add(linear.Unit(system.Vars))
			system.Vars++
		}
		system.Equations = append(system.Equations, q)
	}
	p, err := linear.NewPolyhedron(ctx, system, nil)
	if p == nil {
		return nil, err
	}
	cost := make(linear.Vector, len(s.Positive))
	for v := range cost {
		cost[v] = linear.Entry{Var: v, Value: num.One.Neg()}
	}
	if _, err := p.Maximize(ctx, cost); err != nil {
		return nil, err
	}
	weights, denominator := p.Vertex()
	for v, positive := range s.Positive {
		if positive {
			weights[v] = weights[v].Add(denominator)
		}
	}
	if weights = weights[:len(s.Positive)]; !s.holds(weights) {
		return nil, errors.New("internal error: a step changes a sum that it should not")
	}
	return weights, nil
}

// Step returns what a transition adds to each counter and, numbered after so many counters, to each
// state. The weight of a state is its potential: it makes up for what the transitions of a cycle do singly.
func Step(counters int, t model.Transition) linear.Vector {
	entries := make([]linear.Entry, 0, len(t.Effect)+2)
	for _, e := range t.Effect {
		entries = append(entries, linear.Entry{Var: e.Counter, Value: num.Of(e.Value)})
	}
	return linear.Sum(append(entries, linear.Entry{Var: counters + t.To, Value: num.One}, linear.Entry{Var: counters + t.From, Value: num.Of(-1)}))
}

// widestWeights returns weights for so many variables, none negative, whose sum no step raises. As many
// as can be are positive, but not the excluded. One more number follows for each step: by how much it lowers the sum.
func widestWeights(ctx context.Context, variables int, steps []linear.Vector, excluded []int) ([]num.Int, error) {
	system := linear.System{Vars: variables + len(steps)}
	for i, step := range steps {
		system.Equations = append(system.Equations, linear.Equation{Left: step.Add(linear.Unit(variables + i))})
	}
	cone, err := linear.NewCone(ctx, system)
	if err != nil {
		return nil, err
	}
	cone.Exclude(excluded...)
	return cone.WidestRay(ctx)
}

// Bounded marks the natural counters of m that occur in a weighted sum which starts at a fixed
// value and grows along no transition.
func Bounded(ctx context.Context, m *model.Machine) ([]bool, error) {
	steps := make([]linear.Vector, len(m.Transitions))
	for i, t := range m.Transitions {
		steps[i] = Step(len(m.Counters), t)
	}
	var open []int
	for counter, k := range m.Counters {
		if k.Integer || slices.ContainsFunc(m.Initial, func(c model.Config) bool { return model.ConstraintOn(c, counter).Relation != model.Exactly }) {
			open = append(open, counter)
		}
	}
	weights, err := widestWeights(ctx, len(m.Counters)+len(m.States), steps, open)
	if err != nil {
		return nil, err
	}
	marks := make([]bool, len(m.Counters))
	for counter := range marks {
		marks[counter] = !weights[counter].IsZero()
	}
	return marks, nil
}
