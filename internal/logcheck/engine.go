package logcheck

import (
	"sort"

	"vass/checker"
	"vass/internal/simulate"
	"vass/internal/yield"
)

// maxUnfollowed is the number of events of one case that are kept for the engine.
const maxUnfollowed = 1_000_000

// An unfollowed is the end of a case that only the engine can judge, because silent steps or open
// initial values give its machine too many configurations.
type unfollowed struct {
	machine *checker.Machine // which starts where the word does
	word    checker.Word
	places  []struct{ event, line int } // of each letter
	tooLong bool
}

func startingFrom(m *checker.Machine, configs []simulate.Config) *unfollowed {
	rest := *m
	rest.Initial = make([]checker.Config, len(configs))
	for i, c := range configs {
		rest.Initial[i].State = c.State
		for counter, value := range c.Values {
			if value != 0 {
				rest.Initial[i].Constraints = append(rest.Initial[i].Constraints, checker.Constraint{Counter: counter, Value: value})
			}
		}
	}
	return &unfollowed{machine: &rest}
}

func (u *unfollowed) add(letter string, event, line int) {
	if u.tooLong = len(u.word) == maxUnfollowed; !u.tooLong {
		u.word, u.places = append(u.word, checker.Factor{Atom: letter}), append(u.places, struct{ event, line int }{event, line})
	}
}

// askEngine gives c its verdict. A rejected case gets the first event that no run reads, by bisection.
func (c *openCase) askEngine() error {
	ctx, cancel := yield.WithCancel(c.ctx)
	if c.Timeout > 0 {
		ctx, cancel = yield.WithTimeout(c.ctx, c.Timeout)
	}
	defer cancel()
	v, u := &c.verdict, c.rest
	if v.At == 0 {
		if u.tooLong {
			v.Answer, v.Reason = checker.Unknown, "the case is too long for a machine with this many configurations"
			return nil
		}
		a, err := checker.Check(ctx, checker.Query{Question: checker.Accepts, K: checker.Of(u.machine), Word: u.word}, c.Engine)
		switch {
		case err != nil:
			return err
		case a.Verdict == checker.Unknown:
			v.Answer, v.Reason = a.Verdict, a.Reason
		case (a.Verdict == checker.Yes) != c.Inverted:
			v.Answer = checker.Yes
		default:
			v.Answer = checker.No
		}
	}
	if v.Answer != checker.No || c.Inverted {
		return nil
	}
	traces, sure := checker.Traces(u.machine), true
	read := sort.Search(len(u.word), func(i int) bool {
		a, err := checker.Check(ctx, checker.Query{Question: checker.Accepts, K: traces, Word: u.word[:i+1]}, c.Engine)
		sure = sure && err == nil && a.Verdict != checker.Unknown
		return a.Verdict == checker.No
	})
	if sure && read < len(u.word) {
		v.At, v.Event, v.Line, v.Foreign = u.places[read].event, u.word[read].Atom, u.places[read].line, false
	}
	return nil
}
