package monitor

import (
	"errors"
	"math/big"
	"slices"

	"vass/checker/internal/automaton"
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/finite"
	"vass/checker/internal/invariant"
	"vass/checker/internal/klm"
	"vass/checker/internal/model"
	"vass/checker/internal/reach"
	"vass/checker/internal/tuning"
)

// A monitor is right if two machines have no run: the accepted side beside the monitor's
// complement, and the other side beside the monitor. The check reads the machine that goes out, and
// knows nothing of how it was found.

// A meeting is a run of a system beside an observer.
type meeting struct {
	long    bool     // whether it is too long to write out
	word    []string // otherwise its letters
	origins []int    // and the transitions of the observer
}

func meetingOf(p boxed.Product, moves []int) *meeting {
	m := &meeting{}
	for _, i := range moves {
		if move := p.Moves[i]; move.Letter != "" {
			m.word = append(m.word, move.Letter)
		}
		if origin := p.Moves[i].Origin; origin != boxed.NoOrigin {
			m.origins = append(m.origins, origin)
		}
	}
	return m
}

// A depth says how far a check goes.
type depth bool

const (
	light    depth = false // a glance for a run, and linear invariants
	thorough depth = true  // the procedures for reachability too
)

func (s *search) atMost(d depth) depth { return d && depth(!s.hurried) }

// meet returns a run of a system beside an observer, or nil if there is none. It gives up if it cannot tell.
func meet(meter *budget.Meter, system, observer *boxed.Machine, d depth, effort int) (*meeting, error) {
	p, err := boxed.Beside(meter, system, observer)
	if err != nil || len(p.Final) == 0 {
		return nil, err
	}
	x := automaton.Explore(p.Machine, glance(effort))
	if moves, found := x.Shortest(); found {
		return meetingOf(p, moves), meter.Spend(explorationWork(p.Machine, x))
	}
	if err := meter.Spend(explorationWork(p.Machine, x)); err != nil || x.Complete {
		return nil, err
	}
	share := meter.Left()
	if d == thorough {
		share -= share / 3
	}
	none := false
	err = meter.Within(share, func(part *budget.Meter) (err error) {
		none, err = invariant.NoRun(part, p, x.Fired)
		return err
	})
	if err = fatal(meter.Context(), err); none || err != nil {
		return nil, err
	}
	if d == light {
		return nil, budget.ErrGaveUp
	}
	lowering := finite.LowerLanguage(p.Model())
	path, found, err := decide(meter, lowering.Plain, effort)
	if !found {
		return nil, err
	}
	if path = lowering.Path(path); path.Len().Cmp(big.NewInt(int64(tuning.CounterexampleSize))) > 0 {
		return &meeting{long: true}, nil
	}
	return meetingOf(p, slices.Collect(path.All())), nil
}

// glance returns how far to look for a run before trying to show that there is none.
func glance(effort int) automaton.Scope {
	return automaton.Scope{Near: tuning.CheckConfigs * effort, Far: tuning.CheckSteps * effort, UntilRun: true}
}

func explorationWork(m *boxed.Machine, x automaton.Exploration) int {
	return (x.States + len(x.Edges)) * (8 + len(m.Counters)/4 + len(m.Moves)/(4*m.States))
}

// decide looks for a run of a plain machine. Most that get this far are small and have none, which
// the decomposition shows soonest. Its runs are long, so a search is asked for a better one.
func decide(meter *budget.Meter, m *model.Machine, effort int) (path model.Path, found bool, err error) {
	size := len(m.Transitions) + len(m.Counters)
	var witness *klm.Witness
	if size <= tuning.DecomposedSize*effort {
		err := meter.Within(meter.Left()/2, func(part *budget.Meter) (err error) {
			ctx, stop := budget.Metered(part, tuning.DecompositionWork*size)
			defer stop()
			witness, _, err = klm.Decide(ctx, klm.Problem{Machine: m, Effort: tuning.CheckSequences * effort})
			return err
		})
		if err == nil && witness == nil {
			return nil, false, nil
		}
		if err = fatal(meter.Context(), err); err != nil {
			return nil, false, err
		}
	}
	// The searches do not say what they have used, so they get little at first.
	for work := int64(tuning.SearchWork); work <= meter.Left(); work *= tuning.MonitorEffortStep {
		r, err := reach.Briefly(meter.Context(), m, work)
		if spent := meter.Spend(int(work)); !errors.Is(err, budget.ErrGaveUp) {
			return r.Path, r.Found, err
		} else if spent != nil || witness != nil {
			break
		}
	}
	if witness == nil {
		return nil, false, budget.ErrGaveUp
	}
	path, err = witness.Path(meter.Context(), 0)
	return path, err == nil, err
}

// intruder returns a run of the side that a monitor should reject, on which it accepts, or nil.
func (s *search) intruder(c *candidate, d depth) (*meeting, error) {
	return meet(s.meter, s.sides[1-c.accepted()].Machine, c.boxed, s.atMost(d), s.effort)
}

// outcast returns a run of the side that a deterministic monitor should accept, on which it rejects, or nil.
func (s *search) outcast(c *candidate, d depth) (*meeting, error) {
	complement, err := c.boxed.Complement(s.meter, s.alphabet)
	if err != nil {
		return nil, err
	}
	return meet(s.meter, s.sides[c.accepted()].Machine, complement, s.atMost(d), s.effort)
}

// vouchFor checks that a monitor accepts the side that it was built to accept.
func (s *search) vouchFor(c *candidate) error {
	wrong, err := s.outcast(c, thorough)
	if wrong != nil {
		return errUnsound
	}
	return err
}

// mistake returns a run that a deterministic monitor gets wrong, and its side, or nil.
func (s *search) mistake(c *candidate, d depth) (run *meeting, side int, err error) {
	if run, err = s.intruder(c, d); run != nil || err != nil {
		return run, 1 - c.accepted(), err
	}
	run, err = s.outcast(c, d)
	return run, c.accepted(), err
}

// vouch checks a deterministic monitor that separates by construction.
func (s *search) vouch(c *candidate) error {
	wrong, _, err := s.mistake(c, thorough)
	if wrong != nil {
		return errUnsound
	}
	return err
}
