package member

import (
	"vass/checker/internal/model"
	"vass/checker/internal/num"
	"vass/checker/internal/term"
	"vass/checker/internal/tuning"
)

// A margin is a natural number, or has no limit.
type margin struct {
	limited bool
	by      num.Int
}

func (m *margin) limit(by num.Int) {
	if !m.limited || by.Less(m.by) {
		*m = margin{true, by}
	}
}

// Margins say how much higher and how much lower each counter could have been, all along some
// stretch of a simulation, without changing the outcome of any comparison.
type margins []struct{ up, down margin }

func (ms margins) narrow(others margins) {
	for i, other := range others {
		if other.up.limited {
			ms[i].up.limit(other.up.by)
		}
		if other.down.limited {
			ms[i].down.limit(other.down.by)
		}
	}
}

// A stretch is some rounds of a power, up to the present.
type stretch struct {
	front   []visit // at its beginning
	left    num.Int // the rounds that remained then
	read    num.Int
	margins margins
}

// A watch is a stretch whose beginning moves up at ever longer intervals, as in Brent's search for a cycle.
type watch struct {
	stretch
	age, patience int
}

// power reads a body some times. After each round it tries to repeat that round, and then the stretch
// of each watch. A watch starts again when it has been repeated, so the next sees the cycles that
// such repetitions are part of: a counter wraps, and many wraps make up the time between two resets.
func (s *simulator) power(body model.Word, left num.Int) bool {
	if body.Len().Sign() == 0 {
		return true
	}
	outer := s.margins
	defer func() { s.margins = outer }()
	begin := func() stretch { return stretch{s.front, left, s.read, make(margins, len(outer))} }
	watches := []watch{{begin(), 0, 1}}
	for left.Sign() > 0 {
		round := begin()
		if s.margins = round.margins; !s.spend(8+4*len(outer)*len(watches)) || !s.word(body) {
			return false
		}
		left = s.repeat(round, left.Sub(num.One))
		used, repeated := round.margins, -1
		for i := range watches {
			w, before := &watches[i], left
			w.margins.narrow(used)
			if left = s.repeat(w.stretch, left); !left.Equal(before) {
				used, repeated = w.margins, i
			}
		}
		outer.narrow(used)
		for i := range watches {
			switch w := &watches[i]; {
			case i <= repeated:
				*w = watch{begin(), 0, w.patience}
			case i > repeated+1: // its clock is the repetitions of the watch before it
			case w.age+1 == w.patience:
				*w = watch{begin(), 0, 2 * w.patience}
			default:
				w.age++
			}
		}
		if repeated == len(watches)-1 && len(watches) < tuning.NestedCycles {
			watches = append(watches, watch{begin(), 0, 1})
		}
	}
	return true
}

// repeat goes through a stretch again as often as its margins and the rounds that are left allow,
// and returns the rounds that are left then. The margins shrink by what the repetitions use up.
func (s *simulator) repeat(st stretch, left num.Int) num.Int {
	if len(st.front) != 1 || len(s.front) != 1 || st.front[0].State != s.front[0].State {
		return left
	}
	from, to, rounds := st.front[0], s.front[0], st.left.Sub(left)
	times := left.Div(rounds)
	used := func(counter int) (*margin, num.Int) {
		shift := to.Values[counter].Sub(from.Values[counter])
		if shift.Sign() < 0 {
			return &st.margins[counter].down, shift
		}
		return &st.margins[counter].up, shift
	}
	for i := range to.Values {
		if m, shift := used(i); m.limited && !shift.IsZero() {
			times = num.Min(times, m.by.Div(shift.Abs()))
		}
	}
	if times.IsZero() {
		return left
	}
	end := visit{Configuration: Configuration{to.State, make([]num.Int, len(to.Values))}}
	for i := range to.Values {
		m, shift := used(i)
		m.by, end.Values[i] = m.by.Sub(shift.Abs().Mul(times)), to.Values[i].Add(shift.Mul(times))
	}
	path := to.trail.since(from.trail)
	s.spend(len(path))
	end.trail = &footstep{to.trail, term.Power(path, times.Big())}
	s.front, s.read = []visit{end}, s.read.Add(s.read.Sub(st.read).Mul(times))
	return left.Sub(rounds.Mul(times))
}
