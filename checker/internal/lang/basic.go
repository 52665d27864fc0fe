package lang

import (
	"strconv"

	"vass/checker/internal/budget"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// Reaching returns m with target, which may be of any state, in place of its final configurations.
func Reaching(m *model.Machine, target model.Config) *model.Machine {
	r := *m
	r.Final = []model.Config{target}
	if target.State == model.AnyState {
		r.Final = make([]model.Config, len(m.States))
		for state := range r.Final {
			r.Final[state] = at(state, target)
		}
	}
	return &r
}

func letter(a string) *model.Machine {
	return &model.Machine{
		States:      []string{"", ""},
		Initial:     []model.Config{{State: 0}},
		Final:       []model.Config{{State: 1}},
		Transitions: []model.Transition{{From: 0, To: 1, Letter: a}},
	}
}

// walks returns the machine of D_n, C_n or Z_n.
func walks(op Op, n int) (*Compiled, error) {
	if n > tuning.WalkDimensions {
		return nil, budget.Exceeded("dyck, orthant and balanced have at most %d dimensions, not %d", tuning.WalkDimensions, n)
	}
	m := &model.Machine{States: []string{""}, Initial: []model.Config{{}}, Final: []model.Config{{Free: op == OpOrthant}}}
	for i := range n {
		up, down := axis(i)
		m.Counters = append(m.Counters, model.Counter{Name: "x" + strconv.Itoa(i+1), Integer: op == OpBalanced})
		m.Transitions = append(m.Transitions,
			model.Transition{Letter: up, Effect: unit(i, 1)},
			model.Transition{Letter: down, Effect: unit(i, -1)})
	}
	c := compiled(m)
	if op == OpBalanced {
		c.Base = m
	}
	return c, nil
}

// axis returns the letters that raise and lower coordinate i of a walk, counted from 0.
func axis(i int) (up, down string) {
	up = "a" + strconv.Itoa(i+1)
	return up, up + "'"
}
