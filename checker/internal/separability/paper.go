package separability

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"vass/checker/internal/budget"
	"vass/checker/internal/evidence/monitor"
	"vass/checker/internal/lang"
	"vass/checker/internal/lang/product"
	"vass/checker/internal/model"
	"vass/checker/internal/separability/paper"
	"vass/internal/name"
)

// A procedure is one of the paper's, with its wording. The texts take the name of the side that
// is in the class, and then that of the other.
type procedure struct {
	class            lang.Class
	decide           func(context.Context, *product.Product) (paper.Finding, error)
	family           monitor.Family
	method, basics   string
	theorem, outside string
}

var procedures = [...]procedure{
	{
		lang.OneCounter, paper.OneCounter, monitor.OneCounter, "paper: against one counter", "M_k ∪ B_l ∪ mirrored B_m",
		"%[1]s has at most one counter. By Section 4 of the paper, %[2]s is separable from it exactly if it lies in some M_k ∪ B_l ∪ mirrored B_m: the counter ends wrong modulo k, or goes wrong before it exceeds l, or after it last exceeds m.",
		"For all k, l and m, a word of %[2]s takes the counter of %[1]s above l, brings it down from above m, and ends right modulo k.",
	},
	{
		lang.Coverability, paper.Coverability, monitor.Coverability, "paper: against coverability", "union of B_{i,k}",
		"%[1]s is a coverability language. By Section 5 of the paper, %[2]s is separable from it exactly if it lies in some union of B_{i,k}: counter i goes wrong before it exceeds k.",
		"For every k, %[2]s has a word on which each counter of %[1]s exceeds k before it goes wrong, or never goes wrong.",
	},
	{
		lang.Integer, paper.Integer, monitor.Integer, "paper: against integer counters", "union of M_k and D_{u,k}",
		"%[1]s has integer counters. By Section 6 of the paper, %[2]s is separable from it exactly if it lies in some union of M_k and D_{u,k}: the counters end wrong modulo k, or drift in direction u.",
		"Algorithm 1 finds a modular envelope of %[2]s that lies in no M_k, and whose cone, in the counters of %[1]s, is a linear space.",
	},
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
			v.Hints.Left, v.Hints.Right = v.Hints.Right, nil
			return v, err
		}
	}
	if languages[left].In(lang.Commutative) && languages[right].In(lang.Commutative) {
		return commutative(ctx, q, languages)
	}
	return Verdict{}, budget.Exceeded("the paper leaves %s against %s languages open; the methods auto and two-sided decide them",
		languages[left].Class, languages[right].Class)
}

func commutative(ctx context.Context, q Question, languages [2]*lang.Compiled) (Verdict, error) {
	closure, balanced, err := paper.Commutative(ctx, languages[left].Base, languages[right].Base)
	if err != nil {
		return Verdict{}, err
	}
	reduced := Question{Machines: [2]*model.Machine{closure, balanced}, Names: [2]string{"that closure", "Z_n"}}
	own, err := procedures[len(procedures)-1].run(ctx, q, reduced)
	v := own
	v.Method, v.Steps, v.Hints.Right = "paper: commutative", nil, nil
	v.say("%s and %s are commutative. By Section 3 of the paper, they are separable exactly if the commutative closure of a word of one, followed by a barred word of the other, is separable from Z_n.",
		q.Names[left], q.Names[right])
	v.Steps = append(v.Steps, own.Steps...)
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
	v := Verdict{Separable: f.Separable, Method: p.method}
	v.say(p.theorem, c.Names[right], c.Names[left])
	explainSteps(&v, f.Grounds)
	switch {
	case f.Separable:
		p.explainInside(&v, c, f)
		return v, nil
	case f.Common:
		v.Reason = q.sharedReason()
		v.say("A word of both lies in none of those.")
	default:
		v.Reason = fmt.Sprintf("no %s contains %s", p.basics, c.Names[left])
		v.say(p.outside, c.Names[right], c.Names[left])
	}
	// The paper builds no pair, so the evidence comes from the other procedure, which must agree.
	v.Refute = func(ctx context.Context) (Refutation, error) {
		second, err := Auto(ctx, q)
		if err != nil {
			return Refutation{}, err
		}
		if second.Separable {
			return Refutation{}, errors.New("internal error: the paper's procedure and the two-sided one disagree")
		}
		return second.Refute(ctx)
	}
	return v, nil
}

func (p procedure) explainInside(v *Verdict, c contest, f paper.Finding) {
	side := c.Machines[right]
	v.Reason = fmt.Sprintf("%s lies in some %s", c.Names[left], p.basics)
	v.Hints = monitor.Hints{Moduli: moduliOf(f.Grounds), Right: f.Directions}
	for _, u := range f.Directions {
		v.say("The cone of an envelope lies in the half space %s ≥ 0. What is not in a D_{u,k} along it has a cone of one dimension less.", formOf(side, u))
	}
	v.say("The decomposition finds no word of %s outside all of those.", c.Names[left])
	hints := v.Hints
	v.Name = func(ctx context.Context) (string, error) {
		basics, err := monitor.Basics(ctx, c.Machines[left], side, p.family, hints)
		if len(basics) == 0 {
			return fmt.Sprintf("the states of %s alone keep %s out", c.Names[right], c.Names[left]), err
		}
		var terms []string
		for _, b := range basics {
			terms = append(terms, basicName(side, b))
		}
		return fmt.Sprintf("%s lies in %s", c.Names[left], strings.Join(terms, " ∪ ")), err
	}
}

func basicName(m *model.Machine, b monitor.Basic) string {
	switch b.Kind {
	case monitor.Modulo:
		return fmt.Sprintf("M_%d", b.K)
	case monitor.Drift:
		return fmt.Sprintf("D_{%s,%d}", formOf(m, b.Direction), b.K)
	}
	text := fmt.Sprintf("B_%d", b.K)
	if len(m.Counters) > 1 {
		text = fmt.Sprintf("B_{%s,%d}", name.Quote(m.Counters[b.Counter].Name), b.K)
	}
	if b.Kind == monitor.Mirrored {
		return "mirrored " + text
	}
	return text
}

// formOf writes a direction as a weighted sum of counters.
func formOf(m *model.Machine, u model.Vector) string {
	var b strings.Builder
	for i, e := range u {
		switch {
		case e.Value < 0 && i == 0:
			b.WriteString("-")
		case e.Value < 0:
			b.WriteString(" - ")
		case i > 0:
			b.WriteString(" + ")
		}
		if weight := max(e.Value, -e.Value); weight != 1 {
			fmt.Fprintf(&b, "%d·", weight)
		}
		b.WriteString(name.Quote(m.Counters[e.Counter].Name))
	}
	return b.String()
}
