package reach

import (
	"context"
	"errors"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/formula"
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/petri"
	"vass/checker/internal/reach/diagram"
	"vass/checker/internal/reach/reduce"
	"vass/checker/internal/search"
	"vass/checker/internal/tuning"
	"vass/checker/internal/wording"
)

// Conditions decides conditions on one machine, which has no finite counters. Its questions share the
// net, its indexes, its Karp–Miller tree and its decision diagram, and may be asked at the same time.
type Conditions struct {
	m       *model.Machine
	started *formula.Formula
	space   *search.Space
	tree    *search.CoverTree
	diagram *diagram.Diagram
	drifts  []petri.Drift
	size    int
}

// NewConditions returns nil if the net of m would be much larger than m.
func NewConditions(m *model.Machine) *Conditions {
	n, started, err := petri.Whole(m)
	if err != nil {
		return nil
	}
	alive := slices.Repeat([]bool{true}, len(n.Transitions))
	n.KeepSupplied(alive)
	space := search.NewSpace(n)
	return &Conditions{m, started, space, space.NewCoverTree(), diagram.New(n), n.Drifts(alive), n.Size()}
}

// An Arrival says whether a run ends where a condition holds.
type Arrival struct {
	Result

	// If one does, it ends in the configurations End, in all of which the condition holds, unless that
	// takes numbers past 64 bits and End is Loose.
	End   model.Config
	Loose bool
}

// Find looks for a run that ends where a valid condition holds.
func (c *Conditions) Find(ctx context.Context, condition *model.Condition) (Arrival, error) {
	states := len(c.m.Counters)
	f, err := formulaOf(c.m, condition)
	if err != nil {
		return Arrival{}, err
	}
	o, err := c.decide(ctx, c.space.Settle(formula.Join(formula.All, f, c.started), c.drifts))
	if err != nil || !o.Found {
		return Arrival{Result: resultOf(c.m, o.by, o.Verdict)}, err
	}
	value := c.space.After(o.Path)
	target, whole := petri.TargetAround(f, value)
	a := Arrival{resultOf(c.m, o.by, o.Verdict), model.Config{State: model.AnyState, Free: true}, !whole}
	for _, g := range target {
		if g.Place < states {
			a.End.Constraints = append(a.End.Constraints, g.Constraint())
			continue
		}
		for q := 0; q < len(c.m.States) && a.End.State == model.AnyState; q++ {
			if value(states + q).IsOne() {
				a.End.State = q
			}
		}
	}
	return a, nil
}

// formulaOf returns the formula of a condition on the net of m.
func formulaOf(m *model.Machine, condition *model.Condition) (*formula.Formula, error) {
	return formula.Of(m, condition, func(q int) *formula.Formula { return formula.AtLeast(formula.Unit(len(m.Counters)+q), num.One) })
}

// Ceiling returns a value that a sum of counters never exceeds, or nil unless an earlier question has
// built the diagram or the tree.
func (c *Conditions) Ceiling(ctx context.Context, sum model.Vector) (*num.Int, wording.BoundMethod) {
	meter := budget.NewMeter(ctx, unlimited)
	if c.diagram.Built() && c.started == formula.True {
		if greatest, err := c.diagram.Greatest(meter, sum); err == nil {
			return new(num.Of(greatest)), wording.BoundByDiagram
		}
	}
	return c.tree.Ceiling(meter, sum), wording.BoundByTree
}

// An outcome is a verdict on a net, with the way to it.
type outcome struct {
	petri.Verdict
	by wording.Technique
}

// An attempt goes on from where it last stopped, and returns an outcome or budget.ErrGaveUp.
type attempt func(*budget.Meter) (outcome, error)

func attemptOf(by wording.Technique, run func(*budget.Meter) (petri.Verdict, error)) attempt {
	return func(meter *budget.Meter) (outcome, error) {
		v, err := run(meter)
		return outcome{v, by}, err
	}
}

// decide looks for a run of the whole net to a formula. First come the looks that need no preparation.
func (c *Conditions) decide(ctx context.Context, f *formula.Formula) (outcome, error) {
	if o, plain := atOnce(c.space.Net, f); plain {
		return o, nil
	}
	if c.size+f.Size() <= tuning.GlanceSize {
		if v, err := c.space.BreadthTo(budget.NewMeter(ctx, int64(tuning.GlanceWork+tuning.GlanceWorkPerSize*c.size)), f); !errors.Is(err, budget.ErrGaveUp) {
			return outcome{v, wording.BreadthFirst}, err
		}
	}
	if w := c.space.NewWalker(f); w != nil {
		if v, err := w.Run(budget.NewMeter(ctx, tuning.FirstWalk)); !errors.Is(err, budget.ErrGaveUp) {
			return outcome{v, wording.Walk}, err
		}
	}
	whole := setsOf(c.space, c.tree, c.diagram, f)
	for _, known := range []struct {
		built bool
		ask   attempt
	}{{c.diagram.Built(), whole.diagram}, {c.tree.Complete(), whole.tree}} {
		if !known.built {
			continue
		} else if o, err := known.ask(budget.NewMeter(ctx, tuning.LastRound)); !errors.Is(err, budget.ErrGaveUp) {
			return o, err
		}
	}
	asked := *c.space.Net
	asked.Condition = f
	reduction, err := reduce.Of(budget.NewMeter(ctx, unlimited), &asked)
	if err != nil {
		return outcome{}, err
	}
	p := formulaPortfolio{Reduction: reduction, whole: whole, smaller: reduction.Net.Places() <= tuning.OwnDiagram*c.changing()/100}
	return p.decide(ctx)
}

// changing counts the places that change. The others cost the shared diagram and tree next to nothing.
func (c *Conditions) changing() (places int) {
	for _, d := range c.drifts {
		if d.Rises || d.Falls {
			places++
		}
	}
	return places
}

// atOnce decides a formula that is false or holds at the start.
func atOnce(n *petri.Net, f *formula.Formula) (outcome, bool) {
	if f.Holds(func(p int) num.Int { return num.Of(n.Initial[p]) }) {
		return outcome{petri.Verdict{Found: true}, wording.BreadthFirst}, true
	}
	return outcome{by: wording.Reductions}, f == formula.False
}

func bySaturation(s *search.Space, d *diagram.Diagram, f *formula.Formula) attempt {
	return attemptOf(wording.Diagram, func(meter *budget.Meter) (petri.Verdict, error) {
		run, found, err := d.Find(meter, f)
		if !found {
			return petri.Verdict{}, err
		}
		return s.Cut(f, run), nil
	})
}
