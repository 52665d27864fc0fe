package lang

import (
	"context"
	"fmt"
	"slices"

	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/model"
	"vass/checker/internal/model/digest"
	"vass/checker/internal/tuning"
)

// A Compiled is a machine that accepts the language of an expression.
type Compiled struct {
	Source  *model.Machine // in the user's terms, with finite counters
	Machine *model.Machine // Source without finite counters; the same pointer if it has none
	Class   Class          // the narrowest that Machine is In
	Base    *model.Machine // if not nil, the language is the commutative closure of this plain machine's

	// Faithful is set if a run is made of runs of the user's machines, read forwards, and each
	// counter holds what it does in those.
	Faithful bool

	lowering *finite.Lowering
	states   []string // what the user calls each state of Source, or ""; nil if Source has those names
}

// Compile returns the machine of a valid expression, and remembers it. The Source of a machine is
// itself, and that of Reaching a target has the same states, counters and transitions.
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

// Compiled returns what Compile has made of e, or nil if it has not.
func (e *Expr) Compiled() *Compiled { return e.compiled.Load() }

// Automaton returns a machine without counters for a regular expression, if one is small enough.
func Automaton(ctx context.Context, e *Expr) (*model.Machine, error) {
	c, err := Compile(ctx, e)
	if err != nil {
		return nil, err
	}
	return finite.Unfold(ctx, c.Source, tuning.UnrolledSize)
}

// Lowering relates Source to Machine, unless the expression is Reaching a condition.
// Then it relates the user's machine to the beginning of Machine.
func (c *Compiled) Lowering() *finite.Lowering { return c.lowering }

// Run returns a run of Machine in the user's terms. Several of its states may have one name, and
// those that a construction has made up have none, unless the machine is an automaton of nothing else.
func (c *Compiled) Run(plain model.Run) model.Run {
	run := c.lowering.Run(plain)
	shown := *run.Machine
	shown.Name = plain.Machine.Name
	if len(shown.Counters) > 0 && c.states != nil || slices.ContainsFunc(c.states, func(name string) bool { return name != "" }) {
		shown.States = c.states
	}
	if shown.Name != run.Machine.Name || c.states != nil {
		run.Machine = &shown
	}
	return run
}

// StateName returns what the user calls a state of Source, or "" if a construction has made it up.
func (c *Compiled) StateName(state int) string { return c.part().States[state] }

func compiled(m *model.Machine) *Compiled {
	l := finite.LowerLanguage(m)
	return &Compiled{Source: m, Machine: l.Plain, Faithful: true, lowering: l}
}

// constructed is compiled for a machine whose states may lack names or share them.
func constructed(m *model.Machine) *Compiled {
	named := *m
	if len(m.States) > 1 || len(m.Counters) == 0 {
		named.States = distinct(m.States, "q")
	}
	c := compiled(&named)
	c.states = m.States
	return c
}

// part returns the machine that a construction starts from: Source, with the user's names alone.
func (c *Compiled) part() *model.Machine {
	m := *c.Source
	if c.states != nil {
		m.States = c.states
	}
	return &m
}

func construct(ctx context.Context, e *Expr) (*Compiled, error) {
	switch e.Op {
	case OpMachine:
		return compiled(e.Machine), nil
	case OpReaching:
		return reaching(e)
	case OpLetter:
		return constructed(letter(e.Letter)), nil
	case OpDyck, OpOrthant, OpBalanced:
		return walks(e.Op, e.Dimension)
	}

	operands := e.operands()
	parts := make([]*model.Machine, len(operands))
	commutative, faithful, total := true, true, 0
	var last *Compiled
	for i, operand := range operands {
		var err error
		if last, err = Compile(ctx, operand); err != nil {
			return nil, err
		}
		parts[i] = last.part()
		commutative, faithful = commutative && last.Base != nil, faithful && last.Faithful && e.keepsValues(last.Source)
		if total += size(last.Source); total > tuning.MachineSize && len(operands) > 1 {
			return nil, errTooLarge()
		}
	}
	if len(operands) == 1 && e.changesNothing(last) {
		same := *last
		return &same, nil
	}

	m, err := combine(ctx, e, parts)
	if err == nil && !e.keepsStates() {
		m, err = tidy(ctx, m)
	}
	if err != nil {
		return nil, err
	}
	c := constructed(m)
	madeUp := (e.Op == OpPerm || e.Op == OpPower) && len(m.Counters) > 0
	switch c.Faithful = faithful && !madeUp; {
	case e.Op == OpPerm:
		c.Base = last.Machine
	case commutative && (e.Op == OpUnion || e.Op == OpIntersect):
		c.Base = c.Machine
	}
	return c, nil
}

// reaching compiles the runs of a machine that end in a target, or where a condition holds.
func reaching(e *Expr) (*Compiled, error) {
	if e.Condition == nil {
		return compiled(Reaching(e.Machine, e.Target)), nil
	}
	l := finite.Lower(e.Machine)
	_, goal := l.Goal(model.Config{State: model.AnyState, Free: true}, e.Condition)
	m, err := Where(l.Plain, goal)
	if err != nil {
		return nil, err
	}
	c := constructed(m)
	c.lowering, c.states, c.Faithful = l, nil, len(m.States) == len(l.Plain.States)
	return c, nil
}

// keepsValues reports whether the operation of e lets the counters of an operand mean what they did.
func (e *Expr) keepsValues(operand *model.Machine) bool {
	switch e.Op {
	case OpConcat:
		return len(operand.Counters) == 0 || len(operand.Initial) == 1 && len(operand.Final) == 1
	case OpUnion, OpStar, OpPower, OpReverse, OpComplement:
		return len(operand.Counters) == 0
	default:
		return true
	}
}

// Own reports whether e compiles to a user's machine with all its runs, whatever they read.
func (e *Expr) Own() bool {
	if e.Op == OpRename || e.Op == OpObserve {
		return e.Args[0].Own()
	}
	return e.Op == OpMachine || e.Op == OpReaching && e.Condition == nil
}

// keepsStates reports whether the operation of e keeps the states of a user's machine as they are.
func (e *Expr) keepsStates() bool {
	return slices.Contains([]Op{OpRename, OpObserve, OpWith, OpWithout}, e.Op) && e.traitsOf().named
}

// combine applies the operation of e to the machines of its operands.
func combine(ctx context.Context, e *Expr, parts []*model.Machine) (*model.Machine, error) {
	switch e.Op {
	case OpUnion:
		return union(ctx, parts), nil
	case OpConcat:
		return concat(ctx, qualified(parts, e.Names)), nil
	case OpIntersect, OpParallel:
		return intersect(ctx, e, parts[0], parts[1])
	case OpStar:
		return &loop(parts[0]).Machine, nil
	case OpPower:
		return power(ctx, parts[0], e.Times)
	case OpReverse:
		return reverse(parts[0]), nil
	case OpPerm:
		return perm(ctx, parts[0]), nil
	case OpImage, OpPreimage:
		return transduce(ctx, e.Transducer, parts[0], e.Op == OpPreimage)
	case OpRename, OpObserve:
		if !e.keepsStates() {
			return anonymousSteps(relabel(e, parts[0])), nil
		}
		return relabel(e, parts[0]), nil
	case OpComplement:
		return complement(ctx, parts[0], e.Letters())
	case OpWith:
		return marking(parts[0], e.Images), nil
	case OpWithout:
		return avoiding(parts[0], e.Images), nil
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
		numbers += len(t.Guard) + len(t.Effect) + len(t.Tests) + len(t.Sets)
	}
	for _, c := range slices.Concat(m.Initial, m.Final) {
		numbers += len(c.Constraints)
	}
	return len(m.States) + len(m.Counters) + len(m.Transitions) + numbers/4
}

func errTooLarge() error {
	return budget.Exceeded("the machine for a language expression would have more than %d states and transitions", tuning.MachineSize)
}
