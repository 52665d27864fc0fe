package member

import (
	"math/big"
	"strconv"

	"vass/checker/internal/model"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A speller builds a machine whose only word is a given one.
type speller struct{ model.Machine }

func spell(word model.Word) *model.Machine {
	s := speller{model.Machine{Name: "word", Initial: []model.Config{{}}, Final: []model.Config{{}}}}
	end := s.word(word, s.state(), false)
	s.Final[0].State = end
	return &s.Machine
}

func (s *speller) state() int {
	s.States = append(s.States, "w"+strconv.Itoa(len(s.States)))
	return len(s.States) - 1
}

// counter adds a counter that starts at a value, and ends at 0 or at anything.
func (s *speller) counter(start int64, end model.Relation) int {
	c := len(s.Counters)
	s.Counters = append(s.Counters, model.Counter{Name: "rounds" + strconv.Itoa(c)})
	s.Initial[0].Constraints = append(s.Initial[0].Constraints, model.Constraint{Counter: c, Value: start})
	s.Final[0].Constraints = append(s.Final[0].Constraints, model.Constraint{Counter: c, Relation: end})
	return c
}

func (s *speller) move(from, to int, letter string, effect ...model.Entry) int {
	s.Transitions = append(s.Transitions, model.Transition{From: from, To: to, Letter: letter, Effect: effect})
	return to
}

// word adds a way to read word from a state, and returns its end. An inner word is read many times.
func (s *speller) word(word model.Word, at int, inner bool) int {
	for _, f := range word {
		if f.Times == nil {
			at = s.move(at, s.state(), f.Atom)
		} else {
			at = s.power(f, at, inner)
		}
	}
	return at
}

func (s *speller) power(f term.Factor[string], at int, inner bool) int {
	short := big.NewInt(tuning.SpeltOuter)
	if inner {
		short.SetInt64(tuning.SpeltInner)
	}
	switch length := (model.Word{f}).Len(); {
	case length.Sign() == 0:
		return at
	case length.Cmp(short) <= 0 || f.Times.BitLen() == 1:
		for range f.Times.Int64() {
			at = s.word(f.Body, at, inner)
		}
		return at
	case !f.Times.IsInt64():
		base := big.NewInt(1 << 62)
		high, low := new(big.Int).QuoRem(f.Times, base, new(big.Int))
		return s.word(model.Word{term.Power(model.Word{term.Power(f.Body, base)}, high), term.Power(f.Body, low)}, at, inner)
	case inner:
		return s.innerPower(f.Body, f.Times.Int64(), at)
	default:
		hub, left := s.move(at, s.state(), ""), s.counter(f.Times.Int64(), model.Exactly)
		s.move(s.word(f.Body, hub, true), hub, "", by(left, -1))
		return hub
	}
}

// innerPower reads n rounds of body each time that it is entered, and needs no zero test for it.
// The rounds move n tokens from left to spent, so there are at most n. Each entry owes n rounds
// and nothing may be owed at the end, so there are never fewer.
func (s *speller) innerPower(body model.Word, n int64, at int) int {
	left, spent, owed := s.counter(n, model.AtLeast), s.counter(0, model.AtLeast), s.counter(0, model.Exactly)
	refill := s.move(at, s.state(), "", by(owed, n))
	s.move(refill, refill, "", by(left, 1), by(spent, -1))
	hub := s.move(refill, s.state(), "")
	s.move(s.word(body, hub, true), hub, "", by(left, -1), by(spent, 1), by(owed, -1))
	return hub
}

func by(counter int, value int64) model.Entry { return model.Entry{Counter: counter, Value: value} }
