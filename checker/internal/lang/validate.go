package lang

import (
	"errors"
	"fmt"

	"vass/checker/internal/model"
)

// Validate returns the first fault in e, if it has one, and remembers the result.
func (e *Expr) Validate() error {
	if e == nil {
		return errors.New("a language is missing")
	}
	return e.fault.get(func() error {
		for _, arg := range e.Args {
			if err := arg.Validate(); err != nil {
				return err
			}
		}
		return e.ownFault()
	})
}

func (e *Expr) ownFault() error {
	switch e.Op {
	case OpMachine:
		return model.ValidateMachine(e.Machine)
	case OpRename, OpObserve, OpComplement, OpWith, OpWithout:
		if _, nameless := e.Images[""]; nameless {
			return errors.New("a letter has no name")
		}
		if e.Op == OpComplement && !e.Args[0].Regular() {
			return errors.New("only a regular language has a complement")
		}
	case OpReaching:
		if e.Condition != nil {
			return model.ValidateCondition(e.Machine, e.Condition)
		}
		return model.ValidateTarget(e.Machine, e.Target)
	case OpImage, OpPreimage:
		return model.ValidateTransducer(e.Transducer)
	case OpLetter:
		if e.Letter == "" {
			return errors.New("a letter has no name")
		}
	case OpStar, OpPower:
		if e.Op == OpPower && e.Times.Sign() < 0 {
			return fmt.Errorf("a power has the negative exponent %v", e.Times)
		}
		if !e.Args[0].Regular() {
			return errors.New("only a regular language can be repeated")
		}
	case OpDyck, OpOrthant, OpBalanced:
		if e.Dimension < 0 {
			return fmt.Errorf("a walk cannot have %d dimensions", e.Dimension)
		}
	}
	return nil
}
