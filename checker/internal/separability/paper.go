package separability

import (
	"context"
	"fmt"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/lang"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/separability/paper"
	"vass/checker/internal/wording"
)

// A procedure is one of the paper's.
type procedure struct {
	class   lang.Class
	decide  func(context.Context, *product.Product) (paper.Finding, error)
	family  monitor.Family
	section wording.Section
}

var procedures = [...]procedure{
	{lang.OneCounter, paper.OneCounter, monitor.OneCounter, wording.OneCounterSection},
	{lang.Coverability, paper.Coverability, monitor.Coverability, wording.CoverabilitySection},
	{lang.Integer, paper.Integer, monitor.Integer, wording.IntegerSection},
}

// Paper decides by the procedure of the paper for the class of the right side, or else of the left.
func Paper(ctx context.Context, q Question, languages [2]*lang.Compiled) (Verdict, error) {
	for _, p := range procedures {
		if languages[right].In(p.class) {
			return p.run(ctx, q, q)
		}
	}
	for _, p := range procedures {
		if languages[left].In(p.class) {
			swapped := Question{Machines: [2]*model.Machine{q.Machines[right], q.Machines[left]}, Names: [2]string{q.Names[right], q.Names[left]}}
			v, err := p.run(ctx, q, swapped)
			v.Hints.Right = nil
			return v, err
		}
	}
	if languages[left].In(lang.Commutative) && languages[right].In(lang.Commutative) {
		return commutative(ctx, q, languages)
	}
	return Verdict{}, budget.Exceeded("%v", wording.LeftOpen{Classes: [2]string{fmt.Sprint(languages[left].Class), fmt.Sprint(languages[right].Class)}})
}

func commutative(ctx context.Context, q Question, languages [2]*lang.Compiled) (Verdict, error) {
	closure, balanced, err := paper.Commutative(ctx, languages[left].Base, languages[right].Base)
	if err != nil {
		return Verdict{}, err
	}
	fact := wording.Commutative{Sides: q.Names}
	reduced := Question{Machines: [2]*model.Machine{closure, balanced}, Names: fact.Reduced()}
	v, err := procedures[len(procedures)-1].run(ctx, q, reduced)
	v.Method, v.Steps, v.Hints.Right = wording.CommutativeMethod, append(fact.Steps(), v.Steps...), nil
	return v, err
}

// run decides q by way of an equivalent question, whose right side is in the class of p.
func (p procedure) run(ctx context.Context, q, equivalent Question) (Verdict, error) {
	c, err := equivalent.contest(ctx)
	if err != nil {
		return Verdict{}, err
	}
	f, err := p.decide(ctx, c.Product)
	if err != nil {
		return Verdict{}, err
	}
	fact := wording.Theorem{Section: p.section, Sides: c.called, Separable: f.Separable, Common: f.Common}
	v := Verdict{Separable: f.Separable, Method: p.section.Method, Reason: fact.String(), Steps: fact.Statement()}
	explainSteps(&v, f.Grounds)
	for _, u := range f.Directions {
		v.say(wording.HalfSpace{Direction: wording.Direction(c.Machines[right], u)})
	}
	v.Steps = append(v.Steps, fact.Finding()...)
	if f.Separable {
		v.Hints = monitor.Hints{Moduli: moduliOf(f.Grounds), Right: f.Directions}
		v.Name = p.naming(c, v.Hints)
		return v, nil
	}
	// The paper builds no pair, so the evidence comes from the other procedure, which must agree.
	v.Refute = func(ctx context.Context) ([]model.Block, error) {
		second, err := Auto(ctx, q)
		if err != nil {
			return nil, err
		}
		if second.Separable {
			return nil, errDisagreement
		}
		return second.Refute(ctx)
	}
	return v, nil
}

// naming returns the search for the basic separators with the least parameters that hold the left side.
func (p procedure) naming(c contest, hints monitor.Hints) func(context.Context) (string, error) {
	return func(ctx context.Context) (string, error) {
		m := c.Machines[right]
		basics, err := monitor.Basics(ctx, c.Machines[left], m, p.family, hints)
		fact := wording.InBasics{Sides: c.called}
		for _, b := range basics {
			own := wording.Basic{K: b.K, Modulo: b.Kind == monitor.Modulo, Mirrored: b.Kind == monitor.Mirrored}
			switch {
			case b.Kind == monitor.Drift:
				own.Direction = wording.Direction(m, b.Direction)
			case !own.Modulo && len(m.Counters) > 1:
				own.Counter = m.Counters[b.Counter].Name
			}
			fact.Basics = append(fact.Basics, own)
		}
		return fact.String(), err
	}
}
