package wording

import (
	"fmt"
	"strings"

	"vass/checker/internal/model"
	"vass/internal/name"
)

// A Section of the paper gives a procedure. Its texts take the name of the side that is in the
// procedure's class, and then that of the other.
type Section struct {
	Method                   string
	basics, theorem, outside string
}

// The sections.
var (
	OneCounterSection = Section{
		"paper: against one counter", "M_k ∪ B_l ∪ mirrored B_m",
		"%[1]s has at most one counter. By Section 4 of the paper, %[2]s is separable from it exactly if it lies in some M_k ∪ B_l ∪ mirrored B_m: the counter ends wrong modulo k, or goes wrong before it exceeds l, or after it last exceeds m",
		"for all k, l and m, a word of %[2]s takes the counter of %[1]s above l, brings it down from above m, and ends right modulo k",
	}
	CoverabilitySection = Section{
		"paper: against coverability", "union of B_{i,k}",
		"%[1]s is a coverability language. By Section 5 of the paper, %[2]s is separable from it exactly if it lies in some union of B_{i,k}: counter i goes wrong before it exceeds k",
		"for every k, %[2]s has a word on which each counter of %[1]s exceeds k before it goes wrong, or never goes wrong",
	}
	IntegerSection = Section{
		"paper: against integer counters", "union of M_k and D_{u,k}",
		"%[1]s has integer counters. By Section 6 of the paper, %[2]s is separable from it exactly if it lies in some union of M_k and D_{u,k}: the counters end wrong modulo k, or drift in direction u",
		"Algorithm 1 finds a modular envelope of %[2]s that lies in no M_k, and whose cone, in the counters of %[1]s, is a linear space",
	}
)

// A Theorem is what the procedure of a section has found. The right side is in its class.
type Theorem struct {
	Section
	Sides
	Separable bool
	Common    bool // whether it met a common word
}

func (f Theorem) String() string {
	switch {
	case f.Separable:
		return fmt.Sprintf("%s lies in some %s", f.Sides[0], f.basics)
	case f.Common:
		return SharedWord{f.Sides}.String()
	}
	return fmt.Sprintf("no %s contains %s", f.basics, f.Sides[0])
}

// Statement is the criterion.
func (f Theorem) Statement() []model.Step {
	return about(fmt.Sprintf(f.theorem, f.Sides[1], f.Sides[0]))
}

// Finding is how the criterion turned out.
func (f Theorem) Finding() []model.Step {
	switch {
	case f.Separable:
		return sentences("the decomposition finds no word of " + f.Sides[0] + " outside all of those")
	case f.Common:
		return sentences("a word of both lies in none of those")
	}
	return sentences(fmt.Sprintf(f.outside, f.Sides[1], f.Sides[0]))
}

// HalfSpace is a step of Algorithm 1 along a direction.
type HalfSpace struct{ Direction string }

func (f HalfSpace) String() string {
	return "the cone of an envelope lies in the half space " + f.Direction + " ≥ 0. What is not in a D_{u,k} along it has a cone of one dimension less"
}

// Direction writes a vector as a weighted sum of the counters of m.
func Direction(m *model.Machine, u model.Vector) string {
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
		b.WriteString(name.Spell(m.Counters[e.Counter].Name))
	}
	return b.String()
}

// A Basic separator is M_K, or D_{Direction,K}, or else B_K, which names its Counter if there are several.
type Basic struct {
	K                  int64
	Modulo, Mirrored   bool
	Direction, Counter string
}

func (b Basic) String() string {
	text := fmt.Sprintf("B_%d", b.K)
	switch {
	case b.Modulo:
		return fmt.Sprintf("M_%d", b.K)
	case b.Direction != "":
		return fmt.Sprintf("D_{%s,%d}", b.Direction, b.K)
	case b.Counter != "":
		text = fmt.Sprintf("B_{%s,%d}", name.Spell(b.Counter), b.K)
	}
	if b.Mirrored {
		return "mirrored " + text
	}
	return text
}

// InBasics is that the left side lies in a union of basic separators of the right.
type InBasics struct {
	Sides
	Basics []Basic
}

func (f InBasics) String() string {
	if len(f.Basics) == 0 {
		return fmt.Sprintf("the states of %s alone keep %s out", f.Sides[1], f.Sides[0])
	}
	terms := make([]string, len(f.Basics))
	for i, b := range f.Basics {
		terms[i] = b.String()
	}
	return f.Sides[0] + " lies in " + strings.Join(terms, " ∪ ")
}

// CommutativeMethod is the reduction of Section 3.
const CommutativeMethod = "paper: commutative"

// Commutative is that both sides are commutative.
type Commutative struct{ Sides }

// Reduced returns the names of the two languages that they are reduced to. The first is a whole
// description, since a reason stands without the steps.
func (f Commutative) Reduced() Sides {
	return Sides{"the commutative closure of " + f.Sides[0] + " followed by barred " + f.Sides[1], "Z_n"}
}

// Steps gives the reduction.
func (f Commutative) Steps() []model.Step {
	return about(f.both() + " are commutative. By Section 3 of the paper, they are separable exactly if " + f.Reduced()[0] + " is separable from Z_n")
}

// LeftOpen is that the paper has no procedure for two classes.
type LeftOpen struct{ Classes [2]string }

func (f LeftOpen) String() string {
	return fmt.Sprintf("the paper leaves %s against %s languages open; the methods auto and two-sided decide them", f.Classes[0], f.Classes[1])
}
