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
		last := -1
		for _, e := range v {
			if err := validateEntry(m, last, e); err != nil {
				return err
			}
			if last = e.Counter; e.Value == 0 {
				return fmt.Errorf("a vector lists a 0 for counter %q", m.Counters[last].Name)
			}
		}
	}
	for _, g := range t.Guard {
		if c := m.Counters[g.Counter]; c.Integer {
			return fmt.Errorf("the integer counter %q has a guard", c.Name)
		} else if g.Value < 0 {
			return fmt.Errorf("the guard on counter %q is negative", c.Name)
		}
	}
	return nil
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
		if err := validateEntry(m, last, Entry{Counter: k.Counter, Value: k.Value}); err != nil {
			return err
		}
		last = k.Counter
		switch counter := m.Counters[last]; {
		case k.Relation < Exactly || k.Relation > Anything:
			return fmt.Errorf("there is no relation %d", k.Relation)
		case k.Relation == Anything && k.Value != 0:
			return fmt.Errorf("counter %q may hold anything, but is given a value", counter.Name)
		case k.Value < 0 && !counter.Integer:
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
