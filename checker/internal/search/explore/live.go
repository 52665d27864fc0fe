package explore

import "vass/checker/internal/model"

// MayFire reports for each transition whether it passes a test that all those that fire pass:
// something leads to its state, and something raises each counter that it needs. Transitions
// that are known to be dead, if any, are left out.
func MayFire(m *model.Machine, dead []bool) []bool {
	// A state that is reached and a counter that is positive are both resources.
	resource := func(counter int) int { return len(m.States) + counter }
	waiting := make([][]int, resource(len(m.Counters)))
	missing := make([]int, len(m.Transitions))
	for i, t := range m.Transitions {
		if dead != nil && dead[i] {
			continue
		}
		need := model.Need(m, t)
		waiting[t.From], missing[i] = append(waiting[t.From], i), 1+len(need)
		for _, e := range need {
			waiting[resource(e.Counter)] = append(waiting[resource(e.Counter)], i)
		}
	}
	var gained []int
	for _, initial := range m.Initial {
		gained = append(gained, initial.State)
		for counter := range m.Counters {
			if k := model.ConstraintOn(initial, counter); k.Relation != model.Exactly || k.Value > 0 {
				gained = append(gained, resource(counter))
			}
		}
	}
	may := make([]bool, len(m.Transitions))
	for ; len(gained) > 0; gained = gained[1:] {
		for _, i := range waiting[gained[0]] {
			if missing[i]--; missing[i] > 0 {
				continue
			}
			may[i], gained = true, append(gained, m.Transitions[i].To)
			for _, e := range m.Transitions[i].Effect {
				if e.Value > 0 {
					gained = append(gained, resource(e.Counter))
				}
			}
		}
		waiting[gained[0]] = nil
	}
	return may
}
