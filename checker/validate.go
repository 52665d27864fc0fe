package checker

import (
	"errors"
	"fmt"
	"slices"

	"vass/checker/internal/lang"
	"vass/checker/internal/model"
)

// validate returns the first fault in the fields of q that its question reads.
func validate(q Query) error {
	switch q.Question {
	case Separable, Disjoint:
		return validateLanguages(q.K, q.L)
	case Separates:
		return validateAgainstRegular(q.R, q.K, q.L)
	case Included:
		return validateAgainstRegular(q.R, q.K)
	case Empty:
		return validateLanguages(q.K)
	case Accepts:
		return errors.Join(validateLanguages(q.K), model.ValidateWord(q.Word))
	case Unbounded:
		if len(q.Letters) == 0 || slices.Contains(q.Letters, "") {
			return errors.New("unboundedness needs at least one letter, and each needs a name")
		}
		return validateLanguages(q.K)
	case Reachable:
		if err := model.ValidateTarget(q.Machine, q.Target); err != nil || q.Condition == nil {
			return err
		}
		return model.ValidateCondition(q.Machine, q.Condition)
	case Always:
		return model.ValidateCondition(q.Machine, q.Condition)
	case Detectable:
		if len(q.Faults) == 0 || slices.Contains(q.Faults, "") || slices.Contains(q.Letters, "") {
			return errors.New("detectability needs at least one fault, and each letter needs a name")
		}
		return validateLanguages(q.K)
	case Bounded:
		if q.Sum != nil {
			if err := model.ValidateMachine(q.Machine); err != nil {
				return err
			}
			return model.ValidateVector(q.Machine, q.Sum)
		}
		if q.Counter == AllCounters {
			return model.ValidateMachine(q.Machine)
		}
		return validateCounter(q.Machine, q.Counter)
	default:
		return fmt.Errorf("there is no question %q", q.Question)
	}
}

func validateLanguages(ls ...*Language) error {
	for _, l := range ls {
		if err := l.expression().Validate(); err != nil {
			return err
		}
	}
	return nil
}

func validateAgainstRegular(r *Language, others ...*Language) error {
	if err := validateLanguages(append(others, r)...); err != nil {
		return err
	}
	if !r.Regular() {
		return fmt.Errorf("%s must be regular, but has a counter that is not finite", r.called("the language R"))
	}
	return nil
}

func validateCounter(m *Machine, counter int) error {
	if err := model.ValidateMachine(m); err != nil {
		return err
	}
	return model.ValidateIndex("counter", counter, len(m.Counters))
}

// expression returns the expression of l. That of a nil or zero Language is nil, which Validate reports.
func (l *Language) expression() *lang.Expr {
	if l == nil || l.structure == nil {
		return nil
	}
	return l.expr
}
