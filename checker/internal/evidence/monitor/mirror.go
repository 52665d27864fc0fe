package monitor

import (
	"vass/checker/internal/boxed"
	"vass/checker/internal/budget"
	"vass/checker/internal/invariant"
	"vass/checker/internal/model"
	"vass/checker/internal/tuning"
)

// A nondeterministic monitor has no cheap complement. But one that copies a system accepts its words
// for a reason that can be checked move by move: it can always answer so as to stay in the matching
// state, with each counter equal to the matching one, or else at its top if that one outgrows it.

// A mirror matches the states and counters of an observer with those of a system.
type mirror struct {
	system, observer *boxed.Machine
	states           []int // the observer's, for each of the system's
	counters         []int // the system's, for each of the observer's
}

// mirrorByName matches what has the same name. It reports false if something has no match.
func mirrorByName(system, observer *model.Machine, boxes [2]*boxed.Machine) (mirror, bool) {
	m := mirror{system: boxes[0], observer: boxes[1]}
	numbers := func(names []string) map[string]int {
		index := make(map[string]int, len(names))
		for i, name := range names {
			index[name] = i
		}
		return index
	}
	states, counters := numbers(observer.States), numbers(counterNames(system))
	for _, name := range distinct(system.States, "q") {
		q, ok := states[name]
		if !ok && len(observer.States) != 1 {
			return m, false
		}
		m.states = append(m.states, q)
	}
	for _, c := range observer.Counters {
		counter, ok := counters[c.Name]
		if !ok {
			return m, false
		}
		m.counters = append(m.counters, counter)
	}
	return m, true
}

// standing returns the values of a counter with a domain that stand for some values at the start or the end of a run.
func standing(values, domain boxed.Interval, capped, initial bool) []boxed.Interval {
	within, top := values.Meet(domain), boxed.Point(domain.Most)
	switch {
	case !capped && within.Empty():
		return nil
	case !capped || initial && values == within && values.Single():
		return []boxed.Interval{within}
	case initial || within.Empty():
		return []boxed.Interval{top}
	case within.Most >= domain.Most-1:
		return []boxed.Interval{{Least: within.Least, Most: domain.Most}}
	}
	return []boxed.Interval{within, top}
}

// holds reports whether the observer can answer every start, move and end of the system, whose prefixes have a tally.
func (m mirror) holds(meter *budget.Meter, prefixes *invariant.Tally) (bool, error) {
	capped := make([]bool, len(m.counters))
	for own, counter := range m.counters {
		values, domain := m.system.Counters[counter].Domain, m.observer.Counters[own].Domain
		if values.Meet(domain) != values {
			reached, err := prefixes.Values(meter, counter)
			if err != nil {
				return false, err
			}
			values = values.Meet(reached)
		}
		if capped[own] = !values.Empty() && values.Most > domain.Most; !values.Empty() && values.Least < domain.Least {
			return false, nil
		}
	}
	for i, regions := range [][2][]boxed.Region{{m.system.Initial, m.observer.Initial}, {m.system.Final, m.observer.Final}} {
		for _, r := range regions[0] {
			open := m.boxes(func(own, counter int) []boxed.Interval {
				return standing(m.system.On(r.Box, counter), m.observer.Counters[own].Domain, capped[own], i == 0)
			})
			for _, answer := range regions[1] {
				if answer.State == m.states[r.State] {
					open = m.observer.Without(open, answer.Box)
				}
				if err := meter.Spend(1 + len(open)); err != nil {
					return false, err
				}
			}
			if len(open) > 0 {
				return false, nil
			}
		}
	}
	return m.answersMoves(meter, capped)
}

func (m mirror) answersMoves(meter *budget.Meter, capped []bool) (bool, error) {
	outgoing := m.observer.Outgoing()
	for _, move := range m.system.Moves {
		from, to := m.states[move.From], m.states[move.To]
		open := m.boxes(func(own, counter int) []boxed.Interval {
			when, domain := m.system.On(move.When, counter), m.observer.Counters[own].Domain
			if !capped[own] { // it is in the domain after the move too
				when = when.Meet(domain.Shift(-model.At(move.Effect, counter)))
			}
			return standing(when, domain, capped[own], false)
		})
		if move.Letter == "" && from == to {
			if rest := m.resting(move, capped); m.copies(move, rest, capped) {
				open = m.observer.Without(open, rest.When)
			}
		}
		for _, i := range outgoing.At(from) {
			if answer := m.observer.Moves[i]; answer.To == to && answer.Letter == move.Letter && m.copies(move, answer, capped) {
				open = m.observer.Without(open, answer.When)
			}
		}
		if err := meter.Spend(len(outgoing.At(from)) + len(m.counters)); err != nil || len(open) > 0 {
			return false, err
		}
	}
	return true, nil
}

// resting returns the answer that does nothing, while the capped counters that a move changes are at their tops.
func (m mirror) resting(move boxed.Move, capped []bool) (rest boxed.Move) {
	for own, counter := range m.counters {
		if capped[own] && (model.At(move.Effect, counter) != 0 || move.Assigns(counter)) {
			rest.When = append(rest.When, boxed.Limit{Counter: own, Interval: boxed.Point(m.observer.Counters[own].Domain.Most)})
		}
	}
	return rest
}

// copies reports whether an answer keeps each counter of the observer equal to its match, or at its top.
func (m mirror) copies(move, answer boxed.Move, capped []bool) bool {
	for own, counter := range m.counters {
		top := m.observer.Counters[own].Domain.Most
		if capped[own] && m.observer.After(answer, own) == boxed.Point(top) {
			continue
		}
		effect := model.At(move.Effect, counter)
		if effect != model.At(answer.Effect, own) || move.Assigns(counter) != answer.Assigns(own) || model.At(move.Sets, counter) != model.At(answer.Sets, own) {
			return false
		}
		if capped[own] && effect != 0 && m.observer.On(answer.When, own).Has(top) {
			return false
		}
	}
	return true
}

// boxes returns the valuations of the observer in which each counter lies in one of its intervals.
// Past a number of them it returns one box that holds them all.
func (m mirror) boxes(intervals func(own, counter int) []boxed.Interval) []boxed.Box {
	boxes := []boxed.Box{nil}
	for own, counter := range m.counters {
		ways := intervals(own, counter)
		if len(boxes)*len(ways) > tuning.MonitorMoves {
			ways = []boxed.Interval{m.observer.Counters[own].Domain}
		}
		var finer []boxed.Box
		for _, b := range boxes {
			for _, v := range ways {
				if part, ok := m.observer.Narrow(b, own, v); ok {
					finer = append(finer, part)
				}
			}
		}
		boxes = finer
	}
	return boxes
}
