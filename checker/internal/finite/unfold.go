package finite

import (
	"context"
	"encoding/binary"
	"slices"
	"strconv"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
)

// Unfold returns an automaton for a machine whose counters are all finite: a state for each
// reachable configuration. It gives up past limit states and transitions.
func Unfold(ctx context.Context, m *model.Machine, limit int) (*model.Machine, error) {
	if len(m.Counters) == 0 {
		return m, nil
	}
	u := unfolder{automaton: &model.Machine{Name: m.Name}, number: map[string]int{}, limit: limit}
	for _, c := range m.Initial {
		if all := demands(m, c); !unmet(all) {
			u.start(c.State, all, make([]int64, 0, len(all)))
		}
	}
	changes := make([][]Change, len(m.Transitions))
	for i, t := range m.Transitions {
		changes[i] = Changes(m, t)
	}
	finals := make([][][]Change, len(m.States))
	for _, c := range m.Final {
		finals[c.State] = append(finals[c.State], demands(m, c))
	}
	out := model.Outgoing(m)
	for from := 0; from < len(u.configs) && !u.full(); from++ {
		if from%256 == 0 && ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		c := u.configs[from]
		for _, i := range out[c.state] {
			if t, values := m.Transitions[i], after(m, changes[i], c.values); values != nil {
				to := u.state(t.To, values)
				u.automaton.Transitions = append(u.automaton.Transitions, model.Transition{From: from, To: to, Letter: t.Letter, Original: t.Original})
			}
		}
		if slices.ContainsFunc(finals[c.state], func(all []Change) bool { return after(m, all, c.values) != nil }) {
			u.automaton.Final = append(u.automaton.Final, model.Config{State: from})
		}
	}
	if u.full() {
		return nil, budget.Exceeded("written out as an automaton, a regular language needs more than %d states and transitions", limit)
	}
	if len(u.configs) == 0 {
		u.automaton.States = []string{"q0"}
	}
	return u.automaton, nil
}

// after returns what some changes make of values, or nil if they cannot happen.
func after(m *model.Machine, changes []Change, values []int64) []int64 {
	values = slices.Clone(values)
	for _, c := range changes {
		var fires bool
		if values[c.Counter], fires = c.Apply(m.Counters[c.Counter].Finite, values[c.Counter]); !fires {
			return nil
		}
	}
	return values
}

type unfolder struct {
	automaton *model.Machine
	configs   []configuration
	number    map[string]int
	limit     int
}

type configuration struct {
	state  int
	values []int64
}

func (u *unfolder) full() bool {
	numbers := 0
	if len(u.configs) > 0 {
		numbers = len(u.configs) * len(u.configs[0].values)
	}
	return len(u.configs)+len(u.automaton.Transitions)+len(u.automaton.Initial)+numbers/64 > u.limit
}

// start adds the initial configurations that begin with some values, and go on as demanded.
func (u *unfolder) start(state int, demands []Change, values []int64) {
	if len(demands) == 0 {
		u.automaton.Initial = append(u.automaton.Initial, model.Config{State: u.state(state, slices.Clone(values))})
		return
	}
	for _, s := range demands[0].From {
		for i := int64(0); i <= s.Most-s.Least && !u.full(); i++ {
			u.start(state, demands[1:], append(values, s.Least+i))
		}
	}
}

func (u *unfolder) state(state int, values []int64) int {
	key := binary.AppendUvarint(nil, uint64(state))
	for _, v := range values {
		key = binary.AppendVarint(key, v)
	}
	n, known := u.number[string(key)]
	if !known {
		n = len(u.configs)
		u.number[string(key)], u.configs = n, append(u.configs, configuration{state, values})
		u.automaton.States = append(u.automaton.States, "q"+strconv.Itoa(n))
	}
	return n
}
