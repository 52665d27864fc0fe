package model

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// ValidateMachine returns the first fault in m, if it has one.
func ValidateMachine(m *Machine) error {
	if m == nil {
		return errors.New("a machine is missing")
	}
	for _, c := range m.Counters {
		if err := validateDomain(c); err != nil {
			return fmt.Errorf("machine %q, counter %q: %w", m.Name, c.Name, err)
		}
	}
	for i, t := range m.Transitions {
		if err := validateTransition(m, t); err != nil {
			return fmt.Errorf("machine %q, transition %d: %w", m.Name, i, err)
		}
	}
	for i, c := range m.Initial {
		if err := validateConfig(m, c); err != nil {
			return fmt.Errorf("machine %q, initial configuration %d: %w", m.Name, i, err)
		}
	}
	for i, c := range m.Final {
		if err := validateConfig(m, c); err != nil {
			return fmt.Errorf("machine %q, final configuration %d: %w", m.Name, i, err)
		}
	}
	return nil
}

// ValidateTarget returns the first fault in m, or in a target for it.
func ValidateTarget(m *Machine, target Config) error {
	if err := ValidateMachine(m); err != nil {
		return err
	}
	check := validateConfig
	if target.State == AnyState {
		check = validateConstraints
	}
	if err := check(m, target); err != nil {
		return fmt.Errorf("the target in machine %q: %w", m.Name, err)
	}
	return nil
}

// ValidateTransducer returns the first fault in t, if it has one.
func ValidateTransducer(t *Transducer) error {
	if t == nil {
		return errors.New("a transducer is missing")
	}
	states := slices.Concat(t.Initial, t.Final)
	for i, r := range t.Rules {
		if slices.Contains(r.Emit, "") {
			return fmt.Errorf("transducer %q, rule %d: an emitted letter has no name", t.Name, i)
		}
		states = append(states, r.From, r.To)
	}
	for _, state := range states {
		if err := ValidateIndex("state", state, len(t.States)); err != nil {
			return fmt.Errorf("transducer %q: %w", t.Name, err)
		}
	}
	return nil
}

// ValidateWord returns the first fault in w, if it has one.
func ValidateWord(w Word) error {
	for _, f := range w {
		switch {
		case f.Times == nil && f.Atom == "":
			return errors.New("a letter of the word has no name")
		case f.Times != nil && f.Times.Sign() < 0:
			return fmt.Errorf("the word has the negative exponent %v", f.Times)
		}
		if err := ValidateWord(f.Body); err != nil {
			return err
		}
	}
	return nil
}

// ValidateIndex returns an error unless i is the index of one of count things of a kind.
func ValidateIndex(kind string, i, count int) error {
	if i < 0 || i >= count {
		return fmt.Errorf("there is no %s %d", kind, i)
	}
	return nil
}

func validateTransition(m *Machine, t Transition) error {
	for _, state := range []int{t.From, t.To} {
		if err := ValidateIndex("state", state, len(m.States)); err != nil {
			return err
		}
	}
	for _, v := range []Vector{t.Guard, t.Effect} {
		if err := ValidateVector(m, v); err != nil {
			return err
		}
	}
	for _, g := range t.Guard {
		if c := m.Counters[g.Counter]; c.Integer {
			return fmt.Errorf("the integer counter %q has a guard", c.Name)
		} else if c.Finite != nil {
			return fmt.Errorf("the finite counter %q has a guard in place of a test", c.Name)
		} else if g.Value < 0 {
			return fmt.Errorf("the guard on counter %q is negative", c.Name)
		}
	}
	if err := validateConstraints(m, Config{Constraints: t.Tests}); err != nil {
		return err
	}
	for _, k := range t.Tests {
		if c := m.Counters[k.Counter]; c.Finite == nil {
			return fmt.Errorf("counter %q is tested, but is not finite", c.Name)
		}
	}
	return validateSets(m, t)
}

func validateSets(m *Machine, t Transition) error {
	last := -1
	for _, e := range t.Sets {
		if err := validateEntry(m, last, e); err != nil {
			return err
		}
		last = e.Counter
		switch c := m.Counters[last]; {
		case c.Finite == nil:
			return fmt.Errorf("counter %q is set, but is not finite", c.Name)
		case e.Value < c.Finite.Least || e.Value > c.Finite.Most:
			return fmt.Errorf("counter %q is set to %d, which it cannot hold", c.Name, e.Value)
		case At(t.Effect, last) != 0:
			return fmt.Errorf("counter %q is both set and added to", c.Name)
		}
	}
	return nil
}

func validateDomain(c Counter) error {
	switch d := c.Finite; {
	case d == nil:
		return nil
	case c.Integer:
		return errors.New("it is both finite and an integer counter")
	case d.Least > d.Most:
		return fmt.Errorf("the range %d..%d is empty", d.Least, d.Most)
	case d.Wraps && d.Least != 0:
		return fmt.Errorf("it wraps, but starts at %d", d.Least)
	case d.Least == math.MinInt64 || uint64(d.Most)-uint64(d.Least) >= math.MaxInt64:
		return fmt.Errorf("the range %d..%d has more than 2^63-1 values", d.Least, d.Most)
	}
	return nil
}

// ValidateVector returns the first fault in a vector over the counters of m.
func ValidateVector(m *Machine, v Vector) error {
	last := -1
	for _, e := range v {
		if err := validateEntry(m, last, e); err != nil {
			return err
		}
		if last = e.Counter; e.Value == 0 {
			return fmt.Errorf("a vector lists a 0 for counter %q", m.Counters[last].Name)
		}
	}
	return nil
}

// ValidateCondition returns the first fault in m, or in a condition on its configurations.
func ValidateCondition(m *Machine, c *Condition) error {
	if err := ValidateMachine(m); err != nil {
		return err
	}
	if err := validateCondition(m, c, map[*Condition]bool{}); err != nil {
		return fmt.Errorf("the condition on machine %q: %w", m.Name, err)
	}
	return nil
}

// validateCondition notes in done each part that it has begun (false) or finished (true).
func validateCondition(m *Machine, c *Condition, done map[*Condition]bool) (err error) {
	switch finished, begun := done[c]; {
	case c == nil:
		return errors.New("it is missing, or a part of it is")
	case finished:
		return nil
	case begun:
		return errors.New("it contains itself")
	}
	done[c] = false
	switch c.Kind {
	case And, Or, Not:
		if c.Kind == Not && len(c.Args) != 1 {
			return fmt.Errorf("a negation has %d arguments", len(c.Args))
		}
		for i := 0; i < len(c.Args) && err == nil; i++ {
			err = validateCondition(m, c.Args[i], done)
		}
	case Compare:
		if c.Is < Exactly || c.Is > Differs {
			return fmt.Errorf("there is no relation %d", c.Is)
		}
		err = ValidateVector(m, c.Sum)
	case InState, Enabled:
		kind, count := "state", len(m.States)
		if c.Kind == Enabled {
			kind, count = "transition", len(m.Transitions)
		}
		for i := 0; i < len(c.Indices) && err == nil; i++ {
			err = ValidateIndex(kind, c.Indices[i], count)
		}
	default:
		return fmt.Errorf("there is no kind of condition %d", c.Kind)
	}
	done[c] = true
	return err
}

func validateConfig(m *Machine, c Config) error {
	if err := ValidateIndex("state", c.State, len(m.States)); err != nil {
		return err
	}
	return validateConstraints(m, c)
}

func validateConstraints(m *Machine, c Config) error {
	last := -1
	for _, k := range c.Constraints {
		if k.Counter == last && last >= 0 && m.Counters[last].Finite != nil {
			last-- // a finite counter may recur
		}
		if err := validateEntry(m, last, Entry{Counter: k.Counter, Value: k.Value}); err != nil {
			return err
		}
		last = k.Counter
		switch counter := m.Counters[last]; {
		case k.Relation < Exactly || k.Relation > Differs:
			return fmt.Errorf("there is no relation %d", k.Relation)
		case k.Relation > Anything && counter.Finite == nil:
			return fmt.Errorf("counter %q is compared from above, but is not finite", counter.Name)
		case k.Relation == Anything && k.Value != 0:
			return fmt.Errorf("counter %q may hold anything, but is given a value", counter.Name)
		case k.Value < 0 && !counter.Integer && counter.Finite == nil:
			return fmt.Errorf("the natural counter %q is compared with %d", counter.Name, k.Value)
		}
	}
	return nil
}

// validateEntry checks an entry that follows one for the counter last.
func validateEntry(m *Machine, last int, e Entry) error {
	if err := ValidateIndex("counter", e.Counter, len(m.Counters)); err != nil {
		return err
	}
	if e.Counter <= last {
		return fmt.Errorf("counter %q is listed twice, or out of order", m.Counters[e.Counter].Name)
	}
	if e.Value == math.MinInt64 {
		return fmt.Errorf("the number for counter %q is past 2^63-1 in magnitude", m.Counters[e.Counter].Name)
	}
	return nil
}
