package lang

import (
	"context"
	"fmt"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/model/digest"
)

const (
	maxSize      = 1_000_000 // of a constructed machine: see size
	maxDimension = 10_000    // of dyck, orthant and balanced
)

// A Compiled is a machine that accepts the language of an expression.
type Compiled struct {
	Machine *model.Machine
	Class   Class          // the narrowest that it is In
	Base    *model.Machine // if not nil, the language is the commutative closure of this machine's
}

// Compile returns the machine of a valid expression, and remembers it. A plain machine compiles
// to itself, and Reaching to a machine with the same states, counters and transitions.
//
// A regular expression compiles to a machine with a counter if it has a power that is too high
// to write out. Use Automaton where that will not do.
func Compile(ctx context.Context, e *Expr) (*Compiled, error) {
	if c := e.compiled.Load(); c != nil {
		return c, nil
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	c, err := construct(ctx, e)
	if err != nil {
		return nil, err
	}
	c.Class = c.narrowest()
	e.compiled.CompareAndSwap(nil, c)
	return e.compiled.Load(), nil
}

// Automaton returns a machine without counters for a regular expression.
func Automaton(ctx context.Context, e *Expr) (*model.Machine, error) {
	c, err := Compile(ctx, e)
	if err != nil {
		return nil, err
	}
	if !c.In(Regular) {
		return nil, errHighPower()
	}
	return c.Machine, nil
}

func construct(ctx context.Context, e *Expr) (*Compiled, error) {
	switch e.Op {
	case OpMachine:
		return &Compiled{Machine: e.Machine}, nil
	case OpReaching:
		return &Compiled{Machine: Reaching(e.Machine, e.Target)}, nil
	case OpLetter:
		return &Compiled{Machine: letter(e.Letter)}, nil
	case OpDyck, OpOrthant, OpBalanced:
		return walks(e.Op, e.Dimension)
	}

	operands := e.operands()
	parts := make([]*model.Machine, len(operands))
	commutative, total := true, 0
	var last *Compiled
	for i, operand := range operands {
		var err error
		if last, err = Compile(ctx, operand); err != nil {
			return nil, err
		}
		parts[i] = last.Machine
		if !operand.traitsOf().named {
			parts[i] = anonymous(last.Machine)
		}
		commutative = commutative && last.Base != nil
		if total += size(last.Machine); total > maxSize && len(operands) > 1 {
			return nil, errTooLarge()
		}
	}
	if len(operands) == 1 && e.changesNothing(last) {
		return &Compiled{Machine: last.Machine, Base: last.Base}, nil
	}

	m, err := combine(ctx, e, parts)
	if err != nil {
		return nil, err
	}
	if m, err = tidy(ctx, m); err != nil {
		return nil, err
	}
	c := &Compiled{Machine: m}
	switch {
	case e.Op == OpPerm:
		c.Base = last.Machine
	case commutative && (e.Op == OpUnion || e.Op == OpIntersect):
		c.Base = m
	}
	return c, nil
}

// combine applies the operation of e to the machines of its operands.
func combine(ctx context.Context, e *Expr, parts []*model.Machine) (*model.Machine, error) {
	switch e.Op {
	case OpUnion:
		return union(ctx, parts), nil
	case OpConcat:
		return concat(ctx, qualified(parts, e.Names)), nil
	case OpIntersect:
		return intersect(ctx, e, parts[0], parts[1])
	case OpStar:
		return star(parts[0])
	case OpPower:
		return power(ctx, parts[0], e.Times)
	case OpReverse:
		return reverse(parts[0]), nil
	case OpPerm:
		return perm(ctx, parts[0]), nil
	case OpImage, OpPreimage:
		return transduce(ctx, e.Transducer, parts[0], e.Op == OpPreimage)
	default:
		return nil, fmt.Errorf("there is no operation %d on languages", e.Op)
	}
}

// operands returns the arguments of e. Those of a union or an intersection come without
// repeats, and nested unions are opened.
func (e *Expr) operands() []*Expr {
	if e.Op != OpUnion && e.Op != OpIntersect {
		return e.Args
	}
	var operands []*Expr
	seen := map[digest.Sum]bool{}
	for pending := slices.Clone(e.Args); len(pending) > 0; pending = pending[1:] {
		next := pending[0]
		switch {
		case seen[next.Key()]:
		case next.Op == OpUnion && e.Op == OpUnion:
			pending = append(pending, next.Args...)
		default:
			operands = append(operands, next)
		}
		seen[next.Key()] = true
	}
	return operands
}

// changesNothing reports whether the operation of e leaves its only operand as it is.
func (e *Expr) changesNothing(operand *Compiled) bool {
	switch e.Op {
	case OpUnion, OpIntersect, OpConcat:
		return true
	case OpReverse, OpPerm:
		return operand.Base != nil
	default:
		return false
	}
}

// size measures m: a state, a counter and a transition count as one each, and so do four
// numbers in its guards, effects and configurations.
func size(m *model.Machine) int {
	numbers := 0
	for _, t := range m.Transitions {
		numbers += len(t.Guard) + len(t.Effect)
	}
	for _, c := range slices.Concat(m.Initial, m.Final) {
		numbers += len(c.Constraints)
	}
	return len(m.States) + len(m.Counters) + len(m.Transitions) + numbers/4
}

func errTooLarge() error {
	return budget.Exceeded("the machine for a language expression would have more than %d states and transitions", maxSize)
}
